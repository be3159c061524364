#include "experiments/report/fit_tables.h"

static table narrow_table(const char *header) {
    table out = table_new(header);
    out.has_headings = true;
    return out;
}

void table_add_estimate(table *listing, estimate found) {
    if (isnan(found.value + found.radius))
        table_add_number(listing, 2, found.value);
    else
        table_add(listing, "%.2f ± %.2f", fabs(found.value) < 0.005 ? 0 : found.value,
                  found.radius);
}

static const char *fitted_verdict(fitted exponent) {
    return exponent.given == NOT_MEASURED ? "" : verdict_word(exponent.given);
}

static void add_columns(table *out, fitted exponent) {
    table_add_number(out, 2, exponent.found.value);
    table_add_number(out, 2, exponent.found.radius);
    table_add_number(out, 2, isnan(exponent.found.value) ? NAN : exponent.bound);
    table_add(out, "%s", fitted_verdict(exponent));
}

typedef struct narrow_row {
    const char *instance, *backend, *cost, *variable;
} narrow_row;

#define NARROW_HEADER "series|cost|in|exponent|bound|verdict"

static void add_narrow_row(table *out, narrow_row names, fitted exponent) {
    if (isnan(exponent.found.value))
        return;
    table_add(out, "%s: %s", names.instance, names.backend);
    table_add(out, "%s", names.cost);
    table_add(out, "%s", names.variable);
    table_add_estimate(out, exponent.found);
    table_add_number(out, 2, exponent.bound);
    table_add(out, "%s", fitted_verdict(exponent));
}

table table_of_fits(const fit_list *fits, const char *format) {
    table out = table_is_narrow(format)
                    ? narrow_table(NARROW_HEADER)
                    : table_new("instance|backend|metric|"
                                "n exponent|n ci95|n theory|n verdict|"
                                "k exponent|k ci95|k theory|k verdict|points|seeds|note");
    for (const fit *row = fits->items; row && row < fits->items + fits->count; row++) {
        if (out.has_headings) {
            add_narrow_row(&out, (narrow_row){row->instance, row->backend, row->metric, "n"},
                           row->in_n);
            add_narrow_row(&out, (narrow_row){row->instance, row->backend, row->metric, "k"},
                           row->in_k);
            continue;
        }
        table_add(&out, "%s", row->instance);
        table_add(&out, "%s", row->backend);
        table_add(&out, "%s", row->metric);
        add_columns(&out, row->in_n);
        add_columns(&out, row->in_k);
        table_add(&out, "%zu", row->points);
        table_add(&out, "%zu", row->seeds);
        table_add(&out, "%s", row->note);
    }
    return out;
}

table table_of_fits_against(const fit_list *fits, const char *key, const char *format) {
    table out = table_is_narrow(format)
                    ? narrow_table(NARROW_HEADER)
                    : table_new("instance|backend|metric|against|exponent|ci95|points|seeds");
    for (const fit *row = fits->items; row && row < fits->items + fits->count; row++) {
        if (out.has_headings) {
            add_narrow_row(&out, (narrow_row){row->instance, row->backend, row->metric, key},
                           row->in_k);
            continue;
        }
        table_add(&out, "%s", row->instance);
        table_add(&out, "%s", row->backend);
        table_add(&out, "%s", row->metric);
        table_add(&out, "%s", key);
        table_add_number(&out, 2, row->in_k.found.value);
        table_add_number(&out, 2, row->in_k.found.radius);
        table_add(&out, "%zu", row->points);
        table_add(&out, "%zu", row->seeds);
    }
    return out;
}

table table_of_bounds(const bound_list *fits, const char *format) {
    table out = table_is_narrow(format)
                    ? narrow_table("comparison|backend|slope|first ratio|last ratio|sizes")
                    : table_new("instance|backend|cost|bound|slope|first ratio|last ratio|sizes");
    FOR_EACH(row, *fits) {
        if (out.has_headings) {
            table_add(&out, "%s: %s against %s", row->instance, row->cost, row->bound);
            table_add(&out, "%s", row->backend);
        } else {
            table_add(&out, "%s", row->instance);
            table_add(&out, "%s", row->backend);
            table_add(&out, "%s", row->cost);
            table_add(&out, "%s", row->bound);
        }
        table_add_number(&out, 2, row->slope);
        table_add(&out, "%.3g", row->first_ratio);
        table_add(&out, "%.3g", row->last_ratio);
        table_add(&out, "%zu", row->sizes);
    }
    return out;
}
