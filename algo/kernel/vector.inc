/* The vector kernels, included once per instruction set and lane width. The includer defines
 *
 *   TABLE          the name of the lane_kernels to define
 *   TARGET         the instruction set, as a string
 *   LANE, LANES    the lane type, and how many make a vector: 4, 8 or 16
 *   V_MIN, V_MAX   lane-wise extremes
 *   V_LOOKUP       optional: lanes of a table vector, chosen by a vector of indices */

#ifndef KERNEL_VECTOR_SHARED
#define KERNEL_VECTOR_SHARED

#define PASTE_NOW(a, b) a##_##b
#define PASTE(a, b) PASTE_NOW(a, b)
#define OWN(name) PASTE(TABLE, name)
#define VEC OWN(vector)
#define KERNEL static __attribute__((target(TARGET)))
#define KERNEL_PART SPECIALISED __attribute__((target(TARGET)))

#define EACH_4(f, s, o) f((o), s), f((o) + 1, s), f((o) + 2, s), f((o) + 3, s)
#define EACH_8(f, s, o) EACH_4(f, s, o), EACH_4(f, s, (o) + 4)
#define EACH_16(f, s, o) EACH_8(f, s, o), EACH_8(f, s, (o) + 8)
#ifdef __clang__
#define SHUFFLE(a, b, f, s) __builtin_shufflevector(a, b, PASTE(EACH, LANES)(f, s, 0))
#else
#define SHUFFLE(a, b, f, s) __builtin_shuffle(a, b, (VEC){PASTE(EACH, LANES)(f, s, 0)})
#endif
#define LANE_PLUS(i, s) ((i) + (s))
#define LANE_NEXT(i, s) ((i) < (s) ? (i) + 1 : (s))
#define LANE_GROUP_END(i, s) ((i) < 4 * (s) ? (i) : 4 * (s)-1)
#define LANE_FIXED(i, s) (s)
/* Sklansky's prefix network: the upper half of each group of 2s reads the end of the lower half. */
#define LANE_PREFIX(i, s) ((i) & (s) ? ((i) & ~(2 * (s)-1)) + (s)-1 : (i))

#define SPLAT(value) ((VEC){0} + (LANE)(value))
#define LANE_FAR ((LANE)1 << (8 * sizeof(LANE) - 2))
#define AT(pointer) (*(VEC *)(pointer))

enum { PROFILE_LINES = 32, SYMBOL_SLOTS = 128, REGISTER_VECTORS = 9, STRIP = 5 };

/* A stretch of rows with few distinct symbols. Each symbol gets one line of the profile. */
typedef struct stretch {
    int64_t rows;
    int line_count;
    wed_symbol symbol[PROFILE_LINES];
    int64_t first_row[PROFILE_LINES], last_row[PROFILE_LINES], insertion[PROFILE_LINES];
    int64_t insertions;
    uint8_t line_of_row[BAND_ROWS_MOST];
} stretch;

static void take_stretch(const band_job *job, int64_t start, stretch *part) {
    uint8_t slots[SYMBOL_SLOTS] = {0}; /* 1 + line */
    int64_t row = 0, insertions = 0, most = job->row_count - start;
    int count = 0;
    for (const wed_symbol *symbols = job->rows + start; row < most; row++) {
        wed_symbol symbol = symbols[row], slot = symbol % SYMBOL_SLOTS;
        while (slots[slot] && part->symbol[slots[slot] - 1] != symbol)
            slot = (slot + 37) % SYMBOL_SLOTS;
        if (!slots[slot]) {
            if (count == PROFILE_LINES)
                break;
            part->symbol[count] = symbol;
            part->first_row[count] = row;
            part->insertion[count] = model_insertion(job->w, symbol);
            slots[slot] = (uint8_t)++count;
        }
        int line = slots[slot] - 1;
        part->line_of_row[row] = (uint8_t)line;
        part->last_row[line] = row;
        insertions += part->insertion[line];
    }
    part->rows = row;
    part->line_count = count;
    part->insertions = insertions;
}
#endif

typedef LANE VEC __attribute__((vector_size(LANES * sizeof(LANE)), aligned(1), may_alias));

/* Band rows. Subtracting from each distance the cost of deleting and inserting everything before
 * its vertex makes both gaps free, so a row is an addition, a shift and a prefix minimum. */

KERNEL_PART VEC OWN(prefix_min)(VEC v) {
    v = V_MIN(v, SHUFFLE(v, v, LANE_PREFIX, 1));
    v = V_MIN(v, SHUFFLE(v, v, LANE_PREFIX, 2));
#if LANES == 8
    v = V_MIN(v, SHUFFLE(v, v, LANE_PREFIX, 4));
#elif LANES == 16
    /* Shuffles across groups of four are slow, so the three run side by side. */
    v = V_MIN(V_MIN(v, SHUFFLE(v, v, LANE_GROUP_END, 1)),
              V_MIN(SHUFFLE(v, v, LANE_GROUP_END, 2), SHUFFLE(v, v, LANE_GROUP_END, 3)));
#endif
    return v;
}

