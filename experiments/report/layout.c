/* Sizes and places, in inches. A panel is one column of a two-column paper. */
#include "experiments/report/layout.h"

#define PANEL_WIDTH 3.4
#define PAGE_WIDTH 7.0 /* both columns */
#define RIGHT_MARGIN 0.2
#define PLOT_WIDTH_LEAST 1.4
#define CELL_WIDTH 0.42
#define PLOT_HEIGHT 2.1
#define LINE_HEIGHT 0.14
#define GAP 0.06
#define LEGEND_SAMPLE 0.55
#define LABEL_ROOM 0.06   /* of an axis, beyond its last point */
#define FAILURE_STEP 0.07 /* of an axis, between failures at one place */
/* Text over a line can still be read, and text over text cannot. */
#define COVERED_LABEL_WEIGHT 20
enum { FAILURE_ROWS_MOST = 8, OBSTACLES_MOST = 2000 };

/* A little more than DejaVu Sans takes at 8 points. */
static double letter_width(unsigned char byte) {
    if ((byte & 0xc0) == 0x80)
        return 0;
    if (byte >= 0xe3 || strchr("mwMW%@=", byte))
        return 0.11;
    return strchr("iljtfr.,:;'() ", byte) ? 0.04 : 0.073;
}

static double text_width(const char *text) {
    double widest = 0, width = 0;
    for (; *text; text++) {
        width = *text == '\n' ? 0 : width + letter_width((unsigned char)*text);
        widest = fmax(widest, width);
    }
    return widest;
}

static double text_height(const char *text) {
    double lines = *text ? 1 : 0;
    for (; *text; text++)
        lines += *text == '\n';
    return lines * LINE_HEIGHT;
}

/* Breaks lines after a comma or a colon, failing that at a space, and failing that anywhere. */
static void wrap(char **text, double most) {
    text_buffer out = {0};
    buffer_append(&out, "", 0);
    for (const char *rest = *text; *rest;) {
        size_t fits = 0, space = 0, comma = 0;
        for (double width = 0; rest[fits]; fits++) {
            double letter = letter_width((unsigned char)rest[fits]);
            width += letter;
            if (width > most && fits > 0 && letter > 0) /* a line takes a letter, however narrow */
                break;
            space = rest[fits] == ' ' ? fits : space;
            comma = rest[fits] == ' ' && fits > 0 && strchr(",:", rest[fits - 1]) ? fits : comma;
        }
        size_t taken = fits;
        if (rest[fits] && space > 0)
            taken = comma > fits / 3 ? comma : space;
        buffer_append(&out, rest, taken);
        rest += taken + (rest[taken] == ' ');
        buffer_append(&out, "\n", *rest != '\0');
    }
    free(*text);
    *text = out.items;
}

/* How many earlier failures share this one's place. */
static double failure_row(const panel *area, size_t index) {
    const note *failure = &area->notes.items[index];
    int row = 0;
    for (const note *other = area->notes.items; other < failure; other++)
        row += other->kind == NOTE_FAILURE && (other->x == failure->x || other->y == failure->y);
    return (double)min64(row, FAILURE_ROWS_MOST - 1);
}

static void lay_out_axes(panel *area) {
    double x_room = 0, y_room = 0;
    for (size_t i = 0; i < area->notes.count; i++) {
        const note *next = &area->notes.items[i];
        double room =
            next->kind == NOTE_FAILURE ? 1.3 * FAILURE_STEP * (failure_row(area, i) + 1) : 0;
        bool is_label = next->kind == NOTE_BESIDE;
        x_room = fmax(x_room, is_label ? LABEL_ROOM : isnan(next->x) ? room : 0);
        y_room = fmax(y_room, is_label ? LABEL_ROOM : isnan(next->y) ? room : 0);
    }
    axis_lay_out(area, &area->x, x_room);
    axis_lay_out(area, &area->y, y_room);
    for (size_t i = area->notes.count; i-- > 0;) {
        note *next = &area->notes.items[i];
        double share = 1 - FAILURE_STEP * (failure_row(area, i) + 0.7);
        if (isnan(next->y))
            next->y = axis_value_at(&area->y, share);
        else if (isnan(next->x))
            next->x = axis_value_at(&area->x, share);
    }
}

