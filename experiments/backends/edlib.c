/* edlib (Sosic and Sikic): Myers's bit vectors in a band of k. It has no workspace to reuse. */
#include "experiments/backends/peer.h"

#ifdef HAVE_EDLIB
#include <edlib.h>
#include <limits.h>

static wed_status align(peer *self, const text_buffer *x, const text_buffer *y, bool with_path,
                        int64_t *distance) {
    /* Insertions are the query's symbols, so Y is the query. */
    static const char letters[] = {EDLIB_EDOP_INSERT, EDLIB_EDOP_DELETE, EDLIB_EDOP_MISMATCH};
    int edits = (int)min64(self->host->threshold / self->gap, INT_MAX / 2);
    if ((size_t)edits >= x->count && (size_t)edits >= y->count)
        edits = -1; /* k bounds nothing, so edlib doubles its band */
    EdlibAlignResult result =
        edlibAlign(y->items, (int)y->count, x->items, (int)x->count,
                   edlibNewAlignConfig(edits, EDLIB_MODE_NW,
                                       with_path ? EDLIB_TASK_PATH : EDLIB_TASK_DISTANCE, NULL, 0));
    *distance = result.editDistance < 0 ? INT64_MAX : result.editDistance * self->gap;
    wed_status status = result.status == EDLIB_STATUS_OK
                            ? WED_OK
                            : self->host->fail(self->host, WED_INTERNAL, "edlib failed");
    if (status == WED_OK && with_path && result.editDistance >= 0)
        status =
            peer_emit(self, y, (const char *)result.alignment, result.alignmentLength, letters);
    edlibFreeAlignResult(result);
    return status;
}

/* Its infix mode. It finds no starts, and lowers k to the best distance so far. */
static wed_status search(const peer_search *job, wed_error *error) {
    int64_t gap = job->costs->cost(job->costs, (uint8_t)*job->alphabet, WED_GAP);
    EdlibAlignConfig config =
        edlibNewAlignConfig((int)min64(job->costs->threshold / gap, (int64_t)job->pattern.length),
                            EDLIB_MODE_HW, EDLIB_TASK_DISTANCE, NULL, 0);
    for (size_t i = 0; i < job->text_count; i++) {
        EdlibAlignResult result =
            edlibAlign(job->pattern.symbols, (int)job->pattern.length, job->texts[i].symbols,
                       (int)job->texts[i].length, config);
        if (result.status != EDLIB_STATUS_OK)
            return FAIL(error, WED_INTERNAL, "edlib failed");
        job->distances[i] = result.editDistance < 0 ? INT64_MAX : result.editDistance * gap;
        job->ends[i] =
            result.numLocations > 0 ? result.endLocations[result.numLocations - 1] + 1 : 0;
        edlibFreeAlignResult(result);
    }
    return WED_OK;
}

static const peer_kind *const kind = &(const peer_kind){.align = align};
#else
static const peer_kind *const kind = NULL;
#endif

static wed_status create(wed_host *host, const wed_strings *strings, void **state) {
    return peer_create(host, strings, kind, state);
}

const peer_backend backend_edlib = {
    .backend = {.version = WED_BACKEND_VERSION,
                .name = "edlib",
                .summary = "peer: edlib recomputes; every edit costs the same",
                .create = create,
                .destroy = peer_destroy,
                .update = peer_update,
                .query = peer_query},
    .traits = {.size = sizeof(wed_traits),
               .costs = WED_COSTS_EQUAL,
               .recomputes = 1,
               .grows_with_n = 1,
               .version = WED_EDLIB_VERSION},
#ifdef HAVE_EDLIB
    .search = search,
#endif
};
