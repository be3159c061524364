#include "experiments/measure/core_kinds.h"

#include "gen/support/support.h"

#define TOP_FREQUENCY "FrequencyMaxMHz"
/* Linux's rating of a core, which grows with its top frequency. */
#define CAPACITY "LinuxCapacity"
#define CAPACITY_TOLERANCE 0.1
/* Favoured cores boost up to a tenth higher than their twins. Cores of another design lie further
 * apart, even where they do as much in a cycle. */
#define FREQUENCY_TOLERANCE 0.15

typedef struct core_kind {
    struct hwloc_info_s *facts;
    unsigned fact_count;
} core_kind;

static const char *fact_of(const core_kind *kind, const char *name) {
    for (unsigned i = 0; i < kind->fact_count; i++)
        if (!strcmp(kind->facts[i].name, name))
            return kind->facts[i].value;
    return "";
}

static double number_of(const core_kind *kind, const char *name) {
    return fmax(1, strtod(fact_of(kind, name), NULL));
}

static bool is_like(const core_kind *kind, const core_kind *fastest) {
    for (unsigned i = 0; i < kind->fact_count; i++) {
        const struct hwloc_info_s *fact = &kind->facts[i];
        if (strcmp(fact->name, TOP_FREQUENCY) != 0 && strcmp(fact->name, CAPACITY) != 0 &&
            strcmp(fact->value, fact_of(fastest, fact->name)) != 0)
            return false;
    }
    double capacity = number_of(kind, CAPACITY) / number_of(fastest, CAPACITY);
    double frequency = number_of(kind, TOP_FREQUENCY) / number_of(fastest, TOP_FREQUENCY);
    return kind->fact_count > 0 && kind->fact_count == fastest->fact_count &&
           frequency >= 1 - FREQUENCY_TOLERANCE && capacity >= frequency * (1 - CAPACITY_TOLERANCE);
}

hwloc_bitmap_t fastest_kind_of_core(hwloc_topology_t topology) {
    hwloc_const_bitmap_t all = hwloc_topology_get_topology_cpuset(topology);
    hwloc_bitmap_t chosen = must(hwloc_bitmap_alloc()), processors = must(hwloc_bitmap_alloc());
    core_kind fastest = {0}, kind;
    /* Kinds come in rising order. */
    for (int index = hwloc_cpukinds_get_nr(topology, 0) - 1; index >= 0; index--) {
        if (hwloc_cpukinds_get_info(topology, (unsigned)index, processors, NULL, &kind.fact_count,
                                    &kind.facts, 0) != 0 ||
            !hwloc_bitmap_intersects(processors, all))
            continue;
        if (hwloc_bitmap_iszero(chosen))
            fastest = kind;
        else if (!is_like(&kind, &fastest))
            continue;
        hwloc_bitmap_or(chosen, chosen, processors);
    }
    if (hwloc_bitmap_iszero(chosen))
        hwloc_bitmap_copy(chosen, all);
    hwloc_bitmap_free(processors);
    return chosen;
}
