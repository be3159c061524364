#include "experiments/report/plotter.h"

#include "experiments/store/export.h"

size_t plot_entry(const plotter *job, const series_records *curve, stroke kind) {
    const char *backend = record_text(first_of(curve->spots.list.items), "backend");
    return figure_entry(job->drawing, curve->label, backend, kind);
}

estimate plot_value(const plotter *job, const group *spot, const char *expression) {
    return job->baseline ? ratio_to_baseline(&spot->records, expression, job->baseline)
                         : median_of(&spot->records, expression);
}

void plot_add_mark(plotter *job, size_t entry, mark at) {
    size_t count = job->area.series.count;
    if (count == 0 || job->area.series.items[count - 1].entry != entry)
        LIST_PUSH(job->area.series, (series){.entry = entry});
    LIST_PUSH(job->area.series.items[job->area.series.count - 1].marks, at);
}

void plot_add_caveats(const plotter *job, const record_list *drawn) {
    FOR_EACH_VALUE(measured, *drawn)
        if (field_family(measured) && field_family(measured)->caveat)
            strings_add(&job->drawing->footer, field_family(measured)->caveat);
}

void plot_start_numbers(figure *drawing) {
    buffer_format(&drawing->numbers,
                  "panel\tseries\tpoint\tx_is\ty_is\tx\tx_low\tx_high\t"
                  "y\ty_low\ty_high\tvalue\tsamples\tstatus\tx_local_slopes\ty_local_slopes\n");
}

static void write_coordinate(FILE *out, estimate found, const char *name) {
    const double parts[] = {found.value, found.low, found.high};
    for (size_t i = 0; i < COUNT_OF(parts); i++) {
        if (name && i == 0)
            export_text_cell(out, name, '\t');
        else if (!name && !isnan(parts[i]))
            fprintf(out, "%.*g", digits_to_show(parts[i]), parts[i]);
        fputc('\t', out);
    }
}

void plot_note_numbers(const plotter *job, const plotted *point, const char *x_name,
                       const char *y_name) {
    const char *failure = first_failure(point->records);
    const char *texts[] = {job->area.title, job->drawing->legend.items[point->entry].label,
                           point->label ? point->label : "", job->area.x.label, job->area.y.label};
    char *row;
    size_t length;
    FILE *out = must(open_memstream(&row, &length));
    for (size_t i = 0; i < COUNT_OF(texts); i++) {
        export_text_cell(out, texts[i], '\t');
        fputc('\t', out);
    }
    write_coordinate(out, point->at.x, x_name);
    write_coordinate(out, point->at.y, y_name);
    if (job->area.has_cells && !isnan(point->value))
        fprintf(out, "%.10g", point->value);
    fprintf(out, "\t%zu\t", point->at.y.samples);
    export_text_cell(out, failure ? failure : "ok", '\t');
    for (const estimate *side = &point->at.x; side;
         side = side == &point->at.x ? &point->at.y : NULL)
        fprintf(out, side->points ? "\t%.3f to %.3f" : "\t", side->local_low, side->local_high);
    fputc('\n', out);
    if (fclose(out) != 0)
        must(NULL);
    buffer_append(&job->drawing->numbers, row, length);
    free(row);
}
