#include "experiments/report/figure.h"

#include <ctype.h>

#include "experiments/sweep/expression.h"

/* More could not be read; the report's table of failed points has the rest. */
enum { NOTES_MOST = 400 };

size_t figure_entry(figure *drawing, const char *label, const char *backend, stroke kind) {
    for (size_t i = 0; i < drawing->legend.count; i++)
        if (drawing->legend.items[i].kind == kind && !strcmp(drawing->legend.items[i].label, label))
            return i;
    LIST_PUSH(drawing->legend,
              (legend_entry){.label = must_copy(label), .backend = backend, .kind = kind});
    return drawing->legend.count - 1;
}

char *figure_failure_letter(figure *drawing, const char *status) {
    static const char *const meanings[][2] = {
        {"timeout", "out of time"},  {"memory", "out of memory"},
        {"crash", "crashed"},        {"skipped", "skipped, as a smaller point failed"},
        {"wrong", "a wrong answer"}, {"unsupported", "not supported by the backend"}};
    const char *meaning = status;
    for (size_t i = 0; i < COUNT_OF(meanings); i++)
        meaning = strcmp(meanings[i][0], status) ? meaning : meanings[i][1];
    char *letter = must_format("%c", toupper(*status & 0x7f));
    AUTO_FREE char *line = must_format("%s: %s", letter, meaning);
    strings_add(&drawing->footer, line);
    return letter;
}

void panel_add_note(panel *area, char *text, note_kind kind, double x, double y, size_t entry) {
    if (area->notes.count == NOTES_MOST) {
        free(text);
        return;
    }
    LIST_PUSH(area->notes, (note){.kind = kind, .x = x, .y = y, .entry = entry});
    area->notes.items[area->notes.count - 1].text = text;
}

static unit unit_of_field(const char *name) {
    if (ends_with(name, "_ns"))
        return UNIT_TIME;
    if (ends_with(name, "_bytes"))
        return UNIT_BYTES;
    return ends_with(name, "_work") ? UNIT_WORK : UNIT_PLAIN;
}

/* Sums of times are times, and so are times per symbol; products and quotients of them are not. */
unit unit_of(const char *expression) {
    AUTO(string_list) names = expression_names(expression);
    unit found = UNIT_PLAIN;
    size_t measured = 0;
    FOR_EACH_VALUE(name, names) {
        measured += unit_of_field(name) != UNIT_PLAIN;
        found = found == UNIT_PLAIN ? unit_of_field(name) : found;
    }
    bool only_adds = !strpbrk(expression, "*/^");
    bool starts_with_it = names.count > 0 && unit_of_field(names.items[0]) == found &&
                          !strncmp(expression, names.items[0], strlen(names.items[0]));
    bool is_rescaled = !only_adds && names.count == 1; /* by a constant, to a unit of its own */
    return starts_with_it && !is_rescaled && (measured == 1 || only_adds) ? found : UNIT_PLAIN;
}

axis axis_for(const char *expression) {
    static const char *const labels[][2] = {
        {"n", "length n (symbols)"},
        {"k", "threshold k"},
        {"gamma", "γ"},
        {"mean_distance", "distance (mean)"},
        {"op_ns", "time of one update + query"},
        {"charged_op_ns", "update + query, late work included"},
        {"update_ns", "update time"},
        {"query_ns", "query time"},
        {"build_ns", "build time"},
        {"build_ns + late_ns", "build time, late work included"},
        {"op_work", "update + query work (operations)"},
        {"update_work", "update work (operations)"},
        {"query_work", "query work (operations)"},
        {"op_max_work", "work of the costliest update + query"},
        {"update_max_work", "work of the costliest update"},
        {"query_max_work", "work of the costliest query"},
        {"build_work", "build work (operations)"},
        {"peak_bytes", "peak memory"},
        {"instance", ""},
    };
    const char *label = expression;
    for (size_t i = 0; i < COUNT_OF(labels); i++)
        label = strcmp(labels[i][0], expression) ? label : labels[i][1];
    bool is_size = !strcmp(expression, "n") || !strcmp(expression, "k");
    return (axis){.label = must_copy(label), .unit = is_size ? UNIT_COUNT : unit_of(expression)};
}

char *describe_amount(unit measured_in, double value) {
    static const char *const times[] = {"ns", "µs", "ms", "s"};
    static const char *const sizes[] = {"B", "KiB", "MiB", "GiB"};
    if (measured_in == UNIT_COUNT)
        return describe_count(value);
    if (measured_in != UNIT_TIME && measured_in != UNIT_BYTES) {
        int exponent = value > 0 ? (int)floor(log10(value) + 1e-9) : 0;
        if (exponent > -4 && exponent < 4)
            return must_format(fabs(value) >= 999.5 ? "%.0f" : "%.3g", value);
        AUTO_FREE char *power = describe_power(10, exponent);
        double digits = value / pow(10, exponent);
        return fabs(digits - 1) < 5e-3 ? must_copy(power) : must_format("%.3g·%s", digits, power);
    }
    double step = measured_in == UNIT_TIME ? 1000 : 1024;
    int index = 0;
    for (; index < 3 && fabs(value) >= 999.5; index++)
        value /= step;
    return must_format(fabs(value) >= 999.5 ? "%.0f %s" : "%.3g %s", value,
                       (measured_in == UNIT_TIME ? times : sizes)[index]);
}

static void free_axis(axis *side) {
    FOR_EACH(next, side->ticks)
        free(next->label);
    free(side->ticks.items);
    free(side->label);
}

void panel_free(panel *area) {
    FOR_EACH(curve, area->series)
        free(curve->marks.items);
    FOR_EACH(remark, area->notes)
        free(remark->text);
    free_axis(&area->x);
    free_axis(&area->y);
    free(area->series.items);
    free(area->notes.items);
    free(area->title);
}

void figure_free(figure *drawing) {
    FOR_EACH(area, drawing->panels)
        panel_free(area);
    FOR_EACH(entry, drawing->legend)
        free(entry->label);
    free(drawing->panels.items);
    free(drawing->legend.items);
    free(drawing->numbers.items);
    table_free(&drawing->listing);
    string_list_free(&drawing->footer);
    string_list_free(&drawing->findings);
    string_list_free(&drawing->notes);
}
