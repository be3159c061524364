#include "experiments/report/hunt_outcome.h"

#include "experiments/report/chart.h"

enum { FAILURES_SHOWN = 10, PANELS_MOST = 30 };

static int by_falling_value(const void *a, const void *b) {
    const candidate *first = *(const candidate *const *)a, *second = *(const candidate *const *)b;
    int order = compare_doubles(&second->found.value, &first->found.value);
    return order ? order : first < second ? -1 : 1;
}

static void print_best(FILE *out, const hunted_case *own, size_t shown) {
    LIST(const candidate *) ranked = {0};
    LIST_RESERVE(ranked, 1);
    FOR_EACH(next, own->tried)
        if (!isnan(next->found.value))
            LIST_PUSH(ranked, next);
    qsort(ranked.items, ranked.count, sizeof(candidate *), by_falling_value);
    for (size_t i = 0; i < ranked.count && i < shown; i++) {
        const score *found = &ranked.items[i]->found;
        fprintf(out, "%12.6g  %s%s%s\n%14s%s\n", found->value,
                record_text(found->of, "backend_spec"), found->over ? " over " : "",
                found->over ? record_text(found->over, "backend_spec") : "", "",
                ranked.items[i]->recipe);
    }
    fputs(ranked.count ? "" : "  no point has a value\n", out);
    free(ranked.items);
}

/* A backend that refuses an instance has not broken on it. */
static bool is_finding(const record *result) {
    return !record_ok(result) && !record_cell(result, "bad_input") &&
           !record_is(result, "status", "unsupported") && !record_is(result, "status", "skipped");
}

static void print_failures(FILE *out, const hunted_case *own) {
    size_t count = 0;
    FOR_EACH(next, own->tried) {
        FOR_EACH_VALUE(result, next->records)
            if (is_finding(result) &&
                (count++ < FAILURES_SHOWN || record_is(result, "status", "wrong")))
                fprintf(out, "%12s  %s: %s\n%14s%s\n", record_text(result, "status"),
                        record_text(result, "backend_spec"), record_failure(result), "",
                        next->recipe);
    }
    if (count > FAILURES_SHOWN)
        fprintf(out, "  %zu points failed in all; the report lists them\n", count);
}

void hunt_print(FILE *out, const hunt *job, size_t shown) {
    for (size_t i = 0; i < job->cases.count; i++) {
        const hunted_case *own = &job->cases.items[i];
        AUTO_FREE char *name = space_describe_case(job->keys, i);
        fprintf(out, "%s%s%sthe greatest %s of %zu instance%s%s\n", i ? "\n" : "", name,
                *name ? ": " : "", job->goal.expression, own->tried.count,
                own->tried.count == 1 ? "" : "s",
                own->is_exhausted ? ", after which the search found no new one" : "");
        print_best(out, own, shown);
        print_failures(out, own);
    }
}

static void add_panel(figure *drawing, const hunt *job, size_t index) {
    const hunted_case *own = &job->cases.items[index];
    AUTO_FREE char *name = space_describe_case(job->keys, index);
    AUTO_FREE char *ratio = must_format("%s, against the baseline", job->goal.expression);
    panel *area = chart_add_panel(drawing, name, "points tried",
                                  job->goal.over ? ratio : job->goal.expression);
    area->x.scale = "linear";
    area->y.unit = job->goal.over ? UNIT_PLAIN : area->y.unit;
    chart_add_series(drawing, "an instance", STROKE_DOTS);
    FOR_EACH(next, own->tried)
        if (!isnan(next->found.value))
            chart_add_point(drawing, (double)next->points_so_far, next->found.value, NULL);
    chart_add_series(drawing, "the best so far", STROKE_LEVEL);
    double best = NAN;
    for (size_t i = 0; i < own->tried.count; i++) {
        const candidate *next = &own->tried.items[i];
        bool gains = !isnan(next->found.value) && !(best >= next->found.value);
        if (!isnan(best) && (gains || i + 1 == own->tried.count))
            chart_add_point(drawing, (double)next->points_so_far, best, NULL);
        best = fmax(best, next->found.value);
        if (gains)
            chart_add_point(drawing, (double)next->points_so_far, best, NULL);
    }
}

wed_status hunt_draw(const hunt *job, const char *stem, bool *is_drawn, wed_error *error) {
    static const char *const endings[] = {"tsv", "png", "svg", "pdf"};
    figure drawing = {0};
    for (size_t i = 0; i < job->cases.count && drawing.panels.count < PANELS_MOST; i++)
        if (isfinite(job->cases.items[i].best.value))
            add_panel(&drawing, job, i);
    *is_drawn = drawing.panels.count > 0;
    if (drawing.panels.count == PANELS_MOST && job->cases.count > PANELS_MOST)
        strings_add(&drawing.footer, "The later hunts are not drawn");
    AUTO(string_list) paths = {0};
    for (size_t i = 0; *is_drawn && i < COUNT_OF(endings); i++)
        LIST_PUSH(paths, must_format("%s.%s", stem, endings[i]));
    return chart_finish(&drawing, &paths, error);
}
