#include "experiments/check/reference.h"

#include "gen/alphabet.h"
#include "shared/number.h"

#define FORBIDDEN (INT64_MAX / 4)

/* The alphabet's size if the symbol is not in it. */
static size_t index_of(const reference *judge, int64_t symbol) {
    size_t low = 0, high = judge->alphabet.count;
    while (low < high) {
        size_t middle = (low + high) / 2;
        if (judge->alphabet.items[middle] < symbol)
            low = middle + 1;
        else
            high = middle;
    }
    return low < judge->alphabet.count && judge->alphabet.items[low] == symbol
               ? low
               : judge->alphabet.count;
}

static int64_t *cost_of(const reference *judge, size_t from, size_t to) {
    return &judge->costs[from * (judge->alphabet.count + 1) + to];
}

/* The indices [*from, *to) that one side of a rule covers. */
static void cover(const reference *judge, int64_t side, size_t *from, size_t *to) {
    *from = side == WED_ANY ? 0 : index_of(judge, side);
    *to = side == WED_ANY ? judge->alphabet.count
                          : *from + (side == WED_GAP || *from < judge->alphabet.count);
}

static void fill_costs(reference *judge, const wed_costs *costs) {
    size_t size = judge->alphabet.count + 1;
    judge->costs = must_zeroed(size * size, sizeof *judge->costs);
    for (size_t i = 0; i < costs->count; i++)
        number_widen_unit(&judge->unit, costs->rules[i].cost);
    for (size_t i = 0; i < size * size; i++)
        judge->costs[i] = judge->unit;
    for (size_t i = 0; i < costs->count; i++) {
        wed_number cost = costs->rules[i].cost;
        size_t first_row, last_row, first_column, last_column;
        cover(judge, costs->rules[i].from, &first_row, &last_row);
        cover(judge, costs->rules[i].to, &first_column, &last_column);
        for (size_t from = first_row; from < last_row; from++)
            for (size_t to = first_column; to < last_column; to++)
                *cost_of(judge, from, to) =
                    cost.den ? cost.num * (judge->unit / cost.den) : FORBIDDEN;
    }
    for (size_t i = 0; i < size; i++)
        *cost_of(judge, i, i) = 0;
}

reference reference_new(const instance *problem) {
    reference judge = {.k = problem->k, .unit = 1};
    AUTO_FREE symbol_list met = {0};
    for (wed_side side = WED_X; side <= WED_Y; side++)
        symbols_append(&judge.text[side], problem->text[side].items, problem->text[side].count);
    symbols_append(&met, problem->text[WED_Y].items, problem->text[WED_Y].count);
    FOR_EACH(step, problem->ops) {
        LIST_PUSH(met, step->symbol);
        symbols_append(&met, step->symbols.items, step->symbols.count);
        FOR_EACH(edit, step->edits)
            LIST_PUSH(met, edit->symbol);
    }
    judge.alphabet = alphabet_of(&problem->text[WED_X], &met);
    fill_costs(&judge, problem->costs);
    return judge;
}

void reference_free(reference *judge) {
    free(judge->alphabet.items);
    free(judge->costs);
    free(judge->text[WED_X].items);
    free(judge->text[WED_Y].items);
}

/* False if they are out of order or out of range. */
static bool edits_fit(const symbol_list *text, const wed_edit *edits, size_t count) {
    for (size_t i = 0, reached = 0; i < count; i++) {
        if (edits[i].at < reached || edits[i].at > text->count || edits[i].kind > WED_SUBSTITUTE)
            return false;
        if ((reached = edits[i].at + (edits[i].kind != WED_INSERT)) > text->count)
            return false;
    }
    return true;
}

bool reference_update(reference *judge, const op *step) {
    symbol_list *text = &judge->text[step->side], changed = {0};
    bool fits = step->from <= step->to && step->to <= text->count && step->at <= text->count;
    if (step->kind <= OP_SUBSTITUTE) {
        wed_edit edit = {.at = step->at, .kind = (wed_edit_kind)step->kind, .symbol = step->symbol};
        if ((fits = edits_fit(text, &edit, 1)))
            changed = symbols_edited(text, &edit, 1);
    } else if (!op_is_update(step)) {
        fits = edits_fit(&judge->text[WED_X], step->edits.items, step->edits.count);
    } else if (fits) {
        size_t head = step->kind == OP_COPY ? step->at : step->from;
        size_t tail = step->kind == OP_COPY ? step->at : step->to;
        symbols_append(&changed, text->items, head);
        symbols_append(&changed, text->items + step->from,
                       step->kind == OP_COPY ? step->to - step->from : 0);
        symbols_append(&changed, step->symbols.items, step->symbols.count);
        symbols_append(&changed, text->items + tail, text->count - tail);
    }
    bool adopt = fits && op_is_update(step);
    free(adopt ? text->items : changed.items);
    *text = adopt ? changed : *text;
    return fits;
}

