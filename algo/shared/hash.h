/* xxHash, inlined. */
#ifndef SHARED_HASH_H
#define SHARED_HASH_H

#define XXH_INLINE_ALL
/* From 0.8.2 on it would read through a cast, against the rules of aliasing. */
#define XXH_FORCE_MEMORY_ACCESS 0
#include <xxhash.h>

#endif
