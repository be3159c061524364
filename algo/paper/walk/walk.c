#include "paper/walk/walk.h"

#include <string.h>

#include "kernel/kernels.h"
#include "kernel/minplus.h"
#include "paper/walk/traceback.h"

enum { BIT_ROWS_MOST = 16384, NARROWED_WIDTH_LEAST = 256 };

static walk_step *record(walk *at, walk_step step) {
    size_t bytes = (size_t)at->width * sizeof *at->v;
    walk_step *kept = scratch_alloc(at->ctx, 1, sizeof *kept + bytes);
    if (!kept)
        return NULL;
    *kept = step;
    kept->previous = at->latest;
    memcpy(kept->before, at->v, bytes);
    at->latest = kept;
    return kept;
}

bool walk_record(walk *at, int64_t from, int64_t to, int64_t split) {
    return !at->tracing ||
           record(at, (walk_step){.frame = from, .rows = to - from, .split = split});
}

void walk_check_alive(walk *at) {
    at->alive = at->v[clamp64(at->centre, 0, at->width - 1)] < at->dead;
    for (int64_t i = 0; !at->alive && i < at->width; i++)
        at->alive = at->v[i] < at->dead;
}

/* `symbols` is NULL to read the row text. */
static bool run_rows(walk *at, int64_t frame, int64_t count, const wed_symbol *symbols) {
    context *ctx = at->ctx;
    scratch_mark mark = ctx->scratch;
    band_job job = {at->w,
                    view_read(ctx, at->columns, frame - at->centre, count + at->width - 1),
                    symbols ? symbols : view_read(ctx, at->rows, frame, count),
                    count,
                    at->width,
                    at->dead,
                    at->v};
    bool done = job.columns && job.rows && band_rows(ctx, &job);
    scratch_release(ctx, mark);
    for (int64_t i = 0; i < min64(at->width, at->first_column + at->centre - frame - count); i++)
        at->v[i] = at->dead;
    walk_check_alive(at);
    return done && attempt_goes_on(ctx);
}

/* Turning the vector into bits and back must be spread over many rows. */
static int64_t batch_rows(const walk *at, int64_t rows) {
    return band_suits_bits(at->ctx, at->w, rows, at->width)
               ? clamp64(at->width / 2, BAND_ROWS_MOST, BIT_ROWS_MOST)
               : BAND_ROWS_MOST;
}

bool walk_plain(walk *at, int64_t from, int64_t to) {
    if (from < to && !walk_record(at, from, to, -1))
        return false;
    int64_t batch = batch_rows(at, to - from);
    for (; from < to && at->alive; from += batch)
        if (!run_rows(at, from, min64(batch, to - from), NULL))
            return false;
    return true;
}

bool walk_matrix(walk *at, const matrix *band, int64_t from, int64_t to, int64_t split) {
    int64_t margin = (band->rows - at->width) / 2;
    matrix middle = matrix_part(band, margin, at->width, margin, at->width);
    if (!walk_record(at, from, to, split) || !monge_apply(at->ctx, at->v, &middle, at->dead))
        return false;
    walk_check_alive(at);
    return true;
}

int64_t *walk_open_frontier(const walk *at, int64_t slack) {
    int64_t *frontier = scratch_alloc(at->ctx, at->width + 2 * slack, sizeof *frontier);
    if (!frontier)
        return NULL;
    for (int64_t i = 0; i < slack; i++)
        frontier[i] = frontier[slack + at->width + i] = at->dead;
    memcpy(frontier + slack, at->v, (size_t)at->width * sizeof *frontier);
    return frontier + slack + at->centre;
}

void walk_close_frontier(walk *at, const int64_t *frontier) {
    memcpy(at->v, frontier - at->centre, (size_t)at->width * sizeof *frontier);
    walk_check_alive(at);
}

bool window_is_short(const context *ctx, window range) {
    int64_t rows = range.to - range.from, full_width = range.self_budget + 1;
    return rows <= ctx->tuning->plain_window_rows ||
           rows / full_width * (2 * range.half + 1) <= ctx->tuning->plain_window_area * full_width;
}

/* The vector starts at 0 in column `from`, and at the cost of deletions to its right. */
bool walk_start(walk *at, int64_t from) {
    at->first_column = from;
    const wed_symbol *ahead = view_read(at->ctx, at->columns, from, at->width - at->centre);
    if (!ahead)
        return false;
    for (int64_t i = 0; i < at->centre; i++)
        at->v[i] = at->dead;
    at->v[at->centre] = 0;
    for (int64_t i = at->centre + 1; i < at->width; i++)
        at->v[i] = min64(at->v[i - 1] + model_deletion(at->w, *ahead++), at->dead);
    at->alive = true;
    return true;
}

static bool begin(walk *at, int64_t from) {
    at->v = scratch_alloc(at->ctx, at->width, sizeof *at->v);
    return at->v && walk_start(at, from);
}

static bool cross_run(walk *at, int64_t from, int64_t to) {
    if (from == to || !at->alive)
        return true;
    return at->crosser ? at->crosser->advance(at->crosser, at, from, to) : walk_plain(at, from, to);
}

static bool cross_edit(walk *at, edit step) {
    int64_t last = at->width - 1;
    size_t kept = (size_t)last * sizeof *at->v;
    if (step.kind == WED_DELETE) {
        wed_symbol entering = view_at(at->columns, step.at + last - at->centre);
        int64_t beyond = min64(at->v[last] + model_deletion(at->w, entering), at->dead);
        memmove(at->v, at->v + 1, kept);
        at->v[last] = beyond;
        tally(at->ctx, DP_CELLS, at->width);
        return true;
    }
    int64_t frame = step.at;
    if (step.kind == WED_INSERT) { /* step back a column, since the row moves the frame on */
        memmove(at->v + 1, at->v, kept);
        at->v[0] = at->dead;
        frame--;
    }
    if (at->tracing &&
        !record(at, (walk_step){.frame = frame, .rows = 1, .inserted = true, .symbol = step.to}))
        return false;
    return run_rows(at, frame, 1, &step.to);
}

