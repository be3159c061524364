#include "text/wave.h"

#include "core/attempt.h"
#include "text/bytes.h"
#include "text/view.h"

#define UNREACHED (INT64_MIN / 2)
enum { FRONT_PADDING = 2, NEAR_PER_EDIT = 3, BEAM_HALF_WIDTH = 16 };
/* A wave copies its fragments as bytes once it is this wide, and has cost about as much as that. */
enum { WIDE_FRONT = 320, COPIED_PER_STEP = 32, COPY_HEADROOM = 4 };

/* rows[d - low] is the furthest row reached on diagonal d = column - row. */
typedef struct front {
    const struct front *previous;
    int64_t low, high, capacity;
    int64_t *rows;
} front;

typedef struct wave {
    extender *reader;
    int64_t column_origin, row_origin; /* in the two ropes */
    int64_t columns, rows;
    bool backwards;
    bool self;          /* the main diagonal has no edges */
    bool keeps_history; /* for a traceback */
    /* A self-alignment mostly ends near its origin, so that part is copied out flat. */
    const wed_symbol *near;
    int64_t near_columns;
    /* A wide wave that runs forwards reads these copies, once it has both. */
    const uint8_t *column_bytes, *row_bytes;
    front *current, *recycled;
} wave;

static int64_t reached(const front *at, int64_t diagonal) {
    return diagonal < at->low || diagonal > at->high ? UNREACHED : at->rows[diagonal - at->low];
}

static front *open_front(wave *run, int64_t low, int64_t high) {
    context *ctx = run->reader->ctx;
    int64_t size = high - low + 1;
    front *next = run->recycled;
    if (!next || next->capacity < size) {
        int64_t capacity = run->keeps_history ? size : 2 * size + 32;
        next = scratch_alloc(ctx, 1,
                             sizeof *next +
                                 (size_t)(capacity + INT64_C(2) * FRONT_PADDING) * sizeof(int64_t));
        if (!next)
            return NULL;
        next->capacity = capacity;
        next->rows = (int64_t *)(next + 1) + FRONT_PADDING;
    }
    next->low = low;
    next->high = high;
    next->previous = run->current;
    for (int i = 0; i < FRONT_PADDING; i++)
        next->rows[-1 - i] = next->rows[size + i] = UNREACHED;
    run->recycled = run->keeps_history ? NULL : run->current;
    run->current = next;
    tally(ctx, WAVE_STEPS, size);
    return next;
}

/* Slides from `row` along the matches of a diagonal. */
SPECIALISED int64_t slide(const wave *run, int64_t diagonal, int64_t row, bool backwards) {
    int64_t last = min64(run->rows, run->columns - diagonal), sign = backwards ? -1 : 1;
    row = min64(row, last);
    int64_t a = sign * (row + diagonal), b = sign * row;
    int64_t same =
        row + diagonal < run->near_columns
            ? glance_at(run->near + a, run->near + b, backwards)
            : extender_glance(run->reader, run->column_origin + a, run->row_origin + b, backwards);
    if (same == GLANCE)
        same = extender_continue(run->reader, run->column_origin + a, run->row_origin + b,
                                 last - row, backwards);
    return min64(row + same, last);
}

static bool start(wave *run, int64_t low, int64_t high) {
    front *first = open_front(run, low, high);
    for (int64_t d = low; first && d <= high; d++)
        first->rows[d - low] = run->self && d == 0 ? 0 : slide(run, d, 0, run->backwards);
    return first;
}

SPECIALISED void spread(const wave *shared, const int64_t *before, int64_t *after, int64_t low,
                        int64_t high, bool backwards) {
    const wave run = *shared; /* a private copy stays in registers across the stores */
    for (int64_t i = 0; i <= high - low; i++)
        after[i] = slide(&run, low + i, max64(before[i - 1], max64(before[i], before[i + 1]) + 1),
                         backwards);
}

static void spread_on_bytes(const wave *shared, const int64_t *before, int64_t *after, int64_t low,
                            int64_t high) {
    const wave run = *shared;
    for (int64_t i = 0; i <= high - low; i++) {
        int64_t diagonal = low + i, last = min64(run.rows, run.columns - diagonal);
        int64_t row = min64(max64(before[i - 1], max64(before[i], before[i + 1]) + 1), last);
        int64_t same = bytes_glance(run.column_bytes + (row + diagonal), run.row_bytes + row);
        after[i] =
            same < BYTES_GLANCE ? min64(row + same, last) : slide(shared, diagonal, row, false);
    }
}

/* One more edit, on diagonals within one of the current front. */
static bool step(wave *run, int64_t low, int64_t high) {
    const front *current = run->current;
    front *next = open_front(run, low, high);
    if (!next)
        return false;
    const int64_t *before = current->rows + (low - current->low);
    int64_t *after = next->rows;
    if (run->self && low == 0) {
        *after++ = min64(max64(before[0], before[1] + 1), run->rows);
        before++;
        low++;
    }
    if (run->row_bytes)
        spread_on_bytes(run, before, after, low, high);
    else if (run->backwards)
        spread(run, before, after, low, high, true);
    else
        spread(run, before, after, low, high, false);
    return attempt_goes_on(run->reader->ctx);
}

/* The edit that led onto `diagonal` in the front after `before`. No shortest path takes a move
 * that `slide` had to clamp, so the furthest move is a real one. */
typedef struct move {
    wed_edit_kind kind;
    int64_t diagonal, row; /* where it starts */
} move;

static move move_onto(const front *before, int64_t diagonal) {
    move best = {WED_SUBSTITUTE, diagonal, reached(before, diagonal)};
    if (reached(before, diagonal + 1) > best.row)
        best = (move){WED_INSERT, diagonal + 1, reached(before, diagonal + 1)};
    if (reached(before, diagonal - 1) > best.row + 1)
        best = (move){WED_DELETE, diagonal - 1, reached(before, diagonal - 1)};
    return best;
}

