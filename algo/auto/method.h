/* One way in which `auto` answers. All are exact. */
#ifndef AUTO_METHOD_H
#define AUTO_METHOD_H

#include "runtime/script.h"
#include "text/view.h"
#include "wed_backend.h"

/* What all methods may read: the strings and the query. See auto/state.h. */
typedef struct auto_state auto_state;

typedef struct question {
    script *path;  /* may be NULL */
    bool is_first; /* so that nothing is known of the distance */
    int64_t distance;
    /* Where the first is set, a method may set the second and give no answer: it has put a better
     * estimate of the distance into the state, and the choice should be made again. */
    bool may_defer, has_deferred;
} question;

/* See `try_out`. Both are efforts. */
typedef struct trial_terms {
    double budget;
    double per_answer; /* what the object has lately spent for each */
} trial_terms;

/* Each function gets the method's own state, which starts as zeros. Efforts are infinite for what
 * the method cannot do. All after `is_running` are optional. */
typedef struct method {
    const char *name;
    size_t state_size;
    /* It keeps nothing but a form of the strings, so giving up one of its answers loses nothing. */
    bool recomputes;

    /* Of the next answer, were it running: as far as that is known, and otherwise at best. */
    double (*answer_cost)(void *own, auto_state *now, const question *asked);
    /* False if it turns out not to apply, or on failure. A stopped method starts by answering. */
    bool (*answer)(void *own, auto_state *now, question *asked);
    double (*start_cost)(void *own, auto_state *now);
    bool (*is_running)(const void *own, const auto_state *now);

    /* For the method that an object starts with, which has no state. */
    void (*create)(auto_state *now, const view text[2]);
    /* Every method sees every update in three steps, and may stop itself. The first two may fail,
     * which ends the update; so only one method may have `apply`. */
    void (*prepare)(void *own, auto_state *now, const wed_change *change);
    void (*apply)(void *own, auto_state *now, const wed_change *change);
    void (*follow)(void *own, auto_state *now, const wed_change *change);
    /* After every answer, whoever gave it. */
    void (*note_answer)(void *own, auto_state *now, bool was_own);
    /* While it is stopped, it may spend a budget to measure what no price tells. Whether it did. */
    bool (*try_out)(void *own, auto_state *now, trial_terms terms);
    /* Stops it and frees what it keeps. */
    void (*drop)(void *own, auto_state *now);
} method;

#endif
