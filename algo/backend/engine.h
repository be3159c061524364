/* The host as the built-in backends see it: the public part first, then the library's own. */
#ifndef BACKEND_ENGINE_H
#define BACKEND_ENGINE_H

#include "backend/kept_strings.h"
#include "backend/own_counters.h"
#include "runtime/compiled.h"
#include "runtime/cost_class.h"
#include "runtime/costs_in_use.h"
#include "runtime/free_pairs.h"
#include "runtime/script.h"
#include "shared/options.h"

typedef struct engine {
    wed_host host;
    context ctx;
    heap memory;
    model w;
    compiled *tables;  /* of `w` */
    const view *given; /* both strings, while the backend is created; else NULL */
    kept_strings kept;
    free_pairs watch;
    cost_class_watch cost_class;
    costs_in_use in_use;
    const wed_backend *backend;
    wed_traits traits;
    bool takes_replacements;
    wed_edit *emitted;
    int64_t emitted_count, emitted_capacity;
    /* These two are large, so they come last, and only their counts are set to 0. */
    own_counters own;
    option_values options;
} engine;

static inline engine *engine_of(wed_host *host) { return (engine *)host; }

#define OPTION_PROFILE \
    { \
        .name = "profile", .initial = "tuned", \
        .help = "tuned: the fastest form of each part; paper: SMAWK and dense tiles throughout", \
        .type = WED_OPTION_TEXT, .choices = "tuned|paper" \
    }
#define OPTION_KERNEL \
    { \
        .name = "kernel", .initial = "best", .help = "the instruction set of the dense kernels", \
        .type = WED_OPTION_TEXT, .choices = "best|plain|avx2|avx512" \
    }
#define OPTION_THREADS \
    { \
        .name = "threads", .initial = "1", .help = "threads for the first build", \
        .type = WED_OPTION_INTEGER, .least = 1, .most = 64 \
    }

/* Sets up the host for self->backend, self->traits and "key=value,...". Call engine_stop whatever
 * the result. */
wed_status engine_start(engine *self, size_t object_bytes, const wed_config *config,
                        const char *options);
void engine_stop(engine *self);
/* For all symbols, before the backend sees them. Fails if they bring costs that it does not take.
 */
bool engine_admit(engine *self, const wed_symbol *symbols, int64_t count);
/* The same for the strings that are given. */
bool engine_admit_given(engine *self);
/* Takes back what was admitted since `watch.seen_count` had this value, for a call that failed. */
void engine_revoke(engine *self, uint32_t seen_count);

/* Applies the options `profile` and `kernel`. */
bool engine_tune(engine *self);
/* From now on, the model's upper bounds are those of the symbols supplied so far. */
bool engine_heed_costs_in_use(engine *self);
/* Ends a query: hands over the alignment, if there is one, and frees it. */
wed_status engine_answer(engine *self, int64_t distance, script *path);

#endif
