/* Under even gaps the distance never falls along a diagonal, so matching greedily is exact. A
 * vertex's score is its distance plus the gaps from its diagonal to the last, less those of the
 * whole. A gap towards that diagonal is then free, and one away from it costs both gaps. */
#include "flat/waves.h"
#include "kernel/kernels.h"
#include "runtime/reserve.h"

/* For one score, by diagonal: the furthest row that an edit leads to, and once it has had its turn,
 * the furthest row within that score. */
typedef struct level {
    int64_t score;
    int32_t low, high;
    int32_t *rows; /* indexed by diagonal */
} level;

typedef struct gap_wave {
    const flat_search *search;
    context *ctx;
    int32_t columns, rows, goal;
    int64_t away,
        most;      /* the cost of a gap away from the goal; the highest score within the limit */
    level *levels; /* by rising score; those from `next` on wait for their turn */
    int64_t count, capacity, next;
    bool keeps_history;
    int64_t lead; /* the most symbols of both strings that any vertex has passed */
} gap_wave;

static void free_level(context *ctx, level *done) {
    if (done->rows)
        heap_free(ctx, done->rows + done->low);
    done->rows = NULL;
}

/* The first level from `first` on whose score is at least this. */
static int64_t level_from(const gap_wave *wave, int64_t first, int64_t score) {
    int64_t end = wave->count;
    while (first < end) {
        int64_t middle = (first + end) / 2;
        if (wave->levels[middle].score < score)
            first = middle + 1;
        else
            end = middle;
    }
    return first;
}

/* NULL for a score beyond the limit, and on failure. Other levels may move. */
static int32_t *rows_for(gap_wave *wave, int64_t score) {
    if (score > wave->most)
        return NULL;
    int64_t index = level_from(wave, wave->next, score), beyond = score / wave->away;
    if (index < wave->count && wave->levels[index].score == score)
        return wave->levels[index].rows;
    level fresh = {.score = score,
                   .low = (int32_t)max64(min64(wave->goal, 0) - beyond, -wave->rows),
                   .high = (int32_t)min64(max64(wave->goal, 0) + beyond, wave->columns)};
    level *room =
        heap_reserve(wave->ctx, wave->levels, &wave->capacity, wave->count + 1, sizeof fresh);
    wave->levels = room ? room : wave->levels;
    int32_t *rows = room ? heap_alloc(wave->ctx, fresh.high - fresh.low + 1, sizeof *rows) : NULL;
    if (!rows)
        return NULL;
    memset(rows, -1, (size_t)(fresh.high - fresh.low + 1) * sizeof *rows);
    fresh.rows = rows - fresh.low;
    memmove(room + index + 1, room + index, (size_t)(wave->count++ - index) * sizeof fresh);
    room[index] = fresh;
    return fresh.rows;
}

/* Opening a level and taking its turn cost about as much as so many of its diagonals. */
enum { LEVEL_STEPS = 16, TARGETS_CACHED = 16 };

/* One level's turn. */
typedef struct turn {
    level own, before;
    int32_t *after_gap; /* the level that a gap away from the goal leads to; may be NULL */
    struct {
        int64_t cost; /* 0 for a free place */
        int32_t *rows;
    } targets[TARGETS_CACHED]; /* and those of some substitutions */
    int64_t long_bytes;
} turn;

SPECIALISED int64_t cost_at(const gap_wave *wave, int64_t column, int64_t row, int shift) {
    const flat_search *search = wave->search;
    return model_substitution(search->w, item_at(search->x.items, column, shift),
                              item_at(search->y.items, row, shift));
}

SPECIALISED void offer(int32_t *rows, int64_t diagonal, int64_t row) {
    if (rows)
        rows[diagonal] = (int32_t)max64(rows[diagonal], row);
}

SPECIALISED void offer_substitution(gap_wave *wave, turn *now, int64_t cost, int64_t diagonal,
                                    int64_t row) {
    int64_t slot = cost % TARGETS_CACHED;
    if (now->targets[slot].cost != cost) {
        now->targets[slot].cost = cost;
        now->targets[slot].rows = cost < wave->away ? rows_for(wave, now->own.score + cost) : NULL;
    }
    offer(now->targets[slot].rows, diagonal, row);
}

