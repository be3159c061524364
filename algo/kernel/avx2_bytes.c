/* A rectangle of differences on AVX2. Each lane holds a few consecutive rows, and lags one column
 * behind the lane above it. Lanes that are outside the rectangle see no symbol, and change nothing.
 */
#include "kernel/kernels.h"

#ifdef __x86_64__
#include <immintrin.h>

#define PART SPECIALISED __attribute__((target("avx2")))
enum { DEPTH_MOST = BYTE_ROWS_MOST / BYTE_LANES, SHALLOW = 2 };

/* An index with its top bit set gives 0. */
PART __m256i look_up(const __m256i *tables, int count, __m256i index) {
    if (count == 1)
        return _mm256_shuffle_epi8(tables[0], index);
    __m256i found = _mm256_setzero_si256();
#pragma GCC unroll 4
    for (int i = 0; i < count; i++) {
        __m256i within = _mm256_xor_si256(index, _mm256_set1_epi8((char)(16 * i)));
        found = _mm256_or_si256(
            found,
            _mm256_shuffle_epi8(tables[i], _mm256_adds_epu8(within, _mm256_set1_epi8(0x70))));
    }
    return found;
}

/* The last lane has the top rows. */
PART __m256i load_rows(const byte_job *job, int depth, int level) {
    uint8_t codes[BYTE_LANES];
    for (int lane = 0; lane < BYTE_LANES; lane++) {
        int64_t row = (int64_t)(BYTE_LANES - 1 - lane) * depth + level;
        codes[lane] = row < job->row_count ? job->row_codes[row] : BYTE_NO_SYMBOL;
    }
    return _mm256_loadu_si256((const __m256i *)codes);
}

PART void cross(const byte_job *job, int depth, int table_count) {
    __m256i tables[BYTE_TABLES_MOST], rows[DEPTH_MOST], down[DEPTH_MOST];
    for (int i = 0; i < table_count; i++)
        tables[i] = _mm256_broadcastsi128_si256(_mm_loadu_si128((const __m128i *)job->savings + i));
#pragma GCC unroll 8
    for (int level = 0; level < depth; level++) {
        rows[level] = load_rows(job, depth, level);
        down[level] = _mm256_setzero_si256();
    }
    const uint8_t *codes = job->column_codes - (BYTE_LANES - 1);
    uint8_t *edge = job->across;
    __m256i across = _mm256_setzero_si256();
    for (int64_t step = 0, steps = job->column_count + BYTE_LANES - 1; step < steps; step++) {
        __m256i entering = _mm256_castsi128_si256(_mm_cvtsi32_si128(edge[step]));
        across = _mm256_alignr_epi8(_mm256_permute2x128_si256(across, entering, 0x21), across, 1);
        __m256i columns = _mm256_loadu_si256((const __m256i *)(codes + step));
#pragma GCC unroll 8
        for (int level = 0; level < depth; level++) {
            __m256i saving = look_up(tables, table_count, _mm256_adds_epu8(columns, rows[level]));
            __m256i best = _mm256_max_epu8(_mm256_max_epu8(saving, down[level]), across);
            __m256i above = across;
            across = _mm256_sub_epi8(best, down[level]);
            down[level] = _mm256_sub_epi8(best, above);
        }
        edge[step - (BYTE_LANES - 1)] = (uint8_t)_mm_cvtsi128_si32(_mm256_castsi256_si128(across));
    }
}

PART void cross_at_depth(const byte_job *job, int depth) {
    if (job->tables == 1)
        cross(job, depth, 1);
    else if (job->tables == 2)
        cross(job, depth, 2);
    else
        cross(job, depth, BYTE_TABLES_MOST);
}

__attribute__((target("avx2"))) void avx2_byte_rows(const byte_job *job) {
    if (job->row_count <= (int64_t)SHALLOW * BYTE_LANES)
        cross_at_depth(job, SHALLOW);
    else
        cross_at_depth(job, DEPTH_MOST);
}
#endif