typedef struct box {
    double x, y, half_width, half_height;
} box;

typedef LIST(box) box_list;

static box box_at(const panel *area, const geometry *sizes, double x, double y, double half) {
    return (box){axis_share_of(&area->x, x) * sizes->plot_width,
                 axis_share_of(&area->y, y) * sizes->plot_height, half, half};
}

static void add_line(box_list *taken, box from, box to) {
    double steps = fmin(ceil(hypot(to.x - from.x, to.y - from.y) / GAP), 40);
    for (int step = 1; isfinite(from.x + from.y + to.x + to.y) && step <= (int)steps; step++)
        LIST_PUSH(*taken, (box){from.x + (to.x - from.x) * step / steps,
                                from.y + (to.y - from.y) * step / steps, 0.015, 0.015});
}

/* The marks, their bars, and the lines between them. */
static box_list obstacles_of(const panel *area, const geometry *sizes) {
    box_list taken = {0};
    FOR_EACH(line, area->series) {
        for (size_t j = 0; j < line->marks.count && taken.count < OBSTACLES_MOST; j++) {
            const mark *here = &line->marks.items[j], *before = j ? here - 1 : here;
            box to = box_at(area, sizes, here->x.value, here->y.value, GAP);
            box from = box_at(area, sizes, before->x.value, before->y.value, GAP);
            LIST_PUSH(taken, to);
            add_line(&taken, from, to);
            add_line(&taken, box_at(area, sizes, here->x.low, here->y.value, 0),
                     box_at(area, sizes, here->x.high, here->y.value, 0));
            add_line(&taken, box_at(area, sizes, here->x.value, here->y.low, 0),
                     box_at(area, sizes, here->x.value, here->y.high, 0));
        }
    }
    return taken;
}

static double overhang(box label, const geometry *sizes) {
    return fmax(0, label.half_width - label.x) + fmax(0, label.half_height - label.y) +
           fmax(0, label.x + label.half_width - sizes->plot_width - GAP) +
           fmax(0, label.y + label.half_height - sizes->plot_height);
}

static double overlap(box label, const box_list *taken) {
    double sum = 0;
    FOR_EACH(other, *taken)
        sum += fmax(0, label.half_width + other->half_width - fabs(label.x - other->x)) *
               fmax(0, label.half_height + other->half_height - fabs(label.y - other->y));
    return sum;
}

/* A label that lies nearer to another mark would be taken for that one's. */
static double ambiguity(const panel *area, const geometry *sizes, box label, box own) {
    double distance = hypot(label.x - own.x, label.y - own.y);
    FOR_EACH(line, area->series) {
        for (size_t j = 0; j < line->marks.count && j < OBSTACLES_MOST; j++) {
            box other =
                box_at(area, sizes, line->marks.items[j].x.value, line->marks.items[j].y.value, 0);
            if (hypot(label.x - other.x, label.y - other.y) < distance - 1e-6)
                return GAP * GAP;
        }
    }
    return 0;
}

/* Each label takes the least crowded of the places around its point; a nearer one wins a tie. */
static void place_labels(panel *area, const geometry *sizes) {
    static const int sides[][2] = {{1, 0},  {-1, 0}, {1, 1},   {-1, -1}, {0, 1},  {0, -1}, {1, -1},
                                   {-1, 1}, {1, 2},  {-1, -2}, {0, 2},   {0, -2}, {0, 3},  {0, -3}};
    AUTO_FREE box_list lines = obstacles_of(area, sizes), labels = {0};
    FOR_EACH(label, area->notes) {
        if (label->kind != NOTE_BESIDE)
            continue;
        box point = box_at(area, sizes, label->x, label->y, 0), best = point;
        double least = INFINITY, half_width = text_width(label->text) / 2;
        for (size_t j = 0; j < COUNT_OF(sides); j++) {
            box place = {point.x + sides[j][0] * (half_width + GAP),
                         point.y + sides[j][1] * 0.9 * LINE_HEIGHT, half_width, 0.45 * LINE_HEIGHT};
            double fault = overhang(place, sizes) + overlap(place, &lines) +
                           COVERED_LABEL_WEIGHT * overlap(place, &labels) +
                           ambiguity(area, sizes, place, point);
            best = fault < least - 1e-6 ? place : best;
            least = fmin(least, fault);
        }
        LIST_PUSH(labels, best);
        label->x = axis_value_at(&area->x, best.x / sizes->plot_width);
        label->y = axis_value_at(&area->y, best.y / sizes->plot_height);
    }
}

