/* One point of a sweep: an instance, a backend, and how to measure them. */
#ifndef EXPERIMENTS_SWEEP_POINT_H
#define EXPERIMENTS_SWEEP_POINT_H

#include "experiments/backends/choice.h"
#include "experiments/sweep/spec.h"
#include "gen/family/family.h"

/* Spec keys that choose a point, that decide its measurement, and that only bound, repeat or check
 * that. */
extern const wed_option choice_options[], measurement_options[], limit_options[];

typedef struct point {
    const family *family;
    option_values instance, measurement, limits;
    backend_choice backend;
    bool has_template; /* in the family's template_option */
} point;

/* `backend` must outlive the point. */
wed_status point_start(point *measured, const char *family_name, const char *backend,
                       wed_error *error);
/* Call before any point_set, with the value of the family's template_option. Its keys become
 * options of the point. */
wed_status point_take_template(point *measured, const char *spec_path, const char *text,
                               wed_error *error);
/* Sets the option of that name, if the point has one. The backend's comes first. */
wed_status point_set(point *measured, const char *name, const char *value, bool *taken,
                     wed_error *error);
/* After the last point_set: options in the backend's own text override the keys. */
wed_status point_finish(point *measured, wed_error *error);

static inline bool point_runs_a_command(const point *measured) {
    return measured->family->generate == family_command.generate;
}
/* The located path that a template stands for at this point. The caller frees it. */
char *point_filled_path(const point *measured, const char *spec_path);

/* In keys.c: what a key of this section stands for; an error, at the key's line, if nothing takes
 * it. */
wed_status key_find_option(const spec *source, const spec_section *section, const spec_key *key,
                           const wed_option **option, bool *of_plugin, wed_error *error);
/* Fails if a plug-in of the section, or the template, has a key that means something else here. */
wed_status key_check_owner(const point *measured, const char *name, bool is_of_plugin,
                           wed_error *error);
wed_status key_check_plugin_options(const wed_backend *plugin, wed_error *error);
/* Whether a record has a field of this name for something other than the instance. */
bool key_is_taken(const char *key);

/* In locate.c: whether the option's value is the path of an input file. */
bool point_names_file(const char *name, const char *value);
/* A relative path is looked for beside the spec, then here, then in the data folder. The caller
 * frees the result. */
char *locate_input(const char *spec_path, const char *path);
/* The backend's text, with the path of a plug-in located. The caller frees it. */
char *locate_backend(const char *spec_path, const char *backend);

#endif
