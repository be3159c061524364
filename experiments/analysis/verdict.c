#include "experiments/analysis/verdict.h"

#include <math.h>

static verdict judge_excess(double excess, double radius) {
    const double rounding = 1e-9;
    if (excess + radius <= VERDICT_TOLERANCE + rounding)
        return REPRODUCED;
    return excess - radius > VERDICT_TOLERANCE ? EXCEEDED : INCONCLUSIVE;
}

verdict verdict_at_most(estimate found, double bound) {
    return judge_excess(found.value - bound, found.radius);
}

verdict verdict_about(estimate found, double expected) {
    return judge_excess(fabs(found.value - expected), found.radius);
}

const char *verdict_word(verdict given) {
    static const char *const words[] = {[NOT_MEASURED] = "not measured",
                                        [INCONCLUSIVE] = "inconclusive",
                                        [REPRODUCED] = "reproduced",
                                        [EXCEEDED] = "exceeded"};
    return words[given];
}
