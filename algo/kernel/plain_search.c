/* The search kernels in plain C. */
#include "kernel/lanes.h"

#define LANES_PART

typedef struct __attribute__((may_alias)) lanes {
    uint8_t of[SEARCH_LANES];
} lanes;

SPECIALISED lanes splat(uint8_t value) {
    lanes all;
    for (int i = 0; i < SEARCH_LANES; i++)
        all.of[i] = value;
    return all;
}

SPECIALISED lanes least(lanes a, lanes b) {
    for (int i = 0; i < SEARCH_LANES; i++)
        a.of[i] = a.of[i] < b.of[i] ? a.of[i] : b.of[i];
    return a;
}

SPECIALISED lanes sum(lanes a, lanes b) {
    for (int i = 0; i < SEARCH_LANES; i++)
        a.of[i] =
            (uint8_t)(b.of[i] + (a.of[i] < UINT8_MAX - b.of[i] ? a.of[i] : UINT8_MAX - b.of[i]));
    return a;
}

SPECIALISED lanes look_up(const uint8_t *table, lanes codes) {
    for (int i = 0; i < SEARCH_LANES; i++)
        codes.of[i] = table[codes.of[i]];
    return codes;
}

SPECIALISED uint32_t within(lanes values, lanes limit) {
    uint32_t bits = 0;
    for (int i = 0; i < SEARCH_LANES; i++)
        bits |= (uint32_t)(values.of[i] <= limit.of[i]) << i;
    return bits;
}

#include "kernel/lanes.inc"

static void spread(const uint8_t *bytes, int64_t stride, int64_t columns, uint8_t *codes) {
    for (int64_t column = 0; column < columns; column++)
        for (int i = 0; i < SEARCH_LANES; i++)
            *codes++ = bytes[i * stride + column] % LANE_CODES;
}

const search_kernels plain_search = {spread, scan};
