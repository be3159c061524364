/* What is drawn or said about a panel's points: theory, their Pareto front, and the leading series.
 */
#include "experiments/report/plotter.h"

static bool is_drawn(const plotted *point) {
    return isfinite(point->at.x.value + point->at.y.value);
}

static const char *label_of(const plotter *job, const plotted *point) {
    return job->drawing->legend.items[point->entry].label;
}

static series *add_series(plotter *job, const char *label, stroke kind) {
    size_t entry = figure_entry(job->drawing, label, NULL, kind);
    LIST_PUSH(job->area.series, (series){.entry = entry, .tint = entry});
    return &job->area.series.items[job->area.series.count - 1];
}

static mark theory_at(const plotter *job, const plotted *point) {
    const char *x = part_text(job->part, "guide_x", NULL);
    return (mark){exactly(x ? field_evaluate(point->first, NULL, x) : point->at.x.value),
                  exactly(field_evaluate(point->first, NULL, part_text(job->part, "guide", "")))};
}

static double median_factor(const plotter *job) {
    AUTO_FREE number_list factors = {0};
    FOR_EACH(point, job->points)
        if (isfinite(point->at.y.value / theory_at(job, point).y.value))
            LIST_PUSH(factors, point->at.y.value / theory_at(job, point).y.value);
    return median(factors);
}

static void add_guides(plotter *job) {
    bool is_fit = part_is(job->part, "kind", "fits");
    const char *through = part_text(job->part, "guide_through", is_fit ? "none" : "first");
    AUTO_FREE char *label = must_format(
        "theory: %s", part_text(job->part, "guide_label", part_text(job->part, "guide", "")));
    double factor = strcmp(through, "median") ? 1 : median_factor(job);
    series *guide = NULL;
    size_t entry = SIZE_MAX;
    FOR_EACH(point, job->points) {
        mark theory = theory_at(job, point);
        if (!is_drawn(point) || isnan(theory.x.value + theory.y.value))
            continue;
        if (!guide || point->entry != entry) {
            guide = add_series(job, label, STROKE_GUIDE);
            factor = strcmp(through, "first") ? factor : point->at.y.value / theory.y.value;
            entry = point->entry;
            guide->tint = job->source->series.count > 1 ? entry : guide->tint;
        }
        theory.y = exactly(factor * theory.y.value);
        LIST_PUSH(guide->marks, theory);
    }
}

void plot_theory(plotter *job) {
    const char *corners = part_text(job->part, "excluded", NULL);
    series *region = corners ? add_series(job, "theory: excluded", STROKE_AREA) : NULL;
    for (char *end; region && *(corners += strspn(corners, ", ")); corners = end) {
        double x = strtod(corners, &end), y = strtod(end, &end);
        if (end == corners)
            break;
        LIST_PUSH(region->marks, (mark){exactly(x), exactly(y)});
    }
    if (part_text(job->part, "guide", NULL) && !job->area.has_cells)
        add_guides(job);
}

static int by_x_then_y(const void *a, const void *b) {
    const mark *first = &((const plotted *)a)->at, *second = &((const plotted *)b)->at;
    int order = compare_doubles(&first->x.value, &second->x.value);
    return order ? order : compare_doubles(&first->y.value, &second->y.value);
}

/* The caller frees them. */
static plotted *sorted_points(const plotter *job, size_t *count) {
    plotted *points = must_zeroed(job->points.count, sizeof *points);
    *count = 0;
    FOR_EACH(point, job->points)
        if (is_drawn(point))
            points[(*count)++] = *point;
    qsort(points, *count, sizeof *points, by_x_then_y);
    return points;
}

void plot_front(plotter *job) {
    if (!part_is(job->part, "pareto", "yes"))
        return;
    size_t count;
    AUTO_FREE plotted *points = sorted_points(job, &count);
    series *front = add_series(job, "Pareto front", STROKE_FRONT);
    text_buffer finding = {0};
    buffer_format(&finding, "On %s, nothing beats these in both %s and %s:", job->area.title,
                  job->area.x.label, job->area.y.label);
    double lowest = INFINITY;
    for (size_t i = 0; i < count; i++) {
        if (points[i].at.y.value >= lowest)
            continue;
        buffer_format(&finding, "%s %s%s%s", isinf(lowest) ? "" : ";", label_of(job, &points[i]),
                      points[i].label ? " " : "", points[i].label ? points[i].label : "");
        lowest = points[i].at.y.value;
        LIST_PUSH(front->marks, (mark){exactly(points[i].at.x.value), exactly(lowest)});
    }
    LIST_PUSH(job->drawing->findings, finding.items);
}

/* The level series with the least y, or `best` if that is lower. */
static const plotted *against_levels(const plotter *job, const plotted *best, size_t *rivals) {
    FOR_EACH(level, job->points) {
        *rivals += isinf(level->at.x.value) != 0;
        if (isinf(level->at.x.value) && level->at.y.value < best->at.y.value)
            best = level;
    }
    return best;
}

void plot_find_leaders(const plotter *job) {
    const char *x = part_text(job->part, "x", "");
    if (job->area.y.unit < UNIT_WORK || job->area.x.is_named || job->source->series.count < 2 ||
        strings_find(&job->sorted->keys.spots, x) < 0)
        return;
    size_t count, leader = SIZE_MAX;
    AUTO_FREE plotted *points = sorted_points(job, &count);
    AUTO_FREE text_buffer finding = {0};
    buffer_format(&finding, "On %s, the least %s is that of", job->area.title, job->area.y.label);
    for (size_t i = 0, next; i < count; i = next) {
        for (next = i; next < count && points[next].at.x.value == points[i].at.x.value;)
            next++;
        size_t rivals = next - i - 1;
        const plotted *best = against_levels(job, &points[i], &rivals);
        if (rivals == 0 || best->entry == leader)
            continue;
        AUTO_FREE char *from = describe_amount(job->area.x.unit, points[i].at.x.value);
        buffer_format(&finding, "%s %s from %s = %s", leader == SIZE_MAX ? "" : ", and of",
                      label_of(job, best), x, from);
        leader = best->entry;
    }
    if (leader != SIZE_MAX)
        LIST_PUSH(job->drawing->findings, must_copy(finding.items));
}
