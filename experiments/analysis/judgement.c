/* From a claim and records to rows: select, group, estimate and judge. */
#include "experiments/analysis/claim.h"
#include "experiments/analysis/selector.h"
#include "experiments/sweep/expression.h"

#define ROUNDING 1e-9
enum { PILOT_SEEDS = 5, SEEDS_MOST = 40 };

/* One claim, on the records of one machine and build. */
typedef struct trial {
    const claim *said;
    const record_list *all, *selected;
    const roles *keys;
    const string_list *origin, *each;
    const string_list *of_instance; /* without the keys that differ from row to row, or along one */
    power_law raw, divided;
    record_list instances; /* one record of each, at each value of the variable */
} trial;

/* Whether each seed of `own` has every instance of `wanted`. A hunt has its own for each row. */
static bool is_whole(const trial *run, const group *own, const group *wanted) {
    AUTO(groups) instances = group_by(run->keys, run->of_instance, &wanted->records);
    AUTO(groups) seeds = own ? group_by_value(&own->records, "replicate_seed") : (groups){0};
    bool whole = true;
    FOR_EACH(set, instances.list) {
        whole &= own || is_hunted(first_of(set));
        FOR_EACH(seed, seeds.list) {
            AUTO(groups) had = group_by(run->keys, run->of_instance, &seed->records);
            whole &= is_hunted(first_of(set)) || is_hunted(first_of(seed)) ||
                     groups_find(&had, set->name);
        }
        FOR_EACH_VALUE(measured, own ? own->records : (record_list){0})
            whole &= record_ok(measured) || is_void(measured);
    }
    return whole;
}

/* A bound speaks of the worst instance, so each value of the variable takes the costliest record.
 * It counts only if the row has every instance that any row has there, so that all rows are judged
 * on one set. The caller frees the list. */
static record_list worst_of_row(const trial *run, const record_list *row, size_t *gaps) {
    AUTO(groups) values = group_by_value(&run->instances, run->raw.variable);
    AUTO(groups) own_values = group_by_value(row, run->raw.variable);
    AUTO_FREE record_list whole = {0};
    size_t lacking = 0;
    FOR_EACH(value, values.list) {
        const group *own = groups_find(&own_values, value->name);
        bool counts = is_whole(run, own, value);
        lacking += !counts;
        FOR_EACH_VALUE(measured, counts && own ? own->records : (record_list){0})
            LIST_PUSH(whole, measured);
    }
    *gaps = lacking > *gaps ? lacking : *gaps;
    return worst_cases(&whole, run->divided);
}

/* The records of the last `count` values. The caller frees the list. */
static record_list last_values(const groups *values, size_t count) {
    record_list kept = {0};
    FOR_EACH(value, values->list)
        FOR_EACH_VALUE(measured, value->records)
            if (value_at + count >= values->list.count)
                LIST_PUSH(kept, measured);
    return kept;
}

static size_t count_from(const groups *values, const trial *run, const char *least) {
    size_t count = 0;
    FOR_EACH(value, values->list)
        count += !least || field_evaluate(first_of(value), NULL, run->raw.variable) >=
                               field_evaluate(first_of(value), NULL, least);
    return count;
}

static verdict judge_slope(const claim *said, estimate found, double bound) {
    double most = bound + VERDICT_TOLERANCE + ROUNDING,
           least = bound - VERDICT_TOLERANCE - ROUNDING;
    bool is_above = found.low > most, is_below = found.high < least;
    bool meets = found.high <= most, attains = meets && found.low >= least;
    if (said->kind == CLAIM_UNLIKE)
        return is_above || is_below ? REPRODUCED : attains ? EXCEEDED : INCONCLUSIVE;
    if (said->kind == CLAIM_STEP) /* it has no side on which it is safe */
        return is_above || is_below ? EXCEEDED : attains ? REPRODUCED : INCONCLUSIVE;
    if (!meets)
        return is_above ? EXCEEDED : INCONCLUSIVE;
    return attains || !part_is(&said->part, "sides", "2") ? REPRODUCED : is_below ? TOO_LOW : HOLDS;
}

static void describe_range(judgement *row, const trial *run, const groups *values, size_t count) {
    const group *first = &values->list.items[values->list.count - count],
                *last = &LAST_OF(values->list);
    const char *variable = run->raw.variable;
    AUTO(string_list) unsaid = strings_split("ops", " ");
    strings_add(&unsaid, variable);
    AUTO(string_list) which = keys_without(&run->keys->of_instance, &unsaid);
    AUTO_FREE char *worst =
        roles_describe(run->keys, &which, NULL, costliest_of(&last->records, run->divided.cost));
    double least = field_evaluate(first_of(first), NULL, variable);
    row->least_k = strcmp(variable, "k") ? NAN : least;
    buffer_join(&row->remark, "; ", "%s = %.6g to %.6g; worst: %s", variable, least,
                field_evaluate(first_of(last), NULL, variable), worst);
}

