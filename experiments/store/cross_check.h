/* Backends that measured the same instance must have given the same answers.
 *
 * Where they differ, the answer that more backends gave wins. A tie goes to `naive`, then to any
 * backend that is no plug-in; if that does not settle it, both sides count as wrong. */
#ifndef EXPERIMENTS_STORE_CROSS_CHECK_H
#define EXPERIMENTS_STORE_CROSS_CHECK_H

#include "experiments/store/record.h"

/* Sets the status of each record that has answers to ok or wrong, in memory. */
void cross_check(const record_list *records);
/* Writes the statuses that changed into their files, for scripts that read those directly. */
wed_status cross_check_save(const record_list *records, wed_error *error);

#endif
