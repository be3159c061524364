/* A sheet whose labels have been turned into symbols. */
#ifndef GEN_IO_LABELS_H
#define GEN_IO_LABELS_H

#include "gen/io/lexicon.h"
#include "gen/io/sheet.h"

typedef struct labelled_sheet {
    const sheet *table;
    lexicon *words;
    int64_t *rows, *columns; /* index 0 is unused */
    GHashTable *places[2];   /* from a symbol to its column, and to its row */
} labelled_sheet;

/* With `has_wildcards`, "-" and "gap" are WED_GAP, and "*" is WED_ANY. Call labelled_sheet_free
 * whatever the result. */
wed_status labels_read(labelled_sheet *labels, const sheet *table, lexicon *words,
                       bool has_wildcards, wed_error *error);
void labelled_sheet_free(labelled_sheet *labels);

/* 0 if there is none. */
size_t labels_row(const labelled_sheet *labels, int64_t symbol);
size_t labels_column(const labelled_sheet *labels, int64_t symbol);
/* Fails with a message that names the symbol, and ends in `remedy`. */
wed_status labels_lack(const labelled_sheet *labels, int64_t symbol, bool is_row,
                       const char *remedy, wed_error *error);

#endif
