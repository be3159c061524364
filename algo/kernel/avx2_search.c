/* The search kernels on AVX2. */
#include "kernel/lanes.h"

#ifdef __x86_64__
#include <immintrin.h>

#define LANES_PART __attribute__((target("avx2")))

typedef __m256i lanes;

SPECIALISED LANES_PART lanes splat(uint8_t value) { return _mm256_set1_epi8((char)value); }
SPECIALISED LANES_PART lanes least(lanes a, lanes b) { return _mm256_min_epu8(a, b); }
SPECIALISED LANES_PART lanes sum(lanes a, lanes b) { return _mm256_adds_epu8(a, b); }

SPECIALISED LANES_PART lanes look_up(const uint8_t *table, lanes codes) {
    return _mm256_shuffle_epi8(_mm256_broadcastsi128_si256(_mm_loadu_si128((const __m128i *)table)),
                               codes);
}

SPECIALISED LANES_PART uint32_t within(lanes values, lanes limit) {
    return (uint32_t)_mm256_movemask_epi8(_mm256_cmpeq_epi8(least(values, limit), values));
}

#include "kernel/lanes.inc"

/* Interleaving the two halves of a square of 16 four times over transposes it. */
static LANES_PART void spread(const uint8_t *bytes, int64_t stride, int64_t columns,
                              uint8_t *codes) {
    for (int64_t column = 0; column < columns; column += 16) {
        lanes square[2][16];
        for (int i = 0; i < 16; i++)
            square[0][i] =
                _mm256_loadu2_m128i((const __m128i *)(bytes + (i + 16) * stride + column),
                                    (const __m128i *)(bytes + i * stride + column));
#pragma GCC unroll 32
        for (int step = 0; step < 32; step++) {
            lanes *from = square[step / 8 % 2] + step % 8,
                  *to = square[!(step / 8 % 2)] + 2 * (step % 8);
            to[0] = _mm256_unpacklo_epi8(from[0], from[8]);
            to[1] = _mm256_unpackhi_epi8(from[0], from[8]);
        }
        for (int i = 0; i < 16; i++)
            ((lanes *)(void *)codes)[column + i] = square[0][i] & splat(LANE_CODES - 1);
    }
}

const search_kernels avx2_search = {spread, scan};
#endif
