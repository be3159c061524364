#include "gen/instance.h"

#include <endian.h>

#include "shared/edits.h"
#include "shared/hash.h"
#include "shared/number.h"

instance instance_new(void) { return (instance){.k = {0, 1}, .costs = must(wed_costs_new())}; }

symbol_list symbols_edited(const symbol_list *text, const wed_edit *edits, size_t count) {
    symbol_list edited = {0};
    item_array given = {
        .items = text->items, .size = sizeof *text->items, .length = (int64_t)text->count};
    LIST_RESERVE(edited, text->count + count);
    edited.count = (size_t)edits_apply(given, edits, count, NULL, edited.items);
    return edited;
}

void op_free(op *step) {
    free(step->edits.items);
    free(step->symbols.items);
}

void instance_free(instance *problem) {
    wed_costs_free(problem->costs);
    free(problem->text[WED_X].items);
    free(problem->text[WED_Y].items);
    for (size_t i = 0; i < problem->ops.count; i++)
        op_free(&problem->ops.items[i]);
    free(problem->ops.items);
    *problem = (instance){0};
}

void instance_cost(instance *problem, int64_t from, int64_t to, wed_number cost) {
    if (wed_costs_set(problem->costs, from, to, cost, NULL) == WED_NO_MEMORY)
        must(NULL);
}

/* Digests hold the rules in this order. */
void instance_default_costs(instance *problem, wed_number insertion, wed_number deletion,
                            wed_number substitution) {
    instance_cost(problem, WED_ANY, WED_ANY, substitution);
    instance_cost(problem, WED_ANY, WED_GAP, deletion);
    instance_cost(problem, WED_GAP, WED_ANY, insertion);
}

void instance_edit(instance *problem, op_kind kind, wed_side side, int64_t at, wed_symbol symbol) {
    LIST_PUSH(problem->ops, (op){.kind = kind,
                                 .side = side,
                                 .at = (uint64_t)at,
                                 .symbol = kind == OP_DELETE ? 0 : symbol});
}

void instance_put(instance *problem, wed_side side, int64_t from, int64_t to,
                  const wed_symbol *symbols, size_t count) {
    op step = {.kind = OP_PUT, .side = side, .from = (uint64_t)from, .to = (uint64_t)to};
    symbols_append(&step.symbols, symbols, count);
    LIST_PUSH(problem->ops, step);
}

void instance_expect_within_k(instance *problem, wed_number distance) {
    bool is_within = number_compare(distance, problem->k) <= 0;
    instance_expect(problem, is_within ? distance : NUMBER_INFINITY);
}

void instance_expect(instance *problem, wed_number answer) {
    LIST_PUSH(problem->ops, (op){.kind = OP_EXPECT, .expected = answer});
}

static uint64_t absorb(uint64_t digest, uint64_t first, uint64_t second) {
    uint64_t words[2] = {htole64(first), htole64(second)};
    return XXH3_64bits_withSeed(words, sizeof words, digest);
}

static uint64_t absorb_text(uint64_t digest, const symbol_list *text) {
    uint32_t words[1024];
    digest = absorb(digest, text->count, 0);
    for (size_t at = 0; at < text->count;) {
        size_t count = 0;
        for (; count < COUNT_OF(words) && at < text->count; count++)
            words[count] = htole32(text->items[at++]);
        digest = XXH3_64bits_withSeed(words, count * sizeof *words, digest);
    }
    return digest;
}

uint64_t instance_digest(const instance *problem) {
    uint64_t digest = absorb(0, (uint64_t)problem->k.num, (uint64_t)problem->k.den);
    for (size_t i = 0; i < problem->costs->count; i++) {
        const cost_rule *rule = &problem->costs->rules[i];
        digest = absorb(digest, (uint64_t)rule->from, (uint64_t)rule->to);
        digest = absorb(digest, (uint64_t)rule->cost.num, (uint64_t)rule->cost.den);
    }
    digest = absorb_text(absorb_text(digest, &problem->text[WED_X]), &problem->text[WED_Y]);
    if (problem->pattern_length)
        digest = absorb(digest, problem->text_length, problem->pattern_length);
    for (size_t i = 0; i < problem->ops.count; i++) {
        const op *step = &problem->ops.items[i];
        if (step->kind == OP_EXPECT)
            continue;
        digest =
            absorb(digest, (uint64_t)step->symbol << 8 | step->kind << 1 | step->side, step->at);
        digest = absorb(digest, step->from, step->to);
        digest = step->kind == OP_PUT ? absorb_text(digest, &step->symbols) : digest;
        for (size_t j = 0; j < step->edits.count; j++) {
            const wed_edit *edit = &step->edits.items[j];
            digest = absorb(digest, edit->at, (uint64_t)edit->symbol << 8 | edit->kind);
        }
    }
    return digest;
}

wed_status instance_create(const instance *problem, wed_config config, wed **pair,
                           wed_error *error) {
    config.k = problem->k;
    config.costs = problem->costs;
    return wed_create(&config, problem->text[WED_X].items, problem->text[WED_X].count,
                      problem->text[WED_Y].items, problem->text[WED_Y].count, pair, error);
}

wed_text narrowest_text(const symbol_list *symbols, text_buffer *room) {
    wed_symbol bits = 0;
    LIST_RESERVE(*room, symbols->count + 1);
    FOR_EACH_VALUE(symbol, *symbols) {
        bits |= symbol;
        room->items[symbol_at] = (char)symbol;
    }
    return bits > UINT8_MAX ? whole_symbols(symbols) : (wed_text){room->items, symbols->count, 1};
}

wed_status op_update(wed *pair, const op *step) {
    switch (step->kind) {
    case OP_INSERT:
        return wed_insert(pair, step->side, step->at, step->symbol);
    case OP_DELETE:
        return wed_delete(pair, step->side, step->at);
    case OP_SUBSTITUTE:
        return wed_substitute(pair, step->side, step->at, step->symbol);
    case OP_CUT:
        return wed_cut(pair, step->side, step->from, step->to);
    case OP_COPY:
        return wed_copy(pair, step->side, step->from, step->to, step->at);
    case OP_PUT:
        return wed_replace(pair, step->side, step->from, step->to, step->symbols.items,
                           step->symbols.count);
    default:
        return WED_OK;
    }
}

wed_status op_query(wed *pair, const op *step, wed_number *distance, wed_alignment *alignment) {
    return step->kind == OP_PROBE
               ? wed_probe(pair, step->edits.items, step->edits.count, distance, alignment)
               : wed_distance(pair, distance, alignment);
}
