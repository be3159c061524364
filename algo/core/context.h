/* What one thread needs to work on one object: memory, counters and the first failure.
 *
 * A function that fails records the cause here and returns false or NULL. The status stays until
 * the next public call, so a caller may test it once after several steps. */
#ifndef CORE_CONTEXT_H
#define CORE_CONTEXT_H

#include <stdatomic.h>

#include "core/counters.h"
#include "core/tuning.h"
#include "shared/base.h"
#include "shared/error.h"

/* The bytes that an object holds, shared by its threads. */
typedef struct heap {
    atomic_uint_least64_t live, peak;
    uint64_t budget;
} heap;

/* A point in the scratch stack. */
typedef struct scratch_mark {
    struct scratch_chunk *chunk;
    size_t used;
} scratch_mark;

/* What each kind of counted work is taken to cost. */
typedef struct prices {
    double row, cell, entry, wave_step, text_step, bit_word;
} prices;

typedef struct context {
    heap *heap;
    const tuning *tuning;
    const struct kernels *kernels;
    scratch_mark scratch;
    struct scratch_chunk *spare;
    uint64_t counts[COUNTER_COUNT];
    prices prices;
    double effort_limit;                            /* of the attempt under way; 0 outside any */
    void (*progress)(void *user, wed_number bound); /* may be NULL */
    void *progress_user;
    wed_status status;
    wed_error error;
} context;

/* Records a failure, unless there is one already, and yields false. */
#define CONTEXT_FAIL(ctx, cause, ...) \
    ((ctx)->status == WED_OK ? (void)((ctx)->status = FAIL(&(ctx)->error, cause, __VA_ARGS__)) \
                             : (void)0, \
     false)

static inline void tally(context *ctx, enum counter counter, int64_t amount) {
    ctx->counts[counter] += (uint64_t)amount;
}

/* The price of all counted work so far. */
double context_effort(const context *ctx);

/* An attempt is work that is given up, like a failure, once it has cost more than its budget.
 * Attempts may be nested. */
typedef struct attempt {
    double outer_limit;
    scratch_mark scratch;
} attempt;

attempt attempt_start(context *ctx, double budget);
/* Whether this attempt was given up, which is then no failure any more. */
bool attempt_end(context *ctx, attempt begun);
/* Long loops ask this now and then. False after any failure. */
bool attempt_goes_on(context *ctx);

/* Fails early if `bytes` more would pass the budget. */
bool heap_has_room(context *ctx, double bytes);
/* The bytes left of the budget. */
double heap_room(const context *ctx);
void *heap_alloc(context *ctx, int64_t count, size_t size);
void *heap_zeroed(context *ctx, int64_t count, size_t size);
/* Returns `items` with room for `needed`, or NULL with `items` untouched. */
void *heap_reserve(context *ctx, void *items, int64_t *capacity, int64_t needed, size_t size);
void heap_free(context *ctx, void *memory);

/* Scratch is a stack: save `ctx->scratch`, allocate, and release back to the saved mark. Memory
 * is aligned to a cache line. */
void *scratch_alloc(context *ctx, int64_t count, size_t size);
void scratch_release(context *ctx, scratch_mark mark);
/* Returns all scratch to the heap. */
void scratch_free(context *ctx);

#endif
