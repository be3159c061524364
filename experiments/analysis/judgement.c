#include "experiments/analysis/judgement.h"

#include "experiments/analysis/describe.h"
#include "experiments/analysis/fields.h"
#include "experiments/analysis/roles.h"
#include "experiments/analysis/selector.h"
#include "experiments/analysis/setup.h"
#include "experiments/store/store.h"
#include "experiments/sweep/expression.h"

typedef struct trial {
    const spec_section *part;
    record_list selected;
    roles keys;
    string_list each;
    string_list varied; /* those keys, and the ones in the variable: the rest name an instance */
    power_law raw, divided;
} trial;

static int by_keys(const void *a, const void *b, void *which) {
    return roles_compare(which, ((const group *)a)->records.items[0],
                         ((const group *)b)->records.items[0]);
}

static groups rows_of(const trial *run) {
    groups rows = {0};
    FOR_EACH_VALUE(measured, run->selected) {
        AUTO_FREE char *name = roles_describe(&run->keys, &run->each, &run->each, measured);
        groups_add(&rows, name, measured);
    }
    qsort_r(rows.list.items, rows.list.count, sizeof(group), by_keys, (void *)&run->each);
    return rows;
}

static char *instance_name(const trial *run, const record *measured) {
    AUTO_FREE char *keys =
        roles_identify(&run->keys, &run->keys.of_instance, &run->varied, measured);
    return must_format("%s%.17g %.17g", keys, record_number(measured, "seed"),
                       field_evaluate(measured, NULL, run->raw.variable));
}

/* The values of the variable at which the row lacks a good record for an instance of the set. */
static groups gaps_in(const trial *run, const record_list *row) {
    AUTO(groups) measured = {0};
    groups gaps = {0};
    FOR_EACH_VALUE(own, *row) {
        AUTO_FREE char *name = instance_name(run, own);
        if (record_ok(own))
            groups_add(&measured, name, own);
        else if (!is_void(own))
            groups_add_by_number(&gaps, field_evaluate(own, NULL, run->raw.variable), own);
    }
    FOR_EACH_VALUE(of_any_row, run->selected) {
        AUTO_FREE char *name = instance_name(run, of_any_row);
        if (!is_hunted(of_any_row) && !groups_find(&measured, name))
            groups_add_by_number(&gaps, field_evaluate(of_any_row, NULL, run->raw.variable),
                                 of_any_row);
    }
    return gaps;
}

/* The worst cases at the values without a gap. The caller frees the list. */
static record_list worst_of_row(const trial *run, const record_list *row, size_t *gap_count) {
    AUTO(groups) gaps = gaps_in(run, row);
    AUTO_FREE record_list whole = {0};
    FOR_EACH_VALUE(measured, *row) {
        char space[32];
        cell value = {NULL, field_evaluate(measured, NULL, run->raw.variable)};
        if (!groups_find(&gaps, cell_spell(value, space)))
            LIST_PUSH(whole, measured);
    }
    record_list worst = worst_cases(&whole, run->divided);
    *gap_count = gaps.list.count;
    return worst;
}

static void describe_range(text_buffer *out, const trial *run, const record_list *worst) {
    const char *variable = run->raw.variable;
    double least = INFINITY, most = field_evaluate(costliest_of(worst, variable), NULL, variable);
    AUTO_FREE record_list last = {0};
    FOR_EACH_VALUE(measured, *worst) {
        double value = field_evaluate(measured, NULL, variable);
        least = fmin(least, value);
        if (value == most)
            LIST_PUSH(last, measured);
    }
    AUTO_FREE char *costliest = describe_instance(costliest_of(&last, run->divided.cost), variable);
    buffer_format(out, "%s = %.6g to %.6g; worst: %s", variable, least, most, costliest);
}

/* The third greatest value of the variable; -infinity if there are fewer. */
static double start_of_last_three(const trial *run, const record_list *worst) {
    double least = INFINITY;
    for (int taken = 0; taken < SLOPE_VALUES_LEAST; taken++) {
        double next = -INFINITY;
        FOR_EACH_VALUE(measured, *worst) {
            double value = field_evaluate(measured, NULL, run->raw.variable);
            next = value < least ? fmax(next, value) : next;
        }
        least = next;
    }
    return least;
}

