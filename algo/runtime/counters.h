/* What an object counts. Each counter is raised where the operation is done. */
#ifndef RUNTIME_COUNTERS_H
#define RUNTIME_COUNTERS_H

#include <stdint.h>

/* Programs may know them by index, so new ones come last. The two sizes are read from the heap. */
#define COUNTER_LIST(X) \
    X(DP_CELLS, dp_cells) \
    X(MATRIX_ENTRIES, matrix_entries) \
    X(WAVE_STEPS, wave_steps) \
    X(TEXT_STEPS, text_steps) \
    X(PLUGIN_WORK, plugin_work) \
    X(LATE_WORK, late_work) \
    X(DP_ROWS, dp_rows) \
    X(FINGERPRINT_TESTS, fingerprint_tests) \
    X(TILES_BUILT, tiles_built) \
    X(BLOCKS_BUILT, blocks_built) \
    X(CROSSED_PERIODIC, crossed_periodic) \
    X(CROSSED_PHRASES, crossed_phrases) \
    X(CROSSED_PLAIN, crossed_plain) \
    X(CROSSED_TREE, crossed_tree) \
    X(PATH_REFINE, path_refine) \
    X(PATH_DIRECT, path_direct) \
    X(PATH_SCALED, path_scaled) \
    X(SCALING_ROUNDS, scaling_rounds) \
    X(ROUTE_WAVEFRONT, route_wavefront) \
    X(ROUTE_BAND, route_band) \
    X(ROUTE_WINDOWS, route_windows) \
    X(ROUTE_TREE, route_tree) \
    X(CROSSED_PATCHES, crossed_patches) \
    X(WINDOWS_FROM_BLOCKS, windows_from_blocks) \
    X(BIT_WORDS, bit_words) \
    X(ROUTE_REPAIR, route_repair) \
    X(ROUTE_CURSOR, route_cursor) \
    X(REPAIRED_WINDOWS, repaired_windows) \
    X(REPAIRED_SYMBOLS, repaired_symbols) \
    X(TOLLS_PLANTED, tolls_planted) \
    X(HINT_WORK, hint_work) \
    X(WINDOWS_WORK, windows_work) \
    X(BUILDING_WORK, building_work) \
    X(BLOCKS_WORK, blocks_work) \
    X(DP_WORK, dp_work) \
    X(OTHER_WORK, other_work) \
    X(HINT_NS, hint_ns) \
    X(WINDOWS_NS, windows_ns) \
    X(BUILDING_NS, building_ns) \
    X(BLOCKS_NS, blocks_ns) \
    X(DP_NS, dp_ns) \
    X(OTHER_NS, other_ns) \
    X(TEXT_BYTES, text_bytes) \
    X(MATRIX_BYTES, matrix_bytes) \
    X(ROUTE_CORRIDOR, route_corridor) \
    X(CORRIDOR_BUILDS, corridor_builds) \
    X(GATES_RECOMPUTED, gates_recomputed) \
    X(MATRICES_PACKED, matrices_packed) \
    X(MATRICES_DENSE, matrices_dense) \
    X(CORE_ROWS, core_rows) \
    X(CORE_ENTRIES, core_entries) \
    X(CORE_STEPS, core_steps) \
    X(FLAT_WAVE_STEPS, flat_wave_steps) \
    X(GAP_WAVE_STEPS, gap_wave_steps) \
    X(BYTE_CELLS, byte_cells) \
    X(SCALAR_CELLS, scalar_cells) \
    X(PREPENDED_CELLS, prepended_cells) \
    X(ROUTE_FLAT, route_flat) \
    X(STRAND_STEPS, strand_steps) X(SHARED_TILES, shared_tiles) X(CROSSED_TILES, crossed_tiles)

#define COUNTER_ENUMERATOR(upper, lower) upper,
enum counter { COUNTER_LIST(COUNTER_ENUMERATOR) COUNTER_COUNT };

/* All work so far, late building included. */
static inline uint64_t counters_work(const uint64_t counts[COUNTER_COUNT]) {
    return counts[DP_CELLS] + counts[MATRIX_ENTRIES] + counts[WAVE_STEPS] + counts[TEXT_STEPS] +
           counts[PLUGIN_WORK] + counts[BIT_WORDS];
}

#endif
