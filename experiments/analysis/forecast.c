#include "experiments/analysis/forecast.h"

#include "experiments/analysis/estimate.h"

#define PROCESS_SECONDS 0.02    /* to start one, and to calibrate */
#define QUICK_BUILD_SECONDS 0.2 /* the driver repeats a build that takes less */
#define CALIBRATION 1.6         /* Google Benchmark overshoots min_time by about this factor */
#define START_UP_SECONDS 0.5    /* the most that an interpreter or a fixed file is taken to need */
#define SYMBOL_SECONDS 3e-7     /* about what a script needs to print a symbol of both strings */
#define INSTANCE_BYTES 10.0     /* per symbol: two strings, and what making them leaves behind */

static bool has_rule(const json_t *fields, const char *name) {
    AUTO_FREE char *rule = must_format("%s_rule", name);
    return json_object_get(fields, rule);
}

/* Whether a pilot must agree with the point in this field. */
static bool must_agree(const json_t *fields, const char *name) {
    static const char free_fields[] =
        " n n_rule k k_rule seed ops ops_rule repetitions min_time stride stages round role label "
        "spec section point timeout memory generator plugin peer_version ";
    AUTO_FREE char *padded = must_format(" %s ", name);
    bool is_free = strstr(free_fields, padded) || has_rule(fields, name);
    return !is_free;
}

static bool is_kin(const record *measured, const json_t *shared) {
    const char *name;
    const json_t *value;
    json_object_foreach((json_t *)shared, name, value) {
        char space[32];
        if (json_is_number(value)
                ? field_number(measured, name) != json_number_value(value)
                : strcmp(field_text(measured, name, space), json_string_value(value)) != 0)
            return false;
    }
    return true;
}

/* The caller frees the list. */
static record_list kin_of(forecaster *from, const json_t *fields) {
    json_auto_t *shared = must(json_object());
    json_t *value;
    const char *name;
    json_object_foreach((json_t *)fields, name, value) {
        if (must_agree(fields, name))
            json_object_set(shared, name, value);
    }
    AUTO_FREE char *kind = must(json_dumps(shared, JSON_COMPACT));
    from->kin = from->kin ? from->kin : must(json_object());
    json_t *indices = json_object_get(from->kin, kind);
    if (!indices) {
        json_object_set_new(from->kin, kind, indices = must(json_array()));
        for (size_t i = 0; i < from->records->count; i++)
            if (is_kin(from->records->items[i], shared))
                json_array_append_new(indices, json_integer((json_int_t)i));
    }
    record_list kin = {0};
    for (size_t i = 0; i < json_array_size(indices); i++)
        LIST_PUSH(kin, from->records->items[json_integer_value(json_array_get(indices, i))]);
    return kin;
}

typedef struct size {
    double n, k;
} size;

static size size_of(const record *measured) {
    return (size){fmax(1, record_number(measured, "n")), fmax(1, record_number(measured, "k"))};
}

typedef enum variation { ANY_SIZE, OTHER_N, OTHER_K } variation;

/* The good record nearest to `wanted`: of any size, of its k and another n, or of another k. */
static const record *nearest(const record_list *kin, size wanted, variation differs) {
    const record *best = NULL;
    double least = INFINITY;
    FOR_EACH_VALUE(measured, *kin) {
        size own = size_of(measured);
        double distance = fabs(log(own.n / wanted.n)) + 2 * fabs(log(own.k / wanted.k));
        bool fits =
            differs == ANY_SIZE ||
            (differs == OTHER_N ? own.k == wanted.k && own.n != wanted.n : own.k != wanted.k);
        if (fits && record_ok(measured) && distance < least) {
            best = measured;
            least = distance;
        }
    }
    return best;
}

/* The records that an estimate rests on. The last two may be NULL. */
typedef struct basis {
    const record_list *kin;
    size wanted;
    const record *anchor, *other_n, *other_k;
} basis;

