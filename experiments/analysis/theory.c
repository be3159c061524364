#include "experiments/analysis/theory.h"

#include "experiments/analysis/fields.h"
#include "experiments/analysis/selector.h"
#include "experiments/sweep/expression.h"

static const spec_section *bounds_of(const theory *known, const record *measured) {
    FOR_EACH_VALUE(part, known->parts)
        if (!part_text(part, "lower", NULL) && selects(part_text(part, "applies", ""), measured))
            return part;
    return NULL;
}

const char *theory_build_logs(const theory *known, const record *measured) {
    const spec_section *bounds = bounds_of(known, measured);
    return bounds ? part_text(bounds, "logs", "1") : "1";
}

typedef struct sizes {
    const record *measured;
    double n, k;
} sizes;

static double look_up(const void *scope, const char *name) {
    const sizes *at = scope;
    if (!strcmp(name, "n") || !strcmp(name, "k"))
        return *name == 'n' ? at->n : at->k;
    return field_number(at->measured, name);
}

static double local_exponent(const char *bound, sizes at, const char *variable) {
    double before = NAN, after = NAN;
    expression_evaluate(bound, look_up, &at, &before, NULL);
    *(*variable == 'n' ? &at.n : &at.k) *= 2;
    expression_evaluate(bound, look_up, &at, &after, NULL);
    return log2(after / before);
}

/* A bound such as min(k^3, sqrt(n * k^3)) has two regimes, and the steeper one counts. */
static double exponent_in(const char *bound, const record *measured, const char *variable) {
    return fmax(local_exponent(bound, (sizes){measured, 0x1p20, 0x1p18}, variable),
                local_exponent(bound, (sizes){measured, 0x1p60, 0x1p4}, variable));
}

static bool is_on_bound(const theory *known, const judgement *row, const record *measured,
                        const char *phase, const char *variable) {
    const spec_section *bounds = bounds_of(known, measured);
    const char *bound = part_text(bounds, phase, "");
    return row->first && part_is(row->part, "phase", phase) &&
           !strcmp(part_text(row->part, "against", "k"), variable) &&
           bounds_of(known, row->first) == bounds &&
           exponent_in(bound, row->first, variable) == exponent_in(bound, measured, variable);
}

fitted theory_judge(const theory *known, const record *measured, const char *phase,
                    const char *variable, estimate found) {
    const spec_section *bounds = bounds_of(known, measured);
    fitted result = {.found = found, .bound = NAN};
    if (bounds && part_text(bounds, phase, NULL))
        result.bound = exponent_in(part_text(bounds, phase, ""), measured, variable);
    if (isnan(found.value + result.bound))
        return result;
    result.given = verdict_at_most(found, result.bound);
    FOR_EACH(row, *known->rows) {
        if (!is_on_bound(known, row, measured, phase, variable))
            continue;
        bool is_covered = selects(part_text(row->part, "of", ""), measured);
        result.given = is_covered ? row->given : NOT_MEASURED;
        if (is_covered)
            break;
    }
    return result;
}
