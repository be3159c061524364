/* Maps: a grid of cells, each with the series that has the least value there, or with all values.
 */
#include "experiments/report/plotter.h"

#define LINE_STEP 0.29 /* of a cell, between its marker, its value and its speed-up */

static void add_speed_up(plotter *job, const plotted *point, const baseline *beside) {
    const char *value = part_text(job->part, "value", "charged_op_ns");
    double speed_up = 1 / ratio_to_baseline(point->records, value, beside).value;
    if (beside->twins.list.count == 0 || isnan(speed_up))
        return;
    panel_add_note(&job->area, must_format(speed_up < 9.95 ? "%.1f×" : "%.0f×", speed_up),
                   NOTE_CENTRED, point->at.x.value, point->at.y.value - LINE_STEP, point->entry);
    AUTO_FREE char *line =
        must_format("×: times as fast as %s",
                    part_is(job->part, "fastest", "yes")
                        ? "the fastest of the baselines"
                        : record_text(first_of(beside->twins.list.items), "backend_spec"));
    strings_add(&job->drawing->footer, line);
}

static void draw_cells(plotter *job, unit measured_in, const baseline *beside) {
    bool shows_all = part_is(job->part, "show", "all");
    for (size_t i = 0; i < job->points.count; i++) {
        const plotted *point = &job->points.items[i];
        double value = point->value, x = point->at.x.value, y = point->at.y.value;
        size_t before = 0, sharing = 0;
        bool is_least = !isnan(value);
        for (size_t j = 0; j < job->points.count; j++) {
            const plotted *other = &job->points.items[j];
            bool shares = other->at.x.value == x && other->at.y.value == y;
            sharing += shares;
            before += shares && j < i;
            is_least &= !(shares && (other->value < value || (other->value == value && j < i)));
        }
        char *text = NULL;
        if (shows_all && isnan(value))
            text = figure_failure_letter(job->drawing, first_failure(point->records));
        else if (shows_all || is_least)
            text = value < 0 ? must_copy("never") : describe_amount(measured_in, value);
        double offset = shows_all ? 0.7 * (0.5 - ((double)before + 0.5) / (double)sharing) : 0;
        if (text)
            panel_add_note(&job->area, text, NOTE_CENTRED, x, y + offset, point->entry);
        if (is_least && !shows_all) {
            plot_add_mark(job, point->entry, (mark){exactly(x), exactly(y + LINE_STEP)});
            add_speed_up(job, point, beside);
        }
    }
}

void plot_map(plotter *job) {
    const char *x = part_text(job->part, "x", ""), *y = part_text(job->part, "y", "k");
    unit measured_in =
        job->baseline ? UNIT_PLAIN : unit_of(part_text(job->part, "value", "charged_op_ns"));
    job->area.x = named_axis(job, x, false);
    job->area.y = named_axis(job, y, false);
    job->area.has_cells = true;
    FOR_EACH(curve, job->source->series) {
        FOR_EACH(spot, curve->spots.list) {
            AUTO_FREE char *x_name = name_on_axis(job, x, first_of(spot));
            AUTO_FREE char *y_name = name_on_axis(job, y, first_of(spot));
            double value =
                plot_value(job, spot, part_text(job->part, "value", "charged_op_ns")).value;
            plotted point = {.at = {exactly(place_of(&job->area.x, x_name)),
                                    exactly(place_of(&job->area.y, y_name))},
                             .records = &spot->records,
                             .first = first_of(spot),
                             .value = value};
            if (isnan(point.at.x.value + point.at.y.value) ||
                (isnan(value) && !first_failure(&spot->records))) {
                job->valueless += spot->records.count;
            } else {
                point.entry = plot_entry(job, curve, STROKE_DOTS);
                plotted row = point;
                row.at = (mark){exactly(field_evaluate(point.first, NULL, x)),
                                exactly(field_evaluate(point.first, NULL, y))};
                plot_note_numbers(job, &row, isnan(row.at.x.value) ? x_name : NULL,
                                  isnan(row.at.y.value) ? y_name : NULL);
                LIST_PUSH(job->points, point);
            }
        }
    }
    AUTO(baseline) beside = {0};
    wed_error error;
    const char *chosen = part_text(job->part, "beside", NULL);
    bool fails = chosen && baseline_choose(&beside, job->all, chosen, &job->sorted->origin,
                                           part_is(job->part, "fastest", "yes"), &error) != WED_OK;
    if (fails)
        strings_add(&job->drawing->notes, error.message);
    draw_cells(job, measured_in, fails ? &(baseline){0} : &beside);
}
