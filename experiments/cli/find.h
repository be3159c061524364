/* What the parts of `find` share. */
#ifndef EXPERIMENTS_CLI_FIND_H
#define EXPERIMENTS_CLI_FIND_H

#include "experiments/cli/cost_flags.h"
#include "gen/io/sequence.h"

typedef LIST(sequence) sequence_list;

/* Some records, or all of a plain text. */
typedef struct text_batch {
    LIST(wed_text) texts;
    LIST(size_t) name_at; /* in `names` */
    text_buffer residues, names;
    sequence plain;
} text_batch;

static inline const char *batch_name(const text_batch *batch, size_t text) {
    return batch->names.items + batch->name_at.items[text];
}

/* In find_input.c. Set the first two; the rest starts as zeros. */
typedef struct search_input {
    const invocation *call;
    lexicon words;
    sequence_file file;
    sequence_list patterns;
    text_batch batch;
    bool is_plain, has_ended;
} search_input;

wed_status search_input_open(search_input *input, wed_error *error);
/* The batch has no texts at the end. */
wed_status search_input_next(search_input *input, wed_error *error);
void search_input_free(search_input *input);

typedef enum site_format { SITES_TSV, SITES_SAM, SITES_PAF, SITES_SHOWN } site_format;

/* In find_output.c. Set the first three; the rest starts as zeros. */
typedef struct site_writer {
    const search_input *input;
    site_format format;
    bool has_cigar, has_u;
    FILE *rows;        /* of SAM, which follow a line for each record */
    GHashTable *named; /* the records that SAM has named, and the patterns that it has placed */
} site_writer;

wed_status sites_begin(site_writer *out, wed_error *error);
/* Those of the input's batch. */
wed_status sites_write(site_writer *out, const wed_sites *found, wed_error *error);
wed_status sites_end(site_writer *out, wed_error *error);
void site_writer_free(site_writer *out);

#endif
