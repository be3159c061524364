/* The byte kernel on AVX-512. */
#include "kernel/kernels.h"

#ifdef __x86_64__
#include <immintrin.h>

#define BYTES __m512i
#define BYTE_LANES 64
#define BYTE_OP(name) _mm512_##name
#define BYTE_PART SPECIALISED __attribute__((target("avx512bw")))

BYTE_PART BYTES load(const uint8_t *bytes) { return _mm512_loadu_si512((const BYTES *)bytes); }

BYTE_PART BYTES splat_table(const uint8_t *table) {
    return _mm512_broadcast_i32x4(_mm_loadu_si128((const __m128i *)table));
}

BYTE_PART uint8_t first_lane(BYTES own) {
    return (uint8_t)_mm_cvtsi128_si32(_mm512_castsi512_si128(own));
}

/* The first lane of `above` enters as the last. */
BYTE_PART BYTES shifted_down(BYTES own, BYTES above) {
    return _mm512_alignr_epi8(_mm512_alignr_epi64(above, own, 2), own, 1);
}

#include "kernel/byte_rows.inc"

__attribute__((target("avx512bw"))) void avx512_byte_rows(const byte_job *job) {
    cross_rectangle(job);
}
#endif
