/* A corridor that chooses its own slack, and builds itself again when its floor is used up.
 *
 * A slack of S lasts for about S / 2 of gain, and makes an update cost about S^2 cells. So the best
 * S grows as the cube root of a build's cost; what updates really cost then corrects it. */
#ifndef CORRIDOR_UPKEEP_H
#define CORRIDOR_UPKEEP_H

#include "corridor/corridor.h"

/* All zeros is one that has seen nothing. */
typedef struct upkeep {
    corridor kept;
    int64_t fixed_slack;     /* 0 to choose it */
    double correction;       /* the logarithm of a factor on the slack */
    double gain;             /* of the changes between two answers, lately: a geometric mean */
    int64_t pending_gain;    /* since the last answer */
    int64_t latest_distance; /* at most one above the threshold */
    double build_effort,
        update_effort; /* of the latest build or comparison, and of all updates since */
} upkeep;

/* `gain` comes from corridor_gain. */
void upkeep_follow(context *ctx, upkeep *self, const wed_change *change, int64_t gain);
/* Tells it of an answer that was found without it. */
void upkeep_note_comparison(upkeep *self, const model *w, int64_t distance, double effort);
/* 0 where changes gain so much that no corridor would last. */
int64_t upkeep_slack(const upkeep *self, const context *ctx, const model *w);
/* About the effort of an answer, with its share of builds; infinite where no corridor would last.
 */
double upkeep_cost(const upkeep *self, const context *ctx, const model *w);
/* Answers by the corridor, after building it if need be. False on failure, and if no corridor would
 * pay or fit. */
bool upkeep_answer(const grid *table, upkeep *self, script *path, int64_t *distance);

#endif
