/* From records to curves, and the choice of the records that make a panel. */
#ifndef EXPERIMENTS_REPORT_CURVES_H
#define EXPERIMENTS_REPORT_CURVES_H

#include "experiments/analysis/describe.h"
#include "experiments/report/figure.h"

typedef struct metric {
    const char *field, *label;
    scale scale;
    bool per_symbol;
} metric;

extern const metric metric_op_time, metric_query_time, metric_query_work, metric_build_time,
    metric_build_work, metric_memory;

axis axis_for(metric own);
axis axis_of_counts(const char *label);
/* The median over the good records, and the range that they and their repetitions cover. `y` is
 * NaN if there is no good record. */
mark summarise_records(const record_list *records, metric own);
/* The capital of the first failed record's status; NULL if none failed. The caller frees it. */
char *failure_letter(const record_list *records);

/* One mark for each value of `x_field`, drawn at the median of `x_shown`. Failures become notes. */
series *panel_add_curve(panel *own, char *label, style look, const record_list *records,
                        const char *x_field, const char *x_shown, metric y);
/* One curve per backend. */
void panel_add_curves(panel *own, const record_list *records, const char *x_field,
                      const char *x_shown, metric y);
/* Appends a backend's label to the end of its curve, in place of a legend. */
void label_curve_end(panel *own, const series *curve, char *text);

typedef bool record_filter(const record *own);
record_list filter_records(const record_list *records, record_filter *keep);

/* Sets of records that differ only in `x_field`, backend and seed. Of those that differ in
 * `other_fields` alone, only the fullest is kept. At most `most` are returned, named by their
 * instance, and the caption says if there were more. */
groups choose_slices(const record_list *records, const char *x_field, const char *other_fields,
                     size_t most, text_buffer *caption);

#endif
