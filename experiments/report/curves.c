#include "experiments/report/curves.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

const metric metric_op_time = {"op_ns", "time of one update + query", SCALE_TIME, false};
const metric metric_query_time = {"query_ns", "query time", SCALE_TIME, false};
const metric metric_query_work = {"query_work", "query work (operations)", SCALE_WORK, false};
const metric metric_build_time = {"build_ns", "build time", SCALE_TIME, false};
const metric metric_build_work = {"build_work", "build work (operations)", SCALE_WORK, false};
const metric metric_memory = {"peak_bytes", "peak memory", SCALE_BYTES, false};

axis axis_for(metric own) { return (axis){.label = own.label, .scale = own.scale}; }
axis axis_of_counts(const char *label) { return (axis){.label = label, .scale = SCALE_COUNT}; }

mark summarise_records(const record_list *records, metric own) {
    char spread_field[64];
    snprintf(spread_field, sizeof spread_field, "%.*s_spread_ns", (int)strcspn(own.field, "_"),
             own.field);
    number_list values = {0};
    mark summary = {.low = INFINITY};
    for (size_t i = 0; i < records->count; i++) {
        const record *next = records->items[i];
        double divisor = own.per_symbol ? record_number(next, "n") : 1,
               value = record_number(next, own.field) / divisor;
        double reach =
            own.scale == SCALE_TIME ? fmax(0, record_number(next, spread_field) / divisor / 2) : 0;
        if (!record_ok(next) || !(value > 0) || !isfinite(value))
            continue;
        LIST_PUSH(values, value);
        summary.low = fmin(summary.low, fmax(value - reach, value / 4));
        summary.high = fmax(summary.high, value + reach);
    }
    summary.y = median(values);
    free(values.items);
    return summary;
}

char *failure_letter(const record_list *records) {
    for (size_t i = 0; i < records->count; i++)
        if (!record_ok(records->items[i]))
            return must_format("%c", toupper(record_text(records->items[i], "status")[0] & 0x7f));
    return NULL;
}

static int by_x(const void *a, const void *b) {
    return compare_doubles(&((const mark *)a)->x, &((const mark *)b)->x);
}

series *panel_add_curve(panel *own, char *label, style look, const record_list *records,
                        const char *x_field, const char *x_shown, metric y) {
    series *curve = panel_add_series(own, label, SERIES_CURVE, look);
    groups places = groups_by_field(records, x_field);
    for (size_t i = 0; i < places.list.count; i++) {
        const record_list *here = &places.list.items[i].records;
        mark point = summarise_records(here, y);
        double x = summarise_records(here, (metric){.field = x_shown}).y;
        point.x = point.left = point.right = isnan(x) ? record_number(here->items[0], x_field) : x;
        if (!(record_number(here->items[0], x_field) > 0))
            continue;
        char *letter = failure_letter(here);
        if (letter)
            panel_add_note(own, letter, NOTE_FAILURE, point.x, NAN, look);
        if (!isnan(point.y))
            LIST_PUSH(curve->marks, point);
    }
    if (curve->marks.count > 0)
        qsort(curve->marks.items, curve->marks.count, sizeof(mark), by_x);
    groups_free(&places);
    return curve;
}

void panel_add_curves(panel *own, const record_list *records, const char *x_field,
                      const char *x_shown, metric y) {
    groups backends = group_by_backend(records, "");
    for (size_t i = 0, variant = 0; i < backends.list.count; i++) {
        const group *next = &backends.list.items[i];
        variant = i > 0 && record_is(next[-1].records.items[0], "backend",
                                     record_text(next->records.items[0], "backend"))
                      ? variant + 1
                      : 0;
        panel_add_curve(own, must_copy(next->name), style_of(next->records.items[0], (int)variant),
                        &next->records, x_field, x_shown, y);
    }
    groups_free(&backends);
}

void label_curve_end(panel *own, const series *curve, char *text) {
    const mark *last = curve->marks.count ? &curve->marks.items[curve->marks.count - 1] : NULL;
    if (last)
        panel_add_note(own, text, NOTE_BESIDE, last->x, last->y, curve->look);
    else
        free(text);
}

record_list filter_records(const record_list *records, record_filter *keep) {
    record_list kept = {0};
    for (size_t i = 0; i < records->count; i++)
        if (keep(records->items[i]))
            LIST_PUSH(kept, records->items[i]);
    return kept;
}

typedef struct slice {
    const group *members;
    size_t curves, marks; /* of the backends that have two marks or more */
} slice;

static slice weigh(const group *members, const char *x_field) {
    slice own = {members, 0, 0};
    groups backends = group_by_backend(&members->records, "");
    for (size_t i = 0; i < backends.list.count; i++) {
        size_t marks = count_distinct(&backends.list.items[i].records, x_field, false);
        own.curves += marks > 1;
        own.marks += marks > 1 ? marks : 0;
    }
    groups_free(&backends);
    return own;
}

static int by_marks_falling(const void *a, const void *b) {
    const slice *first = a, *second = b;
    return first->marks != second->marks
               ? (first->marks < second->marks) - (first->marks > second->marks)
               : (first->members < second->members) - (first->members > second->members);
}

static int by_first_seen(const void *a, const void *b) {
    return (((const slice *)a)->members > ((const slice *)b)->members) -
           (((const slice *)a)->members < ((const slice *)b)->members);
}

groups choose_slices(const record_list *records, const char *x_field, const char *other_fields,
                     size_t most, text_buffer *caption) {
    groups all = group_records(records, x_field, NULL), contexts = {0}, chosen = {0};
    slice *slices = must_zeroed(all.list.count, sizeof *slices);
    char *ignored = must_format("%s %s", x_field, other_fields);
    size_t curves_least = 1, kept = 0;
    /* A lone curve is shown only where there is nothing to compare. */
    for (size_t i = 0; i < all.list.count; i++) {
        slices[i] = weigh(&all.list.items[i], x_field);
        curves_least = slices[i].curves > 1 ? 2 : curves_least;
    }
    qsort(slices, all.list.count, sizeof *slices, by_marks_falling);
    for (size_t i = 0; i < all.list.count; i++) {
        char *context = describe_instance(slices[i].members->records.items[0], ignored);
        if (slices[i].curves >= curves_least && !groups_find(&contexts, context)) {
            groups_add(&contexts, context, slices[i].members->records.items[0]);
            slices[kept++] = slices[i];
        }
        free(context);
    }
    if (kept > most)
        buffer_format(caption, " Only the %zu fullest of %zu such sets of points are shown.", most,
                      kept);
    kept = kept < most ? kept : most;
    qsort(slices, kept, sizeof *slices, by_first_seen);
    for (size_t i = 0; i < kept; i++) {
        const record_list *members = &slices[i].members->records;
        char *title = describe_instance(members->items[0], x_field);
        for (size_t j = 0; j < members->count; j++)
            groups_add(&chosen, title, members->items[j]);
        free(title);
    }
    free(ignored);
    free(slices);
    groups_free(&contexts);
    groups_free(&all);
    return chosen;
}
