#include "text/wave.h"

#include "text/byte_copy.h"
#include "text/wavefront.h"

/* A wave copies its fragments as bytes once it is this wide, and has cost about as much as that. */
enum { WIDE_FRONT = 320, COPIED_PER_STEP = 32, COPY_HEADROOM = 4 };

static void trace_hint(const wave *run, script *hint) {
    extender *reader = run->reader;
    int64_t diagonal = run->columns - run->rows;
    for (const front *before = run->current->previous; before; before = before->previous) {
        move last = wavefront_move_onto(before, diagonal);
        diagonal = last.diagonal;
        int64_t column = run->column_origin + last.row + diagonal;
        script_push(reader->ctx, hint,
                    (edit){column, last.kind, *chunk_cache_at(&reader->cache[0], column),
                           *chunk_cache_at(&reader->cache[1], run->row_origin + last.row)});
    }
    script_reverse(hint, 0);
}

/* Only for speed, so not if the wave is nearly through, memory is short or symbols are large. */
static void copy_as_bytes(wave *run) {
    context *ctx = run->reader->ctx;
    const chunk_cache *cache = run->reader->cache;
    bool is_nearly_through = 3 * wavefront_leading_column(run->current) > 2 * run->columns;
    if (is_nearly_through || COPY_HEADROOM * (double)(run->columns + run->rows) > heap_room(ctx))
        return;
    run->column_bytes =
        bytes_of_rope(ctx, cache[0].text, run->column_origin, run->column_origin + run->columns);
    if (run->column_bytes)
        run->row_bytes =
            bytes_of_rope(ctx, cache[1].text, run->row_origin, run->row_origin + run->rows);
}

static wave wave_over(extender *reader, frame part) {
    return (wave){.reader = reader,
                  .column_origin = part.from[WED_X],
                  .row_origin = part.from[WED_Y],
                  .columns = frame_length(part, WED_X),
                  .rows = frame_length(part, WED_Y)};
}

int64_t wave_edit_distance(extender *reader, const rope *x, const rope *y, matches *memo,
                           int64_t budget, script *hint) {
    return wave_edit_distance_in(reader, x, y, frame_of(x, y), memo, budget, hint);
}

int64_t wave_edit_distance_in(extender *reader, const rope *x, const rope *y, frame part,
                              matches *memo, int64_t budget, script *hint) {
    context *ctx = reader->ctx;
    wave run = wave_over(reader, part);
    run.keeps_history = hint;
    int64_t goal = run.columns - run.rows, edits = 0;
    if (abs64(goal) > budget)
        return -1;
    scratch_mark mark = ctx->scratch;
    extender_bind(reader, x, y, memo);
    if (memo)
        matches_sort(memo);
    bool alive = wavefront_start(&run, 0, 0), may_copy = true;
    uint64_t copy_due =
        ctx->counts[WAVE_STEPS] + (uint64_t)(run.columns + run.rows) / COPIED_PER_STEP;
    while (alive && reached(run.current, goal) < run.rows) {
        if (may_copy && run.current->high - run.current->low >= WIDE_FRONT &&
            ctx->counts[WAVE_STEPS] >= copy_due) {
            copy_as_bytes(&run);
            may_copy = false;
        }
        /* Only diagonals from which the rest of the budget still reaches the goal. */
        int64_t left = budget - ++edits;
        alive = left >= 0 && wavefront_step(&run, max64(max64(-edits, -run.rows), goal - left),
                                            min64(min64(edits, run.columns), goal + left));
    }
    if (memo && ctx->status == WED_OK)
        matches_turn_over(memo);
    if (alive && hint) {
        hint->count = 0;
        trace_hint(&run, hint);
    }
    scratch_release(ctx, mark);
    return alive && ctx->status == WED_OK ? edits : -1;
}

int64_t wave_reach(extender *reader, const rope *x, const rope *y, frame part, int64_t budget) {
    wave run = wave_over(reader, part);
    scratch_mark mark = reader->ctx->scratch;
    extender_bind(reader, x, y, NULL);
    bool alive = wavefront_start(&run, 0, 0);
    for (int64_t edits = 1; alive && edits <= budget; edits++)
        alive = wavefront_step(&run, max64(-edits, -run.rows), min64(edits, run.columns));
    int64_t column = alive ? wavefront_leading_column(run.current) : run.columns;
    scratch_release(reader->ctx, mark);
    return column;
}
