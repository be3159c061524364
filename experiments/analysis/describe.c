#include "experiments/analysis/describe.h"

#include "experiments/analysis/fields.h"
#include "experiments/backends/choice.h"
#include "experiments/sweep/template.h"

static bool is_listed(const char *list, const char *name, size_t length) {
    for (; *list; list += strspn(list, " ")) {
        size_t item_length = strcspn(list, " ");
        if (item_length == length && !strncmp(list, name, length))
            return true;
        list += item_length;
    }
    return false;
}

char *describe_power(int base, int exponent) {
    static const char *const raised[] = {"⁰", "¹", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹"};
    text_buffer out = {0};
    int size = abs(exponent) % 100;
    buffer_format(&out, "%d%s%s%s", base, exponent < 0 ? "⁻" : "",
                  size >= 10 ? raised[size / 10] : "", raised[size % 10]);
    return out.items;
}

int digits_to_show(double value) { return value == rint(value) ? 16 : 10; }

char *describe_count(double value) {
    int exponent;
    return value >= 1024 && frexp(value, &exponent) == 0.5
               ? describe_power(2, exponent - 1)
               : must_format("%.*g", digits_to_show(value), value);
}

void describe_source(text_buffer *out, const record *measured) {
    if (record_cell(measured, "path"))
        buffer_format(out, " %s", base_name(record_text(measured, "path")));
    bool is_command = record_is(measured, "family", "command");
    AUTO(string_list) words = template_words(is_command ? record_text(measured, "command") : "");
    for (size_t i = 0; i < words.count; i++)
        if (!strchr(words.items[i], '{') &&
            !(i + 1 < words.count && words.items[i][0] == '-' && words.items[i + 1][0] == '{'))
            buffer_format(out, " %s", base_name(words.items[i]));
}

static void add_option(text_buffer *out, const record *result, const wed_option *option) {
    char space[32], rule_field[64];
    const char *value = record_spell(result, option->name, space);
    snprintf(rule_field, sizeof rule_field, "%s_rule", option->name);
    bool sizes = !strcmp(option->name, "n") || !strcmp(option->name, "k");
    if (record_cell(result, rule_field)) {
        buffer_format(out, ", %s = %s", option->name, record_text(result, rule_field));
    } else if (*value && !strcmp(option->name, "against")) {
        buffer_format(out, ", against %s", base_name(value));
    } else if (*value && (sizes || strcmp(value, option->initial) != 0)) {
        AUTO_FREE char *count = sizes ? describe_count(record_number(result, option->name)) : NULL;
        if (!strcmp(option->name, "path") || !strcmp(option->name, "command"))
            describe_source(out, result);
        else
            buffer_format(out, ", %s = %s", option->name, count ? count : value);
    }
}

char *describe_instance(const record *result, const char *ignored) {
    const family *kind = field_family(result);
    text_buffer out = {0};
    bool pools_families = is_listed(ignored, "family", strlen("family"));
    buffer_format(&out, "%s", pools_families ? "all families" : record_text(result, "family"));
    if (!kind || pools_families)
        return out.items;
    for (const wed_option *option = kind->options; option->name; option++)
        if (!is_listed(ignored, option->name, strlen(option->name)) &&
            !is_listed("seed ops", option->name, strlen(option->name)))
            add_option(&out, result, option);
    return out.items;
}

char *describe_backend_name(const record *measured, bool is_for_figure) {
    char space[32];
    const char *note = field_text(measured, "backend_note", space);
    text_buffer out = {0};
    buffer_format(&out, "%s", record_text(measured, "backend"));
    if (*note && (!is_for_figure || record_cell(measured, "plugin")))
        buffer_format(&out, " (%s)", note);
    if (record_cell(measured, "backend_inexact"))
        buffer_format(&out, " (inexact)");
    if (record_cell(measured, "peer_version"))
        buffer_format(&out, " %s", record_text(measured, "peer_version"));
    return out.items;
}

char *describe_backend(const record *result, const char *ignored) {
    text_buffer out = {0};
    AUTO_FREE char *name = describe_backend_name(result, false);
    buffer_format(&out, "%s%s", name, record_number(result, "alignment") > 0 ? " alignment=1" : "");
    if (record_cell(result, "gamma") && !is_listed(ignored, "gamma", 5))
        buffer_format(&out, " γ=%g", record_number(result, "gamma"));
    for (const char *at = strchr(record_text(result, "backend_spec"), ':'); at && *at;
         at += 1 + strcspn(at + 1, ","))
        if (!is_listed(ignored, at + 1, strcspn(at + 1, "=")) && strncmp(at + 1, "gamma=", 6) != 0)
            buffer_format(&out, " %.*s", (int)strcspn(at + 1, ","), at + 1);
    return out.items;
}

groups group_records(const record_list *records, const char *instance_ignores,
                     const char *backend_ignores) {
    groups all = {0};
    FOR_EACH_VALUE(result, *records) {
        AUTO_FREE char *instance_name = describe_instance(result, instance_ignores);
        AUTO_FREE char *backend =
            backend_ignores ? describe_backend(result, backend_ignores) : NULL;
        /* Two files of one name stay apart by their content. */
        AUTO_FREE char *name = must_format("%s|%s|%s", instance_name, backend ? backend : "",
                                           record_text(result, "inputs"));
        groups_add(&all, name, result);
    }
    return all;
}

static int by_backend(const void *a, const void *b) {
    const record *first = ((const group *)a)->records.items[0];
    const record *second = ((const group *)b)->records.items[0];
    int order = (int)backend_rank(first) - (int)backend_rank(second);
    order = order ? order : strcmp(record_text(first, "profile"), record_text(second, "profile"));
    double gammas[] = {record_number(first, "gamma"), record_number(second, "gamma")};
    order = order ? order : compare_doubles(&gammas[0], &gammas[1]);
    return order ? order : strverscmp(((const group *)a)->name, ((const group *)b)->name);
}

groups group_records_in_order(const record_list *records, const char *instance_ignores,
                              const char *backend_ignores) {
    AUTO(groups) instances = group_records(records, instance_ignores, NULL);
    groups all = {0};
    FOR_EACH(instance_records, instances.list) {
        const record_list *members = &instance_records->records;
        AUTO(groups) backends = group_records(members, instance_ignores, backend_ignores);
        if (backends.list.count > 1)
            qsort(backends.list.items, backends.list.count, sizeof(group), by_backend);
        FOR_EACH_VALUE(backend, backends.list)
            LIST_PUSH(all.list, backend);
        backends.list.count = 0;
    }
    return all;
}

size_t backend_rank(const record *measured) {
    backend_origin origin;
    size_t index = 0;
    while (backend_known_at(index, &origin) &&
           !record_is(measured, "backend", backend_known_at(index, &origin)->name))
        index++;
    return index;
}

size_t family_rank(const record *measured) {
    size_t index = 0;
    while (family_at(index) && !record_is(measured, "family", family_at(index)->name))
        index++;
    return index;
}

number_list distinct_numbers(const record_list *records, const char *field, bool only_ok) {
    number_list values = {0};
    LIST_RESERVE(values, records->count);
    FOR_EACH_VALUE(measured, *records)
        if (record_number(measured, field) > 0 && (!only_ok || record_ok(measured)))
            LIST_PUSH(values, record_number(measured, field));
    qsort(values.items, values.count, sizeof *values.items, compare_doubles);
    size_t kept = 0;
    for (size_t i = 0; i < values.count; i++)
        if (i == 0 || values.items[i] != values.items[i - 1])
            values.items[kept++] = values.items[i];
    values.count = kept;
    return values;
}

size_t count_distinct(const record_list *records, const char *field, bool only_ok) {
    number_list values = distinct_numbers(records, field, only_ok);
    free(values.items);
    return values.count;
}
