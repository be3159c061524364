/* The vector kernels on AVX-512. */
#include "kernel/kernels.h"

#ifdef __x86_64__
#include <immintrin.h>

#define TARGET "avx512f"

#define TABLE avx512_narrow
#define LANE int32_t
#define LANES 16
#define V_MIN(a, b) (VEC) _mm512_min_epi32((__m512i)(a), (__m512i)(b))
#define V_MAX(a, b) (VEC) _mm512_max_epi32((__m512i)(a), (__m512i)(b))
#define V_LOOKUP(table, at) (VEC) _mm512_permutexvar_epi32((__m512i)(at), (__m512i)(table))
#include "kernel/vector.inc"

#define TABLE avx512_wide
#define LANE int64_t
#define LANES 8
#define V_MIN(a, b) (VEC) _mm512_min_epi64((__m512i)(a), (__m512i)(b))
#define V_MAX(a, b) (VEC) _mm512_max_epi64((__m512i)(a), (__m512i)(b))
#include "kernel/vector.inc"
#endif
