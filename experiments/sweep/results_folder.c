#include "experiments/sweep/results_folder.h"

#include <time.h>

#include "experiments/system/system.h"
#include "gen/io/bytes.h"

/* A manifest is {"swept_at": NS, "groups": {KEY: {"fields": {...}, "points": {POINT: 1}}}}, where
 * the fields are those that depend on the spec and not on the point, and KEY is their JSON.
 * name_clash.c adds "backends". */

static bool depends_on_spec(const char *field) {
    return !strcmp(field, "section") || !strcmp(field, "hunt") || ends_with(field, "_rule");
}

static json_t *member_or_new(json_t *object, const char *name, json_t *(*make)(void)) {
    if (!json_object_get(object, name))
        json_object_set_new(object, name, must(make()));
    return json_object_get(object, name);
}

void manifest_add(json_t *manifest, json_t *fields) {
    json_t *own = must(json_object()), *value;
    const char *name;
    json_object_foreach(fields, name, value) {
        if (depends_on_spec(name))
            json_object_set(own, name, value);
    }
    AUTO_FREE char *key = must(json_dumps(own, JSON_COMPACT));
    json_t *entry = member_or_new(member_or_new(manifest, "groups", json_object), key, json_object);
    json_object_set_new(entry, "fields", own);
    put_whole(member_or_new(entry, "points", json_object),
              json_string_value(json_object_get(fields, "point")), 1);
}

/* Adds to `index`, for each point, the fields of the groups that have it. */
static void index_by_point(json_t *index, json_t *manifest) {
    json_t *entry, *unused;
    const char *key, *point;
    json_object_foreach(json_object_get(manifest, "groups"), key, entry) {
        json_object_foreach(json_object_get(entry, "points"), point, unused) {
            json_array_append(member_or_new(index, point, json_array),
                              json_object_get(entry, "fields"));
        }
    }
}

static record *as_in_spec(store *results, const record *measured, json_t *fields) {
    record *copy = store_copy(results, measured);
    for (size_t i = 0; i < copy->cell_count; i++)
        if (depends_on_spec(results->columns.items[i]))
            store_set_text(results, copy, results->columns.items[i], NULL);
    const char *name;
    json_t *value;
    json_object_foreach(fields, name, value) {
        store_set_text(results, copy, name, json_string_value(value));
    }
    return copy;
}

record_scope manifest_scope(json_t *manifest, const record_list *records, store *results) {
    record_scope scope = {0};
    json_auto_t *index = must(json_object());
    index_by_point(index, manifest);
    FOR_EACH_VALUE(measured, *records) {
        const json_t *uses = json_object_get(index, record_text(measured, "point"));
        for (size_t j = 0; j < json_array_size(uses); j++)
            LIST_PUSH(scope.records, as_in_spec(results, measured, json_array_get(uses, j)));
        if (!uses)
            LIST_PUSH(scope.others, measured);
    }
    return scope;
}

/* A record names only the section that measured it first. */
static record_scope whole_scope(const json_t *index, store *results) {
    record_scope scope = {0};
    FOR_EACH_VALUE(measured, results->current) {
        const json_t *uses = json_object_get(index, record_text(measured, "point"));
        LIST_PUSH(scope.records, measured);
        for (size_t j = 0; j < json_array_size(uses); j++) {
            json_t *fields = json_array_get(uses, j);
            const char *section = json_string_value(json_object_get(fields, "section"));
            if (section && !record_is(measured, "section", section))
                LIST_PUSH(scope.records, as_in_spec(results, measured, fields));
        }
    }
    return scope;
}

void record_scope_free(record_scope *scope) {
    free(scope->records.items);
    free(scope->others.items);
}

static char *manifest_path(const char *spec_path) {
    return must_format("%.*s.points", (int)(strlen(spec_path) - strlen(".ini")), spec_path);
}

static wed_status write_manifest(const char *spec_path, json_t *manifest, wed_error *error) {
    struct timespec now;
    clock_gettime(CLOCK_REALTIME, &now);
    put_whole(manifest, "swept_at", (int64_t)now.tv_sec * 1000000000 + now.tv_nsec);
    AUTO_FREE char *path = manifest_path(spec_path);
    AUTO_FREE char *text = must(json_dumps(manifest, JSON_COMPACT));
    return write_file(path, text, strlen(text), error);
}

