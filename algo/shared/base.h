/* Small helpers used everywhere. */
#ifndef SHARED_BASE_H
#define SHARED_BASE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))
#define PRINTF_LIKE(format_at, first_at) __attribute__((format(printf, format_at, first_at)))
/* For a body that callers specialise by passing constants. */
#define SPECIALISED static inline __attribute__((always_inline))

__extension__ typedef __int128 int128;
__extension__ typedef unsigned __int128 uint128;

static inline int64_t min64(int64_t a, int64_t b) { return a < b ? a : b; }
static inline int64_t max64(int64_t a, int64_t b) { return a > b ? a : b; }
static inline int64_t abs64(int64_t a) { return a < 0 ? -a : a; }
static inline int64_t clamp64(int64_t value, int64_t least, int64_t most) {
    return max64(least, min64(value, most));
}
static inline int64_t ceil_div(int64_t a, int64_t b) { return (a + b - 1) / b; }
static inline int64_t round_up(int64_t a, int64_t step) { return ceil_div(a, step) * step; }
static inline int64_t floor_mod(int64_t a, int64_t b) { return (a % b + b) % b; }
static inline int ceil_log2(int64_t value) {
    return value <= 1 ? 0 : 64 - __builtin_clzll((uint64_t)value - 1);
}

/* Of an array whose items have 2^shift bytes. */
SPECIALISED uint32_t item_at(const void *items, int64_t at, int shift) {
    if (shift == 0)
        return ((const uint8_t *)items)[at];
    return shift == 1 ? ((const uint16_t *)items)[at] : ((const uint32_t *)items)[at];
}

/* SplitMix64's finaliser: a bijection that spreads every input bit. */
static inline uint64_t mix64(uint64_t value) {
    value = (value ^ (value >> 30)) * UINT64_C(0xbf58476d1ce4e5b9);
    value = (value ^ (value >> 27)) * UINT64_C(0x94d049bb133111eb);
    return value ^ (value >> 31);
}

#endif
