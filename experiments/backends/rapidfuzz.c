/* RapidFuzz (Bachmann): bit vectors in a band that doubles from a hint. */
#include "experiments/backends/peer.h"

#ifdef HAVE_RAPIDFUZZ

#include "experiments/backends/rapidfuzz_shim.h"

/* The hint is the distance before the latest update, so a repeated query is told nothing. */
typedef struct hints {
    size_t hint, latest;
    int64_t updates; /* when the latest was found */
} hints;

typedef struct emission {
    const peer *self;
    const text_buffer *y;
    wed_status status;
} emission;

static void emit(void *user, wed_edit_kind kind, size_t column, size_t row) {
    emission *out = user;
    wed_host *host = out->self->host;
    wed_symbol symbol = kind == WED_DELETE ? 0 : peer_symbol(out->self, out->y->items[row]);
    if (out->status == WED_OK)
        out->status = host->emit(host, (wed_edit){column, kind, symbol});
}

static wed_status align(peer *self, const text_buffer *x, const text_buffer *y, bool with_path,
                        int64_t *distance) {
    if (!self->workspace)
        self->workspace = must_zeroed(1, sizeof(hints));
    hints *known = self->workspace;
    known->hint = known->updates == self->updates ? known->hint : known->latest;
    known->updates = self->updates;
    emission out = {self, y, WED_OK};
    rapidfuzz_job job = {.x = x->items,
                         .y = y->items,
                         .x_length = x->count,
                         .y_length = y->count,
                         .most_edits = (size_t)(self->host->threshold / self->gap),
                         .likely_edits = known->hint + 1,
                         .take_edit = with_path ? emit : NULL,
                         .user = &out};
    if (!rapidfuzz_count_edits(&job, &known->latest))
        return self->host->fail(self->host, WED_NO_MEMORY, "rapidfuzz ran out of memory");
    *distance = known->latest <= job.most_edits ? (int64_t)known->latest * self->gap : INT64_MAX;
    return out.status;
}

static const peer_kind *const kind = &(const peer_kind){.align = align, .release = free};
#else
static const peer_kind *const kind = NULL;
#endif

static wed_status create(wed_host *host, const wed_strings *strings, void **state) {
    if (!kind)
        return host->fail(
            host, WED_UNSUPPORTED,
            "wedbench was built without this peer; give its headers with -Drapidfuzz_include=DIR");
    return peer_create(host, strings, kind, state);
}

const peer_backend backend_rapidfuzz = {
    .backend = {.version = WED_BACKEND_VERSION,
                .name = "rapidfuzz",
                .summary = "peer: RapidFuzz recomputes, with the last distance as its hint; every "
                           "edit costs the same",
                .create = create,
                .destroy = peer_destroy,
                .update = peer_update,
                .query = peer_query},
    .traits = {.size = sizeof(wed_traits),
               .costs = WED_COSTS_EQUAL,
               .recomputes = 1,
               .grows_with_n = 1,
               .version = WED_RAPIDFUZZ_VERSION},
};