/* Slides along matches and free substitutions, and offers the substitution that ends them. */
SPECIALISED int64_t slide(gap_wave *wave, turn *now, int64_t diagonal, int64_t row, int shift) {
    const uint8_t *x = wave->search->x.items, *y = wave->search->y.items;
    for (int64_t last = min64(wave->rows, wave->columns - diagonal);; row++) {
        const uint8_t *a = x + ((row + diagonal) << shift), *b = y + (row << shift);
        int64_t same = common_in_word(a, b, false);
        if (__builtin_expect(same == WORD_BYTES, 0)) {
            same = wave->ctx->kernels->flat->common_bytes(a, b, (last - row) << shift, false);
            now->long_bytes += same;
            wave->lead = max64(wave->lead, 2 * min64(row + (same >> shift), last) + diagonal);
        }
        row += same >> shift;
        if (row >= last)
            return last;
        int64_t cost = cost_at(wave, row + diagonal, row, shift);
        if (cost > 0) {
            offer_substitution(wave, now, cost, diagonal, row + 1);
            return row;
        }
        now->long_bytes += FLAT_BYTES_PER_STEP;
    }
}

/* Settles a diagonal that a free gap reaches at `carried`, or -1. Returns its row if that is new.
 */
SPECIALISED int64_t settle(gap_wave *wave, turn *now, int64_t diagonal, int64_t carried,
                           int shift) {
    int64_t known = diagonal >= now->before.low && diagonal <= now->before.high
                        ? now->before.rows[diagonal]
                        : -1;
    int64_t row = max64(now->own.rows[diagonal], carried);
    bool is_new = row > known;
    row = is_new ? slide(wave, now, diagonal, row, shift) : known;
    now->own.rows[diagonal] = (int32_t)row;
    if (is_new && diagonal <= wave->goal && row < wave->rows)
        offer(now->after_gap, diagonal - 1, row + 1);
    if (is_new && diagonal >= wave->goal && row + diagonal < wave->columns)
        offer(now->after_gap, diagonal + 1, row);
    return is_new ? row : -1;
}

/* From both edges towards the goal, so that each diagonal is settled once. */
SPECIALISED void sweep_as(gap_wave *wave, turn *now, int shift) {
    int64_t from_below = -1, from_above = -1;
    for (int64_t d = now->own.low; d < wave->goal; d++)
        from_below = settle(wave, now, d, from_below, shift);
    for (int64_t d = now->own.high; d > wave->goal; d--) {
        from_above = settle(wave, now, d, from_above, shift);
        from_above += from_above >= 0;
    }
    settle(wave, now, wave->goal, max64(from_below, from_above), shift);
}

static void take_turn(gap_wave *wave) {
    turn now = {.own = wave->levels[wave->next], .before = {.low = 1}};
    if (wave->next > 0)
        now.before = wave->levels[wave->next - 1];
    wave->next++;
    now.after_gap = rows_for(wave, now.own.score + wave->away);
    if (wave->search->x.shift == 0)
        sweep_as(wave, &now, 0);
    else
        sweep_as(wave, &now, wave->search->x.shift);
    if (wave->next > 1 && !wave->keeps_history) {
        free_level(wave->ctx, wave->levels);
        memmove(wave->levels, wave->levels + 1, (size_t)--wave->count * sizeof(level));
        wave->next--;
    }
    int64_t steps = now.own.high - now.own.low + 1 + LEVEL_STEPS;
    tally(wave->ctx, WAVE_STEPS, steps);
    tally(wave->ctx, GAP_WAVE_STEPS, steps);
    tally(wave->ctx, TEXT_STEPS, now.long_bytes / FLAT_BYTES_PER_STEP);
}

