#include "experiments/report/names.h"

#include "experiments/analysis/describe.h"
#include "experiments/analysis/fields.h"
#include "gen/support/statistics.h"

enum { NAMES_MOST = 40 };

char *name_on_axis(const plotter *job, const char *expression, const record *measured) {
    const roles *keys = &job->sorted->keys;
    bool of_backend = !strcmp(expression, "backend");
    char space[32];
    if (!of_backend && strcmp(expression, "instance") != 0)
        return isnan(field_evaluate(measured, NULL, expression))
                   ? must_copy(field_text(measured, expression, space))
                   : describe_count(field_evaluate(measured, NULL, expression));
    AUTO_FREE string_list which = {0};
    FOR_EACH_VALUE(spot, keys->spots)
        if (strings_find(of_backend ? &keys->of_backend : &keys->of_instance, spot) >= 0)
            LIST_PUSH(which, spot);
    return roles_describe(keys, &which, NULL, measured);
}

static int by_keys(const void *a, const void *b, void *which) {
    return roles_compare(which, *(const record *const *)a, *(const record *const *)b);
}

/* By the expression's value, where it has one. */
static int by_value(const void *a, const void *b, void *order) {
    const char *expression = ((const string_list *)order)->items[0];
    double first = field_evaluate(*(const record *const *)a, NULL, expression),
           second = field_evaluate(*(const record *const *)b, NULL, expression);
    return isnan(first) || isnan(second) ? by_keys(a, b, order) : compare_doubles(&first, &second);
}

double place_of(const axis *side, const char *name) {
    FOR_EACH(next, side->ticks)
        if (!strcmp(next->label, name))
            return next->at;
    return NAN;
}

axis named_axis(const plotter *job, const char *expression, bool downwards) {
    axis side = axis_for(expression);
    AUTO_FREE record_list firsts = {0};
    FOR_EACH(curve, job->source->series)
        FOR_EACH(spot, curve->spots.list)
            LIST_PUSH(firsts, spot->records.items[0]);
    bool is_compound = !strcmp(expression, "instance") || !strcmp(expression, "backend");
    string_list order = {(char **)&expression, 1, 1};
    if (firsts.items)
        qsort_r(firsts.items, firsts.count, sizeof(record *), is_compound ? by_keys : by_value,
                is_compound ? (void *)&job->sorted->keys.spots : &order);
    for (size_t i = 0; i < firsts.count && side.ticks.count < NAMES_MOST; i++) {
        AUTO_FREE char *name = name_on_axis(job, expression, firsts.items[i]);
        if (isnan(place_of(&side, name)))
            LIST_PUSH(side.ticks, (tick){(double)side.ticks.count, must_copy(name)});
    }
    for (size_t i = 0; downwards && i < side.ticks.count; i++)
        side.ticks.items[i].at = (double)(side.ticks.count - 1 - i);
    side.is_named = true;
    return side;
}
