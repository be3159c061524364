/* The values by which `auto` chooses among its methods. Efforts are counted work at the prices of
 * auto/effort.c, about nanoseconds. Repair, the corridor and the band keep their own constants. A
 * wrong value costs time, never correctness. */
#ifndef AUTO_TUNING_H
#define AUTO_TUNING_H

#include <stdint.h>

typedef struct auto_tuning {
    /* The rule. */
    double give_up_share, overrun, least_budget, backoff, newest_weight, retry_share;
    double wake_effort, free_upkeep, trial_share;
    /* The methods. */
    double repair_effort, corridor_comparisons, matrix_headroom, rate_weight;
    double wave_share, flattenings_per_rope;
    int64_t symbols_per_toll, corridor_rows, cursor_room, spare_indels, flat_copy_most;
    /* The routes from scratch. */
    double wavefront_margin, hint_steps_most;
    int64_t trial_edits;
} auto_tuning;

static const auto_tuning auto_tuned = {
    /* A share of what a method still needs to start. One answer that costs this much is given up
     * for it. Below 1, as a first answer may be the only one, and has then gone to waste. */
    .give_up_share = 0.5,
    /* A factor. Estimates are rough, so an answer is given up only at this multiple of them. */
    .overrun = 4,
    /* Effort, about a millisecond. Giving up a cheaper answer would save nothing that shows. */
    .least_budget = 1e6,
    /* A factor on the cost of starting, each time that a method lets us down. All its failures then
     * cost about as much as the last. */
    .backoff = 4,
    /* The share of the latest answer in a method's mean cost: one outlier should not displace it.
     */
    .newest_weight = 0.25,
    /* A share of each answer's effort, by which the means of unused methods fall. They are tried
     * again in time, and that costs about this share over newest_weight. */
    .retry_share = 1.0 / 64,
    /* Effort: about the least that an update and its answer cost any method that keeps something.
     */
    .wake_effort = 2500,
    /* Effort: about a change of a rope. For another form of the strings, only upkeep beyond it is
       waste. */
    .free_upkeep = 300,
    /* The share of all effort so far that one trial may take. */
    .trial_share = 1.0 / 16,

    /* The share of the band's effort that a flat wavefront spends before its estimate is believed.
     */
    .wave_share = 0.1,
    /* Making ropes costs as much as making them flat again this many times. */
    .flattenings_per_rope = 4,
    /* Symbols. A longer copy leaves the flat form. */
    .flat_copy_most = 4096,

    /* Effort: about what a repair costs at best. */
    .repair_effort = 2000,
    /* About the least text that holds a unique fragment. Edits that lie closer get no tolls. */
    .symbols_per_toll = 10,
    /* About what an update of a corridor crosses at best. */
    .corridor_rows = 256,
    /* Comparisons: what a corridor's first build costs. */
    .corridor_comparisons = 2,
    /* A factor on the least memory of one level, for the cores and the narrower levels. */
    .matrix_headroom = 4,
    /* The share of the latest query in a rate, such as that at which X changes. */
    .rate_weight = 1.0 / 32,
    /* A factor: a cursor's band has room for this many times the distance, so it is seldom remade.
     */
    .cursor_room = 2,
    /* Indels beyond the difference in length that a first band or wavefront allows for. */
    .spare_indels = 32,

    /* A factor: a wavefront must be this much cheaper than the band, which follows if it fails.
     * Pruning leaves a band about a third of the cells that it is priced for. */
    .wavefront_margin = 12,
    /* Wavefront steps. A hint keeps 8 bytes for each, so this is 256 MiB. */
    .hint_steps_most = 1 << 25,
    /* Edits of the short wavefront that tells how soon a band would die. */
    .trial_edits = 32,
};

#endif
