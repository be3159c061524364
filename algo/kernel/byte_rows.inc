/* A rectangle of differences, included once per instruction set.
 *
 * Each lane holds a few consecutive rows, and lags one column behind the lane above it. The lanes
 * of several vectors follow one another, so that no vector waits for another within a step. Lanes
 * that are outside the rectangle see no symbol, and change nothing. The includer defines
 *
 *   BYTES, BYTE_LANES   the vector type and its lanes; the last lane has the top rows
 *   BYTE_OP(name)       the intrinsic of that name, and BYTE_PART, the attributes of a function
 *
 * and the functions load, splat_table, first_lane and shifted_down. */

enum { VECTORS_MOST = 4, DEPTH_MOST = BYTE_ROWS_MOST / BYTE_LANES / VECTORS_MOST };

/* An index with its top bit set gives 0. */
BYTE_PART BYTES look_up(const BYTES *tables, int count, BYTES index) {
    if (count == 1)
        return BYTE_OP(shuffle_epi8)(tables[0], index);
    BYTES found = {0};
#pragma GCC unroll 4
    for (int i = 0; i < count; i++) {
        BYTES within = index ^ BYTE_OP(set1_epi8)((char)(16 * i));
        found |=
            BYTE_OP(shuffle_epi8)(tables[i], BYTE_OP(adds_epu8)(within, BYTE_OP(set1_epi8)(0x70)));
    }
    return found;
}

BYTE_PART BYTES load_rows(const byte_job *job, int vector, int depth, int level) {
    uint8_t codes[BYTE_LANES];
    for (int lane = 0; lane < BYTE_LANES; lane++) {
        int64_t row = (int64_t)((vector + 1) * BYTE_LANES - 1 - lane) * depth + level;
        codes[lane] = row < job->row_count ? job->row_codes[row] : BYTE_NO_SYMBOL;
    }
    return load(codes);
}

BYTE_PART void cross(const byte_job *job, int vectors, int depth, int table_count) {
    BYTES tables[BYTE_TABLES_MOST], across[VECTORS_MOST];
    BYTES rows[VECTORS_MOST][DEPTH_MOST], down[VECTORS_MOST][DEPTH_MOST];
    for (int i = 0; i < table_count; i++)
        tables[i] = splat_table(job->savings + (ptrdiff_t)16 * i);
#pragma GCC unroll 4
    for (int v = 0; v < vectors; v++) {
        across[v] = (BYTES){0};
#pragma GCC unroll 2
        for (int level = 0; level < depth; level++) {
            rows[v][level] = load_rows(job, v, depth, level);
            down[v][level] = (BYTES){0};
        }
    }
    const uint8_t *codes = job->column_codes + 1;
    uint8_t *edge = job->across;
    int64_t lag = vectors * BYTE_LANES - 1;
    for (int64_t step = 0, steps = job->column_count + lag; step < steps; step++) {
#pragma GCC unroll 4
        for (int v = vectors - 1; v >= 0; v--) {
            across[v] = shifted_down(across[v],
                                     v > 0 ? across[v - 1] : BYTE_OP(set1_epi8)((char)edge[step]));
            BYTES columns = load(codes + step - (ptrdiff_t)(v + 1) * BYTE_LANES);
#pragma GCC unroll 2
            for (int level = 0; level < depth; level++) {
                BYTES saving =
                    look_up(tables, table_count, BYTE_OP(adds_epu8)(columns, rows[v][level]));
                BYTES above = across[v];
                BYTES best = BYTE_OP(max_epu8)(BYTE_OP(max_epu8)(saving, down[v][level]), above);
                across[v] = BYTE_OP(sub_epi8)(best, down[v][level]);
                down[v][level] = BYTE_OP(sub_epi8)(best, above);
            }
        }
        edge[step - lag] = first_lane(across[vectors - 1]);
    }
}

BYTE_PART void cross_in_shape(const byte_job *job, int vectors, int depth) {
    if (job->tables == 1)
        cross(job, vectors, depth, 1);
    else if (job->tables == 2)
        cross(job, vectors, depth, 2);
    else
        cross(job, vectors, depth, BYTE_TABLES_MOST);
}

BYTE_PART void cross_rectangle(const byte_job *job) {
    if (job->row_count <= BYTE_ROWS_MOST / 4)
        cross_in_shape(job, 1, DEPTH_MOST);
    else if (job->row_count <= BYTE_ROWS_MOST / 2)
        cross_in_shape(job, 2, DEPTH_MOST);
    else
        cross_in_shape(job, VECTORS_MOST, DEPTH_MOST);
}
