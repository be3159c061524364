/* The strings that the library keeps for a plug-in which wants longest common extensions. */
#ifndef BACKEND_KEPT_STRINGS_H
#define BACKEND_KEPT_STRINGS_H

#include "text/view.h"
#include "wed_backend.h"

/* All zeros keeps none, and every function then does nothing. */
typedef struct kept_strings {
    struct kept_ropes *ropes;
} kept_strings;

bool kept_strings_start(context *ctx, kept_strings *kept, const view text[2]);
/* Each shows a string in place of one of the two, until kept_strings_settle keeps or drops it. */
bool kept_strings_change(context *ctx, kept_strings *kept, const wed_change *change);
bool kept_strings_probe(context *ctx, kept_strings *kept, const wed_query *probe);
void kept_strings_settle(context *ctx, kept_strings *kept, bool keeps_it);
void kept_strings_free(context *ctx, kept_strings *kept);

/* As in wed_host. */
int64_t kept_symbol_at(const kept_strings *kept, wed_side side, int64_t at);
int64_t kept_extension(context *ctx, const kept_strings *kept, wed_side a, int64_t a_at, wed_side b,
                       int64_t b_at, bool backwards);

#endif
