/* A fragment of each of two strings. */
#ifndef TEXT_FRAME_H
#define TEXT_FRAME_H

#include "text/rope.h"

typedef struct frame {
    int64_t from[2], to[2]; /* by wed_side */
} frame;

static inline frame frame_of(const rope *x, const rope *y) {
    return (frame){.to = {rope_length(x), rope_length(y)}};
}

static inline int64_t frame_length(frame part, wed_side side) {
    return part.to[side] - part.from[side];
}

#endif