/* Over the seeds and rounds of the record's size. */
static double typical(const basis *from, const record *like, const char *expression) {
    AUTO_FREE number_list values = {0};
    FOR_EACH_VALUE(next, *from->kin) {
        double value = field_evaluate(next, NULL, expression);
        if (record_ok(next) && size_of(next).n == size_of(like).n &&
            size_of(next).k == size_of(like).k && !isnan(value))
            LIST_PUSH(values, value);
    }
    double middle = median(values);
    return isnan(middle) ? 0 : middle;
}

typedef struct cost {
    const char *amount;
    const char *work;  /* grows like it, but without noise; may be 0 in the records */
    double n_exponent; /* where only one n was measured */
    double n_exponent_least;
} cost;

static double log_ratio(const basis *from, const record *other, cost part) {
    const char *measure =
        typical(from, from->anchor, part.work) > 0 && typical(from, other, part.work) > 0
            ? part.work
            : part.amount;
    double ratio = log(typical(from, from->anchor, measure) / typical(from, other, measure));
    return isfinite(ratio) ? ratio : 0;
}

static double scaled(const basis *from, cost part) {
    size anchor = size_of(from->anchor);
    double in_n = part.n_exponent, in_k = 0;
    if (from->other_n)
        in_n = fmax(part.n_exponent_least, log_ratio(from, from->other_n, part) /
                                               log(anchor.n / size_of(from->other_n).n));
    if (from->other_k) {
        size other = size_of(from->other_k);
        in_k = fmax(0, (log_ratio(from, from->other_k, part) - in_n * log(anchor.n / other.n)) /
                           log(anchor.k / other.k));
    }
    return typical(from, from->anchor, part.amount) * pow(from->wanted.n / anchor.n, in_n) *
           pow(from->wanted.k / anchor.k, in_k);
}

/* A constant plus a share for each symbol, where two lengths can tell them apart. */
static double backend_bytes(const basis *from) {
    cost peak = {"peak_bytes", "peak_bytes", 1, 0};
    double by_power = scaled(from, peak), n = size_of(from->anchor).n;
    if (!from->other_n || from->wanted.n < n)
        return by_power;
    double own = typical(from, from->anchor, "peak_bytes");
    double per_symbol =
        (own - typical(from, from->other_n, "peak_bytes")) / (n - size_of(from->other_n).n);
    basis at_own_n = *from;
    at_own_n.wanted.n = n;
    return fmax(by_power,
                (own + per_symbol * (from->wanted.n - n)) * scaled(&at_own_n, peak) / own);
}

/* The quickest and the median time to make the instance, at the record's n. */
static void making_times(const basis *from, const record *like, double *least, double *middle) {
    *middle = typical(from, like, "instance_ns") / 1e9;
    *least = *middle;
    FOR_EACH_VALUE(measured, *from->kin)
        if (record_ok(measured) && size_of(measured).n == size_of(like).n)
            *least = fmin(*least, record_number(measured, "instance_ns") / 1e9);
}

/* A start-up time plus a share for each symbol. In a small pilot the first is nearly all, so the
 * second is taken from the records only where it stands out from their noise. */
static double making_seconds(const basis *from) {
    double n = size_of(from->anchor).n, least, middle;
    making_times(from, from->anchor, &least, &middle);
    double per_symbol = middle / n;
    if (record_is(from->anchor, "family", "command") || record_cell(from->anchor, "path"))
        per_symbol = fmin(per_symbol, fmax(SYMBOL_SECONDS, (least - START_UP_SECONDS) / n));
    if (from->other_n) {
        double other_least, other_middle;
        making_times(from, from->other_n, &other_least, &other_middle);
        double noise =
            fmax(middle - least + other_middle - other_least, fmin(least, other_least) / 2);
        double slope = (least - other_least) / (n - size_of(from->other_n).n);
        double doubt = noise / fabs(n - size_of(from->other_n).n);
        per_symbol = slope > doubt ? slope : fmin(per_symbol, fmax(0, slope) + doubt);
    }
    return fmax(0, middle + per_symbol * (from->wanted.n - n));
}

