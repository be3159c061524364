/* Outside aligners as backends. They recompute from two byte strings, which are kept up to date
 * here so that no conversion is charged to their queries. */
#ifndef EXPERIMENTS_BACKENDS_PEER_H
#define EXPERIMENTS_BACKENDS_PEER_H

#include "gen/support/support.h"
#include "wed_backend.h"

/* trial.c runs before the settings are known. */
#ifndef TRIED_BACKEND
#include "experiments/settings.h"
#endif

enum { PEER_SYMBOLS = 256 };

typedef struct peer peer;

typedef struct peer_kind {
    const char
        *reserved; /* bytes that the aligner cannot take, beside zero; NULL if it takes all */
    /* Called before a query once new symbols have appeared. May be NULL. */
    wed_status (*configure)(peer *self);
    /* Neither string is empty. */
    wed_status (*align)(peer *self, const text_buffer *x, const text_buffer *y, bool with_path,
                        int64_t *distance);
    void (*release)(void *workspace); /* may be NULL */
} peer_kind;

struct peer {
    const peer_kind *kind;
    wed_host *host;
    text_buffer text[2], probed;
    text_buffer edit_codes; /* of a probe, by edit */
    int symbol_count;
    wed_symbol symbols[PEER_SYMBOLS]; /* in the order met */
    char codes[PEER_SYMBOLS + 1];     /* their bytes */
    uint8_t index_of_code[PEER_SYMBOLS];
    int16_t index_of_small[PEER_SYMBOLS]; /* plus one */
    int configured_count;
    int64_t mismatch, gap; /* between the first symbols met; the traits say whether all are alike */
    int64_t updates;
    void *workspace;
};

/* `kind` is NULL for a peer whose library was missing at build time. */
wed_status peer_create(wed_host *host, const wed_strings *strings, const peer_kind *kind,
                       void **state);
/* These three serve as the functions of the peer's wed_backend. */
void peer_destroy(void *state);
wed_status peer_update(wed_host *host, void *state, const wed_change *change);
wed_status peer_query(wed_host *host, void *state, const wed_query *query, int64_t *distance);

static inline wed_symbol peer_symbol(const peer *self, char code) {
    return self->symbols[self->index_of_code[(uint8_t)code]];
}
/* Fails as unsupported, with `message` as the cause. */
wed_status peer_refuse(const peer *self, const char *message);
/* Emits an alignment from one letter per step; `letters` are those for insert, delete, substitute.
 */
wed_status peer_emit(const peer *self, const text_buffer *y, const char *steps, int64_t count,
                     const char letters[3]);

/* One pattern in several texts, all of bytes. */
typedef struct peer_search {
    const wed_host *costs;
    const char *alphabet;
    wed_text pattern;
    const wed_text *texts;
    size_t text_count;
    /* By text: the least distance, or any above the threshold; the last end that has it, or -1. */
    int64_t *distances, *ends;
} peer_search;

typedef struct peer_backend {
    wed_backend backend;
    wed_traits traits;
    wed_status (*search)(const peer_search *job, wed_error *error); /* may be NULL */
} peer_backend;

extern const peer_backend backend_wfa2, backend_edlib, backend_parasail, backend_rapidfuzz;

#endif