/* A row never rises from left to right, so its shift needs no prefix minimum and stays off the
 * critical path. `fence` is far in the lanes beyond the band, which then copy its last lane. */
KERNEL_PART void OWN(run_rows)(VEC *state, int64_t vectors, const stretch *part,
                               const LANE *profile, int64_t line_size, VEC fence) {
    for (int64_t row = 0; row < part->rows; row++) {
        const LANE *costs = profile + part->line_of_row[row] * line_size + row;
        VEC carry = fence;
#pragma GCC unroll 9
        for (int64_t i = 0; i < vectors; i++) {
            VEC diagonal = state[i] + AT(costs + i * LANES), above;
            if (i + 1 < vectors) {
                above = SHUFFLE(state[i], state[i + 1], LANE_PLUS, 1);
            } else {
                above = SHUFFLE(state[i], state[i], LANE_NEXT, LANES - 1);
                diagonal = V_MAX(diagonal, fence);
            }
            VEC own = OWN(prefix_min)(diagonal), last = SHUFFLE(own, own, LANE_FIXED, LANES - 1);
            own = V_MIN(own, above);
            state[i] = i ? V_MIN(own, carry) : own;
            carry = i ? V_MIN(carry, last) : last;
        }
    }
}

KERNEL_PART void OWN(run_in_registers)(VEC *state, int64_t vectors, const stretch *part,
                                       const LANE *profile, int64_t line_size, VEC fence) {
    VEC held[REGISTER_VECTORS];
#pragma GCC unroll 9
    for (int64_t i = 0; i < vectors; i++)
        held[i] = state[i];
    OWN(run_rows)(held, vectors, part, profile, line_size, fence);
#pragma GCC unroll 9
    for (int64_t i = 0; i < vectors; i++)
        state[i] = held[i];
}

KERNEL void OWN(run_stretch)(VEC *state, int64_t width, const stretch *part, const LANE *profile,
                             int64_t line_size) {
    int64_t vectors = ceil_div(width, LANES);
    VEC fence;
    for (int lane = 0; lane < LANES; lane++)
        fence[lane] = (vectors - 1) * LANES + lane < width ? -LANE_FAR : LANE_FAR;
#define IN_REGISTERS(count) \
    case count: \
        OWN(run_in_registers)(state, count, part, profile, line_size, fence); \
        break
    switch (vectors) {
        IN_REGISTERS(1);
        IN_REGISTERS(2);
        IN_REGISTERS(3);
        IN_REGISTERS(4);
        IN_REGISTERS(5);
        IN_REGISTERS(6);
        IN_REGISTERS(7);
        IN_REGISTERS(8);
        IN_REGISTERS(9);
    default:
        OWN(run_rows)(state, vectors, part, profile, line_size, fence);
    }
#undef IN_REGISTERS
}

/* The diagonal edges into one symbol, less their deletion and insertion, for columns [from, to). */
KERNEL void OWN(fill_line)(LANE *line, const model *w, const wed_symbol *columns,
                           const LANE *classes, const LANE *deletions, wed_symbol symbol,
                           LANE insertion, int64_t from, int64_t to) {
    const int64_t *costs = model_costs_into(w, symbol);
#ifdef V_LOOKUP
    if (costs && w->class_count <= LANES) {
        VEC table = {0};
        for (uint32_t i = 0; i < w->class_count; i++)
            table[i] = (LANE)costs[i];
        for (; from + LANES <= to; from += LANES)
            AT(line + from) =
                (V_LOOKUP(table, AT(classes + from)) & (AT(columns + from) != SPLAT(symbol))) -
                AT(deletions + from) - insertion;
    }
#endif
    for (; from < to; from++) {
        int64_t cost = costs ? costs[classes[from]] & -(int64_t)(columns[from] != symbol)
                             : model_substitution(w, columns[from], symbol);
        line[from] = (LANE)cost - deletions[from] - insertion;
    }
    AT(line + to) = SPLAT(0); /* read by the lanes beyond the band */
}

