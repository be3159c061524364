#include "gen/family/grades.h"

int grades_plan(grade grades[GRADES_MOST], int64_t length, segment_size size, int64_t factor_end) {
    int count = 0;
    int64_t needed = 0;
    for (int64_t factor = 1; count == 0 || factor < factor_end; factor *= GRADE_RATIO) {
        int64_t segment = size.fixed + factor * size.stretched;
        needed += segment;
        if (needed > length)
            break;
        grades[count++] = (grade){.factor = factor, .length = segment};
    }
    for (int i = count - 1; i >= 0; i--) {
        grades[i].count = max64(1, length / (i + 1) / grades[i].length);
        length -= grades[i].count * grades[i].length;
    }
    return count;
}
