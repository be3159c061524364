/* The vector instructions of this processor, by the names of our kernels. */
#ifndef SHARED_PROCESSOR_H
#define SHARED_PROCESSOR_H

#include <stdbool.h>

/* For "plain", "avx2" or "avx512". */
bool processor_has(const char *instruction_set);
const char *processor_best(void);

#endif
