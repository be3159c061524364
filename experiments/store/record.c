#include "experiments/store/record.h"

#include <glib.h>

#include "experiments/system/system.h"

const double latency_shares[LATENCY_QUANTILES] = {0,    0.01, 0.05, 0.1,  0.25, 0.5,
                                                  0.75, 0.9,  0.95, 0.99, 1};

void put_text(json_t *object, const char *name, const char *text) {
    AUTO_FREE char *repaired = g_utf8_make_valid(text, -1);
    json_object_set_new(object, name, must(json_string(repaired)));
}

void put_whole(json_t *object, const char *name, int64_t value) {
    json_object_set_new(object, name, must(json_integer(value)));
}

static json_t *rounded(double value) {
    char text[32];
    snprintf(text, sizeof text, "%.6g", value);
    return must(fabs(value) >= 1e5 && fabs(value) < 0x1p53 ? json_integer(llround(value))
                                                           : json_real(strtod(text, NULL)));
}

void put_real(json_t *object, const char *name, double value) {
    if (isfinite(value))
        json_object_set_new(object, name, rounded(value));
}

void put_reals(json_t *object, const char *name, const double *values, size_t count) {
    json_t *array = must(json_array());
    for (size_t i = 0; i < count; i++)
        json_array_append_new(array, rounded(values[i]));
    json_object_set_new(object, name, array);
}

uint64_t as_name(uint64_t digest) { return digest | UINT64_C(0xa) << 60; }

void put_name(json_t *object, const char *name, uint64_t digest) {
    char text[DIGEST_CHARS];
    put_text(object, name, format_digest(as_name(digest), text));
}

char *record_line(const json_t *object) {
    static const char field[] = "\"status\":", ok[] = "\"status\":\"ok\"";
    AUTO_FREE char *plain = must(json_dumps(object, JSON_COMPACT | JSON_REAL_PRECISION(15)));
    char *status = strstr(plain, ok);
    return status ? must_format("%.*s%s" STATUS_OK_TEXT "%s\n", (int)(status - plain), plain, field,
                                status + strlen(ok))
                  : must_format("%s\n", plain);
}

cell *record_cell(const record *result, const char *name) {
    const json_t *column = json_object_get(result->column_of, name);
    size_t index = (size_t)json_integer_value(column);
    cell *found = column && index < result->cell_count ? &result->cells[index] : NULL;
    return found && (found->text || !isnan(found->number)) ? found : NULL;
}

const char *record_text(const record *result, const char *name) {
    const cell *found = record_cell(result, name);
    return found && found->text ? found->text : "";
}

double record_number(const record *result, const char *name) {
    const cell *found = record_cell(result, name);
    return found ? found->number : NAN;
}

bool record_is(const record *result, const char *name, const char *text) {
    return !strcmp(record_text(result, name), text);
}

const char *record_failure(const record *result) {
    return record_cell(result, "message") ? record_text(result, "message")
                                          : "its answers disagree with another backend's";
}

const char *cell_spell(cell field, char space[32]) {
    if (field.text || isnan(field.number))
        return field.text ? field.text : "";
    if (field.number == floor(field.number) && fabs(field.number) <= 0x1p53)
        snprintf(space, 32, "%lld", (long long)field.number);
    else
        snprintf(space, 32, "%.15g", field.number);
    return space;
}

const char *record_spell(const record *result, const char *name, char space[32]) {
    const cell *found = record_cell(result, name);
    return found ? cell_spell(*found, space) : "";
}

number_list record_numbers(const record *result, const char *name) {
    number_list values = {0};
    for (const char *at = record_text(result, name); *at == '[' || *at == ',';) {
        char *end;
        double value = strtod(at + 1, &end);
        if (end > at + 1)
            LIST_PUSH(values, value);
        at = end;
    }
    return values;
}
