/* The vector kernels on AVX2. */
#include "kernel/kernels.h"

#ifdef __x86_64__
#include <immintrin.h>

#define TARGET "avx2"

#define TABLE avx2_narrow
#define LANE int32_t
#define LANES 8
#define V_MIN(a, b) (VEC) _mm256_min_epi32((__m256i)(a), (__m256i)(b))
#define V_MAX(a, b) (VEC) _mm256_max_epi32((__m256i)(a), (__m256i)(b))
#define V_LOOKUP(table, at) (VEC) _mm256_permutevar8x32_epi32((__m256i)(table), (__m256i)(at))
#include "kernel/vector.inc"

#define WHERE_GREATER(a, b, then, otherwise) \
    (VEC) _mm256_blendv_epi8((__m256i)(otherwise), (__m256i)(then), (__m256i)((a) > (b)))
#define TABLE avx2_wide
#define LANE int64_t
#define LANES 4
#define V_MIN(a, b) WHERE_GREATER(a, b, b, a)
#define V_MAX(a, b) WHERE_GREATER(a, b, a, b)
#include "kernel/vector.inc"
#endif
