/* From a declaration and records to a figure. */
#include "experiments/report/plotter.h"

static const struct {
    const char *name;
    void (*plot)(plotter *job);
} kinds[] = {{"quantiles", plot_quantiles},
             {"fits", plot_fits},
             {"map", plot_map},
             {"stack", plot_stack},
             {"total", plot_total_cost},
             {"performance", plot_performance_profile},
             {"table", plot_table}};

/* A folder of failures lacks every measured field, and still gets its figures. */
static wed_status check_names(const spec_section *part, const record_list *records,
                              wed_error *error) {
    static const char *const keys[] = {"x",     "y",      "value",  "once",
                                       "guide", "series", "panels", "pool"};
    bool any_good = false;
    FOR_EACH_VALUE(measured, *records)
        any_good |= record_ok(measured);
    if (!any_good)
        return WED_OK;
    for (size_t i = 0; i < COUNT_OF(keys); i++)
        TRY(field_check_names(records, keys[i], part_text(part, keys[i], ""), error));
    AUTO(string_list) layers = stack_layers(part, records);
    wed_status status = WED_OK;
    for (size_t i = 0; status == WED_OK && i < layers.count; i++)
        status = field_check_names(records, "layers", layers.items[i], error);
    return status;
}

static void override(axis *side, const spec_section *part, const char *label, const char *scale) {
    side->scale = side->is_named ? "linear" : part_text(part, scale, side->scale);
    if (part_text(part, label, NULL)) {
        free(side->label);
        side->label = must_copy(part_text(part, label, ""));
    }
}

static void finish_panel(plotter *job) {
    override(&job->area.x, job->part, "x_label", "x_scale");
    override(&job->area.y, job->part, "y_label", "y_scale");
    if (job->points.count > 0 || job->area.series.count > 0) {
        plot_theory(job);
        plot_front(job);
        plot_find_leaders(job);
        LIST_PUSH(job->drawing->panels, job->area);
    } else {
        panel_free(&job->area);
    }
    FOR_EACH(point, job->points)
        free(point->label);
    free(job->points.items);
}

static void add_claim_panel(figure *drawing, const spec_section *part,
                            const judgement_list *claims) {
    plotter job = {
        .drawing = drawing, .part = part, .area.title = must_copy(part_text(part, "heading", ""))};
    plot_claim(&job, claims);
    finish_panel(&job);
}

static size_t add_panel(plotter job) {
    const char *heading = part_text(job.part, "heading", NULL);
    job.area.title = must_format("%s%s%s", heading ? heading : "",
                                 heading && *job.source->title ? ": " : "", job.source->title);
    void (*plot)(plotter *) = plot_points;
    for (size_t i = 0; i < COUNT_OF(kinds); i++)
        plot = part_is(job.part, "kind", kinds[i].name) ? kinds[i].plot : plot;
    plot(&job);
    for (size_t i = 0; !part_is(job.part, "worst", "yes") && i < job.source->series.count; i++)
        FOR_EACH(spot, job.source->series.items[i].spots.list)
            plot_add_caveats(&job, &spot->records);
    finish_panel(&job);
    return job.valueless;
}

static void add_part(figure *drawing, const spec_section *part, const record_list *records) {
    AUTO(arrangement) sorted = arrange(part, records);
    AUTO(baseline) base = {0};
    const char *over = part_text(part, "over", NULL);
    wed_error error;
    bool fails = sorted.panels.count > 0 &&
                 (check_names(part, &sorted.records, &error) != WED_OK ||
                  (over && baseline_choose(&base, records, over, &sorted.origin,
                                           part_is(part, "fastest", "yes"), &error) != WED_OK));
    size_t valueless = 0;
    for (size_t i = 0; !fails && i < sorted.panels.count; i++)
        valueless += add_panel((plotter){.drawing = drawing,
                                         .part = part,
                                         .all = records,
                                         .sorted = &sorted,
                                         .baseline = over ? &base : NULL,
                                         .source = &sorted.panels.items[i]});
    for (size_t i = 0; !fails && i < sorted.notes.count; i++)
        strings_add(&drawing->notes, sorted.notes.items[i]);
    if (!fails && valueless > 0)
        error_write(&error,
                    "%zu records are left out: they give no x or y%s, or none above 0 for a "
                    "logarithmic axis%s",
                    valueless, over ? ", have no baseline" : "",
                    part_is(part, "kind", "fits") ? "; a fit needs three values" : "");
    if (fails || valueless > 0)
        strings_add(&drawing->notes, error.message);
    drawing->panels_left_out += sorted.panels_left_out;
}

figure figure_make(const declaration *declared, const record_list *records,
                   const judgement_list *claims) {
    figure drawing = {.declared = declared};
    plot_start_numbers(&drawing);
    FOR_EACH(part, declared->parts) {
        if (part_is(part, "kind", "claim"))
            add_claim_panel(&drawing, part, claims);
        else
            add_part(&drawing, part, records);
    }
    figure_rename(&drawing, part_text(declared->parts.items, "rename", ""));
    figure_choose_styles(&drawing);
    if (drawing.panels_left_out > 0)
        LIST_PUSH(drawing.footer,
                  must_format("%zu more panels are not drawn", drawing.panels_left_out));
    figure_lay_out(&drawing);
    return drawing;
}
