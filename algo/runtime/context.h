/* What one thread needs to work on one object: memory, counters and the first failure.
 *
 * A function that fails records the cause here and returns false or NULL. The status stays until
 * runtime/attempt.h takes it back, so a caller may test it once after several steps. */
#ifndef RUNTIME_CONTEXT_H
#define RUNTIME_CONTEXT_H

#include <stdatomic.h>

#include "runtime/counters.h"
#include "runtime/tuning.h"
#include "shared/base.h"
#include "shared/error.h"

typedef enum heap_use { USE_WORKSPACE, USE_TEXT, USE_MATRICES, USES } heap_use;

/* The bytes that an object holds, shared by its threads. */
typedef struct heap {
    atomic_uint_least64_t live, peak;
    atomic_uint_least64_t live_for[USES],
        at_peak_for[USES]; /* but for workspace: that is the rest */
    uint64_t budget;
    bool
        is_budget_provisional; /* the system is asked only once that is passed, as asking is slow */
    bool is_shared;            /* by threads, right now */
} heap;

/* In the order of their counters. See runtime/stage.h. */
typedef enum stage {
    STAGE_NONE,
    STAGE_HINT,
    STAGE_WINDOWS,
    STAGE_BUILDING,
    STAGE_BLOCKS,
    STAGE_DP,
    STAGE_OTHER,
    STAGE_NAMED /* by a plug-in */
} stage;

typedef struct stage_account {
    bool is_kept, is_timed;
    stage current;
    uint64_t work, ns;               /* when it began */
    uint64_t *work_total, *ns_total; /* its counters */
} stage_account;

/* A point in the scratch stack. */
typedef struct scratch_mark {
    struct scratch_chunk *chunk;
    size_t used;
} scratch_mark;

/* What each kind of counted work is taken to cost. */
typedef struct prices {
    double row, cell, byte_cell, scalar_cell, entry, core_step, strand_step, wave_step,
        flat_wave_step, gap_wave_step, text_step, bit_word;
    double refinement; /* what refining a hint costs beside its steps */
} prices;

struct context;

/* See cache_open. */
typedef struct open_cache {
    void *cache;
    void (*drop)(struct context *ctx, void *cache);
    uint64_t opening; /* the number of its latest one */
} open_cache;

enum { OPEN_CACHES_MOST = 8 };

typedef struct context {
    heap *heap;
    heap_use use; /* of what is allocated now; scratch is always workspace */
    stage_account stages;
    const tuning *tuning;
    const struct kernels *kernels;
    scratch_mark scratch;
    struct scratch_chunk *spare;
    uint64_t counts[COUNTER_COUNT];
    prices prices;
    double effort_limit;                            /* of the attempt under way; 0 outside any */
    void (*progress)(void *user, wed_number bound); /* may be NULL */
    int (*is_cancelled)(void *user);                /* may be NULL */
    void *progress_user;
    open_cache open[OPEN_CACHES_MOST];
    int open_count;
    uint64_t openings;
    bool is_giving_up; /* the failure is that of an attempt over its budget */
    wed_status status;
    wed_error error;
} context;

/* Records a failure, unless there is one already, and yields false. */
#define CONTEXT_FAIL(ctx, cause, ...) \
    ((ctx)->status == WED_OK ? (void)((ctx)->status = FAIL(&(ctx)->error, cause, __VA_ARGS__)) \
                             : (void)0, \
     false)

/* Asked at each request for scratch, and wherever an attempt may be given up. */
static inline bool context_is_cancelled(context *ctx) {
    return ctx->is_cancelled && ctx->is_cancelled(ctx->progress_user) &&
           !CONTEXT_FAIL(ctx, WED_CANCELLED, "the call was cancelled");
}

static inline void tally(context *ctx, enum counter counter, int64_t amount) {
    ctx->counts[counter] += (uint64_t)amount;
}

/* Returns the use to go back to. */
static inline heap_use heap_use_for(context *ctx, heap_use use) {
    heap_use previous = ctx->use;
    ctx->use = use;
    return previous;
}

/* A budget of 0 stands for half of the machine's memory. `own_bytes` are those of the object that
 * holds the heap, which count against it too. */
bool heap_start(context *ctx, uint64_t budget, size_t own_bytes);
/* For as long as several threads use it. */
void heap_share(heap *held, bool is_shared);
/* Fails early if `bytes` more would pass the budget. */
bool heap_has_room(context *ctx, double bytes);
/* The bytes left of the budget. */
double heap_room(const context *ctx);
void *heap_alloc(context *ctx, int64_t count, size_t size);
void *heap_alloc_for(context *ctx, heap_use use, int64_t count, size_t size);
void *heap_zeroed(context *ctx, int64_t count, size_t size);
void heap_free(context *ctx, void *memory);

/* Scratch is a stack: save `ctx->scratch`, allocate, and release back to the saved mark. Memory
 * is aligned to a cache line. */
void *scratch_alloc(context *ctx, int64_t count, size_t size);
void scratch_release(context *ctx, scratch_mark mark);
/* Returns all scratch to the heap. */
void scratch_free(context *ctx);

#endif