/* Wraps the axis's texts, and returns the largest of its tick labels. */
static box fit_ticks(axis *side, double width) {
    box largest = {0};
    FOR_EACH(next, side->ticks) {
        wrap(&next->label, width);
        largest.x = fmax(largest.x, text_width(next->label));
        largest.y = fmax(largest.y, text_height(next->label));
    }
    return largest;
}

/* `panel_most` is the width of a panel that has a row to itself. */
static void make_room_at_left(panel *area, geometry *sizes, double panel_most) {
    box up = fit_ticks(&area->y, fmin(2.4, 0.4 * panel_most));
    wrap(&area->y.label, PLOT_HEIGHT + 0.4);
    sizes->left_margin = fmax(sizes->left_margin, up.x + text_height(area->y.label) + 3 * GAP);
    if (area->y.is_named)
        sizes->plot_height =
            fmax(sizes->plot_height,
                 fmax(area->has_cells ? 0.46 : 0.36, up.y + GAP) * (area->y.most - area->y.least));
}

typedef struct width_range {
    double least, best;
} width_range;

static width_range plot_width_of(panel *area, const geometry *sizes) {
    width_range wanted = {PLOT_WIDTH_LEAST,
                          fmax(2.3, PANEL_WIDTH - RIGHT_MARGIN - sizes->left_margin)};
    if (area->x.is_named) {
        double places = area->x.most - area->x.least, name = fit_ticks(&area->x, 0.9).x + GAP;
        wanted.least = fmax(wanted.least, places * (area->has_cells ? CELL_WIDTH : name));
        wanted.best = fmax(wanted.best, places * (area->has_cells ? 0.5 : name));
    }
    if (area->y.is_named && !area->has_cells && !area->x.is_share)
        wanted.best = fmax(wanted.best, PANEL_WIDTH);
    return wanted;
}

/* Text keeps its size, so a narrower figure has narrower plots, and then fewer in a row. */
static void choose_width(figure *drawing, double given) {
    geometry *sizes = &drawing->sizes;
    width_range wanted = {PLOT_WIDTH_LEAST, PLOT_WIDTH_LEAST};
    FOR_EACH(area, drawing->panels) {
        width_range own = plot_width_of(area, sizes);
        wanted = (width_range){fmax(wanted.least, own.least), fmax(wanted.best, own.best)};
    }
    double width = given > 0 ? given : PAGE_WIDTH, margins = sizes->left_margin + RIGHT_MARGIN;
    bool keeps_columns = part_text(drawing->declared->parts.items, "columns", NULL) && given == 0;
    while (!keeps_columns && sizes->columns > 1 &&
           (double)sizes->columns * (margins + wanted.least) > width)
        sizes->columns--;
    double room = width / (double)sizes->columns - margins;
    sizes->plot_width =
        given > 0 ? fmax(room, CELL_WIDTH) : fmax(wanted.least, fmin(wanted.best, room));
    if (sizes->plot_width < wanted.least && wanted.least > PLOT_WIDTH_LEAST)
        LIST_PUSH(drawing->notes, must_format("its names or cells need a width of %.1f inches",
                                              margins + wanted.least));
}

static int by_place(const void *a, const void *b) {
    return compare_doubles(&((const tick *)a)->at, &((const tick *)b)->at);
}