KERNEL bool OWN(band_rows)(context *ctx, const band_job *job) {
    const model w = *job->w;
    int64_t width = job->width, count = job->row_count + width - 1;
    int64_t line_size = round_up(count + LANES, LANES), padded = round_up(width, LANES);
    scratch_mark mark = ctx->scratch;
    LANE *state = scratch_alloc(ctx, padded + (3 + PROFILE_LINES) * line_size, sizeof *state);
    if (!state)
        return false;
    LANE *classes = state + padded, *deletions = classes + line_size;
    LANE *deleted = deletions + line_size, *profile = deleted + line_size, sum = 0;
    bool by_class = model_costs_into(&w, 0);
    for (int64_t j = 0; j < count; j++) {
        uint32_t own = by_class ? model_class(&w, job->columns[j]) : 0;
        LANE cost =
            (LANE)(by_class ? w.classes[own].deletion.cost : model_deletion(&w, job->columns[j]));
        classes[j] = (LANE)own;
        deletions[j] = cost;
        deleted[j] = sum;
        sum += cost;
    }
    deleted[count] = sum;
    for (int64_t i = 0; i < padded; i++)
        state[i] = i < width ? (LANE)job->v[i] - deleted[i] : state[i - 1];
    int64_t inserted = 0;
    stretch part;
    for (int64_t start = 0; start < job->row_count; start += part.rows) {
        take_stretch(job, start, &part);
        for (int line = 0; line < part.line_count; line++)
            OWN(fill_line)
        (profile + line * line_size, &w, job->columns + start, classes + start, deletions + start,
         part.symbol[line], (LANE)part.insertion[line], part.first_row[line],
         part.last_row[line] + width);
        OWN(run_stretch)((VEC *)state, width, &part, profile, line_size);
        inserted += part.insertions;
    }
    for (int64_t i = 0; i < width; i++)
        job->v[i] = min64(inserted + state[i] + deleted[job->row_count + i], job->dead);
    scratch_release(ctx, mark);
    return true;
}

/* Matrices are processed in strips of up to STRIP vectors, which stay in registers. */

#define FOR_STRIPS(columns, call) \
    for (int64_t first = 0; first < (columns); first += (int64_t)STRIP * LANES) { \
        switch (ceil_div((columns)-first, LANES)) { \
        case 1: \
            call(1); \
            break; \
        case 2: \
            call(2); \
            break; \
        case 3: \
            call(3); \
            break; \
        case 4: \
            call(4); \
            break; \
        default: \
            call(STRIP); \
        } \
    }

KERNEL_PART void OWN(product_strip)(matrix out, matrix a, matrix b, int64_t first, int vectors) {
    for (int64_t i = 0; i < a.rows; i++) {
        const LANE *left = (const LANE *)a.cells + i * a.stride,
                   *right = (const LANE *)b.cells + first;
        VEC best[STRIP];
#pragma GCC unroll 5
        for (int64_t j = 0; j < vectors; j++)
            best[j] = AT(right + j * LANES) + left[0];
        for (int64_t via = 1; via < a.columns; via++) {
            right += b.stride;
#pragma GCC unroll 5
            for (int64_t j = 0; j < vectors; j++)
                best[j] = V_MIN(best[j], AT(right + j * LANES) + left[via]);
        }
#pragma GCC unroll 5
        for (int64_t j = 0; j < vectors; j++)
            AT((LANE *)out.cells + i * out.stride + first + j * LANES) = best[j];
    }
}

KERNEL void OWN(product)(const matrix *out, const matrix *a, const matrix *b){
#define PRODUCT_STRIP(vectors) OWN(product_strip)(*out, *a, *b, first, vectors)
    FOR_STRIPS(b->columns, PRODUCT_STRIP)}

KERNEL_PART void OWN(prepend_strip)(matrix band, row_costs costs, int64_t first, int vectors) {
    LANE *row = (LANE *)band.cells + (band.rows - 1) * band.stride + first;
    VEC right[STRIP], own[STRIP];
#pragma GCC unroll 5
    for (int64_t j = 0; j < vectors; j++) {
        right[j] = SPLAT(LANE_FAR);
        own[j] = AT(row + j * LANES);
    }
    for (int64_t i = band.rows - 1; i >= 0; i--, row -= band.stride) {
        VEC substitution = SPLAT(costs.substitutions[i]), deletion = SPLAT(costs.deletions[i]);
#pragma GCC unroll 5
        for (int64_t j = 0; j < vectors; j++) {
            VEC left = SPLAT(LANE_FAR);
            if (i > 0)
                left = AT(row - band.stride + j * LANES);
            right[j] = V_MIN(V_MIN(own[j] + substitution, left + (LANE)costs.insertion),
                             right[j] + deletion);
            AT(row + j * LANES) = right[j];
            own[j] = left;
        }
    }
}

KERNEL void OWN(prepend_row)(const matrix *band, const row_costs *costs) {
#define PREPEND_STRIP(vectors) OWN(prepend_strip)(*band, *costs, first, vectors)
    FOR_STRIPS(band->columns, PREPEND_STRIP)
}

const lane_kernels TABLE = {OWN(band_rows), OWN(product), OWN(prepend_row)};

#undef TABLE
#undef LANE
#undef LANES
#undef V_MIN
#undef V_MAX
#undef V_LOOKUP
