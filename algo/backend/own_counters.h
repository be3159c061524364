/* The counters and stages that a plug-in names. A stage NAME is the counters NAME_work and NAME_ns.
 */
#ifndef BACKEND_OWN_COUNTERS_H
#define BACKEND_OWN_COUNTERS_H

#include "runtime/context.h"

enum { OWN_COUNTERS_MOST = 16, OWN_STAGES_MOST = 8, COUNTER_NAME_CHARS = 32 };

typedef struct own_counter {
    char name[COUNTER_NAME_CHARS + sizeof "_work"];
    uint64_t value;
} own_counter;

/* In the order of their first use. */
typedef struct own_counters {
    own_counter items[OWN_COUNTERS_MOST + 2 * OWN_STAGES_MOST];
    size_t count, stage_count;
} own_counters;

/* Both fail the context on a bad name, or one too many. */
void own_counters_add(context *ctx, own_counters *own, const char *name, uint64_t amount);
void own_counters_enter_stage(context *ctx, own_counters *own, const char *name);

#endif
