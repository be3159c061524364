/* An instance: costs, a threshold, two strings and a list of operations. */
#ifndef GEN_INSTANCE_H
#define GEN_INSTANCE_H

#include "gen/support/support.h"
#include "shared/costs.h"

typedef enum op_kind {
    OP_INSERT,
    OP_DELETE,
    OP_SUBSTITUTE,
    OP_CUT,
    OP_COPY,
    OP_PROBE,
    OP_EXPECT,
    OP_PUT /* digests hold these numbers, so new kinds come last */
} op_kind;

typedef LIST(wed_edit) edit_list;

typedef struct op {
    op_kind kind;
    wed_side side;
    wed_symbol symbol;
    uint64_t at, from, to;
    edit_list edits;     /* of a probe; owned */
    symbol_list symbols; /* of a put; owned */
    wed_number expected; /* the latest answer */
} op;

typedef struct instance {
    wed_number k;
    wed_costs *costs;
    double cost_error;   /* the most by which reading changed a cost that the user wrote */
    symbol_list text[2]; /* by wed_side */
    LIST(op) ops;
    /* Unless these are 0, it is a search: X is cut into texts, and Y into patterns, of these
     * lengths. */
    size_t text_length, pattern_length;
    bool cyclic; /* the operations end with the strings that they started from */
} instance;

instance instance_new(void);
void instance_free(instance *problem);
/* For costs that are known to be valid. */
void instance_cost(instance *problem, int64_t from, int64_t to, wed_number cost);
void instance_default_costs(instance *problem, wed_number insertion, wed_number deletion,
                            wed_number substitution);
void instance_edit(instance *problem, op_kind kind, wed_side side, int64_t at, wed_symbol symbol);
void instance_put(instance *problem, wed_side side, int64_t from, int64_t to,
                  const wed_symbol *symbols, size_t count);
void instance_expect(instance *problem, wed_number answer);
/* Infinity if the distance passes k. */
void instance_expect_within_k(instance *problem, wed_number distance);
/* XXH3 of everything but the expectations. */
uint64_t instance_digest(const instance *problem);

/* Builds the instance's initial pair; `config` gives the backend and the memory budget. */
wed_status instance_create(const instance *problem, wed_config config, wed **pair,
                           wed_error *error);
static inline bool op_is_update(const op *step) {
    return step->kind != OP_PROBE && step->kind != OP_EXPECT;
}
static inline wed_text whole_symbols(const symbol_list *symbols) {
    return (wed_text){symbols->items, symbols->count, sizeof(wed_symbol)};
}
/* As bytes, which go to `room`, if the symbols fit them. */
wed_text narrowest_text(const symbol_list *symbols, text_buffer *room);
/* What the edits make of `text`. The caller frees it. */
symbol_list symbols_edited(const symbol_list *text, const wed_edit *edits, size_t count);
void op_free(op *step);
/* The update of an operation, if it has one. */
wed_status op_update(wed *pair, const op *step);
/* The answer after it. */
wed_status op_query(wed *pair, const op *step, wed_number *distance, wed_alignment *alignment);

#endif
