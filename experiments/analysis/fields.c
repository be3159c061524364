#include "experiments/analysis/fields.h"

#include "experiments/backends/choice.h"
#include "experiments/sweep/expression.h"
#include "experiments/sweep/template.h"
#include "shared/number.h"

#define BASELINE_PREFIX "over_"

const family *field_family(const record *measured) {
    const char *name = record_text(measured, "family");
    for (size_t i = 0; family_at(i); i++) {
        const family *base = family_at(i);
        if (strcmp(base->name, name) != 0)
            continue;
        return base->template_option && record_cell(measured, "generator")
                   ? template_family(base, record_text(measured, base->template_option))
                   : base;
    }
    return NULL;
}

const wed_option *field_family_options(const record *measured) {
    return field_family(measured) ? field_family(measured)->options : NULL;
}

/* Such as query_dp_cells. Records leave out the counters that stayed at 0. */
static bool names_a_counter(const char *field) {
    static const char *const phases[] = {"build_", "update_", "query_", "op_"};
    for (size_t i = 0; i < COUNT_OF(phases); i++)
        for (size_t j = 0; starts_with(field, phases[i]) && wed_counter_name(j); j++)
            if (!strcmp(field + strlen(phases[i]), wed_counter_name(j)))
                return !ends_with(field, "_ns") && !ends_with(field, "_work");
    return false;
}

/* Records of earlier releases have no traits, so those of a known backend are looked up. */
static cell known_trait(const record *measured, const char *name) {
    const wed_traits *traits = record_cell(measured, "plugin")
                                   ? NULL
                                   : backend_known_traits(record_text(measured, "backend"));
    if (!strcmp(name, "backend_note"))
        return (cell){traits ? traits->note : NULL, NAN};
    if (!strcmp(name, "backend_recomputes"))
        return (cell){NULL, traits && traits->recomputes};
    if (!strcmp(name, "backend_grows_with_n"))
        return (cell){NULL, traits && traits->grows_with_n};
    return (cell){NULL, strcmp(name, "backend_inexact") ? NAN : 0};
}

static cell default_for(const record *measured, const char *name) {
    static const struct {
        const char *name;
        double value;
    } constants[] = {{"round", 1}, {"stride", 1}, {"alignment", 0}, {"late_ns", 0}};
    for (size_t i = 0; i < COUNT_OF(constants); i++)
        if (!strcmp(constants[i].name, name))
            return (cell){NULL, constants[i].value};
    if (starts_with(name, "backend_") && !option_find(field_family_options(measured), name))
        return known_trait(measured, name);
    /* A hunt picks seeds for their cost, so they are no replicates, and all count as one. */
    if (!strcmp(name, "replicate_seed"))
        return (cell){NULL, is_hunted(measured) ? -1 : record_number(measured, "seed")};
    if (!strcmp(name, "charged_op_ns"))
        return (cell){NULL, record_number(measured, "op_ns")};
    if (record_cell(measured, "has_counters") && names_a_counter(name))
        return (cell){NULL, 0};
    if (!strcmp(name, "wrong") && (record_ok(measured) || record_is(measured, "status", "wrong")))
        return (cell){NULL, !record_ok(measured)};
    const wed_option *option = option_find(field_family_options(measured), name);
    wed_number number;
    if (option && wed_number_parse(option->initial, &number, NULL) == WED_OK)
        return (cell){NULL, number_to_double(number)};
    return (cell){option ? option->initial : NULL, NAN};
}

static cell field_cell(const record *measured, const char *name) {
    const cell *stored = record_cell(measured, name);
    return stored ? *stored : default_for(measured, name);
}

const char *field_text(const record *measured, const char *name, char space[32]) {
    return cell_spell(field_cell(measured, name), space);
}

double field_number(const record *measured, const char *name) {
    return field_cell(measured, name).number;
}

typedef struct scope {
    const record *measured, *baseline;
} scope;

static double look_up(const void *records, const char *name) {
    const scope *in = records;
    if (in->baseline && !strncmp(name, BASELINE_PREFIX, strlen(BASELINE_PREFIX)))
        return field_number(in->baseline, name + strlen(BASELINE_PREFIX));
    return field_number(in->measured, name);
}

double field_evaluate(const record *measured, const record *baseline, const char *expression) {
    /* First as a name, since that of a plug-in's option may hold a minus sign. */
    double value = record_number(measured, expression);
    if (isnan(value) && expression_evaluate(expression, look_up, &(scope){measured, baseline},
                                            &value, NULL) != WED_OK)
        return NAN;
    return value;
}

/* Distinct values, so that a difference of two fields can be a divisor. */
static double any_field(const void *unused, const char *name) {
    (void)unused;
    double value = 2;
    for (size_t i = 0; name[i]; i++)
        value += (double)(i + 1) * (unsigned char)name[i] / 4096;
    return value;
}

wed_status field_check_syntax(const char *expression, wed_error *error) {
    double value = 0;
    wed_status status = expression_evaluate(expression, any_field, NULL, &value, error);
    return isinf(value) ? WED_OK : status;
}

static bool some_record_has(const record_list *records, const char *name, suggestion *nearest) {
    FOR_EACH_VALUE(measured, *records) {
        char space[32];
        if (*field_text(measured, name, space))
            return true;
    }
    json_t *columns = records->items[0]->column_of;
    for (void *at = json_object_iter(columns); at; at = json_object_iter_next(columns, at))
        if (strcmp(json_object_iter_key(at), name) != 0)
            suggestion_offer(nearest, json_object_iter_key(at));
    return !strcmp(name, "instance");
}

wed_status field_check_names(const record_list *records, const char *subject,
                             const char *expression, wed_error *error) {
    if (some_record_has(records, expression, &(suggestion){.typed = expression}))
        return WED_OK;
    AUTO(string_list) names = expression_names(expression);
    wed_status status = WED_OK;
    for (size_t i = 0; status == WED_OK && i < names.count; i++) {
        const char *name = names.items[i];
        name += starts_with(name, BASELINE_PREFIX) ? strlen(BASELINE_PREFIX) : 0;
        suggestion nearest = {.typed = name};
        if (!some_record_has(records, name, &nearest))
            status = FAIL(error, WED_INVALID, "%s needs '%s', which none of its records has%s",
                          subject, name, nearest.text);
    }
    return status;
}

record_list without_witnesses(const record_list *records) {
    record_list kept = {0};
    FOR_EACH_VALUE(measured, *records)
        if (!is_witness(measured))
            LIST_PUSH(kept, measured);
    return kept;
}

const char *first_failure(const record_list *records) {
    FOR_EACH_VALUE(measured, *records)
        if (!record_ok(measured))
            return record_text(measured, "status");
    return NULL;
}

record *costliest_of(const record_list *records, const char *expression) {
    record *costliest = records->items[0];
    double most = -INFINITY;
    FOR_EACH_VALUE(measured, *records) {
        double value = field_evaluate(measured, NULL, expression);
        costliest = value > most ? measured : costliest;
        most = fmax(most, value);
    }
    return costliest;
}
