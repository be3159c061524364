/* WFA2-lib (Marco-Sola et al.), exact: no heuristic, and scores alone unless a path is asked for.
 */
#include "experiments/backends/peer.h"

#ifdef HAVE_WFA2
#include <utils/commons.h> /* must come first */

#include <wavefront/wavefront_align.h>

#include "shared/number.h"

/* Version 2.3.4 renamed these. */
#ifndef WF_STATUS_ALG_COMPLETED
#define WF_STATUS_ALG_COMPLETED WF_STATUS_SUCCESSFUL
#define WF_STATUS_MAX_STEPS_REACHED WF_STATUS_MAX_SCORE_REACHED
#define max_alignment_steps max_alignment_score
#endif

enum { PENALTY_MOST = 4096 };

typedef struct aligners {
    wavefront_aligner_t *by_scope[2]; /* without and with a path */
    int64_t step;                     /* what one point of WFA2's score costs */
} aligners;

static void release(void *workspace) {
    AUTO_FREE aligners *held = workspace;
    wavefront_aligner_delete(held->by_scope[0]);
    wavefront_aligner_delete(held->by_scope[1]);
}

static wed_status configure(peer *self) {
    wed_number ratio = number_ratio(self->mismatch, self->gap);
    if (ratio.num > PENALTY_MOST || ratio.den > PENALTY_MOST)
        return peer_refuse(self,
                           "wfa2 needs mismatch and gap costs in a ratio of integers up to 4096");
    if (self->workspace)
        release(self->workspace);
    aligners *held = self->workspace = must_zeroed(1, sizeof *held);
    held->step = self->gap / ratio.den;
    wavefront_aligner_attr_t settings = wavefront_aligner_attr_default;
    settings.distance_metric = ratio.num == ratio.den ? edit : gap_linear;
    settings.linear_penalties = (linear_penalties_t){0, (int)ratio.num, (int)ratio.den};
    settings.heuristic.strategy = wf_heuristic_none;
    /* The cap is exclusive, and two waves overlap by a few edits before they are done. */
    bool is_bidirectional = !strcmp(self->host->option(self->host, "direction"), "both");
    int64_t beyond = 1 + (is_bidirectional ? 2 * (ratio.num + ratio.den) : 0);
    if (is_bidirectional)
        settings.memory_mode = wavefront_memory_ultralow;
    settings.system.max_alignment_steps =
        (int)min64(self->host->threshold / held->step + beyond, INT_MAX);
    for (int with_path = 0; with_path < 2; with_path++) {
        settings.alignment_scope = with_path ? compute_alignment : compute_score;
        if (is_bidirectional && with_path) /* its halves report a cap as a failure */
            settings.system.max_alignment_steps = INT_MAX;
        held->by_scope[with_path] = must(wavefront_aligner_new(&settings));
    }
    return WED_OK;
}

static wed_status align(peer *self, const text_buffer *x, const text_buffer *y, bool with_path,
                        int64_t *distance) {
    const aligners *held = self->workspace;
    wavefront_aligner_t *aligner = held->by_scope[with_path];
    int status = wavefront_align(aligner, x->items, (int)x->count, y->items, (int)y->count);
    if (status == WF_STATUS_OOM)
        return self->host->fail(self->host, WED_NO_MEMORY, "wfa2 ran out of memory");
    if (status != WF_STATUS_ALG_COMPLETED && status != WF_STATUS_MAX_STEPS_REACHED)
        return self->host->fail(self->host, WED_INTERNAL, "wfa2 found no alignment");
    const cigar_t *path = aligner->cigar;
    *distance = status == WF_STATUS_ALG_COMPLETED ? abs64(path->score) * held->step : INT64_MAX;
    if (!with_path || status != WF_STATUS_ALG_COMPLETED)
        return WED_OK;
    /* In 2.3.4 and 2.3.5, the bidirectional mode gives a path without its score. */
    *distance = 0;
    for (int i = path->begin_offset; i < path->end_offset; i++)
        *distance += path->operations[i] == 'M'   ? 0
                     : path->operations[i] == 'X' ? self->mismatch
                                                  : self->gap;
    return peer_emit(self, y, path->operations + path->begin_offset,
                     path->end_offset - path->begin_offset, "IDX");
}

static const peer_kind *const kind = &(const peer_kind){"!?", configure, align, release};
#else
static const peer_kind *const kind = NULL;
#endif

static wed_status create(wed_host *host, const wed_strings *strings, void **state) {
    return peer_create(host, strings, kind, state);
}

static const wed_option options[] = {
    {.name = "direction",
     .initial = "forward",
     .help = "both is its bidirectional mode, BiWFA",
     .type = WED_OPTION_TEXT,
     .choices = "forward|both"},
    {0},
};

const peer_backend backend_wfa2 = {
    .backend = {.version = WED_BACKEND_VERSION,
                .name = "wfa2",
                .summary = "peer: WFA2-lib recomputes; one mismatch cost and one gap cost",
                .options = options,
                .create = create,
                .destroy = peer_destroy,
                .update = peer_update,
                .query = peer_query},
    .traits = {.size = sizeof(wed_traits),
               .costs = WED_COSTS_GAP_MISMATCH,
               .recomputes = 1,
               .grows_with_n = 1,
               .version = WED_WFA2_VERSION},
};
