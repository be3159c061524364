#include "runtime/tuning.h"

#define TUNED \
    .prunes = true, .core_half = 192, .combed_rows = 32, .grammar_leaf = 64, \
    .core_per_row_most = 64, .comb_price = 500, .strand_price = 100, .tile_leaf = 16, \
    .shortest_phrase = 512, .shortest_power = 32, .shortest_run = 128, .piece_halves = 4, \
    .first_level = 8, .plain_window_rows = 256, .plain_window_area = 4, .packs = true, \
    .crops = true, .tuned_blocks = true

const tuning tuning_tuned = {TUNED};
const tuning tuning_auto = {TUNED, .uses_bits = true, .iterates = true};

const tuning tuning_paper = {
    .tile_leaf = 2,
    .shortest_phrase = 2,
    .piece_halves = 2,
    .first_level = 4,
    .plain_window_rows = 8,
    .plain_window_area = 1,
};
