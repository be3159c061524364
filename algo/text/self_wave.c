#include "text/self_wave.h"

#include "text/view.h"
#include "text/wavefront.h"

enum { NEAR_PER_EDIT = 3 };

/* The lowest diagonal of the front that is furthest to the right. */
static int64_t leading_diagonal(const front *at) {
    int64_t best = 0;
    for (int64_t i = 1; i <= at->high - at->low; i++)
        if (at->rows[i] + i > at->rows[best] + best)
            best = i;
    return at->low + best;
}

/* `near` is NULL on failure. */
static wave self_wave(extender *reader, const rope *text, int64_t from, int64_t to, int64_t budget,
                      bool backwards) {
    int64_t origin = backwards ? to : from, near = min64(to - from, NEAR_PER_EDIT * budget + 1),
            copied = near + GLANCE;
    const wed_symbol *symbols =
        view_read(reader->ctx, view_of_rope(text), backwards ? origin - copied : origin, copied);
    extender_bind(reader, text, text, NULL);
    return (wave){.reader = reader,
                  .column_origin = origin,
                  .row_origin = origin,
                  .columns = to - from,
                  .rows = to - from,
                  .backwards = backwards,
                  .self = true,
                  .near = symbols && backwards ? symbols + copied : symbols,
                  .near_columns = near};
}

int64_t wave_repetitive_length(extender *reader, const rope *text, int64_t from, int64_t to,
                               int64_t budget, bool suffix) {
    int64_t length = to - from;
    if (length < budget) /* one deletion, substitutions and one insertion */
        return length;
    scratch_mark mark = reader->ctx->scratch;
    wave run = self_wave(reader, text, from, to, budget, suffix);
    bool alive = run.near && wavefront_start(&run, 0, 0), whole = false;
    for (int64_t edits = 1; alive && !whole && edits <= budget; edits++) {
        /* Each kept diagonal can still return to the main one, so touching the end settles it. */
        alive = wavefront_step(&run, 0, min64(edits, budget - edits));
        whole = alive && wavefront_leading_column(run.current) == length;
    }
    if (alive && !whole)
        length = reached(run.current, 0);
    scratch_release(reader->ctx, mark);
    return length;
}

bool wave_shifted_self_alignment(extender *reader, const rope *text, int64_t from, int64_t to,
                                 int64_t free_shift, int64_t budget, self_alignment *path) {
    wave run = self_wave(reader, text, from, to, free_shift + budget, false);
    run.keeps_history = true;
    int64_t edits = 0;
    if (!run.near || !wavefront_start(&run, 1, clamp64(free_shift, 1, run.columns)))
        return false;
    for (; edits < budget && wavefront_leading_column(run.current) < run.columns; edits++)
        if (!wavefront_step(&run, 1, run.current->high + 1))
            return false;
    self_run *runs = scratch_alloc(reader->ctx, edits + 1, sizeof *runs);
    if (!runs)
        return false;
    *path = (self_alignment){runs, edits, from + wavefront_leading_column(run.current)};
    int64_t diagonal = leading_diagonal(run.current);
    for (const front *at = run.current; at; at = at->previous, edits--) {
        runs[edits] =
            (self_run){from + diagonal, from + diagonal + reached(at, diagonal), diagonal};
        if (at->previous) {
            move last = wavefront_move_onto(at->previous, diagonal);
            runs[edits].from += last.row + (last.kind != WED_DELETE);
            diagonal = last.diagonal;
        }
    }
    return true;
}
