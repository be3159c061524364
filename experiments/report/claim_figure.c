#include "experiments/report/claim_figure.h"

static bool is_on_axis(const plotter *job, const judgement *row, const char *side) {
    return !strcmp(row->part->name, part_text(job->part, "claim", "")) &&
           part_is(row->part, "phase", part_text(job->part, side, "query")) &&
           !isnan(row->found.value);
}

static summary with_interval(const judgement *row) {
    double radius = isnan(row->found.radius) ? 0 : row->found.radius;
    return (summary){row->found.value, row->found.value - radius, row->found.value + radius, 1};
}

static void label_axis(axis *side, const judgement *row) {
    free(side->label);
    *side = (axis){.label = describe_quantity(row->part), .scale = "linear"};
}

static void add_point(plotter *job, const judgement *across, const judgement *up, series *bounds) {
    label_axis(&job->area.x, across);
    label_axis(&job->area.y, up);
    const char *backend = record_text(up->first, "backend");
    AUTO_FREE char *name = must_format("%s, measured", backend);
    plotted point = {.at = {with_interval(across), with_interval(up)},
                     .entry = figure_entry(job->drawing, name, backend, STROKE_DOTS),
                     .records = &(record_list){0},
                     .label = up->row};
    plot_note_numbers(job, &point, NULL, NULL);
    plot_add_mark(job, point.entry, point.at);
    if (*up->row)
        panel_add_note(&job->area, must_copy(up->row), NOTE_BESIDE, point.at.x.value,
                       point.at.y.value, point.entry);
    LIST_PUSH(bounds->marks, (mark){exactly(across->bound), exactly(up->bound)});
    if (across->is_short || up->is_short)
        figure_add_footer(job->drawing, "These sizes are too small for a verdict");
}

void plot_claim(plotter *job, const judgement_list *rows) {
    series bounds = {0};
    FOR_EACH(row, *rows)
        for (size_t j = 0; is_on_axis(job, row, "x") && j < rows->count; j++)
            if (is_on_axis(job, &rows->items[j], "y") && !strcmp(row->row, rows->items[j].row))
                add_point(job, row, &rows->items[j], &bounds);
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
    LIST_PUSH(job->area.series, bounds);
}
