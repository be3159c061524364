#include "experiments/sweep/name_clash.h"

#include <unistd.h>

#define REMEDY "give one a name of its own, as in FILE.so:label=NAME"

/* Both are empty for a backend that is no plug-in. Older records have no file. */
typedef struct identity {
    const char *digest, *file;
} identity;

static identity identity_in(const json_t *fields) {
    const char *digest = json_string_value(json_object_get(fields, "plugin")),
               *file = json_string_value(json_object_get(fields, "plugin_file"));
    return (identity){digest ? digest : "", file ? file : ""};
}

static const char *describe(identity backend) {
    if (*backend.file)
        return backend.file;
    return *backend.digest ? "a plug-in" : "a built-in backend";
}

wed_status name_clash_in_spec(json_t *manifest, const json_t *fields, wed_error *error) {
    const char *name = json_string_value(json_object_get(fields, "backend"));
    identity own = identity_in(fields);
    if (!json_object_get(manifest, "backends"))
        json_object_set_new(manifest, "backends", must(json_object()));
    json_t *backends = json_object_get(manifest, "backends");
    if (!json_object_get(backends, name))
        json_object_set_new(
            backends, name,
            must(json_pack("{ssss}", "plugin", own.digest, "plugin_file", own.file)));
    identity first = identity_in(json_object_get(backends, name));
    if (strcmp(first.digest, own.digest) != 0)
        return FAIL(error, WED_INVALID, "two backends are called '%s'; " REMEDY ": %s and %s", name,
                    describe(first), describe(own));
    return WED_OK;
}

/* A file that has gone may have been moved to the new place, and rebuilt there. */
static bool is_rebuild(identity earlier, identity now) {
    return *earlier.digest && *now.digest &&
           (!strcmp(earlier.file, now.file) || access(earlier.file, F_OK) != 0);
}

wed_status name_clash_in_folder(const json_t *manifest, const record_list *records,
                                wed_error *error) {
    FOR_EACH_VALUE(measured, *records) {
        const char *name = record_text(measured, "backend");
        const json_t *planned = json_object_get(json_object_get(manifest, "backends"), name);
        identity now = identity_in(planned),
                 earlier = {record_text(measured, "plugin"), record_text(measured, "plugin_file")};
        if (planned && strcmp(earlier.digest, now.digest) != 0 && !is_rebuild(earlier, now))
            return FAIL(error, WED_INVALID,
                        "the folder has records of another backend called '%s'; take another "
                        "folder, or " REMEDY ": %s and %s",
                        name, describe(earlier), describe(now));
    }
    return WED_OK;
}
