/* The memory controller of Linux's control groups, version 1 or 2, as a scheduler or a container
 * sets it. `root` is "" for the real files. */
#ifndef EXPERIMENTS_SYSTEM_CONTROL_GROUP_H
#define EXPERIMENTS_SYSTEM_CONTROL_GROUP_H

#include <stdint.h>

/* The tightest limit from this process's group up to the top; 0 if there is none. */
uint64_t control_group_limit(const char *root);
/* Rises whenever the kernel kills a process of this group for memory. */
uint64_t control_group_kills(const char *root);

#endif
