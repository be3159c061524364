/* Colours, markers and dashes. No backend's colour is ever lent to another. */

#include "experiments/report/figure.h"

/* Okabe and Ito's palette for the colour-blind, then Tol's. Markers tell the backends apart in
 * grey. Purple is kept for tradeoff, whose values of gamma need room for five shades. */
static const legend_entry styles[] = {
    {.backend = "naive", .colour = 0x000000, .marker = 7},
    {.backend = "ckw", .colour = 0xe69f00, .marker = 5},
    {.backend = "simple", .colour = 0x0072b2, .marker = 9},
    {.backend = "tradeoff", .colour = 0x9a32cd, .marker = 13},
    {.backend = "auto", .colour = 0x009e73, .marker = 11},
    {.backend = "cursor", .colour = 0x8c510a, .marker = 15},
    {.backend = "corridor", .colour = 0xd55e00, .marker = 3},
    {.backend = "wfa2", .colour = 0xcc79a7, .marker = 4},
    {.backend = "edlib", .colour = 0x56b4e9, .marker = 6},
    {.backend = "parasail", .colour = 0x707070, .marker = 8},
    {.backend = "rapidfuzz", .colour = 0x882255, .marker = 12},
};
static const unsigned plugin_colours[] = {0xaa3344, 0x999933, 0x44aa99, 0x332288, 0x117733};
/* Tol's light scheme, so that no layer is taken for a backend. */
static const unsigned layer_colours[] = {0x77aadd, 0xeedd88, 0xffaabb, 0x44bb99, 0xee8866,
                                         0xcccccc, 0x99ddff, 0xbbcc33, 0xaaaa00};
enum { OPEN_CIRCLE = 6 };
static const int spare_markers[] = {12, 10, 14, 3, 2, 1}, dashes[] = {1, 2, 4, 5, 6};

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
    AUTO(string_list) variants = {0};
    FOR_EACH(other, drawing->legend)
        if (other->backend && !strcmp(other->backend, entry->backend) &&
            strings_find(&variants, other->label) < 0)
            LIST_PUSH(variants, must_copy(other->label));
    size_t variant = (size_t)strings_find(&variants, entry->label);
    legend_entry base = style_of_backend(entry->backend, plugins);
    double spread = variants.count > 1 ? (double)variant / (double)(variants.count - 1) : 0.5;
    entry->colour =
        shade(base.colour, base.colour ? 0.9 * (0.5 - spread) : fmin(0.6, (double)variant / 5));
    entry->marker = variant ? spare_markers[(variant - 1) % COUNT_OF(spare_markers)] : base.marker;
    entry->dash = dashes[variant % COUNT_OF(dashes)];
}

void figure_choose_styles(figure *drawing) {
    AUTO(string_list) plugins = {0};
    size_t levels = 0, layers = 0;
    FOR_EACH(entry, drawing->legend) {
        entry->colour = entry->kind == STROKE_AREA ? 0xd8d8d8 : 0x808080;
        entry->dash = 1;
        entry->marker = OPEN_CIRCLE;
        if (entry->backend)
            choose_style(drawing, entry, &plugins);
        if (entry->kind == STROKE_BAR)
            entry->colour = layer_colours[layers++ % COUNT_OF(layer_colours)];
        if (entry->kind == STROKE_LEVEL) /* no marker tells these apart, and they may coincide */
            entry->dash = dashes[levels++ % COUNT_OF(dashes)];
    }
}
