/* The figures of all backends against one variable. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "experiments/report/figures.h"

enum { PANELS_MOST = 6 };
#define LENGTH_LABEL "length n (symbols)"

static bool has_free_sizes(const record *own) {
    return !record_cell(own, "n_rule") && !record_cell(own, "k_rule");
}

static bool has_peer(const record_list *records) {
    for (size_t i = 0; i < records->count; i++)
        if (is_peer(records->items[i]) && record_ok(records->items[i]))
            return true;
    return false;
}

typedef enum company { WITHOUT_PEERS, WITH_PEERS, ANY_COMPANY } company;

/* Instances that peers ran on have a figure of their own. */
static groups slices_of(figure *own, const record_list *records, const char *x_field,
                        company wanted, size_t most) {
    record_list sized = filter_records(records, has_free_sizes), kept = {0};
    groups contexts = group_records(&sized, "n k", NULL);
    for (size_t i = 0; i < contexts.list.count; i++) {
        const record_list *members = &contexts.list.items[i].records;
        bool suits = wanted == ANY_COMPANY || has_peer(members) == (wanted == WITH_PEERS);
        for (size_t j = 0; suits && j < members->count; j++)
            LIST_PUSH(kept, members->items[j]);
    }
    groups slices = choose_slices(&kept, x_field, "n k", most, &own->caption);
    groups_free(&contexts);
    free(sized.items);
    free(kept.items);
    return slices;
}

static const mark *mark_at(const series *curve, double x) {
    for (size_t i = 0; i < curve->marks.count; i++)
        if (curve->marks.items[i].x == x)
            return &curve->marks.items[i];
    return NULL;
}

/* Where `curve` falls below `baseline` for good, between two measured points; x is NaN if nowhere.
 */
static mark find_crossover(const series *curve, const series *baseline) {
    mark crossing = {.x = NAN};
    for (size_t i = 1; i < curve->marks.count; i++) {
        const mark *left = &curve->marks.items[i - 1], *right = left + 1;
        const mark *base_left = mark_at(baseline, left->x),
                   *base_right = mark_at(baseline, right->x);
        if (!base_left || !base_right)
            continue;
        double before = log(left->y / base_left->y), after = log(right->y / base_right->y),
               share = before / (before - after);
        if (after >= 0)
            crossing.x = NAN;
        else if (before >= 0)
            crossing = (mark){.x = left->x * pow(right->x / left->x, share),
                              .y = left->y * pow(right->y / left->y, share)};
    }
    return crossing;
}

static void mark_crossovers(figure *own, panel *area, const char *baseline_name) {
    const series *baseline = NULL;
    size_t count = area->series.count, found = 0;
    for (size_t i = 0; i < count; i++)
        baseline =
            strcmp(area->series.items[i]->label, baseline_name) ? baseline : area->series.items[i];
    series *rings = NULL;
    for (size_t i = 0; baseline && i < count; i++) {
        mark crossing = find_crossover(area->series.items[i], baseline);
        if (isnan(crossing.x))
            continue;
        rings = rings ? rings
                      : panel_add_series(area, must_format("overtakes %s", baseline_name),
                                         SERIES_DOTS, (style){0, 2, 1});
        series_add_point(rings, crossing.x, crossing.y);
        double rounding = pow(10, floor(log10(crossing.x)) - 1);
        if (found++ == 0)
            buffer_format(&own->caption, " On %s, %s is overtaken by", area->title, baseline_name);
        buffer_format(&own->caption, "%s %s at n ≈ %.0f", found > 1 ? "," : "",
                      area->series.items[i]->label, round(crossing.x / rounding) * rounding);
    }
    buffer_format(&own->caption, "%s", found ? "." : "");
}

static panel *add_slice_panel(figure *own, const group *slice, const char *x_field, metric y) {
    panel *area = figure_add_panel(own, must_copy(slice->name),
                                   axis_of_counts(x_field[0] == 'n' ? LENGTH_LABEL : "threshold k"),
                                   axis_for(y));
    panel_add_curves(area, &slice->records, x_field, x_field, y);
    return area;
}

