/* Any program as a backend. It reads a .wed instance, and answers as `wedbench replay` does: a line
 * for the strings as given, and one for each operation. docs/library.md has the protocol. */
#ifndef EXPERIMENTS_BACKENDS_PROGRAM_H
#define EXPERIMENTS_BACKENDS_PROGRAM_H

#include "gen/support/support.h"
#include "wed_backend.h"

/* The most that it was seen to hold, as a counter. */
#define PROGRAM_MEMORY_COUNTER "resident"

extern const wed_traits program_traits;

/* It is named after its file, has the keys of `options` as its own, and stays for good. */
const wed_backend *program_backend(const char *path, const char *options);
bool is_program(const wed_backend *backend);

#endif
