/* The figures that compare workloads, families and sizes. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "experiments/report/figures.h"
#include "experiments/store/store.h"

enum { MAPS_MOST = 2, MAP_SIDE_MOST = 8, FAMILIES_MOST = 12 };

static void add_distribution(panel *area, const group *backend) {
    const record *first = backend->records.items[0];
    series *curve =
        panel_add_series(area, must_copy(backend->name), SERIES_CURVE, style_of(first, 0));
    char *letter = failure_letter(&backend->records);
    if (letter)
        panel_add_note(area, letter, NOTE_FAILURE, NAN, 50, curve->look);
    for (size_t q = 0; q < LATENCY_QUANTILES; q++) {
        number_list seeds = {0};
        for (size_t i = 0; i < backend->records.count; i++) {
            number_list own = record_numbers(backend->records.items[i], "op_quantiles_ns");
            if (record_ok(backend->records.items[i]) && q < own.count && own.items[q] > 0)
                LIST_PUSH(seeds, own.items[q]);
            free(own.items);
        }
        double share = 100 * latency_shares[q];
        if (seeds.count > 0)
            LIST_PUSH(curve->marks, (mark){median(seeds), share, share, share, quantile(seeds, 0),
                                           quantile(seeds, 1)});
        free(seeds.items);
    }
}

void draw_latency(figure *own, const record_list *records) {
    groups instances = group_records(records, "workload block", NULL);
    const record_list *best = NULL;
    double best_score = 0;
    for (size_t i = 0; i < instances.list.count; i++) {
        const record_list *members = &instances.list.items[i].records;
        groups workloads = groups_by_field(members, "workload"),
               backends = groups_by_field(members, "backend_spec");
        double score = 4096 * (double)workloads.list.count + 64 * (double)backends.list.count +
                       log2(1 + record_number(members->items[0], "n"));
        best = score > best_score && count_distinct(members, "n", true) ? members : best;
        best_score = best == members ? score : best_score;
        groups_free(&workloads);
        groups_free(&backends);
    }
    groups workloads = best ? group_records(best, "", NULL) : (groups){0};
    for (size_t i = 0; i < workloads.list.count && i < 6; i++) {
        const record_list *members = &workloads.list.items[i].records;
        char *name = describe_instance(members->items[0], "workload");
        const char *workload = record_text(members->items[0], "workload");
        panel *area = figure_add_panel(
            own, must_format("%s%s%s", workload, *workload ? ": " : "", name),
            axis_for(metric_op_time),
            (axis){"operations at most this slow (%)", SCALE_LINEAR, -3, 103, {0}});
        groups backends = group_by_backend(members, "");
        for (size_t j = 0; j < backends.list.count; j++)
            add_distribution(area, &backends.list.items[j]);
        groups_free(&backends);
        free(name);
    }
    buffer_format(&own->caption,
                  "Single operations over all passes, so work done on first use shows in the "
                  "maximum. Theory gives a slide, a cut and a copy "
                  "the same bound as a character edit. Under blocks the strings differ by a whole "
                  "block after every other operation, and that answer is a quick inf.");
    groups_free(&workloads);
    groups_free(&instances);
}

/* Most backends first; then the plainest options, and the sizes nearest to n = 2^18 and k = 64. */
static double typicality(const record_list *members) {
    const record *first = members->items[0];
    string_list backends = distinct_values(members, "backend");
    char *options = describe_instance(first, "n k");
    double peers = 0;
    for (size_t i = 0; i < members->count; i++)
        peers = fmax(peers, is_peer(members->items[i]));
    double score = 1000 * fmin((double)backends.count, 5) - 500 * peers -
                   4 * (double)strlen(options) - fabs(log2(1 + record_number(first, "n")) - 18) -
                   fabs(log2(1 + record_number(first, "k")) - 6);
    strings_free(&backends);
    free(options);
    return score;
}

static bool is_tuned_default(const record *own) {
    return !strchr(record_text(own, "backend_spec"), ':');
}

static void add_family_row(panel *area, groups *backends, const record_list *members, double row) {
    const record *first = members->items[0];
    char *n = describe_count(record_number(first, "n"));
    LIST_PUSH(area->y.ticks, (tick){row, must_format("%.24s\nn = %s, k = %.0f",
                                                     record_cell(first, "path")
                                                         ? base_name(record_text(first, "path"))
                                                         : record_text(first, "family"),
                                                     n, record_number(first, "k"))});
    free(n);
    groups own = group_by_backend(members, "");
    for (size_t i = 0; i < own.list.count; i++) {
        size_t index =
            (size_t)(groups_find(backends, own.list.items[i].name) - backends->list.items);
        mark time = summarise_records(&own.list.items[i].records, metric_op_time);
        double y = row + 0.3 - 0.6 * ((double)index + 0.5) / (double)backends->list.count;
        char *letter = failure_letter(&own.list.items[i].records);
        if (letter)
            panel_add_note(area, letter, NOTE_FAILURE, NAN, y, area->series.items[index]->look);
        if (!isnan(time.y))
            LIST_PUSH(area->series.items[index]->marks,
                      (mark){time.y, y, y, y, time.low, time.high});
    }
    groups_free(&own);
}

