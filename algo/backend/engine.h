/* The host as the built-in backends see it: the public part first, then the library's own. */
#ifndef BACKEND_ENGINE_H
#define BACKEND_ENGINE_H

#include "core/options.h"
#include "core/script.h"

typedef struct engine {
    wed_host host;
    context ctx;
    heap memory;
    model w;
    option_values options;
    bool takes_replacements;
    wed_edit *emitted;
    int64_t emitted_count, emitted_capacity;
} engine;

static inline engine *engine_of(wed_host *host) { return (engine *)host; }

#define OPTION_PROFILE \
    { \
        "profile", "tuned", \
            "tuned: the fastest kernels at each size; paper: SMAWK and tiles throughout", \
            WED_OPTION_TEXT, "tuned|paper", 0, 0 \
    }
#define OPTION_KERNEL \
    { \
        "kernel", "best", "the instruction set of the dense kernels", WED_OPTION_TEXT, \
            "best|plain|avx2|avx512", 0, 0 \
    }
#define OPTION_THREADS \
    { "threads", "1", "threads for the first build", WED_OPTION_INTEGER, NULL, 1, 64 }

/* Sets up the host for a backend and "key=value,...". Call engine_stop whatever the result. */
wed_status engine_start(engine *core, const wed_config *config, const wed_backend *backend,
                        const char *options);
void engine_stop(engine *core);

/* Applies the options `profile` and `kernel`. */
bool engine_tune(engine *core);
/* Ends a query: hands over the alignment, if there is one, and frees it. */
wed_status engine_answer(engine *core, int64_t distance, script *path);

#endif
