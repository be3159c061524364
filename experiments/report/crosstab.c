/* Instances by backends: as a table, and as a performance profile (Dolan and Moré, "Benchmarking
 * optimization software with performance profiles", 2002). The least value is the best. */
#include "experiments/report/plotter.h"

typedef struct outcome {
    const group *spot; /* NULL if the backend was not run on the instance */
    estimate found;    /* NaN if any of its records failed */
} outcome;

typedef struct crosstab {
    string_list backends; /* of all panels */
    groups instances;     /* in order, each with one record */
    outcome *outcomes;    /* by instance, then by backend */
} crosstab;

static groups instances_of(const plotter *job) {
    AUTO_FREE record_list firsts = {0};
    FOR_EACH(curve, job->source->series)
        FOR_EACH(spot, curve->spots.list)
            LIST_PUSH(firsts, spot->records.items[0]);
    return group_by(&job->sorted->keys, &job->sorted->keys.spots, &firsts);
}

static string_list backends_of(const arrangement *sorted) {
    string_list labels = {0};
    FOR_EACH(area, sorted->panels)
        FOR_EACH(curve, area->series)
            strings_add(&labels, curve->label);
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
            const group *found = group_of(&grid.instances, &job->sorted->keys,
                                          &job->sorted->keys.spots, first_of(spot));
            size_t row = (size_t)(found - grid.instances.list.items);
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

/* With several panels, the first column has their titles. Readers get amounts with their units. */
static void start_table(table *out, const crosstab *grid, bool has_panels) {
    if (has_panels) {
        table_add_column(out, IN_TEXT | IN_LATEX | AS_HEADING, "panel");
        table_add_column(out, IN_CSV, "panel");
    }
    table_add_column(out, IN_ALL, "instance");
    FOR_EACH_VALUE(backend, grid->backends) {
        table_add_column(out, IN_TEXT | IN_LATEX, backend);
        table_add_column(out, IN_CSV, backend);
    }
    table_add_column(out, IN_CSV, "best");
}

static void add_cell(table *out, unit measured_in, const outcome *result, bool is_best) {
    const char *failure = result->spot ? first_failure(&result->spot->records) : "";
    double value = result->found.value;
    table_take(out, failure ? must_copy(failure) : describe_amount(measured_in, value))->is_bold =
        is_best;
    table_take(out, failure ? must_copy(failure)
                            : must_format(fabs(value) < 1e6 ? "%.6g" : "%.0f", value));
}

static void add_row(const plotter *job, const crosstab *grid, size_t row) {
    table *out = &job->drawing->listing;
    AUTO_FREE char *name =
        name_on_axis(job, "instance", first_of(&grid->instances.list.items[row]));
    for (int copies = job->sorted->panels.count > 1 ? 2 : 0; copies > 0; copies--)
        table_add(out, "%s", job->area.title);
    table_add(out, "%s", name);
    text_buffer best = buffer_new();
    FOR_EACH_VALUE(backend, grid->backends) {
        const outcome *result = &row_of(grid, row)[backend_at];
        bool is_best = result->spot && result->found.value == best_in(grid, row);
        add_cell(out, job->area.y.unit, result, is_best);
        if (is_best)
            buffer_join(&best, "; ", "%s", backend);
        if (!result->spot)
            continue;
        plotted point = {.at.y = result->found,
                         .entry = figure_entry(job->drawing, backend, NULL, STROKE_DOTS),
                         .records = &result->spot->records};
        plot_note_numbers(job, &point, name, NULL);
    }
    table_take(out, best.items);
}

void plot_table(plotter *job) {
    job->area.x = axis_for("instance");
    job->area.y = axis_for(part_text(job->part, "y", "op_ns"));
    job->area.y.unit = job->baseline ? UNIT_PLAIN : job->area.y.unit;
    AUTO(crosstab) grid = crosstab_make(job);
    if (!figure_is_table(job->drawing))
        start_table(&job->drawing->listing, &grid, job->sorted->panels.count > 1);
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
    strings_add(&job->drawing->footer, "A backend that failed on an instance is within no factor");
}
