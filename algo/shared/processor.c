#include "shared/processor.h"

#include <string.h>

bool processor_has(const char *instruction_set) {
#ifdef __x86_64__
    if (!strcmp(instruction_set, "avx512"))
        return __builtin_cpu_supports("avx512f");
    if (!strcmp(instruction_set, "avx2"))
        return __builtin_cpu_supports("avx2");
#endif
    return !strcmp(instruction_set, "plain");
}

const char *processor_best(void) {
    if (processor_has("avx512"))
        return "avx512";
    return processor_has("avx2") ? "avx2" : "plain";
}