void draw_time_by_n(figure *own, const record_list *records) {
    buffer_format(&own->caption, "Theory predicts time linear in n for naive, and polylogarithmic "
                                 "for simple and tradeoff. Crossovers are interpolated.");
    groups slices = slices_of(own, records, "n", WITHOUT_PEERS, PANELS_MOST);
    for (size_t i = 0; i < slices.list.count; i++)
        mark_crossovers(own, add_slice_panel(own, &slices.list.items[i], "n", metric_op_time),
                        "naive");
    groups_free(&slices);
}

void draw_time_by_k(figure *own, const record_list *records) {
    buffer_format(&own->caption, "In the worst case theory predicts slope 1 for naive, 2 for "
                                 "simple, 3 − γ for tradeoff and 3 for ckw. Easy text stays below "
                                 "that. The tuned profile multiplies small matrices densely, which "
                                 "is faster here but has slope 3.");
    groups slices = slices_of(own, records, "k", ANY_COMPANY, PANELS_MOST);
    for (size_t i = 0; i < slices.list.count; i++)
        add_slice_panel(own, &slices.list.items[i], "k", metric_op_time);
    groups_free(&slices);
}

void draw_build_by_n(figure *own, const record_list *records) {
    buffer_format(&own->caption, "Theory predicts both to be linear in n: times k for simple, at "
                                 "most k^γ for tradeoff, and 1 for the others.");
    groups slices = slices_of(own, records, "n", WITHOUT_PEERS, PANELS_MOST / 2);
    for (size_t i = 0; i < slices.list.count; i++)
        add_slice_panel(own, &slices.list.items[i], "n", metric_build_time);
    for (size_t i = 0; i < slices.list.count; i++)
        add_slice_panel(own, &slices.list.items[i], "n", metric_memory);
    groups_free(&slices);
}

static void name_winners(figure *own, const panel *area, const record_list *records) {
    number_list lengths = distinct_numbers(records, "n", true);
    const series *leader = NULL;
    buffer_format(&own->caption, " Fastest on %s:", area->title);
    for (size_t i = 0; i < lengths.count; i++) {
        const series *best = NULL;
        double least = INFINITY;
        for (size_t j = 0; j < area->series.count; j++) {
            const mark *at = mark_at(area->series.items[j], lengths.items[i]);
            best = at && at->y < least ? area->series.items[j] : best;
            least = at ? fmin(least, at->y) : least;
        }
        if (best && best != leader)
            buffer_format(&own->caption, "%s %s from n = %.0f", leader ? "," : "", best->label,
                          lengths.items[i]);
        leader = best ? best : leader;
    }
    buffer_format(&own->caption, ".");
    free(lengths.items);
}

void draw_peers(figure *own, const record_list *records) {
    buffer_format(&own->caption, "The peers recompute from scratch after each update, on costs "
                                 "that they can express, so their time is at least linear "
                                 "in n. Preprocessing is not included.");
    groups slices = slices_of(own, records, "n", WITH_PEERS, PANELS_MOST);
    for (size_t i = 0; i < slices.list.count; i++)
        name_winners(own, add_slice_panel(own, &slices.list.items[i], "n", metric_op_time),
                     &slices.list.items[i].records);
    groups_free(&slices);
}

void draw_query_by_distance(figure *own, const record_list *records) {
    static const char *const fields[] = {"distance", "edits"};
    buffer_format(&own->caption, "At fixed n and k. Theory predicts that a query of the dynamic "
                                 "backends depends on the true distance d, as d² for simple "
                                 "and d^(3 − γ) for tradeoff, while naive always pays for k.");
    for (size_t f = 0; f < COUNT_OF(fields); f++) {
        groups slices = choose_slices(records, fields[f], "n k", PANELS_MOST / 2, &own->caption);
        for (const group *slice = slices.list.items;
             slice && slice < slices.list.items + slices.list.count; slice++) {
            bool by_edits = f == 1 && record_is(slice->records.items[0], "workload", "probes");
            panel *area = figure_add_panel(
                own, must_copy(slice->name),
                axis_of_counts(by_edits ? "edits in a probe" : "true distance (mean)"),
                axis_for(metric_query_time));
            panel_add_curves(area, &slice->records, fields[f],
                             by_edits ? fields[f] : "mean_distance", metric_query_time);
        }
        groups_free(&slices);
    }
}
