#include "kernel/kernels.h"

#include <string.h>

#include "shared/processor.h"

static const kernels built[] = {
    {"plain", {&plain_lanes, &plain_lanes}, NULL},
#ifdef __x86_64__
    {"avx2", {&avx2_narrow, &avx2_wide}, avx2_byte_rows},
    {"avx512", {&avx512_narrow, &avx512_wide}, avx2_byte_rows},
#endif
};

const kernels *kernels_select(const char *name) {
    const char *wanted = strcmp(name, "best") ? name : processor_best();
    for (size_t i = 0; i < COUNT_OF(built); i++)
        if (!strcmp(built[i].name, wanted) && processor_has(wanted))
            return &built[i];
    return NULL;
}
