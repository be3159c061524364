/* The figures that stand beside the paper's bounds. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "experiments/analysis/fit.h"
#include "experiments/report/figures.h"

enum { GAMMAS_LEAST = 2, GUIDE_STEPS = 48 };

static bool is_tradeoff(const record *own) { return record_is(own, "backend", "tradeoff"); }
static bool is_ckw_on_a_grid(const record *own) {
    return record_is(own, "backend", "ckw") && !record_cell(own, "n_rule");
}

static size_t count_gammas(const record_list *records) {
    record_list own = filter_records(records, is_tradeoff);
    groups gammas = groups_by_field(&own, "gamma");
    size_t count = gammas.list.count;
    groups_free(&gammas);
    free(own.items);
    return count;
}

static char *title_with_profile(const record *own, const char *ignored) {
    char *instance_name = describe_instance(own, ignored),
         *title = must_format("%s, profile = %s", instance_name, record_text(own, "profile"));
    free(instance_name);
    return title;
}

/* The sweep over k and gamma with the most points, preferring profile=paper. The caller frees it.
 */
static record_list best_gamma_sweep(const record_list *records) {
    record_list own = filter_records(records, is_tradeoff), best = {0};
    groups sweeps = group_records(&own, "k", "gamma");
    size_t best_score = 0;
    for (size_t i = 0; i < sweeps.list.count; i++) {
        record_list *members = &sweeps.list.items[i].records;
        size_t gammas = count_gammas(members), sizes = count_distinct(members, "k", true);
        size_t score = gammas * sizes * (record_is(members->items[0], "profile", "paper") ? 4 : 1);
        if (gammas >= GAMMAS_LEAST && sizes >= 2 && score > best_score) {
            record_list taken = *members;
            *members = best;
            best = taken;
            best_score = score;
        }
    }
    groups_free(&sweeps);
    free(own.items);
    return best;
}

static void add_exponent(panel *area, series *dots, const path_fit *path) {
    double across = isnan(path->build.radius) ? 0 : path->build.radius,
           up = isnan(path->query.radius) ? 0 : path->query.radius;
    mark point = {path->build.value,      path->query.value,          path->query.value - up,
                  path->query.value + up, path->build.value - across, path->build.value + across};
    LIST_PUSH(dots->marks, point);
    panel_add_note(area, must_format("γ=%g", record_number(path->first, "gamma")), NOTE_BESIDE,
                   point.x, point.y + 0.05, dots->look);
    area->x.least = fmin(area->x.least, point.left - 0.1);
    area->x.most = fmax(area->x.most, point.right + 0.3);
    area->y.least = fmin(area->y.least, point.low - 0.1);
    area->y.most = fmax(area->y.most, point.high + 0.15);
}

void draw_exponents(figure *own, const record_list *records) {
    record_list sweep = best_gamma_sweep(records);
    path_list paths = fit_paths(&sweep);
    if (paths.count > 0) {
        panel *area = figure_add_panel(
            own, title_with_profile(sweep.items[0], "k"),
            (axis){"exponent of k in build work / (n log k)", SCALE_LINEAR, -0.1, 1.3, {0}},
            (axis){"exponent of k in query work", SCALE_LINEAR, 1.5, 3.2, {0}});
        series *bound = panel_add_series(area, must_copy("theory: upper bound (γ, 3 − γ)"),
                                         SERIES_GUIDE, STYLE_GUIDE);
        series *dots = panel_add_series(area, must_copy("tradeoff, measured"), SERIES_DOTS,
                                        style_of(sweep.items[0], 0));
        series_add_point(bound, 0, 3);
        series_add_point(bound, 1, 2);
        size_t matching = 0;
        for (size_t i = 0; i < paths.count; i++) {
            add_exponent(area, dots, &paths.items[i]);
            matching += !strcmp(estimate_verdict(paths.items[i].query), "matches") &&
                        !strcmp(estimate_verdict(paths.items[i].build), "matches");
        }
        buffer_format(&own->caption,
                      "Slopes in k of counted work, along a sweep in which n grows with k; bars "
                      "are 95%% intervals over seeds. Theory predicts (γ, 3 − γ). "
                      "Under the APSP Hypothesis no algorithm lies in the shaded region in the "
                      "worst case; the theorem covers 0.5 ≤ γ < 1 and "
                      "k ≤ n^(1/(3 − 2γ)), and says nothing about one family at small k. %zu of "
                      "%zu values of γ lie within %g of theory in both exponents.",
                      matching, paths.count, FIT_TOLERANCE);
    }
    paths_free(&paths);
    free(sweep.items);
}

