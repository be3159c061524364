#include "search/columns.h"

#include "runtime/attempt.h"

enum { COLUMNS_BETWEEN_CHECKS = 1024 };

/* Insertions take the column further down, and dead rows are cut from both of its ends. */
static void settle(const end_window *ends, dp_column *now) {
    const search_pattern *pattern = ends->pattern;
    int64_t *v = now->v;
    for (; now->last < pattern->text.length && v[now->last] < ends->dead; now->last++)
        v[now->last + 1] = v[now->last] + (pattern->rows[now->last].insertion << ends->plan->shift);
    tally(ends->ctx, DP_CELLS, now->last - now->first + 1);
    while (now->last >= now->first && v[now->last] >= ends->dead)
        now->last--;
    while (now->first <= now->last && v[now->first] >= ends->dead)
        now->first++;
    if (now->last == pattern->text.length && now->at >= ends->first && now->at <= ends->last)
        ends->values[now->at - ends->first] =
            min64(ends->values[now->at - ends->first], v[now->last]);
}

bool column_start(const end_window *ends, dp_column *now, int64_t start) {
    *now = (dp_column){
        .v = scratch_alloc(ends->ctx, ends->pattern->text.length + 1, sizeof *now->v), .at = start};
    if (!now->v)
        return false;
    now->v[0] = start - ends->base;
    settle(ends, now);
    return true;
}

static void step(const end_window *ends, dp_column *now, bool starts) {
    const model *w = ends->plan->w;
    const pattern_row *rows = ends->pattern->rows;
    int shift = ends->plan->shift;
    wed_symbol symbol = item_at(ends->text.items, now->at++, ends->text.shift);
    uint32_t class_index = w->table ? model_class(w, symbol) : 0;
    int64_t *v = now->v, dead = ends->dead, deletion = model_deletion(w, symbol) << shift;
    if (now->last < ends->pattern->text.length)
        v[++now->last] = dead;
    int64_t diagonal = v[now->first];
    int64_t above = v[now->first] =
        starts ? now->at - ends->base : min64(diagonal + deletion, dead);
    for (int64_t j = now->first, last = now->last; j < last; j++) {
        int64_t cost = rows[j].costs_into ? rows[j].costs_into[class_index]
                                          : model_substitution(w, symbol, rows[j].symbol);
        int64_t best =
            min64(diagonal + ((cost & -(int64_t)(symbol != rows[j].symbol)) << shift), dead);
        diagonal = v[j + 1];
        v[j + 1] = above =
            min64(min64(best, diagonal + deletion), above + (rows[j].insertion << shift));
    }
    settle(ends, now);
}

void column_advance(const end_window *ends, dp_column *now, int64_t last_start, int64_t until) {
    while (now->at < until && now->first <= now->last &&
           (now->at % COLUMNS_BETWEEN_CHECKS != 0 || attempt_goes_on(ends->ctx)))
        step(ends, now, now->at < last_start);
}
