#include "experiments/store/store.h"

#include <dirent.h>
#include <errno.h>

#include "experiments/store/cross_check.h"
#include "experiments/system/system.h"
#include "gen/io/bytes.h"

static size_t column_for(store *results, const char *name) {
    const json_t *known = json_object_get(results->column_of, name);
    if (known)
        return (size_t)json_integer_value(known);
    json_object_set_new(results->column_of, name,
                        must(json_integer((json_int_t)results->columns.count)));
    LIST_PUSH(results->columns, must_copy(name));
    return results->columns.count - 1;
}

static cell cell_for(store *results, size_t column, const json_t *value) {
    if (json_is_number(value) || json_is_null(value))
        return (cell){NULL, json_is_null(value) ? NAN : json_number_value(value)};
    /* Most text repeats from one record to the next. */
    const record *last =
        results->loaded.count ? results->loaded.items[results->loaded.count - 1] : NULL;
    const char *above = last && column < last->cell_count ? last->cells[column].text : NULL;
    if (above && json_is_string(value) && !strcmp(above, json_string_value(value)))
        return (cell){above, NAN};
    char *text =
        json_is_string(value)
            ? must_copy(json_string_value(value))
            : must(json_dumps(value, JSON_COMPACT | JSON_ENCODE_ANY | JSON_REAL_PRECISION(15)));
    LIST_PUSH(results->texts, text);
    return (cell){text, NAN};
}

static void add_record(store *results, json_t *object, const char *file, const char *line,
                       off_t line_at) {
    record *result = must_zeroed(1, sizeof *result);
    LIST(cell) cells = {0};
    LIST_RESERVE(cells,
                 (size_t)max64((int64_t)results->columns.count, (int64_t)json_object_size(object)));
    for (void *field = json_object_iter(object); field;
         field = json_object_iter_next(object, field)) {
        size_t column = column_for(results, json_object_iter_key(field));
        while (cells.count <= column)
            LIST_PUSH(cells, (cell){NULL, NAN});
        cells.items[column] = cell_for(results, column, json_object_iter_value(field));
    }
    const char *status = strstr(line, "\"status\":" STATUS_OK_TEXT);
    status = status ? status : strstr(line, "\"status\":" STATUS_WRONG_TEXT);
    *result = (record){.column_of = results->column_of,
                       .cells = cells.items,
                       .cell_count = cells.count,
                       .file = file,
                       .status_at =
                           status ? line_at + (status - line) + (off_t)strlen("\"status\":") : -1,
                       .status_changed = false};
    LIST_PUSH(results->loaded, result);
}

/* Closes `file`, which is NULL if it could not be opened. */
static wed_status load_file(store *results, FILE *file, const char *path, const char *build,
                            wed_error *error) {
    if (!file)
        return FAIL(error, WED_IO_FAILED, "%s: %s", path, strerror(errno));
    LIST_PUSH(results->texts, must_copy(path));
    const char *kept_path = results->texts.items[results->texts.count - 1];
    wed_status status = WED_OK;
    AUTO_FREE char *line = NULL;
    size_t capacity = 0;
    off_t at = 0;
    long number = 1;
    for (ssize_t length; status == WED_OK && (length = getline(&line, &capacity, file)) > 0;
         at += length, number++) {
        json_auto_t *object = json_loadb(line, (size_t)length, 0, NULL);
        const char *own_build = json_string_value(json_object_get(object, "build"));
        json_int_t schema = json_integer_value(json_object_get(object, "schema"));
        if (schema > RECORD_SCHEMA)
            status = FAIL(error, WED_INVALID,
                          "%s:%ld: this record has schema %lld, from a newer wedbench; this one "
                          "reads schema %d",
                          path, number, (long long)schema, RECORD_SCHEMA);
        else if (schema == RECORD_SCHEMA && json_is_string(json_object_get(object, "id")) &&
                 json_is_string(json_object_get(object, "status"))) {
            if (!build || (own_build && !strncmp(own_build, build, strlen(build))))
                add_record(results, object, kept_path, line, at);
        } else if (line[strspn(line, " \t\r\n")])
            complain("warning: %s:%ld: passing over a line that is torn, or no record", path,
                     number);
    }
    if (status == WED_OK && ferror(file))
        status = FAIL(error, WED_IO_FAILED, "%s: %s", path, strerror(errno));
    fclose(file);
    return status;
}

/* A gzipped file is an archive: its records are read, and never marked in place. */
static wed_status load_gzipped(store *results, const char *path, const char *build,
                               wed_error *error) {
    AUTO_FREE text_buffer text = {0};
    size_t first = results->loaded.count;
    wed_status status = bytes_read_all(path, false, &text, error);
    if (status == WED_OK && text.count > 0)
        status = load_file(results, fmemopen(text.items, text.count, "r"), path, build, error);
    for (size_t i = first; i < results->loaded.count; i++)
        results->loaded.items[i]->status_at = -1;
    return status;
}

