/* A strip of bits through its rows, one word to a lane. Each word lags one row behind the word to
 * its left, whose carry it needs. Two vectors hide each other's latency. */

typedef uint64_t IN_TABLE(words) __attribute__((vector_size(LANES * 8), aligned(1), may_alias));
#define WORDS IN_TABLE(words)
#define LANE_BEFORE(i, s) ((i) + (s)-1)
#define MOVED_ON(left, right) (WORDS) SHUFFLE(left, right, LANE_BEFORE, LANES)

typedef struct IN_TABLE(bit_state) {
    WORDS rises[2], falls[2], rise_out[2], fall_out[2];
} IN_TABLE(bit_state);

/* The first word is at this row. At the ends, words outside the rows keep their state. */
KERNEL_PART void IN_TABLE(bit_step)(const strip_job *job, IN_TABLE(bit_state) * state, int64_t row,
                                    bool at_end) {
    int64_t carry = at_end && row >= job->to ? 0 : job->carries[row];
    const WORDS rise_in[2] = {MOVED_ON((WORDS)SPLAT(carry > 0), state->rise_out[0]),
                              MOVED_ON(state->rise_out[0], state->rise_out[1])};
    const WORDS fall_in[2] = {MOVED_ON((WORDS)SPLAT(carry < 0), state->fall_out[0]),
                              MOVED_ON(state->fall_out[0], state->fall_out[1])};
    const WORDS *columns = (const WORDS *)job->strip->absent;
    WORDS differ[2] = {columns[0], columns[1]};
    for (int plane = 0; plane < job->planes; plane++) {
        const WORDS *rows = (const WORDS *)(job->row_planes + plane * job->plane_stride - row);
        columns = (const WORDS *)job->strip->planes[plane];
        differ[0] |= columns[0] ^ rows[0];
        differ[1] |= columns[1] ^ rows[1];
    }
#pragma GCC unroll 2
    for (int i = 0; i < 2; i++) {
        WORDS rises = state->rises[i], falls = state->falls[i];
        MYERS_STEP(WORDS, ~differ[i], rises, falls, rise_in[i], fall_in[i], state->rise_out[i],
                   state->fall_out[i]);
        VEC own_row = SPLAT(row - (int64_t)i * LANES) - (VEC){PASTE(EACH, LANES)(LANE_PLUS, 0, 0)};
        WORDS rests = at_end ? (WORDS)((own_row < job->from) | (own_row >= job->to)) : (WORDS){0};
        state->rises[i] = (rises & ~rests) | (state->rises[i] & rests);
        state->falls[i] = (falls & ~rests) | (state->falls[i] & rests);
    }
    int64_t done = row - (2 * LANES - 1);
    if (!at_end || done >= job->from)
        job->carries[done] = (int8_t)(state->rise_out[1] - state->fall_out[1])[LANES - 1];
}

KERNEL void IN_TABLE(strip_rows)(const strip_job *shared) {
    const strip_job job = *shared; /* private copies stay in registers */
    WORDS *rises = (WORDS *)job.strip->rises, *falls = (WORDS *)job.strip->falls;
    IN_TABLE(bit_state) state = {.rises = {rises[0], rises[1]}, .falls = {falls[0], falls[1]}};
    int64_t lag = 2 * LANES - 1, row = job.from;
    for (; row < job.from + lag; row++)
        IN_TABLE(bit_step)(&job, &state, row, true);
    for (; row < job.to; row++)
        IN_TABLE(bit_step)(&job, &state, row, false);
    for (; row < job.to + lag; row++)
        IN_TABLE(bit_step)(&job, &state, row, true);
    for (int i = 0; i < 2; i++) {
        rises[i] = state.rises[i];
        falls[i] = state.falls[i];
    }
}