/* Drops each tick whose label would touch the one before it. */
static void thin_ticks(axis *side, double width) {
    size_t kept = 0;
    double taken = -INFINITY;
    if (side->ticks.count > 1)
        qsort(side->ticks.items, side->ticks.count, sizeof(tick), by_place);
    FOR_EACH_VALUE(next, side->ticks) {
        double middle = axis_share_of(side, next.at) * width, half = text_width(next.label) / 2;
        if (middle - half < taken) {
            free(next.label);
            continue;
        }
        taken = middle + half + GAP / 2;
        side->ticks.items[kept++] = next;
    }
    side->ticks.count = kept;
}

static void make_room_below(panel *area, geometry *sizes) {
    if (!area->x.is_named)
        thin_ticks(&area->x, sizes->plot_width);
    double ticks_height = 0;
    FOR_EACH(next, area->x.ticks)
        ticks_height = fmax(ticks_height, text_height(next->label));
    wrap(&area->x.label, sizes->plot_width + 2 * RIGHT_MARGIN);
    sizes->axis_height =
        fmax(sizes->axis_height, ticks_height + text_height(area->x.label) + 3 * GAP);
}

static bool share_a_title(const figure *drawing, size_t first, size_t second) {
    return !strcmp(drawing->panels.items[first].title, drawing->panels.items[second].title);
}

/* Where the titles come round again, each gets a column of its own. */
static size_t usual_columns(const figure *drawing) {
    size_t count = drawing->panels.count, period = 1;
    while (period < count && !share_a_title(drawing, 0, period))
        period++;
    if (period >= 2 && period <= 3 && count % period == 0)
        return period;
    return count == 4 ? 2 : (size_t)clamp64((int64_t)count, 1, 3);
}

/* A title stands once over the neighbours in its row that share it, and not again below itself. */
static void span_titles(figure *drawing) {
    size_t columns = drawing->sizes.columns, leader = 0;
    for (size_t i = 0; i < drawing->panels.count; i++) {
        leader = i % columns > 0 && share_a_title(drawing, leader, i) ? leader : i;
        if (leader < columns || !share_a_title(drawing, leader, leader - columns))
            drawing->panels.items[leader].title_span++;
    }
}

void figure_lay_out(figure *drawing) {
    size_t count = drawing->panels.count;
    geometry *sizes = &drawing->sizes;
    size_t columns = usual_columns(drawing);
    *sizes = (geometry){.columns = part_count(drawing->declared->parts.items, "columns", columns),
                        .plot_height = PLOT_HEIGHT};
    sizes->columns = (size_t)clamp64((int64_t)count, 1, (int64_t)sizes->columns);
    double given = strtod(part_text(drawing->declared->parts.items, "width", "0"), NULL);
    for (size_t i = 0; i < count; i++) {
        lay_out_axes(&drawing->panels.items[i]);
        make_room_at_left(&drawing->panels.items[i], sizes, given > 0 ? given : PAGE_WIDTH);
    }
    choose_width(drawing, given);
    span_titles(drawing);
    for (size_t i = 0; i < count; i++) {
        make_room_below(&drawing->panels.items[i], sizes);
        double span = fmax(1, (double)drawing->panels.items[i].title_span);
        wrap(&drawing->panels.items[i].title, span * sizes->plot_width + 0.3);
        sizes->title_height =
            fmax(sizes->title_height, text_height(drawing->panels.items[i].title) + 2 * GAP);
        place_labels(&drawing->panels.items[i], sizes);
    }
    double width =
        (double)sizes->columns * (sizes->left_margin + sizes->plot_width + RIGHT_MARGIN) - 4 * GAP;
    FOR_EACH(entry, drawing->legend) {
        char **label = &entry->label;
        wrap(label, width - LEGEND_SAMPLE);
        sizes->legend_width = fmax(sizes->legend_width, text_width(*label) + LEGEND_SAMPLE);
        sizes->legend_step = fmax(sizes->legend_step, text_height(*label) + 0.02);
    }
    FOR_EACH(line, drawing->footer) {
        wrap(line, width);
        sizes->footer_height += text_height(*line);
    }
    sizes->legend_columns = (size_t)fmax(1, width / fmax(sizes->legend_width, LEGEND_SAMPLE));
}
