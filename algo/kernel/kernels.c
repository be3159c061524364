#include "kernel/kernels.h"

#include <string.h>

#include "shared/processor.h"

static const kernels built[] = {
    [SET_PLAIN] = {{&plain_lanes, &plain_lanes}, NULL, &plain_flat, &plain_search},
#ifdef __x86_64__
    [SET_AVX2] = {{&avx2_narrow, &avx2_wide}, avx2_byte_rows, &avx2_flat, &avx2_search},
    [SET_AVX512] = {{&avx512_narrow, &avx512_wide}, avx512_byte_rows, &avx512_flat, &avx2_search},
#endif
};

const kernels *kernels_best(void) { return &built[processor_best_set()]; }

const kernels *kernels_select(const char *name) {
    instruction_set best = processor_best_set();
    if (!strcmp(name, "best"))
        return &built[best];
    for (instruction_set set = SET_PLAIN; set <= best; set++)
        if (!strcmp(processor_set_name(set), name))
            return &built[set];
    return NULL;
}
