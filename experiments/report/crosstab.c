#include "experiments/report/crosstab.h"

#include "experiments/analysis/fields.h"
#include "experiments/report/names.h"

typedef struct outcome {
    const group *spot; /* NULL if the backend was not run on the instance */
    summary found;     /* NaN if any of its records failed */
} outcome;

typedef struct crosstab {
    string_list backends; /* of all panels */
    groups instances;     /* in order, each with one record */
    outcome *outcomes;    /* by instance, then by backend */
} crosstab;

static char *instance_of(const plotter *job, const record *measured) {
    return roles_identify(&job->sorted->keys, &job->sorted->keys.spots, NULL, measured);
}

static int by_keys(const void *a, const void *b, void *which) {
    return roles_compare(which, *(const record *const *)a, *(const record *const *)b);
}

static groups instances_of(const plotter *job) {
    AUTO_FREE record_list firsts = {0};
    LIST_RESERVE(firsts, 1);
    FOR_EACH(curve, job->source->series)
        FOR_EACH(spot, curve->spots.list)
            LIST_PUSH(firsts, spot->records.items[0]);
    qsort_r(firsts.items, firsts.count, sizeof(record *), by_keys,
            (void *)&job->sorted->keys.spots);
    groups instances = {0};
    FOR_EACH_VALUE(first, firsts) {
        AUTO_FREE char *name = instance_of(job, first);
        groups_add(&instances, name, first);
    }
    return instances;
}

static string_list backends_of(const arrangement *sorted) {
    string_list labels = {0};
    FOR_EACH(area, sorted->panels)
        FOR_EACH(curve, area->series)
            if (strings_find(&labels, curve->label) < 0)
                LIST_PUSH(labels, must_copy(curve->label));
    return labels;
}

static outcome *row_of(const crosstab *grid, size_t row) {
    return &grid->outcomes[row * grid->backends.count];
}

static size_t column_of(const crosstab *grid, const series_records *curve) {
    return (size_t)strings_find(&grid->backends, curve->label);
}

static crosstab crosstab_make(plotter *job) {
    crosstab grid = {.backends = backends_of(job->sorted), .instances = instances_of(job)};
    grid.outcomes = must_zeroed(grid.instances.list.count * grid.backends.count, sizeof(outcome));
    FOR_EACH(curve, job->source->series) {
        FOR_EACH(spot, curve->spots.list) {
            outcome next = {spot, plot_value(job, spot, part_text(job->part, "y", "op_ns"))};
            if (first_failure(&spot->records))
                next.found = exactly(NAN);
            else if (isnan(next.found.value)) {
                job->valueless += spot->records.count;
                continue;
            }
            AUTO_FREE char *name = instance_of(job, first_of(spot));
            size_t row = (size_t)(groups_find(&grid.instances, name) - grid.instances.list.items);
            row_of(&grid, row)[column_of(&grid, curve)] = next;
        }
    }
    return grid;
}

static void crosstab_free(crosstab *grid) {
    string_list_free(&grid->backends);
    groups_free(&grid->instances);
    free(grid->outcomes);
}

/* NaN if all failed. */
static double best_in(const crosstab *grid, size_t row) {
    double best = NAN;
    for (size_t i = 0; i < grid->backends.count; i++)
        if (row_of(grid, row)[i].spot)
            best = fmin(best, row_of(grid, row)[i].found.value);
    return best;
}

/* With several panels, the first column has their titles. */
static void start_table(table *out, const crosstab *grid, bool has_panels, bool has_best) {
    *out = table_new(has_panels ? "panel|instance" : "instance");
    FOR_EACH_VALUE(backend, grid->backends)
        table_add(out, "%s", backend);
    if (has_best)
        table_add(out, "best");
    out->width = out->cells.count;
    out->has_headings = has_panels && !has_best;
}

static void add_cell(const plotter *job, const outcome *result, bool is_best) {
    table *to_read = &job->drawing->to_read, *as_numbers = &job->drawing->as_numbers;
    const char *failure = result->spot ? first_failure(&result->spot->records) : "";
    if (failure) {
        table_add(to_read, "%s", failure);
        table_add(as_numbers, "%s", failure);
        return;
    }
    table_take(to_read, describe_amount(job->area.y.unit, result->found.value));
    if (is_best)
        table_embolden_last(to_read);
    table_add(as_numbers, fabs(result->found.value) < 1e6 ? "%.6g" : "%.0f", result->found.value);
}

