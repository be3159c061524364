/* One comparison: directly where that is quick, and otherwise by an object. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "flat/short.h"
#include "object.h"
#include "runtime/compiled.h"
#include "shared/number.h"
#include "text/gaps.h"

enum { FIRST_EDITS = 16 };

typedef struct comparison {
    wed_config config;
    view text[2];
    bool wants_alignment, may_be_direct;
    wed_result *result;
    wed_error *error;
} comparison;

/* Whether it found the distance. `w` is NULL for unit costs, and has a threshold of at least k. */
static bool compare_directly(comparison *job, const model *w, wed_number k) {
    int64_t unit = w ? w->unit : 1, cheapest = w ? w->cheapest : 1, units;
    if (!w || (w->cheapest == w->costliest && !w->has_zero_rule)) {
        int128 most = k.den ? (int128)k.num * unit / ((int128)k.den * cheapest) : WED_MAX_LENGTH;
        int64_t edits =
            short_edits(job->text, most < WED_MAX_LENGTH ? (int64_t)most : WED_MAX_LENGTH);
        if (edits == SHORT_UNDECIDED || __builtin_mul_overflow(edits, cheapest, &units))
            return false;
    } else if (max64(job->text[WED_X].length, job->text[WED_Y].length) <= SHORT_LENGTH_MOST) {
        units = short_distance(w, job->text);
    } else {
        return false;
    }
    bool is_capped = w && units > w->threshold;
    if (is_capped && w->unbounded &&
        !model_holds_all(w, job->text[WED_X].length + job->text[WED_Y].length))
        return false;
    wed_number distance = unit == 1 ? number_whole(units) : number_ratio(units, unit);
    job->result->distance =
        is_capped || (k.den && number_compare(distance, k) > 0) ? NUMBER_INFINITY : distance;
    return true;
}

/* The model for an infinite k serves every k, unless the costs are too fine for it. */
static bool is_direct(comparison *job, wed_number compiled_for, wed_number k) {
    const wed_costs *costs = job->config.costs;
    if (!costs)
        return compare_directly(job, NULL, k);
    compiled *held = NULL;
    const compiled *tables = compiled_find(costs, compiled_for);
    if (!tables && compiled_acquire(costs, compiled_for, &held, NULL) == WED_OK)
        tables = held;
    bool is_done = tables && tables->status == WED_OK && compare_directly(job, &tables->w, k);
    if (is_done)
        job->result->rounding = tables->rounding;
    compiled_release(held);
    return is_done;
}

static wed_status compare_within(comparison *job, wed_number k) {
    if (job->may_be_direct && job->config.costs && job->config.costs->may_round &&
        is_direct(job, k, k))
        return WED_OK;
    wed *pair = NULL;
    wed_alignment found = {0};
    job->config.k = k;
    TRY(object_create(&job->config, job->text, &pair, job->error));
    wed_status status =
        wed_distance(pair, &job->result->distance, job->wants_alignment ? &found : NULL);
    job->result->rounding = wed_rounding_of(pair);
    status = status == WED_OK ? gaps_join(found, job->text, &job->result->alignment, job->error)
                              : FAIL(job->error, status, "%s", wed_message(pair));
    wed_free(pair);
    return status;
}

/* Doubles k from a guess, up to one that no finite distance exceeds. */
static wed_status compare_by_doubling(comparison *job, double ceiling) {
    double gap = (double)abs64(job->text[WED_X].length - job->text[WED_Y].length);
    int exponent = (int)ceil(
        log2(fmin(costs_range(job->config.costs).cheapest * fmax(FIRST_EDITS, gap), ceiling)));
    wed_number last = number_whole((int64_t)ceiling);
    wed_number k = exponent >= 0 ? number_whole(INT64_C(1) << exponent)
                                 : (wed_number){1, INT64_C(1) << min64(-exponent, 62)};
    for (; number_compare(k, last) < 0; number_add_scaled(&k, k, 1, 1)) {
        TRY(compare_within(job, k));
        if (number_is_finite(job->result->distance))
            return WED_OK;
        if (job->config.progress)
            job->config.progress(job->config.progress_user, k);
    }
    return compare_within(job, last);
}

static wed_status compare(comparison *job, wed_number k) {
    const wed_costs *costs = job->config.costs;
    double symbols = (double)(job->text[WED_X].length + job->text[WED_Y].length + 1);
    /* A power of two, so that the costs are compiled for few values of k. */
    double ceiling = exp2(fmin(ceil(log2(costs_range(costs).costliest * symbols)), 61));
    wed_traits traits;
    if (number_is_finite(k)) {
        wed_status status = compare_within(job, k);
        return status == WED_LIMIT && number_to_double(k) > ceiling
                   ? compare_within(job, number_whole((int64_t)ceiling))
                   : status;
    }
    TRY(traits_of(&job->config, &traits, job->error));
    /* If that fails, a finite k may still do: costs are rounded to fit it, and dear ones drop out.
     */
    wed_status status = traits.takes_infinite_k ? compare_within(job, k) : WED_LIMIT;
    return status == WED_LIMIT ? compare_by_doubling(job, ceiling) : status;
}

wed_status wed_compare(const wed_config *config, wed_text x, wed_text y, int wants_alignment,
                       wed_result *result, wed_error *error) {
    if (!result)
        return FAIL(error, WED_INVALID, "wed_compare needs a place for its result");
    *result = (wed_result){.distance = NUMBER_INFINITY};
    comparison job;
    TRY(config_complete(config, &job.config, error));
    TRY(view_of_text(x, &job.text[WED_X], error));
    TRY(view_of_text(y, &job.text[WED_Y], error));
    const wed_costs *costs = job.config.costs;
    wed_number k = job.config.k;
    if (k.den < 0 || k.num < 0 || (k.den == 0 && k.num == 0))
        return FAIL(error, WED_INVALID, "k must be a number that is not negative");
    job.wants_alignment = wants_alignment;
    job.may_be_direct = !wants_alignment && !job.config.plugin && !(costs && costs->oracle) &&
                        (!job.config.backend || !strcmp(job.config.backend, "auto"));
    job.result = result;
    job.error = error;
    if (!job.may_be_direct || !is_direct(&job, NUMBER_INFINITY, k))
        TRY(compare(&job, k));
    if (result->rounding.cost_error > 0)
        result->rounding = rounding_for(result->rounding, costs_range(costs).cheapest,
                                        number_is_finite(result->distance) ? result->distance : k,
                                        (double)(x.length + y.length));
    return WED_OK;
}

void wed_result_free(wed_result *result) {
    if (!result)
        return;
    free((void *)result->alignment.edits);
    result->alignment = (wed_alignment){0};
}
