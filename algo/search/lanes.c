#include "kernel/kernels.h"
#include "runtime/attempt.h"
#include "search/candidates.h"

enum { EDITS_IN_A_BYTE = 128 };

/* So many that rounding leaves a typical edit a cost. The pattern stands in for the text. */
static int64_t pieces_of(const model *w, const search_pattern *pattern) {
    const pattern_row *rows = pattern->rows;
    double total = 1;
    for (int64_t i = 0; i < pattern->text.length; i++) {
        int64_t cost = model_substitution(w, rows[i / 2].symbol, rows[i].symbol);
        total += (double)min64(rows[i].insertion, cost ? cost : INT64_MAX);
    }
    return 1 + (int64_t)((double)(pattern->text.length - 1) * (double)pattern->limit / total /
                         EDITS_IN_A_BYTE);
}

static void lower(uint8_t *byte, int64_t cost, int64_t scale) {
    *byte = (uint8_t)min64(*byte, scale == 1 ? cost : cost / scale);
}

static void fill_costs(const text_chunk *part, search_pattern own, lanes_job *job,
                       uint8_t *substitutions, uint8_t *insertions) {
    int64_t scale = own.limit / UINT8_MAX + 1, inserted = 0;
    memset(job->deletions, UINT8_MAX, sizeof job->deletions);
    memset(substitutions, UINT8_MAX, (size_t)job->rows * LANE_CODES);
    for (int64_t i = 0; i < part->alphabet_count; i++) {
        wed_symbol symbol = part->alphabet[i];
        lower(&job->deletions[symbol % LANE_CODES], model_deletion(part->w, symbol), scale);
        for (int64_t row = 0; row < job->rows; row++)
            lower(&substitutions[row * LANE_CODES + symbol % LANE_CODES],
                  model_substitution(part->w, symbol, own.rows[row].symbol), scale);
    }
    for (int64_t row = 0; row < job->rows; row++) {
        insertions[row] = (uint8_t)min64(UINT8_MAX, own.rows[row].insertion / scale);
        inserted = min64(UINT8_MAX, inserted + insertions[row]);
        memset(job->cells + row * SEARCH_LANES, (int)inserted, SEARCH_LANES);
    }
    job->limit = (uint8_t)(own.limit / scale);
    job->substitutions = substitutions;
    job->insertions = insertions;
}

/* Each lane starts `overlap` columns early, so that it holds all of a site that ends in it. */
static void scan_piece(const text_chunk *part, pattern_piece next, int64_t overlap) {
    context *ctx = part->ctx;
    scratch_mark mark = ctx->scratch;
    lanes_job job = {.codes = part->codes + (part->lead - overlap) * SEARCH_LANES,
                     .columns = overlap + part->stride,
                     .rows = next.own.text.length,
                     .cells = scratch_alloc(ctx, next.own.text.length, SEARCH_LANES),
                     .found = scratch_alloc(ctx, overlap + part->stride, sizeof(uint32_t))};
    uint8_t *costs = scratch_alloc(ctx, next.own.text.length, LANE_CODES + 1);
    if (job.cells && job.found && costs) {
        fill_costs(part, next.own, &job, costs, costs + next.own.text.length * LANE_CODES);
        int64_t cells = ctx->kernels->search->scan(&job) * SEARCH_LANES;
        tally(ctx, DP_CELLS, cells);
        tally(ctx, BYTE_CELLS, cells);
        for (int64_t column = 0; column < job.columns; column++) {
            for (uint32_t bits = job.found[column]; bits; bits &= bits - 1) {
                int64_t end = __builtin_ctz(bits) * part->stride + column - overlap;
                chunk_mark(part, &next, end, end + 1);
            }
        }
    }
    scratch_release(ctx, mark);
}

void candidates_by_lanes(text_chunk *part, const search_pattern *pattern) {
    context *ctx = part->ctx;
    if (!part->codes) {
        if (!(part->codes = scratch_alloc(ctx, part->lead + part->stride, SEARCH_LANES)))
            return;
        ctx->kernels->search->spread(part->bytes - part->lead, part->stride,
                                     part->lead + part->stride, part->codes);
        tally(ctx, TEXT_STEPS, part->lead + part->stride);
    }
    int64_t length = pattern->text.length, count = min64(length, pieces_of(part->w, pattern));
    for (int64_t i = 0; i < count && attempt_goes_on(ctx); i++)
        scan_piece(part, piece_of(pattern, i, count), min64(part->lead, length + pattern->indels));
}
