/* The ways in which `auto` answers, all exact, behind the interface of auto/rule.h. */
#ifndef AUTO_METHODS_H
#define AUTO_METHODS_H

#include "auto/nearby.h"
#include "auto/repair.h"
#include "auto/rule.h"
#include "corridor/upkeep.h"
#include "paper/stored/levels.h"

enum { FROM_SCRATCH, BY_CURSOR, BY_REPAIR, BY_CORRIDOR, BY_MATRICES, METHODS };
extern const method auto_methods[METHODS];

/* Their state. */
typedef struct toolkit {
    context *ctx;
    const model *w;
    const rope *text;  /* both, by wed_side */
    const rope *other; /* Y, or the string of a probe */
    matches *known;    /* NULL but for a probe */
    int64_t distance;  /* the latest of X and Y, capped above the threshold; -1 before the first */

    routes solver;
    nearby local;
    kept alignment;
    bool may_repair;
    upkeep gates;
    int64_t gain; /* of the update under way */
    levels *ladder;
    double matrix_budget;
    double changes_of_x, refinements; /* per query, lately */
    bool uses_matrices;
} toolkit;

/* Tells the other methods of an answer. */
void toolkit_note_answer(toolkit *kit, int used, int64_t distance);
void toolkit_free(toolkit *kit);

#endif
