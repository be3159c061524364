/* Costs compiled for one threshold: integers in multiples of 1/unit, capped just above k.
 *
 * Each symbol that a rule names has a class of its own; all others share class 0. Few classes get
 * a dense table. A scaled model is a copy of the struct that shares the tables. */
#ifndef RUNTIME_MODEL_H
#define RUNTIME_MODEL_H

#include "runtime/context.h"
#include "runtime/map.h"
#include "shared/costs.h"

/* A rule's cost and its rank in the list, as later rules override earlier ones. */
typedef struct ranked_cost {
    int64_t cost, rank;
} ranked_cost;

typedef struct symbol_class {
    ranked_cost insertion, deletion, from_any, to_any;
} symbol_class;

typedef struct model {
    int64_t unit;
    int64_t threshold; /* k, rounded down */
    bool unbounded;    /* k is infinite, and the threshold the largest that stays exact */
    int64_t
        costliest_allowed; /* then the costliest finite cost; more than the threshold if unknown */
    int64_t max_edits;     /* the most edits that the threshold pays for */
    int64_t cheapest, costliest; /* bounds on every edit that is not free */
    bool has_zero_rule;          /* some substitution is free */
    bool has_free_pair;          /* and between symbols that were supplied; see free_pairs.h */
    int64_t cheapest_indel;
    int64_t costliest_insertion, costliest_deletion; /* of the unscaled costs */
    bool has_even_gaps; /* all insertions cost the same, and so do all deletions */
    int64_t back_edge;  /* costlier than any budget, and any edit */
    int scale;          /* t in the paper's w_t */

    uint32_t *small_classes; /* for symbols below small_count */
    uint32_t small_count, class_count;
    map large_classes;
    symbol_class *classes;
    bool *is_in_use; /* by class; NULL if all may be. See costs_in_use.h. */
    int64_t *table;  /* [to][from], or NULL */
    map pair_rules;  /* 1 + index into pair_costs */
    ranked_cost *pair_costs;

    wed_oracle *oracle;
    void *user;
    int64_t oracle_floor;
    atomic_bool *oracle_broke_floor;
} model;

/* `costs` may be NULL, for unit costs. Call model_free whatever the result. */
bool model_compile(context *ctx, model *w, const wed_costs *costs, wed_number k);
void model_free(context *ctx, model *w);
/* Whether, under an infinite k, only forbidden edits can take so many edits past the threshold. */
static inline bool model_holds_all(const model *w, int64_t edits) {
    return (int128)w->costliest_allowed * edits <= w->threshold;
}
/* w_t = m * ceil(w / (m * 2^t)), where m is the cheapest edit. */
model model_scaled(const model *w, int scale);
/* The least t at which every edit costs m. */
int model_coarsest_scale(const model *w);

/* Capped just above the threshold. */
int64_t model_units(const model *w, wed_number cost);
/* Whether sums stay exact under such a threshold. */
bool model_is_in_range(int64_t threshold, int64_t cheapest);
int64_t model_ask_oracle(const model *w, int64_t from, int64_t to);
/* Fails once an oracle has answered below its floor. Matrices may hold that cost by then, so no
 * later answer can be trusted either. */
wed_status model_check_oracle(const model *w, wed_error *error);
int64_t model_resolve_pair(const model *w, uint32_t from_class, uint32_t to_class);

static inline uint32_t model_class(const model *w, wed_symbol symbol) {
    return symbol < w->small_count ? w->small_classes[symbol]
                                   : (uint32_t)map_get(&w->large_classes, symbol);
}

static inline bool model_uses_class(const model *w, size_t index) {
    return !w->is_in_use || w->is_in_use[index];
}

static inline int64_t model_scale_cost(const model *w, int64_t cost) {
    return w->scale ? w->cheapest * ceil_div(cost, w->cheapest << w->scale) : cost;
}

static inline int64_t model_deletion(const model *w, wed_symbol symbol) {
    return model_scale_cost(w, w->oracle ? model_ask_oracle(w, symbol, WED_GAP)
                                         : w->classes[model_class(w, symbol)].deletion.cost);
}

static inline int64_t model_insertion(const model *w, wed_symbol symbol) {
    return model_scale_cost(w, w->oracle ? model_ask_oracle(w, WED_GAP, symbol)
                                         : w->classes[model_class(w, symbol)].insertion.cost);
}

static inline int64_t model_substitution(const model *w, wed_symbol from, wed_symbol to) {
    if (from == to)
        return 0;
    if (w->oracle)
        return model_scale_cost(w, model_ask_oracle(w, from, to));
    uint32_t from_class = model_class(w, from), to_class = model_class(w, to);
    return model_scale_cost(w, w->table ? w->table[(size_t)to_class * w->class_count + from_class]
                                        : model_resolve_pair(w, from_class, to_class));
}

/* The costs of turning a distinct symbol into `to`, by class; NULL where there is no such table. */
static inline const int64_t *model_costs_into(const model *w, wed_symbol to) {
    return w->table && !w->scale ? &w->table[(size_t)model_class(w, to) * w->class_count] : NULL;
}

#endif
