#include "experiments/report/figure.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "experiments/analysis/describe.h"
#include "experiments/sweep/expression.h"

/* More could not be read; the report's table of failed points has the rest. */
enum { NOTES_MOST = 400 };

/* Okabe and Ito's palette for the colour-blind, then Tol's. Markers tell the backends apart in
 * grey.
 */
static const legend_entry styles[] = {
    {.backend = "naive", .colour = 0x000000, .marker = 7},
    {.backend = "ckw", .colour = 0xe69f00, .marker = 5},
    {.backend = "simple", .colour = 0x0072b2, .marker = 9},
    {.backend = "tradeoff", .colour = 0xd55e00, .marker = 13},
    {.backend = "auto", .colour = 0x009e73, .marker = 11},
    {.backend = "cursor", .colour = 0x8c510a, .marker = 15},
    {.backend = "wfa2", .colour = 0xcc79a7, .marker = 4},
    {.backend = "edlib", .colour = 0x56b4e9, .marker = 6},
    {.backend = "parasail", .colour = 0x707070, .marker = 8},
};
static const unsigned plugin_colours[] = {0x332288, 0x882255, 0x999933, 0x44aa99, 0xaa4499};
static const int spare_markers[] = {12, 10, 14, 3, 2, 1}, dashes[] = {1, 2, 4, 5, 6};

size_t figure_entry(figure *drawing, const char *label, const char *backend, stroke kind) {
    for (size_t i = 0; i < drawing->legend.count; i++)
        if (drawing->legend.items[i].kind == kind && !strcmp(drawing->legend.items[i].label, label))
            return i;
    LIST_PUSH(drawing->legend,
              (legend_entry){.label = must_copy(label), .backend = backend, .kind = kind});
    return drawing->legend.count - 1;
}

/* Towards white for a positive amount, and towards black for a negative one. */
static unsigned shade(unsigned colour, double amount) {
    unsigned shaded = 0;
    for (int shift = 0; shift < 24; shift += 8) {
        double part = colour >> shift & 0xff;
        shaded |= (unsigned)(part + amount * (amount > 0 ? 255 - part : part)) << shift;
    }
    return shaded;
}

static legend_entry style_of_backend(const char *backend, string_list *plugins) {
    for (size_t i = 0; i < COUNT_OF(styles); i++)
        if (!strcmp(styles[i].backend, backend))
            return styles[i];
    if (strings_find(plugins, backend) < 0)
        LIST_PUSH(*plugins, must_copy(backend));
    size_t index = (size_t)strings_find(plugins, backend);
    return (legend_entry){.colour = plugin_colours[index % COUNT_OF(plugin_colours)],
                          .marker = spare_markers[COUNT_OF(spare_markers) - 2 - index % 5]};
}

static void choose_style(const figure *drawing, legend_entry *entry, string_list *plugins) {
    string_list variants = {0};
    bool is_alone = true;
    for (size_t i = 0; i < drawing->legend.count; i++) {
        const legend_entry *other = &drawing->legend.items[i];
        bool is_twin = other->backend && !strcmp(other->backend, entry->backend);
        is_alone &= is_twin || !other->backend;
        if (is_twin && strings_find(&variants, other->label) < 0)
            LIST_PUSH(variants, must_copy(other->label));
    }
    size_t variant = (size_t)strings_find(&variants, entry->label);
    legend_entry base = style_of_backend(entry->backend, plugins);
    if (is_alone && variants.count > 1) /* then the whole palette is free */
        base = styles[(variant + 1) % COUNT_OF(styles)];
    else if (variant > 0)
        base.marker = spare_markers[(variant - 1) % COUNT_OF(spare_markers)];
    double spread =
        variants.count > 1 && !is_alone ? (double)variant / (double)(variants.count - 1) : 0.4;
    entry->colour = shade(base.colour, base.colour ? 0.4 - spread : fmin(0.6, (double)variant / 5));
    entry->marker = base.marker;
    entry->dash = is_alone ? dashes[variant / COUNT_OF(styles) % COUNT_OF(dashes)]
                           : dashes[variant % COUNT_OF(dashes)];
    strings_free(&variants);
}

void figure_choose_styles(figure *drawing) {
    string_list plugins = {0};
    size_t levels = 0;
    for (size_t i = 0; i < drawing->legend.count; i++) {
        legend_entry *entry = &drawing->legend.items[i];
        entry->colour = entry->kind == STROKE_AREA ? 0xd8d8d8 : 0x808080;
        entry->dash = 1;
        if (entry->backend)
            choose_style(drawing, entry, &plugins);
        if (entry->kind == STROKE_LEVEL) /* no marker tells these apart, and they may coincide */
            entry->dash = dashes[levels++ % COUNT_OF(dashes)];
    }
    strings_free(&plugins);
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
    string_list names = expression_names(expression);
    unit found = UNIT_PLAIN;
    size_t measured = 0;
    for (size_t i = 0; i < names.count; i++) {
        measured += unit_of_field(names.items[i]) != UNIT_PLAIN;
        found = found == UNIT_PLAIN ? unit_of_field(names.items[i]) : found;
    }
    bool only_adds = !strpbrk(expression, "*/^");
    bool starts_with_it = names.count > 0 && unit_of_field(names.items[0]) == found &&
                          !strncmp(expression, names.items[0], strlen(names.items[0]));
    bool is_rescaled = !only_adds && names.count == 1; /* by a constant, to a unit of its own */
    strings_free(&names);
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
        {"query_work", "query work (operations)"},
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
        char *power = describe_power(10, exponent);
        double digits = value / pow(10, exponent);
        char *text =
            fabs(digits - 1) < 5e-3 ? must_copy(power) : must_format("%.3g·%s", digits, power);
        free(power);
        return text;
    }
    double step = measured_in == UNIT_TIME ? 1000 : 1024;
    int index = 0;
    for (; index < 3 && fabs(value) >= 999.5; index++)
        value /= step;
    return must_format("%.3g %s", value, (measured_in == UNIT_TIME ? times : sizes)[index]);
}

static void free_axis(axis *side) {
    for (size_t i = 0; i < side->ticks.count; i++)
        free(side->ticks.items[i].label);
    free(side->ticks.items);
    free(side->label);
}

void panel_free(panel *area) {
    for (size_t i = 0; i < area->series.count; i++)
        free(area->series.items[i].marks.items);
    for (size_t i = 0; i < area->notes.count; i++)
        free(area->notes.items[i].text);
    free_axis(&area->x);
    free_axis(&area->y);
    free(area->series.items);
    free(area->notes.items);
    free(area->title);
}

void figure_free(figure *drawing) {
    for (size_t i = 0; i < drawing->panels.count; i++)
        panel_free(&drawing->panels.items[i]);
    for (size_t i = 0; i < drawing->legend.count; i++)
        free(drawing->legend.items[i].label);
    free(drawing->panels.items);
    free(drawing->legend.items);
    free(drawing->numbers.items);
    strings_free(&drawing->findings);
    strings_free(&drawing->notes);
}
