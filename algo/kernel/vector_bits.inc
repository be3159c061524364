/* A strip of bits through its rows, one word to a lane. Each word lags one row behind the word to
 * its left, whose carry it needs. One vector has the even words and one the odd ones, so that only
 * half of the carries cross lanes, and the two hide each other's latency. */

typedef uint64_t IN_TABLE(words) __attribute__((vector_size(LANES * 8), aligned(1), may_alias));
#define WORDS IN_TABLE(words)
#define LANE_AROUND(i, s) ((i) > 0 ? (i)-1 : (s)-1)
#define LANE_BUT_FIRST(i, s) ((i) > 0 ? (i) : (s))
#define LANE_EVERY_OTHER(i, s) (2 * (i) + (s))
#define ROTATED(words) (WORDS) SHUFFLE(words, words, LANE_AROUND, LANES)
#define WITH_FIRST(words, value) (WORDS) SHUFFLE(words, ((WORDS){value}), LANE_BUT_FIRST, LANES)

/* By parity of the word. */
typedef struct IN_TABLE(bit_state) {
    WORDS rises[2], falls[2];
    WORDS no_rise[2], fall[2]; /* the carries into the next step; the even ones lack their first */
} IN_TABLE(bit_state);

typedef struct IN_TABLE(bit_columns) {
    WORDS absent[2], planes[PLANES_MOST][2];
} IN_TABLE(bit_columns);

/* The first word is at this row. At the ends, words outside the rows keep their state. */
KERNEL_PART void IN_TABLE(bit_step)(const strip_job *job, const IN_TABLE(bit_columns) * columns,
                                    IN_TABLE(bit_state) * state, int64_t row, bool at_end) {
    strip_carry entering = at_end && row >= job->to ? (strip_carry){0} : job->carries[row];
    WORDS no_rise[2] = {WITH_FIRST(state->no_rise[0], entering.no_rise), state->no_rise[1]};
    WORDS fall[2] = {WITH_FIRST(state->fall[0], entering.fall), state->fall[1]};
#pragma GCC unroll 2
    for (int odd = 0; odd < 2; odd++) {
        const uint64_t *rows = job->row_planes + strip_row_plane(job->plane_stride, 0, row - odd);
        WORDS same = job->has_absent ? ~columns->absent[odd] : ~(WORDS){0};
#pragma GCC unroll 3
        for (int plane = 0; plane < job->planes; plane++)
            same &= columns->planes[plane][odd] ^
                    *(const WORDS *)(rows + 2 * job->plane_stride * plane);
        WORDS rises = state->rises[odd], falls = state->falls[odd];
        MYERS_STEP(WORDS, same, rises, falls, no_rise[odd], fall[odd]);
        VEC own_row = SPLAT(row) - (VEC){PASTE(EACH, LANES)(LANE_EVERY_OTHER, odd, 0)};
        WORDS rests = at_end ? (WORDS)((own_row < job->from) | (own_row >= job->to)) : (WORDS){0};
        state->rises[odd] = (rises & ~rests) | (state->rises[odd] & rests);
        state->falls[odd] = (falls & ~rests) | (state->falls[odd] & rests);
    }
    state->no_rise[1] = no_rise[0];
    state->fall[1] = fall[0];
    state->no_rise[0] = ROTATED(no_rise[1]);
    state->fall[0] = ROTATED(fall[1]);
    int64_t done = row - (2 * LANES - 1);
    if (!at_end || done >= job->from) {
        job->carries[done].no_rise = (uint32_t)state->no_rise[0][0];
        job->carries[done].fall = (uint32_t)state->fall[0][0];
    }
}

/* With constant planes, the compiler drops their loop. Private copies stay in registers. */
KERNEL_PART void IN_TABLE(bit_steps)(strip_job job, const IN_TABLE(bit_columns) * columns,
                                     IN_TABLE(bit_state) * shared, int64_t from, int planes,
                                     bool has_absent) {
    IN_TABLE(bit_state) state = *shared;
    job.planes = planes;
    job.has_absent = has_absent;
    for (int64_t pair = from / 2; 2 * pair + 1 < job.to; pair++) {
        IN_TABLE(bit_step)(&job, columns, &state, 2 * pair, false);
        IN_TABLE(bit_step)(&job, columns, &state, 2 * pair + 1, false);
    }
    *shared = state;
}

KERNEL_PART WORDS IN_TABLE(every_other)(const uint64_t *words, int odd) {
    WORDS taken = {0};
    for (int lane = 0; lane < LANES; lane++)
        taken[lane] = words[2 * lane + odd];
    return taken;
}

KERNEL void IN_TABLE(strip_rows)(const strip_job *job) {
    bit_strip *strip = job->strip;
    IN_TABLE(bit_state) state = {0};
    IN_TABLE(bit_columns) columns;
    for (int odd = 0; odd < 2; odd++) {
        state.rises[odd] = IN_TABLE(every_other)(strip->rises, odd);
        state.falls[odd] = IN_TABLE(every_other)(strip->falls, odd);
        columns.absent[odd] = IN_TABLE(every_other)(strip->absent, odd);
        for (int plane = 0; plane < job->planes; plane++)
            columns.planes[plane][odd] = IN_TABLE(every_other)(strip->planes[plane], odd);
    }
    int64_t lag = 2 * LANES - 1, row = job->from;
    for (; row < round_up(job->from + lag, 2) && row < job->to + lag; row++)
        IN_TABLE(bit_step)(job, &columns, &state, row, true);
    if (job->planes == 2 && !job->has_absent) /* DNA */
        IN_TABLE(bit_steps)(*job, &columns, &state, row, 2, false);
    else if (job->planes == 3)
        IN_TABLE(bit_steps)(*job, &columns, &state, row, 3, true);
    else
        IN_TABLE(bit_steps)(*job, &columns, &state, row, job->planes, true);
    for (row = max64(row, job->to / 2 * 2); row < job->to + lag; row++)
        IN_TABLE(bit_step)(job, &columns, &state, row, true);
    for (int word = 0; word < 2 * LANES; word++) {
        strip->rises[word] = state.rises[word % 2][word / 2];
        strip->falls[word] = state.falls[word % 2][word / 2];
    }
}
