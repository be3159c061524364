/* The one rule by which `auto` starts, uses and drops its methods. It knows them only by this
 * interface, and rests on counted work, never on a clock, so that a run can be repeated.
 *
 * The running method that is expected to cost least answers. Each method has one balance: for a
 * stopped one, what it would have saved so far; for a running one, what it has wasted, less its
 * latest savings. Once the balance reaches the cost of starting, the method is started or dropped,
 * as in ski rental. An answer that by itself costs about that much is given up. */
#ifndef AUTO_RULE_H
#define AUTO_RULE_H

#include "core/script.h"
#include "wed_backend.h"

/* What a query asks; the methods' state knows the rest. */
typedef struct question {
    script *path; /* may be NULL */
    int64_t distance;
} question;

/* Efforts are infinite for what the method cannot do. All but the first two are optional: a method
 * without `is_running` always runs. */
typedef struct method {
    /* Of the next answer, were it running: as far as that is known, and otherwise at best. */
    double (*answer_cost)(void *state, const question *asked);
    /* False if it turns out not to apply, or on failure. A stopped method starts by answering. */
    bool (*answer)(void *state, question *asked);
    double (*start_cost)(void *state);
    bool (*is_running)(const void *state);
    /* Every method sees every update, before it and after it. It may stop itself. */
    void (*prepare)(void *state, const wed_change *change);
    void (*follow)(void *state, const wed_change *change);
    void (*drop)(void *state);
} method;

enum { METHODS_MOST = 8 };

typedef struct account {
    double balance;
    double mean; /* the effort of its latest answers */
    double paid; /* what its latest start did cost */
    int failures;
} account;

/* The first method can always answer. Accounts start as zeros. */
typedef struct rule {
    context *ctx;
    void *state;
    const method *methods;
    int count;
    account accounts[METHODS_MOST];
} rule;

void rule_prepare(rule *self, const wed_change *change);
void rule_follow(rule *self, const wed_change *change);
/* Returns the index of the method that answered; the context tells of a failure. */
int rule_answer(rule *self, question *asked);

#endif
