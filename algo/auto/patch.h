/* Changing the kept alignment so that it fits the strings, optimal or not. */
#ifndef AUTO_PATCH_H
#define AUTO_PATCH_H

#include "auto/certificate.h"

/* Makes it an alignment of the changed strings, in any way. */
bool patch_follow(certificate *alignment, const wed_change *change);
/* Appends some alignment of two fragments, which matches their common ends. */
bool patch_bridge(context *ctx, const model *w, const rope text[2], frame part, script *out);
/* Puts the workspace, as one uncertified cluster over `part`, before `next`; none if there are no
 * edits. The gaps are the matches that are left to each side. */
bool patch_place(certificate *alignment, cluster *next, frame part, const int64_t gaps[2],
                 knowledge known);

#endif