symbol_list reference_other(const reference *judge, const op *step) {
    if (step->kind == OP_PROBE)
        return symbols_edited(&judge->text[WED_X], step->edits.items, step->edits.count);
    return symbols_edited(&judge->text[WED_Y], NULL, 0);
}

int64_t reference_band(const reference *judge) {
    size_t gap = judge->alphabet.count;
    int64_t cheapest = FORBIDDEN;
    for (size_t i = 0; i < gap; i++)
        cheapest = min64(cheapest, min64(*cost_of(judge, i, gap), *cost_of(judge, gap, i)));
    return (int64_t)fmin(number_to_double(judge->k) * (double)judge->unit / (double)cheapest + 1,
                         (double)FORBIDDEN);
}

wed_number reference_in_band(const reference *judge, const symbol_list *other, int64_t band) {
    const symbol_list *x = &judge->text[WED_X];
    size_t gap = judge->alphabet.count;
    AUTO_FREE size_t *columns = must_zeroed(other->count, sizeof *columns);
    AUTO_FREE int64_t *row = must_zeroed(other->count + 1, sizeof *row);
    const int64_t *insertions = cost_of(judge, gap, 0);
    for (size_t j = 0; j < other->count; j++) {
        columns[j] = index_of(judge, other->items[j]);
        row[j + 1] =
            (int64_t)j < band ? min64(row[j] + insertions[columns[j]], FORBIDDEN) : FORBIDDEN;
    }
    for (size_t i = 0; i < x->count; i++) {
        const int64_t *from = cost_of(judge, index_of(judge, x->items[i]), 0);
        size_t first = (size_t)clamp64((int64_t)i - band, 0, (int64_t)other->count);
        size_t end = (size_t)min64((int64_t)i + 1 + band, (int64_t)other->count);
        int64_t diagonal = row[first];
        row[first] = (int64_t)i < band ? min64(row[0] + from[gap], FORBIDDEN) : FORBIDDEN;
        for (size_t j = first; j < end; j++) {
            int64_t best =
                min64(min64(diagonal + from[columns[j]], row[j + 1] + from[gap]), FORBIDDEN);
            diagonal = row[j + 1];
            row[j + 1] = min64(best, row[j] + insertions[columns[j]]);
        }
    }
    int64_t distance = row[other->count];
    return distance < FORBIDDEN ? number_ratio(distance, judge->unit) : NUMBER_INFINITY;
}

wed_number reference_unbounded(const reference *judge, const symbol_list *other) {
    return reference_in_band(judge, other, FORBIDDEN);
}

wed_number reference_distance(const reference *judge, const symbol_list *other) {
    wed_number distance = reference_unbounded(judge, other);
    return number_compare(distance, judge->k) <= 0 ? distance : NUMBER_INFINITY;
}

wed_number reference_rescore(const reference *judge, wed_alignment alignment,
                             const symbol_list *other) {
    const symbol_list *x = &judge->text[WED_X];
    if (!edits_fit(x, alignment.edits, alignment.count))
        return number_whole(-1);
    AUTO_FREE symbol_list made = symbols_edited(x, alignment.edits, alignment.count);
    bool valid =
        made.count == other->count &&
        (made.count == 0 || !memcmp(made.items, other->items, made.count * sizeof *made.items));
    int64_t cost = 0;
    for (size_t i = 0; valid && i < alignment.count; i++) {
        wed_edit edit = alignment.edits[i];
        size_t from = index_of(judge, edit.kind == WED_INSERT ? WED_GAP : x->items[edit.at]);
        size_t to = index_of(judge, edit.kind == WED_DELETE ? WED_GAP : edit.symbol);
        valid = from != to;
        cost = min64(cost + *cost_of(judge, from, to), FORBIDDEN);
    }
    if (!valid)
        return number_whole(-1);
    return cost < FORBIDDEN ? number_ratio(cost, judge->unit) : NUMBER_INFINITY;
}