/* Stein's two stages: the spread of the pilot alone decides how many seeds follow it. */
static size_t seeds_wanted(const judgement *row, const trial *run) {
    double precision = strtod(part_text(&run->said->part, "precision", "nan"), NULL),
           had = (double)row->found.samples;
    double wanted = ceil(had * pow((row->found.high - row->found.value) / precision, 2) - ROUNDING);
    wanted = had < (double)run->divided.pilot
                 ? (double)run->divided.pilot
                 : fmin(wanted, (double)part_count(&run->said->part, "most_seeds", SEEDS_MOST));
    return row->is_short || isnan(precision + row->found.value) || wanted < had
               ? 0
               : (size_t)(wanted - had);
}

/* With `before`, it is the change of the exponent since that row that is judged. */
static void judge_exponent(judgement *row, const trial *run, const group *own,
                           const group *before) {
    const spec_section *part = &run->said->part;
    const char *variable = run->raw.variable, *from = part_text(part, "from", NULL);
    const char *advice = part_text(part, "run", NULL), *or_from = part_text(part, "or_from", from);
    size_t gaps = 0, needed = part_count(part, "values", SLOPE_VALUES_LEAST);
    AUTO_FREE record_list worst = worst_of_row(run, &own->records, &gaps);
    AUTO_FREE record_list before_worst =
        before ? worst_of_row(run, &before->records, &gaps) : (record_list){0};
    const record_list *earlier = before ? &before_worst : NULL;
    AUTO(groups) values = group_by_value(&worst, variable);
    size_t count = (size_t)clamp64((int64_t)count_from(&values, run, from),
                                   min64((int64_t)needed, (int64_t)values.list.count),
                                   (int64_t)values.list.count);
    AUTO_FREE record_list fitted = last_values(&values, count),
                          upper = last_values(&values, SLOPE_VALUES_LEAST);
    row->found = slope_of(&fitted, earlier, run->divided);
    row->raw = before ? NAN : slope_of(&fitted, NULL, run->raw).value;
    row->upper = count > SLOPE_VALUES_LEAST ? slope_of(&upper, earlier, run->divided).value : NAN;
    row->bound -= before ? field_evaluate(first_of(before), NULL, run->said->bound) : 0;
    row->is_short = from && count_from(&values, run, or_from) < needed;
    row->given = row->is_short ? INCONCLUSIVE : judge_slope(run->said, row->found, row->bound);
    row->given = median_of(&own->records, "1").samples ? row->given : NOT_MEASURED;
    row->seeds_wanted = seeds_wanted(row, run);
    if (row->is_short)
        buffer_format(&row->remark,
                      "too short for a verdict, which needs %zu values of %s from %s on%s%s",
                      needed, variable, or_from, advice ? ": run " : "", advice ? advice : "");
    if (isnan(row->found.value))
        buffer_join(&row->remark, "; ", "needs a positive cost at %d values of %s",
                    SLOPE_VALUES_LEAST, variable);
    else if (isnan(row->bound))
        buffer_join(&row->remark, "; ", "the records lack a field of the bound, %s",
                    run->said->bound);
    else
        describe_range(row, run, &values, count);
    if (count < values.list.count)
        buffer_format(&row->remark, "; %.2f with the smaller %s",
                      slope_of(&worst, earlier, run->divided).value, variable);
    if (row->seeds_wanted > 0)
        buffer_format(&row->remark, "; its precision wants %zu more seed%s", row->seeds_wanted,
                      row->seeds_wanted > 1 ? "s" : "");
    if (gaps > 0)
        buffer_format(&row->remark, "; a failed or missing point rules out %zu value%s of %s", gaps,
                      gaps > 1 ? "s" : "", variable);
}

/* For a value that is no exponent, and so has no tolerance. */
static verdict judge_value(const judgement *row) {
    if (isnan(row->found.value + row->bound))
        return NOT_MEASURED;
    if (row->found.low < row->bound && row->bound < row->found.high)
        return INCONCLUSIVE;
    return (row->said->is_at_least ? row->found.value < row->bound : row->found.value > row->bound)
               ? EXCEEDED
               : REPRODUCED;
}

