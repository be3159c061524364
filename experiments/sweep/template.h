/* Text with {key} in it, such as a command or a path. {{word}} stands for {word} itself. */
#ifndef EXPERIMENTS_SWEEP_TEMPLATE_H
#define EXPERIMENTS_SWEEP_TEMPLATE_H

#include "gen/family/family.h"

/* Each once, in the order met. */
string_list template_keys(const char *text);
/* The caller frees it. */
char *template_fill(const char *text, const option_values *values);
/* Splits a command at the spaces outside quotes. Values are filled in afterwards, so each stays
 * within its word. */
string_list template_words(const char *command);

/* The family, with an option for each key of the template that it lacks. It lasts as long as the
 * program. */
const family *template_family(const family *base, const char *text);
/* What the spec's parser knows of such a key: it takes numbers and words alike. */
extern const wed_option template_key;
static inline bool is_template_key(const wed_option *option) {
    return option && option->help == template_key.help;
}

#endif