/* The caller frees the list. */
static record_list from_value(const trial *run, const record_list *worst, double least) {
    record_list kept = {0};
    FOR_EACH_VALUE(measured, *worst)
        if (field_evaluate(measured, NULL, run->raw.variable) >= least)
            LIST_PUSH(kept, measured);
    return kept;
}

static double upper_exponent(const trial *run, const record_list *worst,
                             const record_list *earlier) {
    AUTO_FREE record_list upper = from_value(run, worst, start_of_last_three(run, worst));
    return upper.count < worst->count
               ? slope_difference(&upper, earlier, run->divided).exponent.value
               : NAN;
}

static bool has_good_record(const record_list *records) {
    FOR_EACH_VALUE(measured, *records)
        if (record_ok(measured))
            return true;
    return false;
}

static verdict verdict_on(const spec_section *part, const judgement *result) {
    if (result->is_short)
        return INCONCLUSIVE;
    if (part_text(part, "step", NULL)) { /* a step has no side on which it is safe */
        verdict given = verdict_about(result->found, result->bound);
        return given == TOO_LOW ? EXCEEDED : given;
    }
    return part_is(part, "sides", "2") ? verdict_about(result->found, result->bound)
                                       : verdict_at_most(result->found, result->bound);
}

static void describe_outcome(text_buffer *out, const trial *run, const judgement *result,
                             const record_list *fitted) {
    if (result->is_short)
        buffer_format(out, "too short for a verdict, which needs %d values of %s from %s on%s%s; ",
                      SLOPE_VALUES_LEAST, run->raw.variable, part_text(run->part, "from", ""),
                      part_text(run->part, "run", NULL) ? ": run " : "",
                      part_text(run->part, "run", ""));
    if (isnan(result->found.value))
        buffer_format(out, "needs a positive cost at %d values of %s", SLOPE_VALUES_LEAST,
                      run->raw.variable);
    else if (isnan(result->bound))
        buffer_format(out, "the records lack a field of the bound, %s",
                      part_text(run->part, "step", part_text(run->part, "bound", "")));
    else
        describe_range(out, run, fitted);
}

/* With `before`, it is the change of the exponent since that row that is judged. */
static judgement judge_exponent(const trial *run, const group *row, const group *before) {
    size_t gaps, earlier_gaps = 0;
    AUTO_FREE record_list worst = worst_of_row(run, &row->records, &gaps);
    record_list earlier =
        before ? worst_of_row(run, &before->records, &earlier_gaps) : (record_list){0};
    const record_list *baseline = before ? &earlier : NULL;
    const record *first = row->records.items[0];
    const char *bound = part_text(run->part, before ? "step" : "bound", "");
    double from = part_text(run->part, "from", NULL)
                      ? field_evaluate(first, NULL, part_text(run->part, "from", ""))
                      : -INFINITY;
    double start = fmin(from, start_of_last_three(run, &worst));
    AUTO_FREE record_list fitted = from_value(run, &worst, start);
    judgement result = {.found = slope_difference(&fitted, baseline, run->divided).exponent,
                        .raw = before ? NAN : slope_of(&fitted, run->raw).exponent.value,
                        .upper = upper_exponent(run, &fitted, baseline),
                        .bound =
                            field_evaluate(first, NULL, bound) -
                            (before ? field_evaluate(before->records.items[0], NULL, bound) : 0),
                        .is_short = start < from};
    result.given = has_good_record(&row->records) ? verdict_on(run->part, &result) : NOT_MEASURED;
    text_buffer remark = {0};
    describe_outcome(&remark, run, &result, &fitted);
    if (fitted.count < worst.count)
        buffer_format(&remark, "; %.2f with the smaller %s",
                      slope_difference(&worst, baseline, run->divided).exponent.value,
                      run->raw.variable);
    gaps = gaps > earlier_gaps ? gaps : earlier_gaps;
    if (gaps > 0)
        buffer_format(&remark, "; a failed or missing point rules out %zu value%s of %s", gaps,
                      gaps > 1 ? "s" : "", run->raw.variable);
    result.remark = remark.items;
    free(earlier.items);
    return result;
}