/* The least score of the last vertex; above `most` if there is none. */
static int64_t run_levels(gap_wave *wave, int64_t forced) {
    const flat_search *search = wave->search;
    uint64_t first_work = counters_work(wave->ctx->counts), next_question = WAVE_STEPS_UNASKED;
    offer(rows_for(wave, 0), 0, 0);
    while (wave->next < wave->count && wave->ctx->status == WED_OK) {
        take_turn(wave);
        const level *done = &wave->levels[wave->next - 1];
        if (done->rows[wave->goal] == wave->rows)
            return done->score;
        uint64_t work = counters_work(wave->ctx->counts) - first_work;
        if (work < next_question)
            continue;
        int64_t lead = max64(wave->lead, INT64_C(2) * done->rows[wave->goal] + wave->goal);
        double likely =
            (double)done->score * ((double)wave->columns + wave->rows + 1) / (double)(lead + 1);
        if (!search->goes_on(
                search->user, forced + done->score,
                forced + (likely < (double)WAVE_LIKELY_MOST ? (int64_t)likely : WAVE_LIKELY_MOST)))
            return WAVE_UNDECIDED;
        next_question = work + work / 2;
    }
    return wave->most + 1;
}

static bool is_within(const gap_wave *wave, int64_t score, int64_t diagonal, int64_t row) {
    int64_t index = level_from(wave, 0, score + 1) - 1;
    if (index < 0)
        return false;
    const level *known = &wave->levels[index];
    return diagonal >= known->low && diagonal <= known->high && known->rows[diagonal] >= row;
}

static void trace(gap_wave *wave, int64_t score, script *path) {
    const flat_search *search = wave->search;
    int64_t first = path->count;
    for (int64_t row = wave->rows, column = wave->columns;
         row + column > 0 && wave->ctx->status == WED_OK;) {
        int64_t same =
            view_extension(wave->ctx, search->x, column, search->y, row, min64(row, column), true);
        row -= same;
        column -= same;
        if (row + column == 0)
            break;
        int64_t diagonal = column - row;
        edit step = {.from = view_at(search->x, column - 1), .to = view_at(search->y, row - 1)};
        int64_t substitution =
            row > 0 && column > 0 ? model_substitution(search->w, step.from, step.to) : score + 1;
        int64_t deletion = diagonal <= wave->goal ? 0 : wave->away,
                insertion = diagonal >= wave->goal ? 0 : wave->away;
        if (is_within(wave, score - substitution, diagonal, row - 1)) {
            step.kind = WED_SUBSTITUTE;
            score -= substitution;
        } else if (column > 0 && is_within(wave, score - deletion, diagonal - 1, row)) {
            step = (edit){.kind = WED_DELETE, .from = step.from};
            score -= deletion;
        } else {
            step = (edit){.kind = WED_INSERT, .to = step.to};
            score -= insertion;
        }
        row -= step.kind != WED_DELETE;
        step.at = column -= step.kind != WED_INSERT;
        script_push(wave->ctx, path, step);
    }
    script_reverse(path, first);
}

int64_t wave_under_even_gaps(const flat_search *search, script *path) {
    const model *w = search->w;
    int64_t goal = search->x.length - search->y.length;
    int128 forced =
        (int128)abs64(goal) * (goal > 0 ? w->costliest_deletion : w->costliest_insertion);
    if (forced > search->limit)
        return search->limit + 1;
    gap_wave wave = {.search = search,
                     .ctx = search->ctx,
                     .columns = (int32_t)search->x.length,
                     .rows = (int32_t)search->y.length,
                     .goal = (int32_t)goal,
                     .away = w->costliest_insertion + w->costliest_deletion,
                     .most = search->limit - (int64_t)forced,
                     .keeps_history = path};
    int64_t score = run_levels(&wave, (int64_t)forced);
    if (path && score >= 0 && score <= wave.most && wave.ctx->status == WED_OK)
        trace(&wave, score, path);
    for (int64_t i = 0; i < wave.count; i++)
        free_level(wave.ctx, &wave.levels[i]);
    heap_free(wave.ctx, wave.levels);
    return score < 0 || wave.ctx->status != WED_OK ? WAVE_UNDECIDED : (int64_t)forced + score;
}
