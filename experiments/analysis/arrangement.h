/* The records of one part of a figure, sorted into panels, series and spots. The records of a spot
 * are samples of one thing. */
#ifndef EXPERIMENTS_ANALYSIS_ARRANGEMENT_H
#define EXPERIMENTS_ANALYSIS_ARRANGEMENT_H

#include "experiments/analysis/roles.h"
#include "experiments/sweep/spec.h"

typedef struct series_records {
    char *label;
    groups spots;
} series_records;

typedef struct panel_records {
    char *title;
    LIST(series_records) series;
} panel_records;

typedef struct arrangement {
    roles keys;
    string_list origin;  /* see keys_of_origin */
    record_list records; /* of all panels */
    LIST(panel_records) panels;
    size_t panels_left_out; /* for want of room */
    string_list notes;      /* on every record that is not drawn, or is pooled with unlike ones */
} arrangement;

/* If there is no panel, the last note says why. */
arrangement arrange(const spec_section *part, const record_list *records);
void arrangement_free(arrangement *sorted);

/* In assignment.c. Whether the axis has names on it, not numbers. `instance` stands for all keys of
 * the instance. */
bool axis_is_named(const record_list *records, const char *expression);
/* By the keys of `part`, a section of a figure, for the records that it selects. */
roles roles_assign(const spec_section *part, const record_list *records, const string_list *origin);

#endif
