/* From an unweighted hint to the weighted optimum, through windows of small self-edit distance:
 * the paper's lemma on improving an alignment, and its final algorithm.
 *
 * Two alignments that share no diagonal edge over a fragment compose into a self-alignment of it.
 * So outside a window whose self-edit distance exceeds their edits, they can be made to agree. */
#ifndef BAND_REFINE_H
#define BAND_REFINE_H

#include "band/walk.h"
#include "text/extender.h"

/* The distance, or more than the threshold. `hint` has at most w->hops edits, and is used up.
 * Unless `path` is NULL, an optimal alignment is appended to it. */
int64_t refine_hint(extender *reader, const model *w, crosser *by, const rope *text, script *hint,
                    script *path);

#endif
