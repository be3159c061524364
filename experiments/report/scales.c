/* The ranges and ticks of axes. */

#include "experiments/report/layout.h"

#define PADDING 0.06 /* of an axis, at each end */
enum { TICKS_MOST = 7, LINEAR_TICKS = 4, LOG_RANGE_LEAST = 8, SHARE_AXIS_END = 132 };

static bool is_log(const axis *side) { return !strcmp(side->scale, "log"); }
static double flatten(const axis *side, double value) { return is_log(side) ? log(value) : value; }
static double unflatten(const axis *side, double flat) { return is_log(side) ? exp(flat) : flat; }

double axis_value_at(const axis *side, double share) {
    double least = flatten(side, side->least);
    return unflatten(side, least + share * (flatten(side, side->most) - least));
}

double axis_share_of(const axis *side, double value) {
    double least = flatten(side, side->least);
    return (flatten(side, value) - least) / (flatten(side, side->most) - least);
}

/* Both the values and the ends of their bars; NaN and infinity are passed over later. */
static number_list coordinates(const panel *area, bool is_x, bool with_bars) {
    number_list values = {0};
    FOR_EACH(curve, area->series) {
        FOR_EACH(at, curve->marks) {
            estimate part = is_x ? at->x : at->y;
            LIST_PUSH(values, with_bars ? part.low : part.value);
            LIST_PUSH(values, with_bars ? part.high : part.value);
        }
    }
    FOR_EACH(remark, area->notes)
        LIST_PUSH(values, is_x ? remark->x : remark->y);
    return values;
}

static void find_extent(const axis *side, number_list values, double *least, double *most) {
    *least = INFINITY;
    *most = -INFINITY;
    FOR_EACH_VALUE(value, values) {
        double flat = side ? flatten(side, value) : value;
        *least = isfinite(flat) ? fmin(*least, flat) : *least;
        *most = isfinite(flat) ? fmax(*most, flat) : *most;
    }
    free(values.items);
}

static void add_tick(axis *side, double at) {
    if (at >= side->least && at <= side->most)
        LIST_PUSH(side->ticks, (tick){at, describe_amount(side->unit, at)});
}

static void find_log_ticks(axis *side) {
    double base = side->unit == UNIT_COUNT || side->unit == UNIT_BYTES ? 2 : 10;
    int first = (int)floor(log(side->least) / log(base));
    int last = (int)floor(log(side->most) / log(base));
    int step = (int)ceil_div(max64(last - first, 1), TICKS_MOST - (side->unit == UNIT_TIME));
    for (int exponent = first; exponent <= last; exponent++) {
        if (exponent % step == 0)
            add_tick(side, pow(base, exponent));
        if (base == 10 && side->most < 100 * side->least) {
            add_tick(side, 2 * pow(base, exponent));
            add_tick(side, 5 * pow(base, exponent));
        }
    }
}

static void find_linear_ticks(axis *side) {
    double rough = (side->most - side->least) / LINEAR_TICKS, step = pow(10, floor(log10(rough)));
    static const double multiples[] = {10, 5, 2, 1};
    size_t choice = 0;
    while (multiples[choice] * step > 1.3 * rough)
        choice++;
    step *= multiples[choice];
    for (int i = 0; i <= 3 * LINEAR_TICKS; i++)
        add_tick(side, (ceil(side->least / step) + i) * step + 0.0);
}

void axis_lay_out(const panel *area, axis *side, double room_beyond) {
    double least, most;
    if (side->is_named) {
        side->least = -0.5;
        side->most = (double)side->ticks.count - 0.5;
        side->most += room_beyond * (double)side->ticks.count;
        return;
    }
    if (side->is_share) {
        side->most = SHARE_AXIS_END;
        for (int share = 0; share <= 100; share += 25)
            add_tick(side, share);
        return;
    }
    find_extent(NULL, coordinates(area, side == &area->x, false), &least, &most);
    if (!side->scale)
        side->scale = least > 0 && (side->unit != UNIT_PLAIN || most >= LOG_RANGE_LEAST * least)
                          ? "log"
                          : "linear";
    find_extent(side, coordinates(area, side == &area->x, true), &least, &most);
    if (least > most)
        least = most = 1;
    /* Wide enough that noise does not look like a trend. */
    double middle = (least + most) / 2;
    double length = fmax(most - least, is_log(side) ? 1.0 : fmax(fabs(middle) / 4, 1e-9));
    side->least = unflatten(side, middle - length * (0.5 + PADDING));
    side->most = unflatten(side, middle + length * (0.5 + PADDING + room_beyond));
    if (is_log(side) &&
        (side->most > 5 * side->least || side->unit == UNIT_COUNT || side->unit == UNIT_BYTES))
        find_log_ticks(side);
    /* A short logarithmic axis holds too few powers. */
    if (side->ticks.count < 2) {
        FOR_EACH(lone, side->ticks)
            free(lone->label);
        side->ticks.count = 0;
        find_linear_ticks(side);
    }
}
