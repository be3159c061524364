/* How text becomes symbols and back: by code point, byte, word or line. */
#ifndef GEN_IO_LEXICON_H
#define GEN_IO_LEXICON_H

#include <glib.h>

#include "gen/support/support.h"

typedef enum text_unit { BY_CHARS, BY_BYTES, BY_WORDS, BY_LINES } text_unit;
#define TEXT_UNIT_CHOICES "chars|bytes|words|lines"

/* All zeros reads code points. */
typedef struct lexicon {
    text_unit unit;
    bool folds_case;     /* residues were read, in upper case */
    GHashTable *numbers; /* word -> 1 + its symbol */
    string_list words;
} lexicon;

/* For one of TEXT_UNIT_CHOICES. */
lexicon lexicon_by(const char *unit);
void lexicon_free(lexicon *words);
wed_symbol lexicon_intern(lexicon *words, const char *word, size_t length);
/* Forgets all but the first `count` words. */
void lexicon_truncate(lexicon *words, size_t count);
/* The symbol that a table's label names: one unit of text, or "U+0020". False if it is neither. */
bool lexicon_label(lexicon *words, const char *label, wed_symbol *symbol);
/* Appends the symbol for a person to read, with control characters made visible. */
void lexicon_spell(const lexicon *words, wed_symbol symbol, text_buffer *out);

#endif
