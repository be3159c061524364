/* The interface between libwed and a backend, built in or plugged in.
 *
 * A plug-in is a shared object that defines `wed_plugin`. It reaches the library only through its
 * wed_host, so it links against nothing. The library validates all positions first. */
#ifndef WED_BACKEND_H
#define WED_BACKEND_H

#include "wed.h"

#ifdef __cplusplus
extern "C" {
#endif

/* Rises when wed_backend or wed_option changes. The other structs only gain trailing fields. */
#define WED_BACKEND_VERSION 1

typedef enum wed_option_type {
    WED_OPTION_TEXT = 0,
    WED_OPTION_INTEGER = 1,
    WED_OPTION_REAL = 2
} wed_option_type;

typedef struct wed_option {
    const char *name; /* NULL ends a list of options */
    const char *initial;
    const char *help;
    wed_option_type type;
    const char *choices; /* "a|b": the words allowed, beside any numbers; NULL: free text */
    double least, most;  /* the range of a number */
} wed_option;

/* Costs and distances are integers here, in multiples of 1/unit. */
typedef struct wed_host wed_host;
struct wed_host {
    int64_t unit;
    int64_t threshold; /* k, rounded down */
    int64_t cheapest;  /* no edit costs less */
    /* Either side may be WED_GAP. Costs above the threshold come as threshold + 1. */
    int64_t (*cost)(const wed_host *host, int64_t from, int64_t to);
    /* The validated value of one of the backend's options. */
    const char *(*option)(const wed_host *host, const char *name);
    void (*count_work)(wed_host *host, uint64_t operations);
    /* Appends the next edit to the alignment that a query asked for. */
    wed_status (*emit)(wed_host *host, wed_edit edit);
    /* Records the cause of a failure, and returns `status`. */
    wed_status (*fail)(wed_host *host, wed_status status, const char *message);
    /* Optional, in `create`: says that `update` reads wed_change.symbols. Otherwise wed_replace
     * reaches it as single insertions and one removal. */
    void (*accept_replacements)(wed_host *host);
    /* Adds to a counter of your own, such as "rows", which is not part of the work. */
    void (*count)(wed_host *host, const char *name, uint64_t amount);
    /* For a backend with the trait has_stages: the query's work and time now go to this stage,
     * such as "fill", until the next call. A query starts in the stage "other". */
    void (*stage)(wed_host *host, const char *name);
};

/* Every update replaces `removed` symbols at `at` by `inserted` ones. */
typedef struct wed_change {
    wed_side side;
    wed_symbol symbol; /* the one new symbol, where source < 0 */
    int64_t at, removed, inserted;
    int64_t source; /* where the new symbols start in the string before the change, or -1 */
    const wed_symbol *symbols; /* all the new symbols, where source < 0 */
} wed_change;

typedef struct wed_strings {
    const wed_symbol *x, *y;
    int64_t x_length, y_length;
} wed_strings;

typedef struct wed_query {
    int wants_alignment;
    int is_probe; /* then the string that `edits` make of X takes the place of Y */
    const wed_edit *edits;
    size_t edit_count;
    const wed_strings *strings; /* the two to compare; only for a backend without `update` */
} wed_query;

typedef struct wed_backend {
    uint32_t version; /* WED_BACKEND_VERSION */
    const char *name; /* letters, digits, '-' and '_' */
    const char *summary;
    const wed_option *options; /* may be NULL */
    /* Optional. The host outlives the state; the strings do not. `destroy` is called on any state
     * that was set, even if `create` then failed. */
    wed_status (*create)(wed_host *host, const wed_strings *strings, void **state);
    void (*destroy)(void *state);
    /* Without it, the library keeps both strings as arrays and hands them to each query. */
    wed_status (*update)(wed_host *host, void *state, const wed_change *change);
    /* Any distance above the threshold stands for infinity. */
    wed_status (*query)(wed_host *host, void *state, const wed_query *query, int64_t *distance);
} wed_backend;

/* The costs that a backend takes, among the symbols that it is given. */
typedef enum wed_cost_class {
    WED_COSTS_ANY = 0,
    WED_COSTS_ONE_GAP = 1,      /* all insertions and deletions cost the same */
    WED_COSTS_GAP_MISMATCH = 2, /* and all substitutions have one cost too */
    WED_COSTS_EQUAL = 3         /* every edit costs the same */
} wed_cost_class;

/* What a backend can do. Zero is each field's default. The library refuses what a backend does not
 * take, before the backend sees it. */
typedef struct wed_traits {
    size_t size; /* sizeof(wed_traits) */
    wed_cost_class costs;
    int takes_free_edits; /* substitutions of cost 0, to which host->cheapest does not apply */
    int takes_infinite_k; /* host->threshold is then the most that stays exact */
    int lacks_alignments;
    int is_inexact;      /* an answer may be above the distance, and is never below it */
    int recomputes;      /* a query keeps nothing from the one before */
    int grows_with_n;    /* an operation takes time linear in the length, or more */
    int has_stages;      /* its queries are split into stages */
    const char *note;    /* follows its name in tables and legends; may be NULL */
    const char *version; /* of an outside library that it wraps; may be NULL */
} wed_traits;

/* The built-in backends, for index = 0, 1, ... until NULL. */
WED_API const wed_backend *wed_backend_at(size_t index);
WED_API const wed_traits *wed_traits_at(size_t index);

/* Defined by a plug-in. The traits are optional. */
WED_API extern const wed_backend wed_plugin;
WED_API extern const wed_traits wed_plugin_traits;

#ifdef __cplusplus
}
#endif
#endif
