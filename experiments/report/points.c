/* Plots of points: curves, dots, quantiles and fitted exponents. */
#include "experiments/report/plotter.h"
#include "experiments/sweep/expression.h"

#define DODGE 0.6 /* of a named row or column, which its series share */
enum { LABELLED_MOST = 12 };

/* Failures come as a letter at the edge, or in the legend where no coordinate is known. */
static void add_point(plotter *job, plotted point, const char *x_name, const char *y_name) {
    const char *failure = first_failure(point.records);
    bool has_x = !isnan(point.at.x.value), has_y = !isnan(point.at.y.value);
    if (!failure && !(has_x && has_y)) {
        job->valueless += point.records->count;
        free(point.label);
        return;
    }
    plot_note_numbers(job, &point, x_name, y_name);
    const legend_entry *entry = &job->drawing->legend.items[point.entry];
    if (failure && (has_x || has_y)) {
        bool across = job->area.y.is_named && !job->area.x.is_named;
        panel_add_note(&job->area, figure_failure_letter(job->drawing, failure), NOTE_FAILURE,
                       across ? NAN : point.at.x.value, across || !has_x ? point.at.y.value : NAN,
                       point.entry);
    } else if (failure) {
        LIST_PUSH(job->drawing->notes,
                  must_format("on %s, %s %s has no point: %s", job->area.title, entry->label,
                              point.label ? point.label : "", failure));
        AUTO_FREE char *text = must_format("%s: %s", entry->label, failure);
        figure_entry(job->drawing, text, entry->backend, STROKE_DOTS);
    }
    if (has_x && has_y)
        plot_add_mark(job, point.entry, point.at);
    if (has_x && has_y && point.label)
        panel_add_note(&job->area, must_copy(point.label), NOTE_BESIDE, point.at.x.value,
                       point.at.y.value, point.entry);
    point.first = point.records->items[0];
    LIST_PUSH(job->points, point);
}

typedef struct coordinate {
    const char *expression;
    const axis *side;
    bool needs_positive, against_baseline;
} coordinate;

/* The records that a coordinate is taken from. The caller frees the list. */
static record_list samples_of(const plotter *job, const record_list *records, power_law law) {
    if (!part_is(job->part, "worst", "yes"))
        return without_witnesses(records);
    record_list worst = worst_cases(records, law);
    if (unit_of(law.cost) != UNIT_PLAIN ||
        strstr(law.cost, "_work")) /* a setting has no worst case */
        plot_add_caveats(job, &worst);
    return worst;
}

/* *name is set for an axis of names. A setting is known even of a point that failed. */
static estimate locate(const plotter *job, coordinate wanted, const group *spot, double dodge,
                       char **name) {
    if (wanted.side->is_named) {
        *name = name_on_axis(job, wanted.expression, first_of(spot));
        return exactly(place_of(wanted.side, *name) + dodge);
    }
    AUTO_FREE record_list samples =
        samples_of(job, &spot->records, (power_law){.cost = wanted.expression, .variable = "1"});
    estimate found = wanted.against_baseline
                         ? ratio_to_baseline(&samples, wanted.expression, job->baseline)
                         : median_of(&samples, wanted.expression);
    if (isnan(found.value) && !record_cell(first_of(spot), "answers_digest") &&
        wanted.side->unit <= UNIT_COUNT && !wanted.against_baseline)
        found = exactly(field_evaluate(first_of(spot), NULL, wanted.expression));
    if (isnan(found.value) && strings_find(&job->sorted->keys.spots, wanted.expression) >= 0)
        found = exactly(field_number(first_of(spot), wanted.expression));
    return wanted.needs_positive && !(found.value > 0) ? exactly(NAN) : found;
}

static char *label_along(const plotter *job, const series_records *curve, const record *measured) {
    AUTO(string_list) along = part_list(job->part, "along");
    bool is_labelled = along.count > 0 && !strcmp(along.items[0], "gamma") &&
                       curve->spots.list.count <= LABELLED_MOST;
    is_labelled |= along.count == 1 && part_is(job->part, "pareto", "yes");
    AUTO_FREE char *label =
        is_labelled ? roles_describe(&job->sorted->keys, &along, &along, measured) : NULL;
    return label && *label ? must_copy(label) : NULL;
}

/* A backend that lacks the option on x has one value for all of it. */
static bool is_level(const plotter *job, const series_records *curve, const char *x) {
    char space[32];
    AUTO(string_list) names = expression_names(x);
    LIST_PUSH(names, must_copy(x));
    bool lacks = false;
    FOR_EACH_VALUE(name, names)
        lacks |= strings_find(&job->sorted->keys.of_backend, name) >= 0 &&
                 !*field_text(first_of(curve->spots.list.items), name, space);
    return lacks && curve->spots.list.count == 1 &&
           !first_failure(&curve->spots.list.items->records);
}

static int by_x(const void *a, const void *b) {
    return compare_doubles(&((const mark *)a)->x.value, &((const mark *)b)->x.value);
}