/* One instance for each family and file. */
static groups choose_families(const record_list *records) {
    record_list defaults = filter_records(records, is_tuned_default);
    groups kinds = {0}, chosen = {0};
    for (size_t i = 0; i < defaults.count; i++) {
        char *name = must_format("%s %s", record_text(defaults.items[i], "family"),
                                 record_text(defaults.items[i], "path"));
        groups_add(&kinds, name, defaults.items[i]);
        free(name);
    }
    for (size_t i = 0; i < kinds.list.count && i < FAMILIES_MOST; i++) {
        groups instances = group_records(&kinds.list.items[i].records, "", NULL);
        const record_list *best = &instances.list.items[0].records;
        for (size_t j = 1; j < instances.list.count; j++)
            best = typicality(&instances.list.items[j].records) > typicality(best)
                       ? &instances.list.items[j].records
                       : best;
        for (size_t j = 0; j < best->count; j++)
            groups_add(&chosen, kinds.list.items[i].name, best->items[j]);
        groups_free(&instances);
    }
    groups_free(&kinds);
    free(defaults.items);
    return chosen;
}

void draw_families(figure *own, const record_list *records) {
    groups rows = choose_families(records);
    record_list shown = {0};
    for (size_t i = 0; i < rows.list.count; i++)
        for (size_t j = 0; j < rows.list.items[i].records.count; j++)
            LIST_PUSH(shown, rows.list.items[i].records.items[j]);
    groups backends = group_by_backend(&shown, "");
    if (rows.list.count > 1) {
        panel *area =
            figure_add_panel(own, must_copy(""), axis_for(metric_op_time),
                             (axis){"", SCALE_LINEAR, 0.5, (double)rows.list.count + 0.5, {0}});
        for (size_t i = 0; i < backends.list.count; i++)
            panel_add_series(area, must_copy(backends.list.items[i].name), SERIES_DOTS,
                             style_of(backends.list.items[i].records.items[0], 0));
        for (size_t i = 0; i < rows.list.count; i++)
            add_family_row(area, &backends, &rows.list.items[i].records,
                           (double)(rows.list.count - i));
    }
    buffer_format(&own->caption, "One instance of each family, with each backend at its defaults. "
                                 "Sizes differ from row to row, so compare within a row. "
                                 "The APSP instances have k not far below n, where theory promises "
                                 "no gain over recomputing.");
    groups_free(&backends);
    groups_free(&rows);
    free(shown.items);
}

typedef enum map_kind { MAP_FASTEST, MAP_FASTEST_OF_PAPER, MAP_PAYOFF } map_kind;

static void add_winner(panel *area, const groups *backends, map_kind kind, double x, double y) {
    const group *best = NULL;
    double least = INFINITY;
    for (const group *next = backends->list.items;
         next < backends->list.items + backends->list.count; next++) {
        const record *first = next->records.items[0];
        double time = summarise_records(&next->records, metric_op_time).y;
        bool of_paper = !record_is(first, "backend", "auto") && !is_peer(first) &&
                        !record_cell(first, "plugin");
        if (time < least && (kind == MAP_FASTEST || of_paper)) {
            best = next;
            least = time;
        }
    }
    if (!best) {
        panel_add_note(area, must_copy("none"), NOTE_CENTRED, x, y, STYLE_GUIDE);
        return;
    }
    series *dots = NULL;
    for (size_t i = 0; i < area->series.count; i++)
        dots = strcmp(area->series.items[i]->label, best->name) ? dots : area->series.items[i];
    dots = dots ? dots
                : panel_add_series(area, must_copy(best->name), SERIES_DOTS,
                                   style_of(best->records.items[0], 0));
    series_add_point(dots, x, y + 0.15);
    panel_add_note(area, describe_amount(SCALE_TIME, least), NOTE_CENTRED, x, y - 0.2, (style){0});
}