static void trace_hint(const wave *run, script *hint) {
    extender *reader = run->reader;
    int64_t diagonal = run->columns - run->rows;
    for (const front *before = run->current->previous; before; before = before->previous) {
        move last = move_onto(before, diagonal);
        diagonal = last.diagonal;
        int64_t column = run->column_origin + last.row + diagonal;
        script_push(reader->ctx, hint,
                    (edit){column, last.kind, *chunk_cache_at(&reader->cache[0], column),
                           *chunk_cache_at(&reader->cache[1], run->row_origin + last.row)});
    }
    script_reverse(hint, 0);
}

static int64_t leading_column(const front *at) {
    int64_t column = 0;
    for (int64_t i = 0; i <= at->high - at->low; i++)
        column = max64(column, at->rows[i] + at->low + i);
    return column;
}

/* Only for speed, so not if the wave is nearly through, memory is short or symbols are large. */
static void copy_as_bytes(wave *run) {
    context *ctx = run->reader->ctx;
    const chunk_cache *cache = run->reader->cache;
    bool is_nearly_through = 3 * leading_column(run->current) > 2 * run->columns;
    if (is_nearly_through || COPY_HEADROOM * (double)(run->columns + run->rows) > heap_room(ctx))
        return;
    run->column_bytes =
        bytes_of_rope(ctx, cache[0].text, run->column_origin, run->column_origin + run->columns);
    if (run->column_bytes)
        run->row_bytes =
            bytes_of_rope(ctx, cache[1].text, run->row_origin, run->row_origin + run->rows);
}

int64_t wave_edit_distance(extender *reader, const rope *x, const rope *y, matches *memo,
                           int64_t budget, script *hint) {
    return wave_edit_distance_in(reader, x, y, frame_of(x, y), memo, budget, hint);
}

int64_t wave_edit_distance_in(extender *reader, const rope *x, const rope *y, frame part,
                              matches *memo, int64_t budget, script *hint) {
    context *ctx = reader->ctx;
    wave run = {.reader = reader,
                .column_origin = part.from[WED_X],
                .row_origin = part.from[WED_Y],
                .columns = frame_length(part, WED_X),
                .rows = frame_length(part, WED_Y),
                .keeps_history = hint};
    int64_t goal = run.columns - run.rows, edits = 0;
    if (abs64(goal) > budget)
        return -1;
    scratch_mark mark = ctx->scratch;
    extender_bind(reader, x, y, memo);
    if (memo)
        matches_sort(memo);
    bool alive = start(&run, 0, 0), may_copy = true;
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
        alive = left >= 0 && step(&run, max64(max64(-edits, -run.rows), goal - left),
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

/* The edits that finish from the front's point on `diagonal` without another match. */
static int64_t edits_to_finish(const wave *run, int64_t diagonal) {
    int64_t row = reached(run->current, diagonal);
    return max64(run->rows - row, run->columns - row - diagonal);
}

static int64_t most_advanced_diagonal(const front *at) {
    int64_t best = 0;
    for (int64_t i = 1; i <= at->high - at->low; i++)
        if (2 * at->rows[i] + i > 2 * at->rows[best] + best)
            best = i;
    return at->low + best;
}

int64_t wave_upper_bound(extender *reader, const rope *x, const rope *y, matches *memo,
                         int64_t budget) {
    context *ctx = reader->ctx;
    wave run = {.reader = reader, .columns = rope_length(x), .rows = rope_length(y)};
    int64_t bound = INT64_MAX;
    scratch_mark mark = ctx->scratch;
    extender_bind(reader, x, y, memo);
    if (memo)
        matches_sort(memo);
    bool alive = start(&run, 0, 0);
    for (int64_t edits = 0; alive; edits++) {
        int64_t leader = most_advanced_diagonal(run.current);
        bound = min64(bound, edits + edits_to_finish(&run, leader));
        int64_t low = max64(run.current->low - 1, leader - BEAM_HALF_WIDTH),
                high = min64(run.current->high + 1, leader + BEAM_HALF_WIDTH);
        alive = edits < min64(bound, budget) &&
                step(&run, max64(low, -run.rows), min64(high, run.columns));
    }
    if (memo && ctx->status == WED_OK)
        matches_turn_over(memo);
    scratch_release(ctx, mark);
    return bound <= budget && ctx->status == WED_OK ? bound : -1;
}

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
    bool alive = run.near && start(&run, 0, 0), whole = false;
    for (int64_t edits = 1; alive && !whole && edits <= budget; edits++) {
        /* Each kept diagonal can still return to the main one, so touching the end settles it. */
        alive = step(&run, 0, min64(edits, budget - edits));
        whole = alive && leading_column(run.current) == length;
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
    if (!run.near || !start(&run, 1, clamp64(free_shift, 1, run.columns)))
        return false;
    for (; edits < budget && leading_column(run.current) < run.columns; edits++)
        if (!step(&run, 1, run.current->high + 1))
            return false;
    self_run *runs = scratch_alloc(reader->ctx, edits + 1, sizeof *runs);
    if (!runs)
        return false;
    *path = (self_alignment){runs, edits, from + leading_column(run.current)};
    int64_t diagonal = leading_diagonal(run.current);
    for (const front *at = run.current; at; at = at->previous, edits--) {
        runs[edits] =
            (self_run){from + diagonal, from + diagonal + reached(at, diagonal), diagonal};
        if (at->previous) {
            move last = move_onto(at->previous, diagonal);
            runs[edits].from += last.row + (last.kind != WED_DELETE);
            diagonal = last.diagonal;
        }
    }
    return true;
}
