/* The vector kernels, included once per instruction set and lane width. The includer defines
 *
 *   TABLE          the name of the lane_kernels to define
 *   TARGET         the instruction set, as a string
 *   LANE, LANES    the lane type, and how many make a vector: 4, 8 or 16
 *   V_MIN, V_MAX   lane-wise extremes
 *   V_LOOKUP       for lanes of 32 bits only: lanes of a table vector, chosen by a vector of
 * indices */

#ifndef KERNEL_VECTOR_SHARED
#define KERNEL_VECTOR_SHARED

#define PASTE_NOW(a, b) a##_##b
#define PASTE(a, b) PASTE_NOW(a, b)
#define IN_TABLE(name) PASTE(TABLE, name)
#define VEC IN_TABLE(vector)
#define KERNEL static __attribute__((target(TARGET)))
#define KERNEL_PART SPECIALISED __attribute__((target(TARGET)))

#define EACH_4(f, s, o) f((o), s), f((o) + 1, s), f((o) + 2, s), f((o) + 3, s)
#define EACH_8(f, s, o) EACH_4(f, s, o), EACH_4(f, s, (o) + 4)
#define EACH_16(f, s, o) EACH_8(f, s, o), EACH_8(f, s, (o) + 8)
#ifdef __clang__
#define SHUFFLE(a, b, f, s) __builtin_shufflevector(a, b, PASTE(EACH, LANES)(f, s, 0))
#else
#define SHUFFLE(a, b, f, s) \
    __builtin_shuffle((VEC)(a), (VEC)(b), (VEC){PASTE(EACH, LANES)(f, s, 0)})
#endif
#define LANE_PLUS(i, s) ((i) + (s))
#define LANE_NEXT(i, s) ((i) < (s) ? (i) + 1 : (s))
#define LANE_NEXT_STRIPE(i, s) ((i) < (s) ? (i) + 1 : 2 * (s) + 1)
#define LANE_PREVIOUS(i, s) ((i) > 0 ? (i)-1 : (s))
#define LANE_GROUP_END(i, s) ((i) < 4 * (s) ? (i) : 4 * (s)-1)
#define LANE_FIXED(i, s) (s)
/* Sklansky's prefix network: the upper half of each group of 2s reads the end of the lower half. */
#define LANE_PREFIX(i, s) ((i) & (s) ? ((i) & ~(2 * (s)-1)) + (s)-1 : (i))

#define SPLAT(value) ((VEC){0} + (LANE)(value))
#define LANE_FAR ((LANE)1 << (8 * sizeof(LANE) - 2))
#define LANE_TOP (LANE_FAR - 1 + LANE_FAR)
#define AT(pointer) (*(VEC *)(pointer))

#endif

typedef LANE VEC __attribute__((vector_size(LANES * sizeof(LANE)), aligned(1), may_alias));

#include "kernel/vector_prepend.inc"
#include "kernel/vector_product.inc"
#include "kernel/vector_rows.inc"
#include "kernel/vector_sources.inc"

#ifdef V_LOOKUP
#include "kernel/vector_striped.inc"
#else
#include "kernel/vector_bits.inc"
#endif

KERNEL bool IN_TABLE(band_rows)(context *ctx, const band_job *job) {
    bool done = false;
#ifdef V_LOOKUP
    if (job->width > REGISTER_VECTORS * LANES && !IN_TABLE(try_striped)(ctx, job, &done))
        return false;
#endif
    return done || IN_TABLE(profiled_rows)(ctx, job);
}

const lane_kernels TABLE = {.band_rows = IN_TABLE(band_rows),
                            .product_strip = IN_TABLE(product_strip),
                            .cross_from_sources = IN_TABLE(cross_from_sources),
#ifndef V_LOOKUP
                            .strip_rows = IN_TABLE(strip_rows),
                            .strip_words = 2 * LANES,
#endif
                            .prepend_rows = IN_TABLE(prepend_rows)};

#undef TABLE
#undef LANE
#undef LANES
#undef V_MIN
#undef V_MAX
#undef V_LOOKUP
