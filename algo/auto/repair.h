/* Keeps an optimal alignment under changes, by solving again only the clusters that they touch. */
#ifndef AUTO_REPAIR_H
#define AUTO_REPAIR_H

#include "auto/certificate.h"
#include "auto/routes.h"

static inline bool repair_is_running(const certificate *alignment) { return alignment->row.root; }

/* Indexes Y and chains a first alignment. Keeps nothing if too few fragments are unique. */
bool repair_start(certificate *alignment, routes *solver);
void repair_drop(certificate *alignment);

/* Call around each change of a string. Neither fails: the alignment is dropped instead, also where
 * a change is too long to be worth following. */
void repair_before_change(certificate *alignment, const wed_change *change);
void repair_after_change(certificate *alignment, const wed_change *change);

/* The distance, or more than the threshold. With `hurried`, long clusters are only measured, which
 * is quicker than aligning them but leaves the next change there more to do. */
int64_t repair_distance(certificate *alignment, routes *solver, bool hurried, script *path);

#endif