static double seconds_of(const basis *from, const json_t *fields) {
    const record *anchor = from->anchor;
    double in_n = field_number(anchor, "backend_grows_with_n");
    double making = making_seconds(from);
    double build = scaled(from, (cost){"build_ns", "build_work", 1, 1}) / 1e9;
    double late = scaled(from, (cost){"late_ns", "late_build_work", 1, 0}) / 1e9;
    double update = scaled(from, (cost){"update_ns", "update_work", in_n, 0}) / 1e9;
    double query = scaled(from, (cost){"query_ns", "query_work", in_n, 0}) / 1e9;
    double operations = record_number(anchor, "operations");
    if (record_number(anchor, "ops") > 0)
        operations *= number_in(fields, "ops") / record_number(anchor, "ops");
    double pass = operations * update + fmax(1, operations / number_in(fields, "stride")) * query;
    double repetitions = number_in(fields, "repetitions"), least = number_in(fields, "min_time");
    double stage_passes =
        number_in(fields, "stages") * (record_cell(anchor, "query_dp_work") != NULL);
    if (record_cell(anchor, "rebuilds_each_pass"))
        return PROCESS_SECONDS + making + (1 + repetitions + stage_passes) * (build + late + pass);
    double builds = build < QUICK_BUILD_SECONDS ? repetitions : 1;
    return PROCESS_SECONDS + making + builds * build + late + query + (1 + stage_passes) * pass +
           repetitions * (pass < least ? CALIBRATION * least : pass);
}

static const char *doubt_about(const basis *from) {
    if (!from->anchor)
        return from->kin->count ? "every point of its kind failed" : "no record of its kind";
    size anchor = size_of(from->anchor);
    if (from->wanted.k != anchor.k && !from->other_k)
        return "the pilot has only one k";
    if (from->wanted.n != anchor.n && !from->other_n && record_cell(from->anchor, "plugin"))
        return "a plug-in needs a pilot with two values of n";
    return NULL;
}

/* A size that is no key is known only from a record of the same point. */
static size wanted_size(const record_list *kin, const json_t *fields) {
    size wanted = {number_in(fields, "n"), number_in(fields, "k")};
    FOR_EACH_VALUE(measured, *kin) {
        const wed_option *options = field_family_options(measured);
        bool is_same =
            record_is(measured, "point", json_string_value(json_object_get(fields, "point")));
        if (wanted.n == 0 && (is_same || !option_find(options, "n")))
            wanted.n = record_number(measured, "n");
        if (wanted.k == 0)
            wanted.k = record_number(measured, "k");
    }
    return (size){wanted.n, fmax(1, wanted.k)};
}

static void keep_origin_of(record_list *kin, const record *anchor) {
    size_t kept = 0;
    FOR_EACH_VALUE(measured, *kin)
        if (record_is(measured, "machine", record_text(anchor, "machine")) &&
            record_is(measured, "build", record_text(anchor, "build")))
            kin->items[kept++] = measured;
    kin->count = kept;
}

forecast forecast_point(forecaster *from, const json_t *fields) {
    AUTO_FREE record_list kin = kin_of(from, fields);
    basis known = {.kin = &kin, .wanted = wanted_size(&kin, fields)};
    forecast result = {NAN, NAN, "its n is not known before it runs"};
    if (known.wanted.n > 0 && (known.anchor = nearest(&kin, known.wanted, ANY_SIZE))) {
        keep_origin_of(&kin, known.anchor);
        known.other_n = nearest(&kin, size_of(known.anchor), OTHER_N);
        known.other_k = nearest(&kin, size_of(known.anchor), OTHER_K);
    }
    if (known.wanted.n > 0 || kin.count == 0)
        result.doubt = doubt_about(&known);
    if (!result.doubt && known.anchor) {
        double around = fmax(0, typical(&known, known.anchor, "resident_bytes - peak_bytes"));
        result.seconds = seconds_of(&known, fields);
        result.bytes =
            backend_bytes(&known) +
            fmax(0, around + INSTANCE_BYTES * (known.wanted.n - size_of(known.anchor).n));
    }
    return result;
}

void forecaster_free(forecaster *from) { json_decref(from->kin); }
