/* Records know a backend by its name, so two backends must not share one in a folder. A plug-in
 * that was rebuilt in place is the same backend. */
#ifndef EXPERIMENTS_SWEEP_NAME_CLASH_H
#define EXPERIMENTS_SWEEP_NAME_CLASH_H

#include "experiments/store/record.h"

/* Notes the backend of a point's fields in a manifest. Fails if another one there has its name. */
wed_status name_clash_in_spec(json_t *manifest, const json_t *fields, wed_error *error);
/* Fails if a record is of another backend with the name of one in the manifest. */
wed_status name_clash_in_folder(const json_t *manifest, const record_list *records,
                                wed_error *error);

#endif
