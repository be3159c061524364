/* Distances that take less time than an object does to create. They allocate nothing. */
#ifndef FLAT_SHORT_H
#define FLAT_SHORT_H

#include "runtime/model.h"
#include "text/view.h"

enum { SHORT_LENGTH_MOST = 128, SHORT_UNDECIDED = -1 };

/* Under equal costs: the edits, or more than `most`. For long strings with many edits it is
 * undecided, but has cut their common ends off. The strings are whole arrays. */
int64_t short_edits(view text[2], int64_t most);
/* By a band of DP, for strings of at most SHORT_LENGTH_MOST and a model without an oracle. */
int64_t short_distance(const model *w, const view text[2]);

#endif
