/* Two exponents of one claim against each other, such as the build's and the query's: a point for
 * each of its rows, beside the line of its bounds. */
#include "experiments/report/plotter.h"

static bool is_on_axis(const plotter *job, const judgement *row, const char *side) {
    return !strcmp(row->said->part.name, part_text(job->part, "claim", "")) &&
           part_is(&row->said->part, "phase", part_text(job->part, side, "query")) &&
           !isnan(row->found.value);
}

static estimate local_range(estimate found) {
    return estimate_between(found.value, found.local_low, found.local_high, 1);
}

static void label_axis(axis *side, const judgement *row) {
    free(side->label);
    *side = (axis){.label = describe_quantity(row->said), .scale = "linear"};
}

static void add_point(plotter *job, const judgement *across, const judgement *up, series *bounds,
                      series *local) {
    label_axis(&job->area.x, across);
    label_axis(&job->area.y, up);
    const char *backend = record_text(up->records.items[0], "backend");
    AUTO_FREE char *name = must_format("%s, %s", backend, *up->row ? up->row : "measured");
    plotted point = {.at = {across->found, up->found},
                     .entry = figure_entry(job->drawing, name, backend, STROKE_DOTS),
                     .records = &(record_list){0},
                     .label = up->row};
    plot_note_numbers(job, &point, NULL, NULL);
    plot_add_mark(job, point.entry, point.at);
    LIST_PUSH(local->marks, (mark){local_range(across->found), local_range(up->found)});
    if (*up->row)
        panel_add_note(&job->area, must_copy(up->row), NOTE_BESIDE, point.at.x.value,
                       point.at.y.value, point.entry);
    LIST_PUSH(bounds->marks, (mark){exactly(across->bound), exactly(up->bound)});
    if (across->is_short || up->is_short)
        strings_add(&job->drawing->footer, "These sizes are too small for a verdict");
}

void plot_claim(plotter *job, const judgement_list *rows) {
    series bounds = {0}, local = {0};
    FOR_EACH(row, *rows)
        for (size_t j = 0; is_on_axis(job, row, "x") && j < rows->count; j++)
            if (is_on_axis(job, &rows->items[j], "y") && !strcmp(row->row, rows->items[j].row))
                add_point(job, row, &rows->items[j], &bounds, &local);
    if (bounds.marks.count == 0) {
        LIST_PUSH(job->drawing->notes,
                  must_format("the claim %s has no measured row with the phases %s and %s",
                              part_text(job->part, "claim", ""), part_text(job->part, "x", ""),
                              part_text(job->part, "y", "query")));
        return;
    }
    AUTO_FREE char *label =
        must_format("theory: %s", part_text(job->part, "guide_label", "the bounds"));
    bounds.entry = bounds.tint = figure_entry(job->drawing, label, NULL, STROKE_GUIDE);
    local.entry = local.tint =
        figure_entry(job->drawing, "range of the local slopes", NULL, STROKE_RANGE);
    LIST_PUSH(job->area.series, job->area.series.items[0]);
    job->area.series.items[0] = local; /* under the measurements */
    LIST_PUSH(job->area.series, bounds);
}
