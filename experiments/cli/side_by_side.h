/* An alignment for a person, with long matches folded. */
#ifndef EXPERIMENTS_CLI_SIDE_BY_SIDE_H
#define EXPERIMENTS_CLI_SIDE_BY_SIDE_H

#include "gen/io/sequence.h"

/* `strings` are X and Y. */
void print_side_by_side(const lexicon *words, const sequence strings[2], wed_alignment alignment);

#endif
