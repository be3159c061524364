/* A band matrix under construction: rows and matrices are put on top of it, last rows first. */
#ifndef PAPER_PIECES_STACK_H
#define PAPER_PIECES_STACK_H

#include "paper/pieces/box.h"

typedef struct band_stack {
    context *ctx;
    const model *w;
    view text;
    int64_t half;
    matrix *band; /* NULL while empty; the caller takes it over or frees it */
} band_stack;

bool stack_rows(band_stack *stack, int64_t from, int64_t to);
bool stack_matrix(band_stack *stack, const matrix *band);

#endif
