#include "ctest/algo/low_tuning.h"

#include "backend/engine.h"

const tuning *forced_tuning;

tuning tuning_low(void) {
    tuning low = tuning_tuned;
    low.core_half = low.comb_price = low.strand_price = 0;
    low.combed_rows = low.shortest_run = 8;
    low.grammar_leaf = low.shortest_phrase = 2;
    low.shortest_power = 0;
    low.plain_window_rows = 8;
    low.plain_window_area = 1;
    return low;
}

/* NOLINTBEGIN(bugprone-reserved-identifier): the linker's names */
bool __real_engine_tune(engine *owner);

bool __wrap_engine_tune(engine *owner) {
    bool is_tuned = __real_engine_tune(owner);
    if (forced_tuning && owner->ctx.tuning == &tuning_tuned)
        owner->ctx.tuning = forced_tuning;
    return is_tuned;
}
/* NOLINTEND(bugprone-reserved-identifier) */