/* Failed records count too, so that a claim can be about failures. */
static void judge_extreme(judgement *row, const trial *run, const group *own) {
    AUTO_FREE char *badness =
        must_format("%s(%s)", run->said->is_at_least ? "-" : "", run->raw.cost);
    AUTO_FREE record_list known = {0};
    FOR_EACH_VALUE(measured, own->records)
        if (!isnan(field_evaluate(measured, NULL, run->raw.cost)))
            LIST_PUSH(known, measured);
    const record *worst =
        costliest_of(&own->records, run->said->is_at_least ? badness : run->raw.cost);
    AUTO(string_list) backends = distinct_values(&known, "backend");
    row->found =
        estimate_between(field_evaluate(worst, NULL, run->raw.cost), NAN, NAN, known.count);
    row->bound = field_evaluate(worst, NULL, run->said->bound);
    row->given = judge_value(row);
    if (row->given == NOT_MEASURED)
        buffer_format(&row->remark, "the records lack a field; run %s",
                      part_text(&run->said->part, "run", "the sweep again"));
    else if (row->given == EXCEEDED)
        buffer_format(&row->remark, "worst: %s", record_text(worst, "label"));
    else
        buffer_format(&row->remark, "%zu points of %zu backends", known.count, backends.count);
}

/* Each point against the least of the rivals on its instance. Returns where the ratio is worst. */
static const record *find_worst_pair(judgement *row, const record_list *rivals, const char *cost,
                                     const char *over_cost) {
    AUTO(groups) points = group_by_setup(&row->records),
                 instances = groups_by_field(rivals, "instance_digest");
    const record *where = NULL;
    FOR_EACH(point, points.list) {
        const group *twins =
            groups_find(&instances, record_text(first_of(point), "instance_digest"));
        AUTO(groups) backends = twins ? group_by_setup(&twins->records) : (groups){0};
        estimate found = exactly(NAN);
        double least = INFINITY;
        FOR_EACH(rival, backends.list) {
            double own = median_of(&rival->records, over_cost).value;
            found = own < least ? ratio_by_rounds(&point->records, cost, &rival->records, over_cost)
                                : found;
            least = fmin(least, own);
        }
        if (!isnan(found.value) &&
            (!where || (found.value < row->found.value) == row->said->is_at_least)) {
            row->found = found;
            where = first_of(point);
        }
    }
    return where;
}

static void judge_ratio(judgement *row, const trial *run, const group *own) {
    const spec_section *part = &run->said->part;
    const char *over = part_text(part, "over", NULL), *cost = run->raw.cost,
               *over_cost = part_text(part, "over_cost", cost);
    AUTO_FREE record_list chosen = select_records(run->all, over ? over : "");
    AUTO(groups) origins = group_by(NULL, run->origin, &chosen);
    const group *same = group_of(&origins, NULL, run->origin, first_of(own));
    record_list rivals = same ? same->records : (record_list){0};
    const record *where = NULL;
    if (part_text(part, "pairs", NULL))
        where = find_worst_pair(row, &rivals, cost, over_cost);
    else
        row->found = ratio_by_rounds(&own->records, cost, over ? &rivals : NULL, over_cost);
    row->given = judge_value(row);
    if (where)
        buffer_format(&row->remark, "worst at %s", record_text(where, "label"));
    if (!same && chosen.count > 0)
        buffer_format(&row->remark, "`over` has no record of this machine and build");
}

static judgement new_row(const claim *said) {
    return (judgement){.said = said,
                       .found = exactly(NAN),
                       .raw = NAN,
                       .upper = NAN,
                       .least_k = NAN,
                       .bound = NAN,
                       .given = NOT_MEASURED,
                       .remark = buffer_new()};
}

static char *row_name(const trial *run, const record *own, const record *before) {
    AUTO(string_list) which = keys_without(run->origin, NULL);
    FOR_EACH_VALUE(key, *run->each)
        strings_add(&which, key);
    AUTO_FREE char *start = roles_describe(run->keys, &which, &which, before ? before : own);
    AUTO_FREE char *end = roles_describe(run->keys, run->each, run->each, own);
    const char *value = run->each->count == 1 ? strrchr(end, '=') : NULL;
    return before ? must_format("%s to %s", start, value ? value + 2 : end) : must_copy(start);
}