static void add_row(const plotter *job, const crosstab *grid, size_t row) {
    table *forms[] = {&job->drawing->to_read, &job->drawing->as_numbers};
    AUTO_FREE char *name =
        name_on_axis(job, "instance", first_of(&grid->instances.list.items[row]));
    for (size_t i = 0; i < COUNT_OF(forms); i++) {
        if (job->sorted->panels.count > 1)
            table_add(forms[i], "%s", job->area.title);
        table_add(forms[i], "%s", name);
    }
    AUTO_FREE text_buffer best = {0};
    for (size_t i = 0; i < grid->backends.count; i++) {
        const outcome *result = &row_of(grid, row)[i];
        bool is_best = result->spot && result->found.value == best_in(grid, row);
        add_cell(job, result, is_best);
        if (is_best)
            buffer_format(&best, "%s%s", best.count ? "; " : "", grid->backends.items[i]);
        if (result->spot)
            plot_note_numbers(
                job,
                &(plotted){
                    .at.y = result->found,
                    .entry = figure_entry(job->drawing, grid->backends.items[i], NULL, STROKE_DOTS),
                    .records = &result->spot->records},
                name, NULL);
    }
    table_add(&job->drawing->as_numbers, "%s", best.items ? best.items : "");
}

void plot_table(plotter *job) {
    job->area.x = axis_for("instance");
    job->area.y = axis_for(part_text(job->part, "y", "op_ns"));
    job->area.y.unit = job->baseline ? UNIT_PLAIN : job->area.y.unit;
    AUTO(crosstab) grid = crosstab_make(job);
    if (!figure_is_table(job->drawing)) {
        start_table(&job->drawing->to_read, &grid, job->sorted->panels.count > 1, false);
        start_table(&job->drawing->as_numbers, &grid, job->sorted->panels.count > 1, true);
    }
    for (size_t i = 0; i < grid.instances.list.count; i++)
        add_row(job, &grid, i);
}

/* A backend that was not run has neither won nor failed, so such an instance cannot count. */
static bool is_complete(const plotter *job, const crosstab *grid, size_t row) {
    FOR_EACH(curve, job->source->series)
        if (!row_of(grid, row)[column_of(grid, curve)].spot)
            return false;
    return !(best_in(grid, row) <= 0);
}

/* Ascending, over the complete instances; infinite for a failure. */
static number_list ratios_of(const plotter *job, const crosstab *grid,
                             const series_records *curve) {
    number_list ratios = {0};
    LIST_RESERVE(ratios, 1);
    for (size_t i = 0; i < grid->instances.list.count; i++) {
        double ratio = row_of(grid, i)[column_of(grid, curve)].found.value / best_in(grid, i);
        if (is_complete(job, grid, i))
            LIST_PUSH(ratios, isnan(ratio) ? INFINITY : ratio);
    }
    qsort(ratios.items, ratios.count, sizeof(double), compare_doubles);
    return ratios;
}

static void draw_steps(plotter *job, const series_records *curve, number_list ratios, double end) {
    plotted corner = {.entry = plot_entry(job, curve, STROKE_LEVEL), .records = &(record_list){0}};
    size_t within = 0;
    for (double factor = 1; factor < end;) {
        while (within < ratios.count && ratios.items[within] <= factor)
            within++;
        corner.at = (mark){exactly(factor), exactly(100 * (double)within / (double)ratios.count)};
        corner.at.y.samples = ratios.count;
        plot_note_numbers(job, &corner, NULL, NULL);
        plot_add_mark(job, corner.entry, corner.at);
        factor = within < ratios.count ? fmin(end, ratios.items[within]) : end;
        plot_add_mark(job, corner.entry, (mark){exactly(factor), corner.at.y});
    }
}

void plot_performance_profile(plotter *job) {
    axis measured = axis_for(part_text(job->part, "y", "op_ns"));
    job->area.x =
        (axis){.label = must_format("%s, over the best's", measured.label), .scale = "log"};
    job->area.y = (axis){.label = must_copy("instances within that factor (%)"), .scale = "linear"};
    free(measured.label);
    AUTO(crosstab) grid = crosstab_make(job);
    size_t complete = 0, count = grid.instances.list.count;
    double greatest = 1;
    for (size_t i = 0; i < count; i++) {
        complete += is_complete(job, &grid, i);
        for (size_t j = 0; is_complete(job, &grid, i) && j < grid.backends.count; j++)
            greatest = fmax(greatest, row_of(&grid, i)[j].found.value / best_in(&grid, i));
    }
    for (size_t i = 0; complete > 0 && i < job->source->series.count; i++) {
        AUTO_FREE number_list ratios = ratios_of(job, &grid, &job->source->series.items[i]);
        draw_steps(job, &job->source->series.items[i], ratios, fmax(2, pow(greatest, 1.08)));
    }
    if (complete < count)
        LIST_PUSH(job->drawing->notes,
                  must_format("%zu of %zu instances are left out: not every backend was run on "
                              "them, or one costs nothing",
                              count - complete, count));
    char *title = must_format("%s%s%zu instance%s", job->area.title, *job->area.title ? ": " : "",
                              complete, complete == 1 ? "" : "s");
    free(job->area.title);
    job->area.title = title;
    figure_add_footer(job->drawing, "A backend that failed on an instance is within no factor");
}
