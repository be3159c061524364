/* The cost of a build and u updates against u, and the u from which a backend beats recomputing. */
#include "experiments/report/plotter.h"

enum { MARKS_PER_DECADE = 6, DECADES_LEAST = 3, DECADES_MOST = 12 };

typedef struct cost_line {
    const series_records *curve;
    estimate once, each;
    bool recomputes;
    double break_even; /* infinite for never; NaN without a baseline, and for one */
} cost_line;

typedef LIST(cost_line) line_list;

static estimate total_at(const cost_line *line, double updates) {
    return estimate_between(line->once.value + updates * line->each.value,
                            line->once.low + updates * line->each.low,
                            line->once.high + updates * line->each.high, line->each.samples);
}

/* The fewest updates from which the line stays at or below all that recompute. */
static double break_even_of(const cost_line *line, const line_list *lines) {
    double updates = NAN;
    for (size_t i = 0; !line->recomputes && i < lines->count; i++) {
        const cost_line *rival = &lines->items[i];
        double debt = line->once.value - rival->once.value;
        double saving = rival->each.value - line->each.value;
        if (rival->recomputes)
            updates = fmax(updates, saving > 0 ? fmax(0, ceil(debt / saving)) : INFINITY);
    }
    return updates;
}

static void name_failure(plotter *job, const series_records *curve, const char *failure) {
    AUTO_FREE char *text = must_format("%s: %s", curve->label, failure);
    figure_entry(job->drawing, text, record_text(first_of(curve->spots.list.items), "backend"),
                 STROKE_DOTS);
}

static line_list measured_lines(plotter *job, const char *each) {
    const char *usual =
        unit_of(each) == UNIT_WORK ? "build_work + late_build_work" : "build_ns + late_ns";
    line_list lines = {0};
    for (size_t i = 0; i < job->source->series.count; i++) {
        const series_records *curve = &job->source->series.items[i];
        const record_list *spot = &curve->spots.list.items->records;
        cost_line line = {.curve = curve,
                          .once = median_of(spot, part_text(job->part, "once", usual)),
                          .each = median_of(spot, each),
                          .recomputes = field_number(spot->items[0], "backend_recomputes") > 0};
        if (line.once.value >= 0 && line.each.value > 0)
            LIST_PUSH(lines, line);
        else if (first_failure(spot))
            name_failure(job, curve, first_failure(spot));
        else
            job->valueless += spot->count;
    }
    for (size_t i = 0; i < lines.count; i++)
        lines.items[i].break_even = break_even_of(&lines.items[i], &lines);
    return lines;
}

static plotted point_on(const plotter *job, const cost_line *line, double updates) {
    return (plotted){.at = {exactly(updates), total_at(line, updates)},
                     .entry = plot_entry(job, line->curve, STROKE_LEVEL),
                     .records = &line->curve->spots.list.items->records};
}

static void draw_line(plotter *job, const cost_line *line, int decades) {
    for (int step = 0; step <= decades * MARKS_PER_DECADE; step++) {
        plotted point = point_on(job, line, pow(10, (double)step / MARKS_PER_DECADE));
        plot_add_mark(job, point.entry, point.at);
        if (step % MARKS_PER_DECADE == 0)
            plot_note_numbers(job, &point, NULL, NULL);
    }
}

static void mark_break_even(plotter *job, const cost_line *line) {
    plotted point = point_on(job, line, line->break_even);
    point.label = (char[]){"break-even"};
    plot_note_numbers(job, &point, NULL, NULL);
    if (line->break_even < 1 || line->break_even > pow(10, DECADES_MOST))
        return;
    size_t marker = figure_entry(job->drawing, "break-even against recomputing", NULL, STROKE_DOTS);
    plot_add_mark(job, marker, (mark){point.at.x, exactly(point.at.y.value)});
    panel_add_note(&job->area, describe_amount(UNIT_PLAIN, line->break_even), NOTE_BESIDE,
                   line->break_even, point.at.y.value, point.entry);
}

static void state_break_evens(const plotter *job, const line_list *lines) {
    text_buffer finding = {0};
    FOR_EACH(line, *lines) {
        if (isnan(line->break_even))
            continue;
        if (finding.count == 0)
            buffer_format(&finding, "On %s, the updates after which each beats recomputing:",
                          job->area.title);
        buffer_format(&finding, "%s %s: ", ends_with(finding.items, ":") ? "" : ";",
                      line->curve->label);
        buffer_format(&finding, isinf(line->break_even) ? "never" : "%.0f", line->break_even);
    }
    if (finding.items)
        LIST_PUSH(job->drawing->findings, finding.items);
}

void plot_total_cost(plotter *job) {
    const char *each = part_text(job->part, "y", "op_ns");
    job->area.x = (axis){.label = must_copy("updates, each with a query"), .scale = "log"};
    job->area.y = (axis){.label = must_format("total %s, build included",
                                              unit_of(each) == UNIT_TIME ? "time" : "cost"),
                         .unit = unit_of(each),
                         .scale = "log"};
    AUTO_FREE line_list lines = measured_lines(job, each);
    double decades = DECADES_LEAST;
    FOR_EACH(line, lines)
        if (isfinite(line->break_even))
            decades = fmax(decades, ceil(log10(1 + line->break_even)) + 1);
    FOR_EACH(line, lines)
        draw_line(job, line, (int)fmin(decades, DECADES_MOST));
    FOR_EACH(line, lines)
        if (isfinite(line->break_even))
            mark_break_even(job, line);
    state_break_evens(job, &lines);
    strings_add(&job->drawing->footer,
                "Each line is the measured build plus that many mean updates");
}