static void judge_rows(judgement_list *rows, trial *run) {
    AUTO(groups) values = group_by_value(run->selected, run->raw.variable);
    FOR_EACH(value, values.list) {
        AUTO(groups) instances = group_by(run->keys, run->of_instance, &value->records);
        FOR_EACH(set, instances.list)
            LIST_PUSH(run->instances, set->records.items[0]);
    }
    AUTO(groups) sets = group_by(run->keys, run->each, run->selected);
    for (size_t i = run->said->kind == CLAIM_STEP; i < sets.list.count; i++) {
        const group *own = &sets.list.items[i],
                    *before = run->said->kind == CLAIM_STEP ? own - 1 : NULL;
        judgement row = new_row(run->said);
        row.row = row_name(run, first_of(own), before ? first_of(before) : NULL);
        row.bound = field_evaluate(first_of(own), NULL, run->said->bound);
        for (const group *set = before ? before : own; set <= own; set++)
            FOR_EACH_VALUE(measured, set->records)
                LIST_PUSH(row.records, measured);
        if (claim_has_slope(run->said))
            judge_exponent(&row, run, own, before);
        else
            (run->said->kind == CLAIM_RATIO ? judge_ratio : judge_extreme)(&row, run, own);
        LIST_PUSH(*rows, row);
    }
    free(run->instances.items);
}

static judgement unmeasured(const claim *said, const record_list *records, bool has_records) {
    judgement row = new_row(said);
    AUTO_FREE char *why = selector_explain(records, part_text(&said->part, "of", ""));
    row.row = must_copy("");
    if (!claim_has_slope(said) && records->count > 0)
        row.bound = field_evaluate(records->items[0], NULL, said->bound);
    if (part_text(&said->part, "run", NULL))
        buffer_format(&row.remark, "run %s", part_text(&said->part, "run", ""));
    else
        buffer_format(&row.remark, has_records ? "needs two values of %s" : "%s",
                      has_records ? part_text(&said->part, "each", "") : why);
    return row;
}

void judge_claim(judgement_list *rows, const claim *said, const record_scope *scope) {
    if (said->kind == CLAIM_THEORY)
        return;
    const spec_section *part = &said->part;
    const char *cost = part_text(part, "cost", ""), *variable = part_text(part, "against", "k");
    const char *of = part_text(part, "of", ""), *over = part_text(part, "over", "");
    AUTO_FREE char *divided = must_format("(%s) / (%s)", cost, part_text(part, "logs", "1"));
    AUTO_FREE char *asked =
        must_format("%s %s %s", part_text(part, "pool", ""), part_text(part, "each", ""), over);
    AUTO_FREE record_list selected = select_records(&scope->records, of);
    AUTO(roles) keys = roles_of(&selected);
    AUTO(string_list) origin = keys_of_origin(*over ? &scope->records : &selected, cost, asked);
    AUTO(string_list) each = part_list(part, "each"), varied = expression_names(variable);
    if (rebuilt_plugin(&selected) && !strstr(asked, "plugin") && said->kind != CLAIM_STEP)
        strings_add(&each, "plugin");
    FOR_EACH_VALUE(key, each)
        strings_add(&varied, key);
    AUTO(string_list) of_instance = keys_without(&keys.of_instance, &varied);
    AUTO(groups) origins = group_by(NULL, &origin, &selected);
    size_t first = rows->count,
           pilot = part_text(part, "precision", NULL) ? part_count(part, "pilot", PILOT_SEEDS) : 0;
    FOR_EACH(set, origins.list)
        judge_rows(rows,
                   &(trial){said, &scope->records, &set->records, &keys, &origin, &each,
                            &of_instance, .raw = {.cost = cost, .variable = variable},
                            .divided = {.cost = divided, .variable = variable, .pilot = pilot}});
    if (rows->count == first)
        LIST_PUSH(*rows, unmeasured(said, &scope->records, selected.count > 0));
    AUTO_FREE char *left_out = selector_left_out(scope, of);
    for (size_t i = first; left_out && i < rows->count; i++)
        buffer_join(&rows->items[i].remark, "; ", "%s", left_out);
}

const char *verdict_word(const claim *said, verdict given) {
    static const char *const words[][2] = {[REPRODUCED] = {"reproduced", "met"},
                                           [HOLDS] = {"holds", ""},
                                           [EXCEEDED] = {"exceeded", "missed"},
                                           [TOO_LOW] = {"below", ""},
                                           [INCONCLUSIVE] = {"inconclusive", "unconfirmed"},
                                           [NOT_MEASURED] = {"not measured", "not measured"}};
    return words[given][said->kind == CLAIM_RATIO];
}

void judgement_list_free(judgement_list *rows) {
    FOR_EACH(row, *rows) {
        free(row->row);
        free(row->records.items);
        free(row->remark.items);
    }
    free(rows->items);
}
