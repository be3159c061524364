/* SplitMix64: integer arithmetic only, so a seed gives the same instance on every machine. */
#ifndef GEN_RANDOM_H
#define GEN_RANDOM_H

#include "shared/base.h"

typedef struct rng {
    uint64_t state;
} rng;

/* Separate streams keep, say, the text the same when only the costs change. */
enum rng_stream { STREAM_TEXT, STREAM_COSTS, STREAM_WORKLOAD, STREAM_SAMPLE };

static inline rng rng_seeded(uint64_t seed, enum rng_stream stream) {
    return (rng){mix64(mix64(seed) + stream)};
}

static inline uint64_t rng_next(rng *source) {
    source->state += UINT64_C(0x9e3779b97f4a7c15);
    return mix64(source->state);
}

/* In [0, bound). */
static inline int64_t rng_below(rng *source, int64_t bound) {
    return (int64_t)((uint128)rng_next(source) * (uint64_t)bound >> 64);
}

/* In [least, most]. */
static inline int64_t rng_between(rng *source, int64_t least, int64_t most) {
    return least + rng_below(source, most - least + 1);
}

/* Two draws in one expression would leave their order to the compiler; use one per statement. */
#define RNG_PICK(source, array) ((array)[rng_below(source, COUNT_OF(array))])

#endif
