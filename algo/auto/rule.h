/* The one rule by which `auto` starts, uses and drops its methods. It knows them only by
 * auto/method.h, and rests on counted work, never on a clock, so that a run can be repeated.
 *
 * The running method that is expected to cost least answers. Each method has one balance: for a
 * stopped one, what it would have saved so far; for a running one, what it has wasted, less its
 * latest savings. Once the balance reaches the cost of starting, the method is started or dropped,
 * as in ski rental. An answer that by itself costs about that much is given up.
 *
 * Methods are called only from here, and all the work of a call is charged to the method called. */
#ifndef AUTO_RULE_H
#define AUTO_RULE_H

#include "auto/method.h"

enum { METHODS_MOST = 8, NO_METHOD = -1 };

typedef struct account {
    void *state;
    uint64_t charged; /* all the work that it has done, late work included */
    double balance;
    double mean;     /* the effort of its latest answers */
    double upkeep;   /* of the updates since the last answer, beyond what any update costs */
    double paid;     /* what its latest start did cost */
    double tried_at; /* the object's effort at its latest trial */
    int failures;
} account;

/* Fill in the first group; the rest starts as zeros. */
typedef struct rule {
    context *ctx;
    auto_state *now;
    const method *const *methods; /* the first is never dropped; one that recomputes always runs */
    int count;
    int initial; /* the method that the object starts with */
    int forced;  /* answers whatever it can, and is never dropped; or NO_METHOD */

    /* While the initial method is so cheap that no other could save anything, those with a state
     * sleep: they have none yet, and are told nothing. */
    bool is_awake, should_wake;
    account accounts[METHODS_MOST];
    uint64_t metered_work;
    double metered_effort;
    double noted_at, per_answer; /* the effort at the latest answer, and lately for each */
} rule;

/* In all of these, the context tells of a failure. */
void rule_create(rule *self, const view text[2]);
void rule_update(rule *self, const wed_change *change);
/* Returns the index of the method that answered. */
int rule_answer(rule *self, question *asked);
/* Call it once the state has the answer. */
void rule_note_answer(rule *self, int used);
void rule_free(rule *self);

#endif
