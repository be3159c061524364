/* What a record measured: the keys of its instance and of its backend. Its seed, its round and how
 * long it was timed are not among them, so records with one setup are samples of one thing. */
#ifndef EXPERIMENTS_ANALYSIS_SETUP_H
#define EXPERIMENTS_ANALYSIS_SETUP_H

#include "experiments/store/groups.h"

/* Both add the record's keys to a list that lacks them. A backend's are the options that it spells
 * out, so the list is complete once every record of interest has been added. */
void setup_add_instance_keys(string_list *keys, const record *measured);
void setup_add_backend_keys(string_list *keys, const record *measured);

/* Equal for records of one setup, seed and stride, whichever release wrote them and wherever their
 * files lay. The caller frees it. */
char *setup_name(const record *measured);
/* The rounds of each point. */
groups group_by_setup(const record_list *records);

#endif
