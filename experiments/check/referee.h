/* Settles which backends are wrong on an instance: it runs them side by side, and wherever their
 * answers differ, plain DP gives the right one. */
#ifndef EXPERIMENTS_CHECK_REFEREE_H
#define EXPERIMENTS_CHECK_REFEREE_H

#include "gen/instance.h"

#define REFEREE_CELLS_MOST 1e10 /* in one DP */

typedef struct contender {
    const char *name;
    wed_config config;
    int64_t stride;
    bool asks_alignment;
    /* What the referee found. */
    wed *pair;
    wed_number answer;
    uint64_t digest; /* of its answers, as in its record */
    bool is_refuted;
} contender;

typedef LIST(contender) contender_list;

/* Adds a sentence to `ruling` for each one that it refutes, and one if the DP is too large. */
wed_status referee_judge(const instance *problem, contender_list *all, text_buffer *ruling,
                         wed_error *error);

#endif
