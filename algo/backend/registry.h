/* The built-in backends. A new one is a file in this folder and a line in registry.c. */
#ifndef BACKEND_REGISTRY_H
#define BACKEND_REGISTRY_H

#include "wed_backend.h"

extern const wed_backend backend_auto, backend_naive, backend_ckw, backend_simple, backend_tradeoff,
    backend_cursor, backend_corridor;

#endif
