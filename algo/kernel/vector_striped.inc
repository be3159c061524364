/* Part of vector.inc: rows of a wide band over a small alphabet.
 *
 * Each lane holds one stripe of the band: with s vectors, lane l of vector j is vertex l * s + j.
 * A vertex's neighbours then lie in the same lane, so a row needs one prefix minimum across lanes,
 * not one for each vector. */

/* The columns' symbols, numbered so that one vector can hold a cost for each. */
typedef struct IN_TABLE(numbering) {
    wed_symbol symbol[LANES];
    LANE deletion[LANES];
    int count;
} IN_TABLE(numbering);

/* Writes each column's number. False if there are more symbols than lanes. */
KERNEL bool IN_TABLE(number_columns)(const band_job *job, IN_TABLE(numbering) * known,
                                     LANE *numbers) {
    uint8_t slots[SYMBOL_SLOTS] = {0};
    known->count = 0;
    for (int64_t j = 0; j < job->row_count + job->width - 1; j++) {
        uint8_t *slot = slot_of_symbol(slots, known->symbol, job->columns[j]);
        if (!*slot) {
            if (known->count == LANES)
                return false;
            known->symbol[known->count] = job->columns[j];
            known->deletion[known->count] = (LANE)model_deletion(job->w, job->columns[j]);
            *slot = (uint8_t)++known->count;
        }
        numbers[j] = *slot - 1;
    }
    return true;
}

typedef struct IN_TABLE(stripes) {
    int64_t vectors;
    VEC *state;   /* distances, as far as the deletions within each stripe go */
    VEC carry;    /* the least distance in the stripes to the left */
    VEC *fence;   /* far beyond the band, where vertices then copy its last one */
    VEC *numbers; /* [row + j]: of the columns after the vertices of vector j */
} IN_TABLE(stripes);

KERNEL_PART void IN_TABLE(striped_row)(IN_TABLE(stripes) * band, int64_t row, VEC costs) {
    VEC *state = band->state, *fence = band->fence, *numbers = band->numbers + row;
    VEC carry = band->carry, first = V_MIN(state[0], carry), best = first, least = SPLAT(LANE_FAR);
    int64_t last = band->vectors - 1;
    for (int64_t j = 0; j < last; j++) {
        VEC above = V_MIN(state[j + 1], carry);
        VEC diagonal = V_MAX(best + V_LOOKUP(costs, numbers[j]), fence[j]);
        state[j] = least = V_MIN(V_MIN(diagonal, above), least);
        best = above;
    }
    VEC above = SHUFFLE(first, best, LANE_NEXT_STRIPE, LANES - 1);
    VEC diagonal = V_MAX(best + V_LOOKUP(costs, numbers[last]), fence[last]);
    state[last] = least = V_MIN(V_MIN(diagonal, above), least);
    band->carry = SHUFFLE(IN_TABLE(prefix_min)(least), SPLAT(LANE_FAR), LANE_PREVIOUS, LANES);
}

/* Returns the cost of inserting all the rows. */
KERNEL int64_t IN_TABLE(striped_rows)(IN_TABLE(stripes) * shared, const band_job *job,
                                      const IN_TABLE(numbering) * known) {
    IN_TABLE(stripes) band = *shared; /* a private copy stays in registers across the stores */
    VEC costs[PROFILE_LINES] = {{0}};
    stretch part;
    int64_t inserted = 0;
    for (int64_t start = 0; start < job->row_count; start += part.rows) {
        take_stretch(job, start, &part);
        for (int line = 0; line < part.line_count; line++)
            for (int i = 0; i < known->count; i++)
                costs[line][i] =
                    (LANE)(model_substitution(job->w, known->symbol[i], part.symbol[line]) -
                           known->deletion[i] - part.insertion[line]);
        for (int64_t row = 0; row < part.rows; row++)
            IN_TABLE(striped_row)(&band, start + row, costs[part.line_of_row[row]]);
        inserted += part.insertions;
    }
    shared->carry = band.carry;
    return inserted;
}

/* `numbers` is padded to the end of the last stripe. */
KERNEL void IN_TABLE(lay_out_stripes)(IN_TABLE(stripes) * band, const band_job *job,
                                      const LANE *numbers, const IN_TABLE(numbering) * known) {
    int64_t vectors = band->vectors;
    LANE deleted = 0, distance = 0;
    for (int lane = 0; lane < LANES; lane++) {
        for (int64_t j = 0, i = lane * vectors; j < vectors; j++, i++) {
            distance = i < job->width ? (LANE)job->v[i] - deleted : distance;
            deleted += known->deletion[numbers[i]];
            band->state[j][lane] = distance;
            band->fence[j][lane] = i < job->width ? -LANE_FAR : LANE_FAR;
            band->numbers[j][lane] = numbers[i];
        }
    }
    for (int64_t j = 0; j < job->row_count; j++)
        band->numbers[j + vectors] =
            SHUFFLE(band->numbers[j], SPLAT(numbers[j + LANES * vectors]), LANE_PLUS, 1);
    band->carry = SPLAT(LANE_FAR);
}

/* Leaves *done false, and the job as it was, if its columns have too many symbols. */
KERNEL bool IN_TABLE(try_striped)(context *ctx, const band_job *job, bool *done) {
    int64_t vectors = ceil_div(job->width, LANES), count = job->row_count + LANES * vectors;
    scratch_mark mark = ctx->scratch;
    LANE *numbers = scratch_alloc(ctx, count, sizeof *numbers);
    VEC *space = scratch_alloc(ctx, 3 * vectors + job->row_count, sizeof *space);
    if (!numbers || !space)
        return false;
    IN_TABLE(numbering) known;
    *done = IN_TABLE(number_columns)(job, &known, numbers);
    if (*done) {
        for (int64_t j = job->row_count + job->width - 1; j < count; j++)
            numbers[j] = 0;
        IN_TABLE(stripes)
        band = {.vectors = vectors,
                .state = space,
                .fence = space + vectors,
                .numbers = space + 2 * vectors};
        IN_TABLE(lay_out_stripes)(&band, job, numbers, &known);
        int64_t gaps = IN_TABLE(striped_rows)(&band, job, &known);
        for (int64_t j = 0; j < job->row_count; j++)
            gaps += known.deletion[numbers[j]];
        for (int64_t lane = 0, i = 0; lane < LANES; lane++) {
            for (int64_t j = 0; j < vectors && i < job->width; j++, i++) {
                job->v[i] = min64(gaps + min64(band.state[j][lane], band.carry[lane]), job->dead);
                gaps += known.deletion[numbers[job->row_count + i]];
            }
        }
    }
    scratch_release(ctx, mark);
    return true;
}