/* The updates after which a backend has made up for building longer than naive. */
static void add_payoff(panel *area, const groups *backends, double x, double y) {
    const group *naive = groups_find(backends, "naive");
    double row = y + 0.18;
    for (const group *next = backends->list.items;
         naive && next < backends->list.items + backends->list.count; next++) {
        const record *first = next->records.items[0];
        if (!is_tuned_default(first) ||
            (!record_is(first, "backend", "simple") && !record_is(first, "backend", "tradeoff")))
            continue;
        double gain = summarise_records(&naive->records, metric_op_time).y -
                      summarise_records(&next->records, metric_op_time).y;
        double debt = summarise_records(&next->records, metric_build_time).y -
                      summarise_records(&naive->records, metric_build_time).y;
        char *letter = isnan(gain) ? failure_letter(&next->records) : NULL;
        char *text = letter        ? letter
                     : isnan(gain) ? must_copy("?")
                     : gain <= 0   ? must_copy("never")
                                   : must_format("%.0f", fmax(0, ceil(debt / gain)));
        panel_add_note(area, text, NOTE_CENTRED, x,
                       record_is(first, "backend", "simple") ? row : row - 0.36,
                       style_of(first, 0));
    }
}

/* The largest values of a field that at least two values of the other one share. */
static number_list grid_lines(const record_list *members, const char *field, const char *other) {
    number_list values = distinct_numbers(members, field, false), shared = {0};
    groups lines = groups_by_field(members, field);
    for (size_t i = values.count > MAP_SIDE_MOST ? values.count - MAP_SIDE_MOST : 0;
         i < values.count; i++) {
        char space[32];
        const group *line = groups_find(&lines, cell_spell((cell){NULL, values.items[i]}, space));
        if (line && count_distinct(&line->records, other, false) > 1)
            LIST_PUSH(shared, values.items[i]);
    }
    groups_free(&lines);
    free(values.items);
    return shared;
}

static axis axis_of_cells(const char *label, number_list values) {
    axis own = {label, SCALE_LINEAR, -0.5, (double)values.count - 0.5, {0}};
    for (size_t i = 0; i < values.count; i++)
        LIST_PUSH(own.ticks, (tick){(double)i, describe_count(values.items[i])});
    return own;
}

static void add_map(figure *own, const record_list *members, number_list lengths,
                    number_list thresholds, map_kind kind) {
    static const char *const headings[] = {
        "fastest", "fastest of the paper's",
        "updates until the build pays, simple above and tradeoff below"};
    char *name = describe_instance(members->items[0], "n k");
    panel *area = figure_add_panel(own, must_format("%s: %s", name, headings[kind]),
                                   axis_of_cells("length n (symbols)", lengths),
                                   axis_of_cells("threshold k", thresholds));
    for (size_t i = 0; i < lengths.count * thresholds.count; i++) {
        size_t column = i % lengths.count, row = i / lengths.count;
        record_list here = {0};
        for (size_t j = 0; j < members->count; j++)
            if (record_number(members->items[j], "n") == lengths.items[column] &&
                record_number(members->items[j], "k") == thresholds.items[row])
                LIST_PUSH(here, members->items[j]);
        groups backends = group_by_backend(&here, "");
        if (here.count > 0 && kind == MAP_PAYOFF)
            add_payoff(area, &backends, (double)column, (double)row);
        else if (here.count > 0)
            add_winner(area, &backends, kind, (double)column, (double)row);
        groups_free(&backends);
        free(here.items);
    }
    free(name);
}

static bool is_on_tuned_grid(const record *own) {
    return !record_cell(own, "n_rule") && !record_cell(own, "k_rule") &&
           !record_is(own, "profile", "paper");
}

void draw_map(figure *own, const record_list *records) {
    record_list candidates = filter_records(records, is_on_tuned_grid);
    groups contexts = group_records(&candidates, "n k", NULL);
    for (size_t i = 0, maps = 0; i < contexts.list.count && maps < MAPS_MOST; i++) {
        const record_list *members = &contexts.list.items[i].records;
        number_list lengths = grid_lines(members, "n", "k"),
                    thresholds = grid_lines(members, "k", "n");
        string_list backends = distinct_values(members, "backend_spec");
        bool suits = lengths.count > 1 && thresholds.count > 1 && backends.count > 1;
        for (map_kind kind = MAP_FASTEST; suits && kind <= MAP_PAYOFF; kind++)
            if (kind != MAP_PAYOFF || strings_find(&backends, "naive") >= 0)
                add_map(own, members, lengths, thresholds, kind);
        maps += suits;
        strings_free(&backends);
        free(lengths.items);
        free(thresholds.items);
    }
    buffer_format(
        &own->caption,
        "The backend with the least time for one update + query, and that time. The last map gives "
        "the updates after which the "
        "longer build has paid for itself against naive: simple above, tradeoff below. Theory "
        "predicts that recomputing wins only where n is within a few powers of k.");
    groups_free(&contexts);
    free(candidates.items);
}