static void add_curve(plotter *job, const series_records *curve, coordinate x, coordinate y,
                      double dodge) {
    bool level = is_level(job, curve, x.expression);
    bool dotted = x.side->is_named || y.side->is_named || part_is(job->part, "kind", "dots") ||
                  (curve->spots.list.count == 1 && part_text(job->part, "along", NULL));
    size_t entry = plot_entry(job, curve,
                              level    ? STROKE_LEVEL
                              : dotted ? STROKE_DOTS
                                       : STROKE_CURVE);
    FOR_EACH(spot, curve->spots.list) {
        AUTO_FREE char *x_name = level ? must_copy("any") : NULL;
        AUTO_FREE char *y_name = NULL;
        plotted point = {.entry = entry, .records = &spot->records};
        point.at.x = level ? exactly(INFINITY) : locate(job, x, spot, dodge, &x_name);
        point.at.y = locate(job, y, spot, -dodge, &y_name);
        point.label = label_along(job, curve, first_of(spot));
        add_point(job, point, x_name, y_name);
    }
    series *last =
        job->area.series.count ? &job->area.series.items[job->area.series.count - 1] : NULL;
    if (last && last->entry == entry && !part_text(job->part, "along", NULL))
        qsort(last->marks.items, last->marks.count, sizeof(mark), by_x);
}

void plot_points(plotter *job) {
    const char *x = part_text(job->part, "x", ""), *y = part_text(job->part, "y", "op_ns");
    const record_list *records = &job->sorted->records;
    job->area.x = axis_is_named(records, x) ? named_axis(job, x, false) : axis_for(x);
    job->area.y = axis_is_named(records, y) ? named_axis(job, y, true) : axis_for(y);
    axis *relative = job->area.y.is_named ? &job->area.x : &job->area.y;
    if (job->baseline && !strstr(job->area.y.is_named ? x : y, "over_")) {
        const char *over = part_text(job->part, "over", "");
        char *label = must_format("%s, relative to %s", relative->label,
                                  over + (strncmp(over, "backend=", 8) ? 0 : 8));
        free(relative->label);
        *relative = (axis){.label = label, .scale = "log"};
    }
    coordinate across = {x, &job->area.x, part_is(job->part, "x_scale", "log"),
                         job->baseline && relative == &job->area.x};
    coordinate up = {y, &job->area.y, part_is(job->part, "y_scale", "log"),
                     job->baseline && relative == &job->area.y};
    double count = (double)job->source->series.count;
    for (size_t i = 0; i < job->source->series.count; i++)
        add_curve(job, &job->source->series.items[i], across, up,
                  DODGE * (((double)i + 0.5) / count - 0.5));
}

static estimate quantile_over(const record_list *spot, size_t index) {
    AUTO_FREE number_list values = {0};
    FOR_EACH_VALUE(measured, *spot) {
        AUTO_FREE number_list all = record_numbers(measured, "op_quantiles_ns");
        if (record_ok(measured) && index < all.count && all.items[index] > 0)
            LIST_PUSH(values, all.items[index]);
    }
    return estimate_median(values);
}

void plot_quantiles(plotter *job) {
    job->area.x = axis_for("op_ns");
    job->area.y = (axis){.label = must_copy("operations at most this slow (%)"), .scale = "linear"};
    FOR_EACH(curve, job->source->series) {
        const record_list *spot = &curve->spots.list.items->records;
        for (size_t q = 0; q < LATENCY_QUANTILES; q++) {
            mark at = {quantile_over(spot, q), exactly(100 * latency_shares[q])};
            at.y.samples = at.x.samples;
            if (first_failure(spot) && isnan(at.x.value) && q != LATENCY_QUANTILES / 2)
                continue;
            add_point(
                job,
                (plotted){.at = at, .entry = plot_entry(job, curve, STROKE_CURVE), .records = spot},
                NULL, NULL);
        }
    }
}

/* Spots that differ only in the variable make one path, and each path one point. */
static groups paths_of(const plotter *job, const series_records *curve, const char *variable) {
    AUTO(string_list) which =
        keys_without(&job->sorted->keys.spots, &(string_list){(char **)&variable, 1, 1});
    AUTO_FREE record_list all = {0};
    FOR_EACH(spot, curve->spots.list)
        FOR_EACH_VALUE(measured, spot->records)
            if (record_ok(measured) || part_is(job->part, "worst", "yes"))
                LIST_PUSH(all, measured);
    return group_by(&job->sorted->keys, &which, &all);
}

static estimate slope_along(const plotter *job, const record_list *path, power_law law) {
    AUTO_FREE record_list samples = samples_of(job, path, law);
    return slope_of(&samples, NULL, law);
}

void plot_fits(plotter *job) {
    const char *x = part_text(job->part, "x", ""), *y = part_text(job->part, "y", "op_ns");
    const char *variable = part_text(job->part, "against", "k");
    job->area.x =
        (axis){.label = must_format("exponent of %s in %s", variable, x), .scale = "linear"};
    job->area.y =
        (axis){.label = must_format("exponent of %s in %s", variable, y), .scale = "linear"};
    AUTO(string_list) along = part_list(job->part, "along");
    FOR_EACH(curve, job->source->series) {
        AUTO(groups) paths = paths_of(job, curve, variable);
        for (size_t j = 0; j < paths.list.count; j++) {
            const record_list *path = &paths.list.items[j].records;
            plotted point = {
                .at = {slope_along(job, path, (power_law){.cost = x, .variable = variable}),
                       slope_along(job, path, (power_law){.cost = y, .variable = variable})},
                .entry = plot_entry(job, curve, STROKE_DOTS),
                .records = path,
                .label = roles_describe(&job->sorted->keys, &along, &along, path->items[0])};
            add_point(job, point, NULL, NULL);
        }
    }
}