static judgement judge_limit(const trial *run, const group *row) {
    AUTO_FREE record_list known = {0};
    FOR_EACH_VALUE(measured, row->records)
        if (!isnan(field_evaluate(measured, NULL, run->raw.cost)))
            LIST_PUSH(known, measured);
    const record *worst = costliest_of(&row->records, run->raw.cost);
    judgement result = {.found = {field_evaluate(worst, NULL, run->raw.cost), NAN},
                        .raw = NAN,
                        .upper = NAN,
                        .bound = field_evaluate(worst, NULL, part_text(run->part, "at_most", ""))};
    AUTO(string_list) backends = distinct_values(&known, "backend");
    result.given = verdict_of_limit(result.found.value, result.bound);
    if (result.given == NOT_MEASURED) {
        result.remark = must_format("the records lack a field; run %s",
                                    part_text(run->part, "run", "the sweep again"));
    } else if (result.given == EXCEEDED) {
        result.remark = must_format("worst: %s", record_text(worst, "label"));
    } else {
        result.remark = must_format("%zu points of %zu backends", known.count, backends.count);
    }
    return result;
}

static void judge_rows(judgement_list *out, const trial *run) {
    AUTO(groups) rows = rows_of(run);
    bool by_steps = part_text(run->part, "step", NULL);
    for (size_t i = by_steps; i < rows.list.count; i++) {
        const group *row = &rows.list.items[i], *before = by_steps ? row - 1 : NULL;
        judgement result = part_text(run->part, "at_most", NULL) ? judge_limit(run, row)
                                                                 : judge_exponent(run, row, before);
        const char *value = strrchr(row->name, '=');
        result.part = run->part;
        result.first = row->records.items[0];
        result.row = before ? must_format("%s to %s", before->name,
                                          value && run->each.count == 1 ? value + 2 : row->name)
                            : must_copy(row->name);
        LIST_PUSH(*out, result);
    }
}

static judgement unmeasured(const trial *run, const record_list *records) {
    AUTO_FREE char *why =
        run->selected.count
            ? must_format("needs two values of %s", part_text(run->part, "each", ""))
            : selector_explain(records, part_text(run->part, "of", ""));
    const char *advice = part_text(run->part, "run", NULL);
    judgement result = {.part = run->part,
                        .row = must_copy(""),
                        .found = {NAN, NAN},
                        .raw = NAN,
                        .upper = NAN,
                        .bound = NAN,
                        .remark = advice ? must_format("run %s", advice) : must_copy(why)};
    return result;
}

static void add_remark(judgement *row, const char *more) {
    char *joined = must_format("%s; %s", row->remark, more);
    free(row->remark);
    row->remark = joined;
}

void judge_claim(judgement_list *rows, const spec_section *part, const record_scope *scope) {
    const record_list *records = &scope->records;
    const char *cost = part_text(part, "cost", ""), *variable = part_text(part, "against", "k");
    AUTO_FREE char *divided = must_format("(%s) / (%s)", cost, part_text(part, "logs", "1"));
    trial run = {.part = part,
                 .selected = select_records(records, part_text(part, "of", "")),
                 .each = part_list(part, "each"),
                 .varied = expression_names(variable),
                 .raw = {cost, variable},
                 .divided = {divided, variable}};
    FOR_EACH_VALUE(key, run.each)
        LIST_PUSH(run.varied, must_copy(key));
    FOR_EACH_VALUE(measured, run.selected) {
        setup_add_instance_keys(&run.keys.of_instance, measured);
        setup_add_backend_keys(&run.keys.of_backend, measured);
    }
    size_t count = rows->count;
    if (run.selected.count > 0)
        judge_rows(rows, &run);
    if (rows->count == count)
        LIST_PUSH(*rows, unmeasured(&run, records));
    AUTO_FREE char *left_out = selector_left_out(scope, part_text(part, "of", ""));
    for (size_t i = count; left_out && i < rows->count; i++)
        add_remark(&rows->items[i], left_out);
    roles_free(&run.keys);
    string_list_free(&run.each);
    string_list_free(&run.varied);
    free(run.selected.items);
}

char *describe_quantity(const spec_section *part) {
    const char *cost = part_text(part, "cost", ""), *logs = part_text(part, "logs", NULL);
    if (part_text(part, "at_most", NULL))
        return must_format("the greatest %s", cost);
    return must_format(
        "the %sexponent of %s in %s%s%s", part_text(part, "step", NULL) ? "change of the " : "",
        part_text(part, "against", "k"), cost, logs ? ", divided by " : "", logs ? logs : "");
}

void judgements_free(judgement_list *rows) {
    FOR_EACH(row, *rows) {
        free(row->row);
        free(row->remark);
    }
    free(rows->items);
}
