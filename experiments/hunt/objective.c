#include "experiments/hunt/objective.h"

#include "experiments/analysis/estimate.h"
#include "experiments/analysis/selector.h"

static groups by_backend(const record_list *records, const char *selected_by) {
    AUTO_FREE record_list chosen = select_records(records, selected_by);
    return groups_by_field(&chosen, "backend_spec");
}

static score score_against(const objective *goal, const group *own, const group *rival) {
    AUTO(baseline) base;
    baseline_choose(&base, &rival->records, "", NULL, false, NULL);
    score found = {ratio_to_baseline(&own->records, goal->expression, &base).value,
                   own->records.items[0], rival->records.items[0]};
    return found;
}

static score greater(score best, score next) {
    return isfinite(next.value) && !(best.value >= next.value) ? next : best;
}

score objective_score(const objective *goal, const record_list *records) {
    AUTO(groups) own = by_backend(records, goal->of);
    AUTO(groups) rivals = goal->over ? by_backend(records, goal->over) : (groups){0};
    score best = {.value = NAN};
    FOR_EACH(backend, own.list) {
        if (!goal->over)
            best =
                greater(best, (score){.value = median_of(&backend->records, goal->expression).value,
                                      .of = backend->records.items[0]});
        for (size_t j = 0; j < rivals.list.count; j++)
            if (strcmp(backend->name, rivals.list.items[j].name) != 0)
                best = greater(best, score_against(goal, backend, &rivals.list.items[j]));
    }
    return best;
}

static wed_status check_selector(const char *flag, const char *text, const record_list *records,
                                 wed_error *error) {
    record_list chosen = select_records(records, text);
    free(chosen.items);
    if (chosen.count > 0)
        return WED_OK;
    AUTO_FREE char *why = selector_explain(records, text);
    error_write(error, "for %s, %s", flag, why);
    return WED_INVALID;
}

wed_status objective_explain(const objective *goal, const record_list *records, wed_error *error) {
    TRY(check_selector("--of", goal->of, records, error));
    if (goal->over)
        TRY(check_selector("--over", goal->over, records, error));
    TRY(field_check_names(records, "--maximize", goal->expression, error));
    if (!goal->over && strstr(goal->expression, "over_"))
        return FAIL(error, WED_INVALID,
                    "a field over_NAME needs --over, such as --over backend=naive");
    return FAIL(error, WED_INVALID, "no point gives %s a finite value%s", goal->expression,
                goal->over ? " against another backend" : "");
}
