/* Alignments inside the library: the paper's breakpoint representation, with the symbols kept so
 * that an alignment can be scored and walked without its second string. */
#ifndef RUNTIME_SCRIPT_H
#define RUNTIME_SCRIPT_H

#include "runtime/model.h"

typedef struct edit {
    int64_t at; /* in X */
    wed_edit_kind kind;
    wed_symbol from, to;
} edit;

/* A growing list of edits, in order. All zeros is an empty one. */
typedef struct script {
    edit *edits;
    int64_t count, capacity;
} script;

/* An alignment of X[from..to); it borrows its edits. */
typedef struct span {
    int64_t from, to;
    const edit *edits;
    int64_t count;
} span;

static inline int64_t edit_end(edit step) { return step.at + (step.kind != WED_INSERT); }

int64_t edit_cost(const model *w, edit step);
int64_t span_cost(const model *w, span part);
/* At most one more than the threshold. */
int64_t edits_cost_capped(const model *w, const edit *edits, int64_t count);
int64_t span_indels(span part);

bool script_push(context *ctx, script *list, edit step);
bool script_append(context *ctx, script *list, const edit *edits, int64_t count);
/* Reverses the edits from index `first` on. */
void script_reverse(script *list, int64_t first);
void script_free(context *ctx, script *list);

#endif
