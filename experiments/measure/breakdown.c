#include "experiments/measure/breakdown.h"

#include "experiments/store/record.h"

void breakdown_charge(breakdown *counts, const wed *pair, counted_phase phase) {
    uint64_t value;
    for (size_t i = 0; i < COUNTERS_MOST && wed_counter_at(pair, i, &value); i++) {
        counts->totals[phase][i] += value - counts->latest[i];
        counts->latest[i] = value;
    }
}

static void put_in_phase(json_t *out, const char *phase, const char *name, double value) {
    AUTO_FREE char *field = must_format("%s_%s", phase, name);
    put_real(out, field, value);
}

static bool is_work_of_a_stage(const char *name) {
    return ends_with(name, "_work") && strcmp(name, "plugin_work") != 0 &&
           strcmp(name, "late_work") != 0;
}

bool breakdown_has_stages(const wed *pair) {
    const char *name;
    uint64_t value;
    for (size_t i = 0; (name = wed_counter_at(pair, i, &value)); i++)
        if (is_work_of_a_stage(name) && (value > 0 || !wed_counter_name(i)))
            return true;
    return false;
}

void breakdown_put_counters(const breakdown *counts, const wed *pair, int64_t updates,
                            int64_t queries, json_t *out) {
    bool has_stages = breakdown_has_stages(pair);
    const char *name;
    uint64_t value;
    for (size_t i = 0; i < COUNTERS_MOST && (name = wed_counter_at(pair, i, &value)); i++) {
        double update = (double)counts->totals[IN_UPDATES][i] / (double)updates;
        double query = (double)counts->totals[IN_QUERIES][i] / (double)queries;
        if (is_work_of_a_stage(name)) {
            if (has_stages)
                put_in_phase(out, "query", name, query);
        } else if ((value > 0 || !wed_counter_name(i)) && strcmp(name, "work") != 0 &&
                   !ends_with(name, "_bytes") && !ends_with(name, "_ns")) {
            put_in_phase(out, "build", name, (double)counts->totals[IN_BUILD][i]);
            put_in_phase(out, "update", name, update);
            put_in_phase(out, "query", name, query);
            put_in_phase(out, "op", name, update + query);
        }
    }
    put_whole(out, "has_counters", 1);
}

/* Those that took any time. */
static void put_stage_names(const uint64_t *totals, const wed *pair, json_t *out) {
    AUTO_FREE text_buffer names = {0};
    const char *name;
    uint64_t value;
    for (size_t i = 0; (name = wed_counter_at(pair, i, &value)); i++)
        if (ends_with(name, "_ns") && totals[i] > 0)
            buffer_format(&names, "%s%.*s", names.count ? " " : "",
                          (int)(strlen(name) - strlen("_ns")), name);
    if (names.count > 0)
        put_text(out, "stage_names", names.items);
}

void breakdown_put_stage_times(const breakdown *counts, const wed *pair, int64_t queries,
                               double query_ns, json_t *out) {
    const uint64_t *totals = counts->totals[IN_QUERIES];
    const char *name;
    uint64_t value, whole = 0;
    for (size_t i = 0; (name = wed_counter_at(pair, i, &value)); i++)
        whole += ends_with(name, "_ns") ? totals[i] : 0;
    for (size_t i = 0; (name = wed_counter_at(pair, i, &value)); i++)
        if (ends_with(name, "_ns"))
            put_in_phase(out, "query", name, query_ns * (double)totals[i] / (double)whole);
    put_real(out, "staged_query_ns", (double)whole / (double)queries);
    put_stage_names(totals, pair, out);
}

void breakdown_put_memory(const wed *pair, json_t *out) {
    int64_t peak = (int64_t)wed_counter(pair, "peak_bytes");
    /* Threads may have read the parts a moment after the peak. */
    int64_t text = min64((int64_t)wed_counter(pair, "text_bytes"), peak);
    int64_t matrices = min64((int64_t)wed_counter(pair, "matrix_bytes"), peak - text);
    put_whole(out, "text_bytes", text);
    put_whole(out, "matrix_bytes", matrices);
    put_whole(out, "workspace_bytes", peak - text - matrices);
}