static void add_tradeoff_panel(figure *own, const record_list *members, metric x, metric y) {
    panel *area =
        figure_add_panel(own, title_with_profile(members->items[0], ""), axis_for(x), axis_for(y));
    groups backends = group_by_backend(members, "profile");
    series *joined = NULL;
    for (const group *next = backends.list.items; next < backends.list.items + backends.list.count;
         next++) {
        const record *first = next->records.items[0];
        mark point = summarise_records(&next->records, y),
             across = summarise_records(&next->records, x);
        char *letter = isnan(point.y + across.y) ? failure_letter(&next->records) : NULL;
        series *line = is_tradeoff(first) ? joined : NULL;
        if (letter) {
            panel_add_series(area, must_format("%s: %s", next->name, record_text(first, "status")),
                             SERIES_DOTS, style_of(first, 0));
            free(letter);
        }
        if (isnan(point.y + across.y))
            continue;
        if (!line)
            line = panel_add_series(area, must_copy(is_tradeoff(first) ? "tradeoff" : next->name),
                                    is_tradeoff(first) ? SERIES_CURVE : SERIES_DOTS,
                                    style_of(first, 0));
        LIST_PUSH(line->marks,
                  (mark){across.y, point.y, point.low, point.high, across.low, across.high});
        if (is_tradeoff(first)) {
            joined = line;
            panel_add_note(area, must_format("γ=%g", record_number(first, "gamma")), NOTE_BESIDE,
                           across.y, point.y * 1.2, line->look);
        }
    }
    groups_free(&backends);
}

void draw_tradeoff(figure *own, const record_list *records) {
    groups profiles = groups_by_field(records, "profile");
    for (size_t p = 0; p < profiles.list.count; p++) {
        groups instances = group_records(&profiles.list.items[p].records, "", NULL);
        const record_list *best = NULL;
        double best_score = 0;
        for (size_t i = 0; i < instances.list.count; i++) {
            const record_list *members = &instances.list.items[i].records;
            groups backends = groups_by_field(members, "backend_spec");
            double score =
                64 * (double)backends.list.count + log2(1 + record_number(members->items[0], "n"));
            if (score > best_score && count_gammas(members) >= GAMMAS_LEAST &&
                !record_cell(members->items[0], "n_rule")) {
                best = members;
                best_score = score;
            }
            groups_free(&backends);
        }
        if (best) {
            add_tradeoff_panel(own, best, metric_build_work, metric_query_work);
            add_tradeoff_panel(own, best, metric_build_time, metric_query_time);
            add_tradeoff_panel(own, best, metric_build_time, metric_op_time);
        }
        groups_free(&instances);
    }
    groups_free(&profiles);
    buffer_format(&own->caption, "One instance per row, in counted work and in time. Theory "
                                 "predicts that each step in γ multiplies the build by "
                                 "a power of k and divides the query by the same, from ckw at one "
                                 "end to simple at the other, up to logarithms and constants.");
}

/* One curve per gamma, and for each a guide of the predicted slope through its first point. */
static void add_gamma_panel(figure *own, const record_list *sweep, metric y, const char *phase) {
    panel *area = figure_add_panel(own, title_with_profile(sweep->items[0], "k"),
                                   axis_of_counts("threshold k"), axis_for(y));
    groups gammas = group_by_backend(sweep, "");
    for (size_t i = 0; i < gammas.list.count; i++) {
        const record *first = gammas.list.items[i].records.items[0];
        series *curve =
            panel_add_curve(area, must_copy(i ? "" : "tradeoff, measured"), style_of(first, 0),
                            &gammas.list.items[i].records, "k", "k", y);
        label_curve_end(area, curve, must_format("γ=%g", record_number(first, "gamma")));
        series *guide = panel_add_series(area,
                                         must_copy(i                 ? ""
                                                   : phase[0] == 'q' ? "theory: slope 3 − γ"
                                                                     : "theory: k^γ log k"),
                                         SERIES_GUIDE, STYLE_GUIDE);
        for (const mark *start = curve->marks.items, *at = start;
             at && at < start + curve->marks.count; at++)
            series_add_point(
                guide, at->x,
                start->y * pow(at->x / start->x, predicted_in_k(first, phase)) *
                    (phase[0] == 'b' ? log2(fmax(at->x, 2)) / log2(fmax(start->x, 2)) : 1));
    }
    groups_free(&gammas);
}

