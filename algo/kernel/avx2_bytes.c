/* The byte kernel on AVX2. */
#include "kernel/kernels.h"

#ifdef __x86_64__
#include <immintrin.h>

#define BYTES __m256i
#define BYTE_LANES 32
#define BYTE_OP(name) _mm256_##name
#define BYTE_PART SPECIALISED __attribute__((target("avx2")))

BYTE_PART BYTES load(const uint8_t *bytes) { return _mm256_loadu_si256((const BYTES *)bytes); }

BYTE_PART BYTES splat_table(const uint8_t *table) {
    return _mm256_broadcastsi128_si256(_mm_loadu_si128((const __m128i *)table));
}

BYTE_PART uint8_t first_lane(BYTES own) {
    return (uint8_t)_mm_cvtsi128_si32(_mm256_castsi256_si128(own));
}

/* The first lane of `above` enters as the last. */
BYTE_PART BYTES shifted_down(BYTES own, BYTES above) {
    return _mm256_alignr_epi8(_mm256_permute2x128_si256(own, above, 0x21), own, 1);
}

#include "kernel/byte_rows.inc"

__attribute__((target("avx2"))) void avx2_byte_rows(const byte_job *job) { cross_rectangle(job); }
#endif