static char *copy_path(const char *folder, const spec *source) {
    const char *name = base_name(source->path);
    return must_format("%s/specs/%s%s", folder, name, ends_with(name, ".ini") ? "" : ".ini");
}

json_t *results_folder_manifest(const char *folder, const spec *source) {
    AUTO_FREE char *path = copy_path(folder, source), *points = manifest_path(path);
    AUTO_FREE text_buffer copy = {0};
    bool is_same = bytes_read_all(path, false, &copy, NULL) == WED_OK && copy.count > 0 &&
                   copy.count == source->text.count &&
                   !memcmp(copy.items, source->text.items, copy.count);
    json_auto_t *earlier = is_same ? json_load_file(points, 0, NULL) : NULL;
    json_t *manifest = must(json_object());
    if (json_is_object(json_object_get(earlier, "groups")))
        json_object_set(manifest, "groups", json_object_get(earlier, "groups"));
    return manifest;
}

wed_status results_folder_store_spec(const char *folder, const spec *source, json_t *manifest,
                                     wed_error *error) {
    AUTO_FREE char *specs = must_format("%s/specs", folder), *path = copy_path(folder, source);
    AUTO_FREE char *original = realpath(source->path, NULL), *copy = realpath(path, NULL);
    wed_status status = make_folders(specs, error);
    if (status == WED_OK && !(original && copy && !strcmp(original, copy)))
        status = write_file(path, source->text.items, source->text.count, error);
    if (status == WED_OK)
        status = write_manifest(path, manifest, error);
    return status;
}

/* Takes over the path, and adds the spec's points to `index`. */
static wed_status add_spec(results_folder *folder, char *path, json_t *index, wed_error *error) {
    stored_spec next = {.path = path};
    if (spec_read(&next.source, path, error) != WED_OK) {
        complain("warning: passing over a spec: %s", error->message);
        spec_free(&next.source);
        next.source = (spec){.path = path};
    }
    AUTO_FREE char *points = manifest_path(path);
    json_error_t fault;
    json_auto_t *manifest = json_load_file(points, 0, &fault);
    wed_status status = WED_OK;
    if (!manifest && json_error_code(&fault) != json_error_cannot_open_file)
        status = FAIL(error, WED_INVALID, "%s is damaged (%s); sweep its spec again", points,
                      fault.text);
    next.swept_at = json_integer_value(json_object_get(manifest, "swept_at"));
    next.has_points = json_object_size(json_object_get(manifest, "groups")) > 0;
    if (next.has_points)
        next.scope = manifest_scope(manifest, &folder->results.current, &folder->results);
    LIST_PUSH(folder->specs, next);
    index_by_point(index, manifest);
    return status;
}

static int by_sweep(const void *a, const void *b) {
    const stored_spec *first = a, *second = b;
    if (first->swept_at != second->swept_at)
        return first->swept_at < second->swept_at ? -1 : 1;
    return strcmp(first->path, second->path);
}

wed_status results_folder_load(results_folder *folder, const char *path, const char *build,
                               wed_error *error) {
    *folder = (results_folder){.path = path};
    TRY(store_load_some(&folder->results, path, build, error));
    json_auto_t *index = must(json_object());
    AUTO_FREE char *specs = must_format("%s/specs", path);
    AUTO(string_list) paths = files_in(specs, ".ini");
    wed_status status = WED_OK;
    for (size_t i = 0; status == WED_OK && i < paths.count; i++)
        status = add_spec(folder, must_copy(paths.items[i]), index, error);
    folder->whole = whole_scope(index, &folder->results);
    if (folder->specs.count > 1)
        qsort(folder->specs.items, folder->specs.count, sizeof(stored_spec), by_sweep);
    return status;
}

const record_scope *results_folder_scope_of(const results_folder *folder, const spec *source) {
    FOR_EACH(owner, folder->specs)
        if (&owner->source == source && owner->has_points)
            return &owner->scope;
    return &folder->whole;
}

void results_folder_free(results_folder *folder) {
    FOR_EACH(owner, folder->specs) {
        record_scope_free(&owner->scope);
        spec_free(&owner->source);
        free(owner->path);
    }
    free(folder->specs.items);
    record_scope_free(&folder->whole);
    store_free(&folder->results);
}
