/* parasail (Daily): its banded global alignment, with costs as negative scores. */
#include "experiments/backends/peer.h"

#ifdef HAVE_PARASAIL
#include <parasail.h>

#define SCORE_LIMIT (INT64_C(1) << 29)

static void release(void *workspace) { parasail_matrix_free(workspace); }

static wed_status configure(peer *self) {
    const wed_host *host = self->host;
    if (host->threshold >= SCORE_LIMIT)
        return peer_refuse(self, "parasail's 32-bit scores cannot hold this threshold");
    if (self->workspace)
        release(self->workspace);
    self->workspace = must(parasail_matrix_create_case_sensitive(self->codes, 0, -1));
    for (int from = 0; from < self->symbol_count; from++)
        for (int to = 0; to < self->symbol_count; to++)
            parasail_matrix_set_value(
                self->workspace, from, to,
                -(int)host->cost(host, self->symbols[from], self->symbols[to]));
    return WED_OK;
}

static wed_status align(peer *self, const text_buffer *x, const text_buffer *y, bool with_path,
                        int64_t *distance) {
    (void)with_path;
    int64_t total = (int64_t)(x->count + y->count);
    if (total * self->gap >= SCORE_LIMIT)
        return peer_refuse(self, "parasail's 32-bit scores could overflow on strings this long");
    /* It widens the band by the difference in length itself. */
    int64_t spare_gaps =
        self->host->threshold / self->gap - abs64((int64_t)x->count - (int64_t)y->count);
    parasail_result_t *result =
        parasail_nw_banded(x->items, (int)x->count, y->items, (int)y->count, (int)self->gap,
                           (int)self->gap, (int)min64(spare_gaps / 2 + 1, total), self->workspace);
    if (!result)
        return self->host->fail(self->host, WED_NO_MEMORY, "parasail gave no result");
    *distance = -(int64_t)parasail_result_get_score(result);
    parasail_result_free(result);
    return WED_OK;
}

/* Its semi-global mode, by the scan that stays right when opening a gap costs nothing more. */
static wed_status search(const peer_search *job, wed_error *error) {
    const wed_host *host = job->costs;
    int64_t gap = host->cost(host, (uint8_t)*job->alphabet, WED_GAP);
    int64_t deepest = gap * (int64_t)(job->pattern.length + 64) + 2 * host->threshold;
    if (deepest >= SCORE_LIMIT)
        return FAIL(error, WED_UNSUPPORTED, "parasail's 32-bit scores could overflow");
    parasail_matrix_t *matrix = must(parasail_matrix_create_case_sensitive(job->alphabet, 0, -1));
    for (int from = 0; job->alphabet[from]; from++)
        for (int to = 0; job->alphabet[to]; to++)
            parasail_matrix_set_value(
                matrix, from, to,
                -(int)host->cost(host, (uint8_t)job->alphabet[from], (uint8_t)job->alphabet[to]));
    bool is_narrow = deepest < INT16_MAX / 2;
    parasail_profile_t *profile =
        must((is_narrow ? parasail_profile_create_16 : parasail_profile_create_32)(
            job->pattern.symbols, (int)job->pattern.length, matrix));
    for (size_t i = 0; i < job->text_count; i++) {
        parasail_result_t *result =
            must((is_narrow ? parasail_sg_dx_scan_profile_16 : parasail_sg_dx_scan_profile_32)(
                profile, job->texts[i].symbols, (int)job->texts[i].length, (int)gap, (int)gap));
        job->distances[i] = -(int64_t)parasail_result_get_score(result);
        job->ends[i] = -1;
        parasail_result_free(result);
    }
    parasail_profile_free(profile);
    parasail_matrix_free(matrix);
    return WED_OK;
}

static const peer_kind *const kind = &(const peer_kind){"*", configure, align, release};
#else
static const peer_kind *const kind = NULL;
#endif

static wed_status create(wed_host *host, const wed_strings *strings, void **state) {
    return peer_create(host, strings, kind, state);
}

const peer_backend backend_parasail = {
    .backend = {.version = WED_BACKEND_VERSION,
                .name = "parasail",
                .summary = "peer: parasail's band recomputes; one gap cost, and no alignments",
                .create = create,
                .destroy = peer_destroy,
                .update = peer_update,
                .query = peer_query},
    .traits = {.size = sizeof(wed_traits),
               .costs = WED_COSTS_ONE_GAP,
               .lacks_alignments = 1,
               .recomputes = 1,
               .grows_with_n = 1,
               .version = WED_PARASAIL_VERSION},
#ifdef HAVE_PARASAIL
    .search = search,
#endif
};
