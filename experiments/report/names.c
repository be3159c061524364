/* Axes that hold names, or a few values in equal steps. */
#include "experiments/report/plotter.h"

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
    const string_list *order =
        is_compound ? &job->sorted->keys.spots : &(string_list){(char **)&expression, 1, 1};
    AUTO(groups) values = is_compound || axis_is_named(&firsts, expression)
                              ? group_by(NULL, order, &firsts)
                              : group_by_value(&firsts, expression);
    FOR_EACH(value, values.list) {
        AUTO_FREE char *name = name_on_axis(job, expression, first_of(value));
        if (isnan(place_of(&side, name)) && side.ticks.count < NAMES_MOST)
            LIST_PUSH(side.ticks, (tick){(double)side.ticks.count, must_copy(name)});
    }
    for (size_t i = 0; downwards && i < side.ticks.count; i++)
        side.ticks.items[i].at = (double)(side.ticks.count - 1 - i);
    side.is_named = true;
    return side;
}
