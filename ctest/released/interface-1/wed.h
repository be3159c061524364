/* libwed: exact weighted edit distance, up to a threshold k, between two strings that change.
 *
 * No function prints, exits or aborts. A call that fails leaves its object as it was. One object
 * serves one thread at a time; separate objects are independent. */
#ifndef WED_H
#define WED_H

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#if defined(__GNUC__)
#define WED_API __attribute__((visibility("default")))
#else
#define WED_API
#endif

#define WED_MAX_LENGTH (INT64_C(1) << 32)

typedef enum wed_status {
    WED_OK = 0,
    WED_INVALID = 1,     /* a bad argument */
    WED_LIMIT = 2,       /* a length, threshold or precision past the documented limits */
    WED_NO_MEMORY = 3,   /* an allocation failed, or would pass the memory budget */
    WED_UNSUPPORTED = 4, /* this backend or processor cannot do it */
    WED_INTERNAL = 5     /* the backend contradicted itself */
} wed_status;

/* Receives the cause of a failure. Every wed_error argument may be NULL. */
typedef struct wed_error {
    char message[512];
} wed_error;

WED_API const char *wed_version(void);

/* Numbers are exact: num/den, with den = 0 for infinity. Results come in lowest terms. */
typedef struct wed_number {
    int64_t num, den;
} wed_number;

#define WED_NUMBER_CHARS 96

/* Reads "3", "1.25", "2e-3", "25/2" or "inf". */
WED_API wed_status wed_number_parse(const char *text, wed_number *number, wed_error *error);
/* Writes "inf", an integer, a terminating decimal or "p/q", and returns `text`. */
WED_API char *wed_number_format(wed_number number, char text[WED_NUMBER_CHARS]);

/* Costs. They need be neither symmetric nor metric; a symbol against itself costs 0. */
typedef uint32_t wed_symbol;
typedef struct wed_costs wed_costs;

#define WED_GAP INT64_C(-1) /* no symbol: (a, WED_GAP) deletes a, and (WED_GAP, b) inserts b */
#define WED_ANY INT64_C(-2) /* any symbol, but not WED_GAP */

/* Every edit costs 1 until a rule says otherwise. NULL when out of memory. */
WED_API wed_costs *wed_costs_new(void);
/* Adds a rule, which overrides the earlier ones. The cost is positive, or infinite. That of a
 * substitution may be zero, but only some backends accept both of its symbols; see wed_traits. */
WED_API wed_status wed_costs_set(wed_costs *costs, int64_t from, int64_t to, wed_number cost,
                                 wed_error *error);

/* Prices an edit in multiples of 1/unit; INT64_MAX forbids it. The answer for a pair must never
 * change, nor lie below `cheapest`. With threads=N it is called from N threads. */
typedef int64_t wed_oracle(void *user, int64_t from, int64_t to);
WED_API wed_costs *wed_costs_new_oracle(wed_oracle *oracle, void *user, int64_t unit,
                                        int64_t cheapest);
WED_API void wed_costs_free(wed_costs *costs);

/* Start from WED_CONFIG_INIT: later releases append fields, and zero is each one's default. */
typedef struct wed_config {
    size_t size;
    wed_number k;                     /* "auto" and "corridor" also take infinity */
    const wed_costs *costs;           /* NULL: unit costs. May be freed after wed_create. */
    const char *backend;              /* "NAME[:key=value,...]"; NULL: "auto" */
    const struct wed_backend *plugin; /* replaces the lookup of NAME; see wed_backend.h */
    uint64_t memory;                  /* budget in bytes; 0: half of the machine's memory */
    /* Optional. During a long query, "auto" reports each bound that the distance is above. */
    void (*progress)(void *user, wed_number bound);
    void *progress_user;
    const struct wed_traits *plugin_traits; /* of `plugin`; NULL: it declares none */
} wed_config;

#define WED_CONFIG_INIT \
    { sizeof(wed_config), {0, 1}, NULL, NULL, NULL, 0, NULL, NULL, NULL }

typedef struct wed wed;
typedef enum wed_side { WED_X = 0, WED_Y = 1 } wed_side;

/* Copies both strings and preprocesses them. */
WED_API wed_status wed_create(const wed_config *config, const wed_symbol *x, size_t x_length,
                              const wed_symbol *y, size_t y_length, wed **created,
                              wed_error *error);
WED_API void wed_free(wed *pair);
/* The cause of the latest failure of a call on this object. */
WED_API const char *wed_message(const wed *pair);
WED_API uint64_t wed_length(const wed *pair, wed_side side);

/* Updates. Positions count from 0, and ranges are [from, to). */
WED_API wed_status wed_insert(wed *pair, wed_side side, uint64_t at, wed_symbol symbol);
WED_API wed_status wed_delete(wed *pair, wed_side side, uint64_t at);
WED_API wed_status wed_substitute(wed *pair, wed_side side, uint64_t at, wed_symbol symbol);
WED_API wed_status wed_cut(wed *pair, wed_side side, uint64_t from, uint64_t to);
WED_API wed_status wed_copy(wed *pair, wed_side side, uint64_t from, uint64_t to, uint64_t at);
/* Puts `count` new symbols in place of the range. Either may be empty. */
WED_API wed_status wed_replace(wed *pair, wed_side side, uint64_t from, uint64_t to,
                               const wed_symbol *symbols, size_t count);

/* An alignment is its edits of X, in order; all else matches. Positions are X's own, and an
 * insertion at i goes before X[i]. */
typedef enum wed_edit_kind { WED_INSERT = 0, WED_DELETE = 1, WED_SUBSTITUTE = 2 } wed_edit_kind;

typedef struct wed_edit {
    uint64_t at;
    wed_edit_kind kind;
    wed_symbol symbol; /* the new symbol; unused by a deletion */
} wed_edit;

typedef struct wed_alignment {
    const wed_edit *edits; /* owned by the object, and valid until its next query */
    size_t count;
} wed_alignment;

/* The distance from X to Y, or infinity if it exceeds k. Unless `alignment` is NULL it receives
 * an optimal alignment, which is empty for infinity. */
WED_API wed_status wed_distance(wed *pair, wed_number *distance, wed_alignment *alignment);
/* The same for X and the string that `edits` make of X. Changes neither string. */
WED_API wed_status wed_probe(wed *pair, const wed_edit *edits, size_t count, wed_number *distance,
                             wed_alignment *alignment);
/* Writes an extended CIGAR with X as the reference. Returns its full length, as snprintf does. */
WED_API size_t wed_cigar(wed_alignment alignment, uint64_t x_length, char *text, size_t size);

/* Running totals, such as "work", "late_work" and "peak_bytes"; 0 for an unknown name. */
WED_API uint64_t wed_counter(const wed *pair, const char *name);
/* The names, for index = 0, 1, ... until NULL. */
WED_API const char *wed_counter_name(size_t index);
/* The same names, then those of the object's plug-in, each with its value. */
WED_API const char *wed_counter_at(const wed *pair, size_t index, uint64_t *value);
/* While `on` is not 0, queries read the clock to fill "hint_ns" and the other stages' times. */
WED_API void wed_time_stages(wed *pair, int on);

#ifdef __cplusplus
}
#endif
#endif
