/* Ranges, ticks and the places of notes. */
#include <math.h>
#include <stdlib.h>

#include "experiments/analysis/describe.h"
#include "experiments/report/figure.h"

#define PADDING 0.05      /* of an axis, at each end */
#define LABEL_ROOM 0.2    /* of the x axis, for labels beside the last points */
#define NOTE_HEIGHT 0.055 /* of the y axis */
enum { TICKS_MOST = 8, FAILURE_ROWS_MOST = 8 };

char *describe_amount(scale unit, double value) {
    static const char *const times[] = {"ns", "µs", "ms", "s"}, *const sizes[] = {"B", "KiB", "MiB",
                                                                                  "GiB"};
    if (unit == SCALE_COUNT)
        return describe_count(value);
    if (unit == SCALE_WORK && value >= 1e4 && fabs(remainder(log10(value), 1)) < 1e-9)
        return describe_power(10, (int)round(log10(value)));
    if (unit != SCALE_TIME && unit != SCALE_BYTES)
        return must_format(value >= 1000 && value < 1e5 ? "%.0f" : "%.3g", value);
    double step = unit == SCALE_TIME ? 1000 : 1024;
    int index = 0;
    for (; index < 3 && value >= step * 0.9995; index++)
        value /= step;
    return must_format("%.3g %s", value, (unit == SCALE_TIME ? times : sizes)[index]);
}

/* Axes are laid out on a line: the logarithm, where the scale has one. */
static double flatten(const axis *own, double value) {
    return own->scale == SCALE_LINEAR ? value : log(value);
}
static double raise_again(const axis *own, double value) {
    return own->scale == SCALE_LINEAR ? value : exp(value);
}

static double at_share(const axis *own, double share) {
    return raise_again(own, flatten(own, own->least) +
                                share * (flatten(own, own->most) - flatten(own, own->least)));
}

static double share_of(const axis *own, double value) {
    return (flatten(own, value) - flatten(own, own->least)) /
           (flatten(own, own->most) - flatten(own, own->least));
}

static void widen(double range[2], const axis *own, double value) {
    if (isfinite(flatten(own, value))) {
        range[0] = fmin(range[0], flatten(own, value));
        range[1] = fmax(range[1], flatten(own, value));
    }
}

static void find_range(const panel *own, axis *side, bool is_x, double room_beyond) {
    double range[2] = {INFINITY, -INFINITY};
    for (size_t i = 0; i < own->series.count; i++) {
        const series *line = own->series.items[i];
        for (size_t j = 0; j < line->marks.count; j++) {
            widen(range, side, is_x ? line->marks.items[j].left : line->marks.items[j].low);
            widen(range, side, is_x ? line->marks.items[j].right : line->marks.items[j].high);
        }
    }
    for (size_t i = 0; i < own->notes.count; i++)
        widen(range, side, is_x ? own->notes.items[i].x : own->notes.items[i].y);
    if (range[0] > range[1])
        range[0] = range[1] = 1;
    /* At least a factor of two, so that noise does not look like a trend. */
    double length = fmax(range[1] - range[0], M_LN2), middle = (range[0] + range[1]) / 2;
    side->least = raise_again(side, middle - length * (0.5 + PADDING));
    side->most = raise_again(side, middle + length * (0.5 + PADDING + room_beyond));
}

static void add_tick(axis *own, double at) {
    if (at >= own->least && at <= own->most)
        LIST_PUSH(own->ticks, (tick){at, describe_amount(own->scale, at)});
}

static void find_ticks(axis *own) {
    double base = own->scale == SCALE_COUNT || own->scale == SCALE_BYTES ? 2 : 10;
    int first = (int)floor(log(own->least) / log(base)),
        last = (int)floor(log(own->most) / log(base));
    int step = (int)ceil_div(max64(last - first, 1), TICKS_MOST - 1);
    for (int exponent = first; exponent <= last; exponent++) {
        if (exponent % step == 0)
            add_tick(own, pow(base, exponent));
        if (base == 10 && own->most < 100 * own->least) {
            add_tick(own, 2 * pow(base, exponent));
            add_tick(own, 5 * pow(base, exponent));
        }
    }
}

/* How many earlier failures share this one's place. */
static int failure_row(const panel *own, size_t index) {
    const note *failure = &own->notes.items[index];
    int row = 0;
    for (const note *other = own->notes.items; other < failure; other++)
        row += other->kind == NOTE_FAILURE && (other->x == failure->x || other->y == failure->y);
    return (int)min64(row, FAILURE_ROWS_MOST - 1);
}

static int by_height(const void *a, const void *b) {
    return compare_doubles(&((const note *)a)->y, &((const note *)b)->y);
}

static void separate_labels(panel *own) {
    if (own->notes.count > 0)
        qsort(own->notes.items, own->notes.count, sizeof(note), by_height);
    for (size_t i = 0; i < own->notes.count; i++) {
        note *upper = &own->notes.items[i];
        for (const note *lower = own->notes.items; upper->kind == NOTE_BESIDE && lower < upper;
             lower++)
            if (lower->kind == NOTE_BESIDE &&
                fabs(share_of(&own->x, upper->x) - share_of(&own->x, lower->x)) < LABEL_ROOM / 2)
                upper->y =
                    fmax(upper->y, at_share(&own->y, share_of(&own->y, lower->y) + NOTE_HEIGHT));
    }
}

void panel_lay_out(panel *own) {
    double room[2] = {0, 0};
    for (size_t i = 0; i < own->notes.count; i++) {
        const note *next = &own->notes.items[i];
        room[0] = fmax(room[0], next->kind == NOTE_BESIDE ? LABEL_ROOM : 0);
        if (next->kind == NOTE_FAILURE)
            room[isnan(next->y)] =
                fmax(room[isnan(next->y)], 1.4 * NOTE_HEIGHT * (failure_row(own, i) + 1));
    }
    for (int i = 0; i < 2; i++) {
        axis *side = i ? &own->y : &own->x;
        if (side->least >= side->most)
            find_range(own, side, i == 0, room[i]);
        if (side->ticks.count == 0 && side->scale != SCALE_LINEAR)
            find_ticks(side);
    }
    for (size_t i = own->notes.count; i-- > 0;) {
        note *next = &own->notes.items[i];
        if (next->kind == NOTE_FAILURE)
            *(isnan(next->y) ? &next->y : &next->x) = at_share(
                isnan(next->y) ? &own->y : &own->x, 1 - NOTE_HEIGHT * (failure_row(own, i) + 0.8));
    }
    separate_labels(own);
}
