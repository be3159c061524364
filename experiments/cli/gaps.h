/* Among equally cheap alignments, readers expect the one whose gaps are in one piece. */
#ifndef EXPERIMENTS_CLI_GAPS_H
#define EXPERIMENTS_CLI_GAPS_H

#include "gen/instance.h"

/* Joins gaps of one kind wherever they can slide together over the matches between them. A gap that
 * slides keeps its symbols, so the cost stays. The caller frees the result. */
edit_list gaps_joined(wed_alignment alignment, const symbol_list text[2]);

#endif