void draw_query_by_k(figure *own, const record_list *records) {
    record_list sweep = best_gamma_sweep(records);
    if (sweep.count > 0) {
        add_gamma_panel(own, &sweep, metric_query_work, "query");
        add_gamma_panel(own, &sweep, metric_query_time, "query");
    }
    buffer_format(&own->caption, "The mean cost of a query of tradeoff. Each dotted guide has the "
                                 "slope 3 − γ that theory predicts for the worst case, "
                                 "and starts at its curve's first point. Where n grows with k, "
                                 "read this with the control in the table of slopes.");
    free(sweep.items);
}

void draw_build_by_k(figure *own, const record_list *records) {
    record_list sweep = best_gamma_sweep(records);
    if (sweep.count > 0) {
        add_gamma_panel(own, &sweep,
                        (metric){"build_work", "build work per symbol", SCALE_WORK, true}, "build");
        add_gamma_panel(own, &sweep,
                        (metric){"build_ns", "build time per symbol", SCALE_TIME, true}, "build");
        add_gamma_panel(own, &sweep,
                        (metric){"peak_bytes", "peak memory per symbol", SCALE_BYTES, true},
                        "build");
    }
    buffer_format(&own->caption, "What tradeoff spends on preprocessing, divided by n. Theory "
                                 "predicts k^γ up to logarithms; each dotted guide "
                                 "is k^γ log k from its curve's first point.");
    free(sweep.items);
}

static void add_ckw_panel(figure *own, const record_list *members, const char *x_field,
                          const char *held) {
    panel *area =
        figure_add_panel(own, title_with_profile(members->items[0], "n k"),
                         axis_of_counts(x_field[0] == 'n' ? "length n (symbols)" : "threshold k"),
                         axis_for(metric_query_work));
    number_list values = distinct_numbers(members, held, false);
    groups curves = groups_by_field(members, held);
    /* One constant for all guides, so that they show how the bound moves with both variables. */
    number_list ratios = {0};
    for (size_t i = 0; i < members->count; i++) {
        double n = record_number(members->items[i], "n"),
               cubed = pow(record_number(members->items[i], "k"), 3);
        if (record_ok(members->items[i]))
            LIST_PUSH(ratios, record_number(members->items[i], "query_work") /
                                  fmin(cubed, sqrt(n * cubed)));
    }
    for (size_t i = 0, shown = 0; i < values.count; i++) {
        char space[32];
        const group *next = groups_find(&curves, cell_spell((cell){NULL, values.items[i]}, space));
        if (!next || (values.count - 1 - i) % (size_t)ceil_div((int64_t)values.count, 4) != 0)
            continue;
        series *curve = panel_add_curve(area, must_copy(shown ? "" : "ckw, measured"),
                                        style_of(members->items[0], 0), &next->records, x_field,
                                        x_field, metric_query_work);
        char *count = describe_count(values.items[i]);
        label_curve_end(area, curve, must_format("%s=%s", held, count));
        free(count);
        series *guide = panel_add_series(area, must_copy(shown++ ? "" : "theory: min(k³, √(nk³))"),
                                         SERIES_GUIDE, STYLE_GUIDE);
        for (int step = 0; curve->marks.count > 1 && step <= GUIDE_STEPS; step++) {
            double first = curve->marks.items[0].x,
                   x = first * pow(curve->marks.items[curve->marks.count - 1].x / first,
                                   (double)step / GUIDE_STEPS);
            double n = held[0] == 'n' ? values.items[i] : x,
                   cubed = pow(held[0] == 'k' ? values.items[i] : x, 3);
            series_add_point(guide, x, median(ratios) * fmin(cubed, sqrt(n * cubed)));
        }
    }
    free(ratios.items);
    free(values.items);
    groups_free(&curves);
}

void draw_ckw_regimes(figure *own, const record_list *records) {
    record_list candidates = filter_records(records, is_ckw_on_a_grid);
    groups sweeps = group_records(&candidates, "n k", "");
    const record_list *best = NULL;
    size_t best_score = 0;
    for (size_t i = 0; i < sweeps.list.count; i++) {
        const record_list *members = &sweeps.list.items[i].records;
        size_t lengths = count_distinct(members, "n", true);
        size_t score = lengths * count_distinct(members, "k", true) *
                       (record_is(members->items[0], "profile", "paper") ? 8 : 1);
        if (lengths >= 3 && score > best_score) {
            best = members;
            best_score = score;
        }
    }
    if (best)
        add_ckw_panel(own, best, "n", "k");
    if (best && count_distinct(best, "k", true) > 1)
        add_ckw_panel(own, best, "k", "n");
    buffer_format(
        &own->caption,
        "The counted work of one query of ckw. Theory bounds it by √(nk³) while n is below k³, and "
        "by k³ beyond. "
        "The dotted guides are that bound times one constant, the median ratio over all points.");
    groups_free(&sweeps);
    free(candidates.items);
}
