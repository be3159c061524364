/* Shares a text among segments whose lengths grow threefold from one grade to the next. */
#ifndef GEN_FAMILY_GRADES_H
#define GEN_FAMILY_GRADES_H

#include "gen/support/support.h"

enum { GRADES_MOST = 24, GRADE_RATIO = 3 };

typedef struct grade {
    int64_t factor; /* 1, 3, 9, ... */
    int64_t length; /* of one segment */
    int64_t count;  /* of segments */
} grade;

/* A segment is `fixed + factor * stretched` long. */
typedef struct segment_size {
    int64_t fixed, stretched;
} segment_size;

/* Takes the factors below `factor_end`, and at least the first, as far as one segment of each fits
 * into `length`. Gives them about equal shares of it, and returns how many there are. */
int grades_plan(grade grades[GRADES_MOST], int64_t length, segment_size size, int64_t factor_end);

#endif