/* Reads the distance to `column` from a vector whose frame has reached `frame`. */
static int64_t finish(walk *at, int64_t start, int64_t frame, int64_t column, script *path) {
    int64_t cost =
        at->alive && at->ctx->status == WED_OK ? at->v[at->centre + column - frame] : at->dead;
    return cost < at->dead && path && !traceback(at, start, column, cost, path) ? at->dead : cost;
}

/* With one string empty there is one alignment. A band would read that string's padding, and so
 * ask for the cost of a symbol that nobody supplied. */
static int64_t align_with_nothing(context *ctx, const model *w, view x, view y, int64_t limit,
                                  script *path) {
    int64_t cost = 0;
    for (int64_t i = 0; i < x.length + y.length && cost <= limit; i++)
        cost += x.length ? model_deletion(w, view_at(x, i)) : model_insertion(w, view_at(y, i));
    for (int64_t i = 0; i < x.length && path && cost <= limit; i++)
        script_push(ctx, path, (edit){.at = i, .kind = WED_DELETE, .from = view_at(x, i)});
    for (int64_t i = 0; i < y.length && path && cost <= limit; i++)
        script_push(ctx, path, (edit){.kind = WED_INSERT, .to = view_at(y, i)});
    return cost;
}

int64_t walk_hint(context *ctx, const model *w, crosser *by, view text, span hint, int64_t limit,
                  int64_t self_budget, script *path) {
    if (text.length == 0) { /* as above: the hint is the only alignment */
        int64_t cost = span_cost(w, hint);
        if (path && cost <= limit)
            script_append(ctx, path, hint.edits, hint.count);
        return cost;
    }
    scratch_mark mark = ctx->scratch;
    int64_t half =
        clamp64((limit / w->cheapest_indel + span_indels(hint)) / 2, 1, hint.to - hint.from + 1);
    if (by)
        half = by->open(by, w, (window){hint.from, hint.to, half, self_budget});
    walk at = {.ctx = ctx,
               .w = w,
               .crosser = by,
               .columns = text,
               .rows = text,
               .width = 2 * half + 1,
               .centre = half,
               .dead = limit + 1,
               .tracing = path};
    int64_t frame = hint.from;
    bool going = ctx->status == WED_OK && begin(&at, frame);
    for (int64_t i = 0; going && at.alive && i < hint.count; i++) {
        going = cross_run(&at, frame, hint.edits[i].at) && cross_edit(&at, hint.edits[i]);
        frame = edit_end(hint.edits[i]);
    }
    going = going && cross_run(&at, frame, hint.to);
    int64_t cost = going ? finish(&at, hint.from, hint.to, hint.to, path) : at.dead;
    if (by && by->close)
        by->close(by);
    scratch_release(ctx, mark);
    return cost;
}

diagonal_range diagonals_for(const model *w, int64_t columns, int64_t rows, int64_t limit) {
    int64_t goal = columns - rows, spare_indels = limit / w->cheapest_indel - abs64(goal);
    if (spare_indels < 0)
        return (diagonal_range){0, -1};
    return (diagonal_range){max64(min64(goal, 0) - spare_indels / 2, -rows),
                            min64(max64(goal, 0) + spare_indels / 2, columns)};
}

/* Keeps the diagonals that a path within the limit may yet use on its way to diagonal `goal`. */
static void narrow(walk *at, int64_t goal) {
    int64_t end = at->centre + goal, low = at->width, high = -1, gap = at->w->cheapest_indel;
    for (int64_t i = 0; i < at->width; i++) {
        int64_t spare = at->dead - 1 - at->v[i] - gap * abs64(i - end);
        if (spare < 0)
            continue;
        int64_t detour = (int64_t)((double)spare * 0.5 / (double)gap) + 1;
        low = min64(low, min64(i, end) - detour);
        high = max64(high, max64(i, end) + detour);
    }
    at->alive = high >= 0;
    if (!at->alive)
        return;
    low = max64(low, 0);
    at->v += low;
    at->centre -= low;
    at->width = min64(high, at->width - 1) - low + 1;
}

static bool cross_band(walk *at) {
    int64_t rows = at->rows.length;
    bool narrows = at->ctx->tuning->narrows && !at->tracing && at->width >= NARROWED_WIDTH_LEAST;
    int64_t stage = narrows ? batch_rows(at, rows) : rows;
    for (int64_t from = 0; from < rows && at->alive; from += stage) {
        if (!walk_plain(at, from, min64(from + stage, rows)))
            return false;
        if (narrows)
            narrow(at, at->columns.length - rows);
    }
    return true;
}

int64_t walk_band(context *ctx, const model *w, view x, view y, int64_t limit, script *path) {
    diagonal_range band = diagonals_for(w, x.length, y.length, limit);
    if (band.low > band.high)
        return limit + 1;
    if (x.length == 0 || y.length == 0)
        return align_with_nothing(ctx, w, x, y, limit, path);
    walk at = {.ctx = ctx,
               .w = w,
               .columns = x,
               .rows = y,
               .width = band.high - band.low + 1,
               .centre = -band.low,
               .dead = limit + 1,
               .tracing = path};
    scratch_mark mark = ctx->scratch;
    int64_t cost =
        begin(&at, 0) && cross_band(&at) ? finish(&at, 0, y.length, x.length, path) : at.dead;
    scratch_release(ctx, mark);
    return cost;
}
