/* Backends that measured the same instance must have given the same answers.
 *
 * Where they differ, answers that a referee has refuted by plain DP are wrong. Of the rest, `naive`
 * beats any other backend, and a witness of ours any plug-in. If that does not settle it, nobody
 * wins: how many backends gave an answer says nothing. */
#ifndef EXPERIMENTS_STORE_CROSS_CHECK_H
#define EXPERIMENTS_STORE_CROSS_CHECK_H

#include "experiments/store/groups.h"
#include "wed.h"

/* The records with answers, for each instance on which those differ. */
groups cross_check_disputes(const record_list *records);
/* Sets the status of each of those to ok or wrong, in memory. `rulings` are referees' records. */
void cross_check(const record_list *records, const record_list *rulings);
/* Writes the statuses that changed into their files, for scripts that read those directly. */
wed_status cross_check_save(const record_list *records, wed_error *error);

#endif
