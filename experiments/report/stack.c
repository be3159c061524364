/* Stacked bars: each row shows the shares of its layers, and their total beside it. */
#include "experiments/report/plotter.h"

#define BAR_HALF_HEIGHT 0.32 /* of a row */
#define TOTAL_AT 116         /* per cent */

static void add_stages(string_list *fields, const char *pattern, const char *star,
                       const record *measured) {
    AUTO(string_list) stages = strings_split(record_text(measured, "stage_names"), " ");
    FOR_EACH_VALUE(stage, stages) {
        AUTO_FREE char *field =
            must_format("%.*s%s%s", (int)(star - pattern), pattern, stage, star + 1);
        strings_add(fields, field);
    }
}

string_list stack_layers(const spec_section *part, const record_list *records) {
    AUTO(string_list) written = part_list(part, "layers");
    string_list fields = {0};
    FOR_EACH_VALUE(layer, written) {
        const char *star = strchr(layer, '*');
        for (size_t j = 0; star && j < records->count; j++)
            add_stages(&fields, layer, star, records->items[j]);
        if (!star)
            LIST_PUSH(fields, must_copy(layer));
    }
    return fields;
}

/* A stage is the same layer in time and in work. The caller frees it. */
static char *label_of_layer(const char *field) {
    static const char *const labels[][2] = {{"query_hint_", "finding the hint"},
                                            {"query_windows_", "sizing windows"},
                                            {"query_building_", "building blocks"},
                                            {"query_blocks_", "crossing blocks"},
                                            {"query_dp_ns", "plain DP"},
                                            {"query_dp_work", "plain DP"},
                                            {"query_other_", "the rest"},
                                            {"text_bytes", "text"},
                                            {"matrix_bytes", "matrices"},
                                            {"workspace_bytes", "workspace"}};
    for (size_t i = 0; i < COUNT_OF(labels); i++)
        if (starts_with(field, labels[i][0]))
            return must_copy(labels[i][1]);
    const char *stage = field + strlen("query_"), *ending = strrchr(field, '_');
    bool is_stage = starts_with(field, "query_") && ending > stage && unit_of(field) != UNIT_PLAIN;
    return is_stage ? must(strndup(stage, (size_t)(ending - stage))) : must_copy(field);
}

/* Means add up to the mean of the whole, which medians would not. */
static estimate mean_of(const record_list *spot, const char *field) {
    AUTO_FREE number_list values = values_of(spot, field);
    return estimate_between(mean(values), quantile(values, 0), quantile(values, 1), values.count);
}

static void add_bar(plotter *job, const group *spot, const string_list *layers, const char *name) {
    double row = place_of(&job->area.y, name), total = 0, reached = 0;
    FOR_EACH_VALUE(layer, *layers)
        total += fmax(0, mean_of(&spot->records, layer).value);
    const char *failure = first_failure(&spot->records);
    if (isnan(row) || (total == 0 && !failure)) {
        job->valueless += spot->records.count;
        return;
    }
    size_t entry = 0;
    unit measured_in = UNIT_PLAIN;
    FOR_EACH_VALUE(layer, *layers) {
        estimate amount = mean_of(&spot->records, layer);
        measured_in = unit_of(layer);
        AUTO_FREE char *label = label_of_layer(layer);
        entry = figure_entry(job->drawing, label, NULL, STROKE_BAR);
        plotted point = {.at = {amount, amount},
                         .entry = entry,
                         .records = &spot->records,
                         .first = first_of(spot)};
        plot_note_numbers(job, &point, NULL, name);
        LIST_PUSH(job->points, point);
        if (!(amount.value > 0))
            continue;
        double share = 100 * amount.value / total;
        plot_add_mark(
            job, entry,
            (mark){estimate_between(reached + share / 2, reached, reached + share, 1),
                   estimate_between(row, row - BAR_HALF_HEIGHT, row + BAR_HALF_HEIGHT, 1)});
        reached += share;
    }
    char *text = total > 0 ? describe_amount(measured_in, total)
                           : figure_failure_letter(job->drawing, failure);
    panel_add_note(&job->area, text, NOTE_TOTAL, TOTAL_AT, row, entry);
}

void plot_stack(plotter *job) {
    const char *y = part_text(job->part, "y", "backend");
    AUTO(string_list) layers = stack_layers(job->part, &job->sorted->records);
    job->area.y = named_axis(job, y, true);
    if (!strcmp(y, "backend"))
        job->area.y.label[0] = '\0';
    job->area.x =
        (axis){.label = must_copy("share (%), and the total"), .scale = "linear", .is_share = true};
    FOR_EACH(curve, job->source->series) {
        const groups *spots = &curve->spots;
        for (size_t j = 0; j < spots->list.count; j++) {
            AUTO_FREE char *name = name_on_axis(job, y, first_of(&spots->list.items[j]));
            add_bar(job, &spots->list.items[j], &layers, name);
        }
    }
}