static int by_age(const void *a, const void *b) {
    const record *first = *(record *const *)a, *second = *(record *const *)b;
    int order = strcmp(record_text(first, "finished"), record_text(second, "finished"));
    return order ? order : strcmp(record_text(first, "id"), record_text(second, "id"));
}

/* One record for each value of a field: the latest, unless `keep_answers` and it is a failure. */
static record_list latest_by(const record_list *records, const char *name, bool keep_answers) {
    record_list chosen = {0};
    json_auto_t *place_of = must(json_object());
    FOR_EACH_VALUE(result, *records) {
        const char *value = record_text(result, record_cell(result, name) ? name : "id");
        const json_t *place = json_object_get(place_of, value);
        if (!place) {
            json_object_set_new(place_of, value, must(json_integer((json_int_t)chosen.count)));
            LIST_PUSH(chosen, result);
        } else if (chosen.items &&
                   (!keep_answers || record_ok(result) || record_is(result, "status", "wrong") ||
                    !record_cell(chosen.items[json_integer_value(place)], "answers_digest"))) {
            chosen.items[json_integer_value(place)] = result;
        }
    }
    return chosen;
}

static void choose_current(store *results) {
    free(results->records.items);
    free(results->current.items);
    results->records = latest_by(&results->loaded, "id", true);
    AUTO_FREE record_list points = {0};
    results->rulings.count = 0;
    FOR_EACH_VALUE(result, results->records) {
        record_list *list = record_is(result, "role", "referee") ? &results->rulings : &points;
        LIST_PUSH(*list, result);
    }
    results->current = latest_by(&points, "point", false);
    cross_check(&results->current, &results->rulings);
}

void store_add(store *results, json_t *object) {
    add_record(results, object, NULL, "", 0);
    choose_current(results);
}

wed_status store_load(store *results, const char *folder, const char *build, wed_error *error) {
    *results = (store){.column_of = must(json_object())};
    DIR *listing = opendir(folder);
    if (!listing)
        return FAIL(error, WED_INVALID, "%s: %s", folder, strerror(errno));
    closedir(listing);
    string_list paths = files_in(folder, ".jsonl");
    wed_status status = WED_OK;
    for (size_t i = 0; status == WED_OK && i < paths.count; i++)
        status = load_file(results, fopen(paths.items[i], "re"), paths.items[i], build, error);
    string_list_free(&paths);
    paths = files_in(folder, ".jsonl.gz");
    for (size_t i = 0; status == WED_OK && i < paths.count; i++)
        status = load_gzipped(results, paths.items[i], build, error);
    string_list_free(&paths);
    if (results->loaded.count > 0)
        qsort(results->loaded.items, results->loaded.count, sizeof(record *), by_age);
    choose_current(results);
    return status;
}

wed_status store_load_some(store *results, const char *folder, const char *build,
                           wed_error *error) {
    TRY(store_load(results, folder, build, error));
    return results->records.count
               ? WED_OK
               : FAIL(error, WED_INVALID, "%s holds no results%s%s; 'wedbench sweep' makes them",
                      folder, build ? " of the build " : "", build ? build : "");
}

static void free_records(record_list *owned) {
    FOR_EACH_VALUE(measured, *owned) {
        free(measured->cells);
        free(measured);
    }
    free(owned->items);
}

void store_free(store *results) {
    free_records(&results->loaded);
    free_records(&results->copies);
    free(results->records.items);
    free(results->current.items);
    free(results->rulings.items);
    string_list_free(&results->columns);
    string_list_free(&results->texts);
    json_decref(results->column_of);
    *results = (store){0};
}

record *store_copy(store *results, const record *original) {
    record *copy = must_zeroed(1, sizeof *copy);
    *copy = *original;
    copy->cells = must_zeroed(copy->cell_count, sizeof(cell));
    memcpy(copy->cells, original->cells, copy->cell_count * sizeof(cell));
    LIST_PUSH(results->copies, copy);
    return copy;
}

void store_set_text(store *results, record *changed, const char *name, const char *text) {
    size_t column = column_for(results, name);
    if (column >= changed->cell_count)
        changed->cells = must(realloc(changed->cells, (column + 1) * sizeof(cell)));
    while (changed->cell_count <= column)
        changed->cells[changed->cell_count++] = (cell){NULL, NAN};
    if (text)
        LIST_PUSH(results->texts, must_copy(text));
    changed->cells[column] =
        (cell){text ? results->texts.items[results->texts.count - 1] : NULL, NAN};
}
