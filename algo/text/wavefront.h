/* Landau-Vishkin wavefronts: the core of the hint and of both self-edit distances.
 *
 * A budget of t edits takes O(t^2) extensions. */
#ifndef TEXT_WAVEFRONT_H
#define TEXT_WAVEFRONT_H

#include "runtime/script.h"
#include "text/extender.h"

#define UNREACHED (INT64_MIN / 2)

/* rows[d - low] is the furthest row reached on diagonal d = column - row. */
typedef struct front {
    const struct front *previous;
    int64_t low, high, capacity;
    int64_t *rows;
} front;

typedef struct wave {
    extender *reader;
    int64_t column_origin, row_origin; /* in the two ropes */
    int64_t columns, rows;
    bool backwards;
    bool self;          /* the main diagonal has no edges */
    bool keeps_history; /* for a traceback */
    /* A self-alignment mostly ends near its origin, so that part is copied out flat. */
    const wed_symbol *near;
    int64_t near_columns;
    /* A wide wave that runs forwards reads these copies, once it has both. */
    const uint8_t *column_bytes, *row_bytes;
    front *current, *recycled;
} wave;

static inline int64_t reached(const front *at, int64_t diagonal) {
    return diagonal < at->low || diagonal > at->high ? UNREACHED : at->rows[diagonal - at->low];
}

/* The first front, on these diagonals. */
bool wavefront_start(wave *run, int64_t low, int64_t high);
/* One more edit, on diagonals within one of the current front. */
bool wavefront_step(wave *run, int64_t low, int64_t high);
int64_t wavefront_leading_column(const front *at);

/* The edit that led onto `diagonal` in the front after `before`. No shortest path takes a move
 * that `slide` had to clamp, so the furthest move is a real one. */
typedef struct move {
    wed_edit_kind kind;
    int64_t diagonal, row; /* where it starts */
} move;

move wavefront_move_onto(const front *before, int64_t diagonal);

#endif
