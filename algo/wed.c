/* The public functions: they validate, and pass each call on to the object's backend. */
#include "wed.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "backend/engine.h"
#include "backend/registry.h"
#include "object.h"
#include "runtime/attempt.h"
#include "runtime/stage.h"
#include "shared/number.h"
#include "shared/traits.h"
#include "text/array.h"

struct wed {
    const wed_backend *backend;
    void *state;
    int64_t length[2];
    double cheapest_rule;         /* before any rounding */
    text_array arrays[2], probed; /* for a backend without `update` */
    bool is_torn; /* a plug-in failed within a replacement, and again when that was undone */
    engine owner;
};

/* The fields of the first release. Every caller's wed_config has at least these. */
#define CONFIG_SIZE_LEAST (offsetof(wed_config, memory) + sizeof(uint64_t))

const char *wed_version(void) { return WED_VERSION; }

static wed_status find_backend(const wed_config *config, const char *spec,
                               const wed_backend **found, wed_traits *traits, wed_error *error) {
    if (config->plugin) {
        *found = config->plugin;
        if (config->plugin->version != WED_BACKEND_VERSION)
            return FAIL(error, WED_UNSUPPORTED,
                        "the plug-in was built for backend interface %" PRIu32
                        ", and this library has %d; "
                        "rebuild it against this wed_backend.h",
                        config->plugin->version, WED_BACKEND_VERSION);
        if (!config->plugin->name || !config->plugin->query)
            return FAIL(error, WED_INVALID, "a plug-in needs a name and a query function");
        *traits = traits_completed(config->plugin, config->plugin_traits);
        if (config->plugin_traits &&
            (config->plugin_traits->size == 0 || (unsigned)traits->costs > WED_COSTS_EQUAL))
            return FAIL(error, WED_INVALID,
                        "the traits of %s need their size, and a known class of costs",
                        config->plugin->name);
        return WED_OK;
    }
    size_t length = strcspn(spec, ":");
    for (size_t i = 0; (*found = wed_backend_at(i)); i++) {
        const char *known = (*found)->name;
        if (*known == *spec && !strncmp(known, spec, length) && !known[length]) {
            *traits = *wed_traits_at(i);
            return WED_OK;
        }
    }
    char name[OPTION_CHARS];
    snprintf(name, sizeof name, "%.*s", (int)min64((int64_t)length, OPTION_CHARS), spec);
    suggestion nearest = {.typed = name};
    for (size_t i = 0; wed_backend_at(i); i++)
        suggestion_offer(&nearest, wed_backend_at(i)->name);
    return FAIL(error, WED_INVALID, "unknown backend '%s'%s", name, nearest.text);
}

/* Ends every call into a backend: settles status and message. */
static wed_status conclude(wed *pair, wed_status returned) {
    context *ctx = &pair->owner.ctx;
    if (returned != WED_OK)
        (void)CONTEXT_FAIL(ctx, returned, "%s failed with status %d and no message",
                           pair->backend->name, returned);
    return context_end_call(ctx);
}

static wed_status check_whole(wed *pair) {
    if (pair->is_torn)
        return FAIL(&pair->owner.ctx.error, WED_INTERNAL,
                    "%s failed within a replacement and could not undo it; create a new object",
                    pair->backend->name);
    return WED_OK;
}

static wed_status too_long(wed_error *error) {
    return FAIL(error, WED_LIMIT, "a string may have at most 2^32 symbols");
}

/* All backends but the default one take whole symbols. */
static wed_status build(wed *pair, const wed_config *config, const char *spec, const view text[2]) {
    context *ctx = &pair->owner.ctx;
    const char *colon = strchr(spec, ':');
    TRY(engine_start(&pair->owner, sizeof *pair, config, colon ? colon + 1 : ""));
    if (!engine_admit_given(&pair->owner))
        return ctx->status;
    const wed_symbol *symbols[2] = {text[WED_X].items, text[WED_Y].items};
    for (wed_side side = WED_X; side <= WED_Y && pair->backend != &backend_auto.backend; side++)
        if (text[side].length > 0 &&
            !(symbols[side] = view_read(ctx, text[side], 0, text[side].length)))
            return ctx->status;
    wed_strings strings = {symbols[WED_X], symbols[WED_Y], text[WED_X].length, text[WED_Y].length};
    wed_status status = pair->backend->create
                            ? pair->backend->create(&pair->owner.host, &strings, &pair->state)
                            : WED_OK;
    if (status == WED_OK && !pair->backend->update &&
        array_assign(ctx, &pair->arrays[WED_X], strings.x, strings.x_length, NULL, 0))
        array_assign(ctx, &pair->arrays[WED_Y], strings.y, strings.y_length, NULL, 0);
    TRY(conclude(pair, status));
    return model_check_oracle(&pair->owner.w, &pair->owner.ctx.error);
}

wed_status config_complete(const wed_config *given, wed_config *whole, wed_error *error) {
    *whole = (wed_config){.k = NUMBER_INFINITY};
    if (given && given->size < CONFIG_SIZE_LEAST)
        return FAIL(error, WED_INVALID, "the wed_config was not started from WED_CONFIG_INIT");
    if (given && given->size >= sizeof *whole)
        *whole = *given;
    else if (given)
        memcpy(whole, given, given->size);
    return WED_OK;
}

wed_status view_of_text(wed_text given, view *text, wed_error *error) {
    if (!given.symbols && given.length)
        return FAIL(error, WED_INVALID, "a string's symbols are NULL");
    if (given.width != 1 && given.width != 2 && given.width != 4)
        return FAIL(error, WED_INVALID, "a symbol has 1, 2 or 4 bytes");
    *text = (view){
        .items = given.symbols, .shift = (int)given.width / 2, .length = (int64_t)given.length};
    return given.length > (uint64_t)WED_MAX_LENGTH ? too_long(error) : WED_OK;
}

wed_status traits_of(const wed_config *whole, wed_traits *traits, wed_error *error) {
    const wed_backend *backend;
    return find_backend(whole, whole->backend ? whole->backend : "auto", &backend, traits, error);
}

wed_status wed_create(const wed_config *config, const wed_symbol *x, size_t x_length,
                      const wed_symbol *y, size_t y_length, wed **created, wed_error *error) {
    if (created)
        *created = NULL;
    if (!config || !created || (!x && x_length) || (!y && y_length))
        return FAIL(error, WED_INVALID, "wed_create was given NULL");
    wed_config whole;
    view text[2];
    TRY(config_complete(config, &whole, error));
    TRY(view_of_text((wed_text){x, x_length, sizeof *x}, &text[WED_X], error));
    TRY(view_of_text((wed_text){y, y_length, sizeof *y}, &text[WED_Y], error));
    return object_create(&whole, text, created, error);
}

wed_status object_create(const wed_config *whole, const view text[2], wed **created,
                         wed_error *error) {
    const char *spec = whole->backend ? whole->backend : "auto";
    const wed_backend *backend;
    wed_traits traits;
    TRY(find_backend(whole, spec, &backend, &traits, error));
    wed *pair = malloc(sizeof *pair);
    if (!pair)
        return FAIL(error, WED_NO_MEMORY, "out of memory");
    memset(pair, 0, offsetof(wed, owner.own));
    pair->owner.own.count = pair->owner.own.stage_count = 0;
    pair->backend = pair->owner.backend = backend;
    pair->owner.traits = traits;
    pair->length[WED_X] = text[WED_X].length;
    pair->length[WED_Y] = text[WED_Y].length;
    pair->cheapest_rule = costs_range(whole->costs).cheapest;
    pair->owner.given = text;
    wed_status status = build(pair, whole, spec, text);
    pair->owner.given = NULL;
    pair->owner.host.costs = NULL;
    if (status == WED_OK) {
        *created = pair;
        return WED_OK;
    }
    error_write(error, "%s", wed_message(pair));
    wed_free(pair);
    return status;
}

void wed_free(wed *pair) {
    if (!pair)
        return;
    if (pair->state && pair->backend->destroy)
        pair->backend->destroy(pair->state);
    array_free(&pair->owner.ctx, &pair->arrays[WED_X]);
    array_free(&pair->owner.ctx, &pair->arrays[WED_Y]);
    array_free(&pair->owner.ctx, &pair->probed);
    engine_stop(&pair->owner);
    free(pair);
}

const char *wed_message(const wed *pair) {
    return pair ? pair->owner.ctx.error.message : "the object is NULL";
}

static bool is_side(wed_side side) { return side == WED_X || side == WED_Y; }

uint64_t wed_length(const wed *pair, wed_side side) {
    return pair && is_side(side) ? (uint64_t)pair->length[side] : 0;
}

/* `needs_symbol` asks for a symbol at this position, not just a place between symbols. */
static wed_status check_position(wed *pair, wed_side side, uint64_t at, bool needs_symbol) {
    if (!pair)
        return WED_INVALID;
    if (!is_side(side))
        return FAIL(&pair->owner.ctx.error, WED_INVALID, "the side must be WED_X or WED_Y");
    uint64_t length = (uint64_t)pair->length[side];
    if (at > length || (needs_symbol && at == length))
        return FAIL(&pair->owner.ctx.error, WED_INVALID,
                    "position %" PRIu64 " is outside %c, whose length is %" PRIu64, at, "XY"[side],
                    length);
    return WED_OK;
}

static wed_status check_range(wed *pair, wed_side side, uint64_t from, uint64_t to) {
    TRY(check_position(pair, side, to, false));
    if (from > to)
        return FAIL(&pair->owner.ctx.error, WED_INVALID,
                    "the range [%" PRIu64 ", %" PRIu64 ") ends before it starts", from, to);
    return WED_OK;
}

static wed_status apply(wed *pair, wed_change change) {
    int64_t length = pair->length[change.side] + change.inserted - change.removed;
    if (length > WED_MAX_LENGTH)
        return too_long(&pair->owner.ctx.error);
    if (change.inserted == 0 && change.removed == 0)
        return WED_OK;
    TRY(check_whole(pair));
    wed_status status = WED_OK;
    uint32_t seen_count = pair->owner.watch.seen_count;
    if ((!change.symbols || engine_admit(&pair->owner, change.symbols, change.inserted)) &&
        kept_strings_change(&pair->owner.ctx, &pair->owner.kept, &change)) {
        if (pair->backend->update)
            status = pair->backend->update(&pair->owner.host, pair->state, &change);
        else
            array_change(&pair->owner.ctx, &pair->arrays[change.side], &change);
    }
    if ((status = conclude(pair, status)) == WED_OK)
        pair->length[change.side] = length;
    else
        engine_revoke(&pair->owner, seen_count);
    kept_strings_settle(&pair->owner.ctx, &pair->owner.kept, status == WED_OK);
    return status;
}

static wed_change replacement(wed_side side, uint64_t from, uint64_t to, const wed_symbol *symbols,
                              size_t count) {
    return (wed_change){.side = side,
                        .symbol = count ? symbols[0] : 0,
                        .at = (int64_t)from,
                        .removed = (int64_t)(to - from),
                        .inserted = (int64_t)count,
                        .source = -1,
                        .symbols = symbols};
}

wed_status wed_insert(wed *pair, wed_side side, uint64_t at, wed_symbol symbol) {
    TRY(check_position(pair, side, at, false));
    return apply(pair, replacement(side, at, at, &symbol, 1));
}

wed_status wed_delete(wed *pair, wed_side side, uint64_t at) {
    TRY(check_position(pair, side, at, true));
    return apply(pair, replacement(side, at, at + 1, NULL, 0));
}

wed_status wed_substitute(wed *pair, wed_side side, uint64_t at, wed_symbol symbol) {
    TRY(check_position(pair, side, at, true));
    return apply(pair, replacement(side, at, at + 1, &symbol, 1));
}

wed_status wed_cut(wed *pair, wed_side side, uint64_t from, uint64_t to) {
    TRY(check_range(pair, side, from, to));
    return apply(pair, replacement(side, from, to, NULL, 0));
}

wed_status wed_copy(wed *pair, wed_side side, uint64_t from, uint64_t to, uint64_t at) {
    TRY(check_range(pair, side, from, to));
    TRY(check_position(pair, side, at, false));
    return apply(pair, (wed_change){.side = side,
                                    .at = (int64_t)at,
                                    .inserted = (int64_t)(to - from),
                                    .source = (int64_t)from});
}

/* The old symbols go last, so that one removal undoes whatever came before a failure. */
static wed_status replace_in_steps(wed *pair, wed_side side, uint64_t from, uint64_t to,
                                   const wed_symbol *symbols, size_t count) {
    wed_status status = WED_OK;
    size_t done = 0;
    uint32_t seen_count = pair->owner.watch.seen_count;
    while (done < count && (status = wed_insert(pair, side, to + done, symbols[done])) == WED_OK)
        done++;
    if (status == WED_OK)
        status = wed_cut(pair, side, from, to);
    if (status != WED_OK) {
        wed_error cause = pair->owner.ctx.error;
        pair->is_torn |= wed_cut(pair, side, to, to + done) != WED_OK;
        pair->owner.ctx.error = cause;
        engine_revoke(&pair->owner, seen_count);
    }
    return status;
}

wed_status wed_replace(wed *pair, wed_side side, uint64_t from, uint64_t to,
                       const wed_symbol *symbols, size_t count) {
    TRY(check_range(pair, side, from, to));
    if (!symbols && count)
        return FAIL(&pair->owner.ctx.error, WED_INVALID, "wed_replace was given NULL");
    if (count > (uint64_t)WED_MAX_LENGTH)
        return too_long(&pair->owner.ctx.error);
    bool is_one_step = count == 0 || (count == 1 && to - from <= 1);
    return is_one_step || pair->owner.takes_replacements
               ? apply(pair, replacement(side, from, to, symbols, count))
               : replace_in_steps(pair, side, from, to, symbols, count);
}

/* Under an infinite k, an answer above the threshold must mean that there is no alignment. */
static wed_status check_infinite(wed *pair, const wed_query *query) {
    const model *w = &pair->owner.w;
    int64_t other =
        query->is_probe ? pair->length[WED_X] + (int64_t)query->edit_count : pair->length[WED_Y];
    char text[WED_NUMBER_CHARS];
    if (model_holds_all(w, pair->length[WED_X] + other))
        return WED_OK;
    return FAIL(&pair->owner.ctx.error, WED_LIMIT,
                "the distance is above %s, the most that stays exact under these costs; round "
                "the costs or scale them down",
                wed_number_format(number_ratio(w->threshold, w->unit), text));
}

static wed_status answer(wed *pair, wed_query query, wed_number *distance,
                         wed_alignment *alignment) {
    engine *owner = &pair->owner;
    if (!distance)
        return FAIL(&owner->ctx.error, WED_INVALID, "a query needs a place for its distance");
    TRY(check_whole(pair));
    if (alignment && owner->traits.lacks_alignments)
        return FAIL(&owner->ctx.error, WED_UNSUPPORTED, "%s gives no alignments",
                    pair->backend->name);
    const text_array *x = &pair->arrays[WED_X],
                     *y = query.is_probe ? &pair->probed : &pair->arrays[WED_Y];
    if (!pair->backend->update && query.is_probe &&
        !array_assign(&owner->ctx, &pair->probed, x->symbols, x->length, query.edits,
                      query.edit_count))
        return conclude(pair, WED_NO_MEMORY);
    if (!kept_strings_probe(&owner->ctx, &owner->kept, &query))
        return conclude(pair, WED_OK);
    wed_strings strings = {x->symbols, y->symbols, x->length, y->length};
    query.strings = pair->backend->update ? NULL : &strings;
    query.wants_alignment = alignment != NULL;
    /* A probe may be given the previous alignment, so that must outlive the query. */
    wed_edit *previous = query.edits && alignment ? owner->emitted : NULL;
    if (previous) {
        owner->emitted = NULL;
        owner->emitted_capacity = 0;
    }
    owner->emitted_count = 0;
    int64_t units = INT64_MAX;
    wed_status status =
        conclude(pair, pair->backend->query(&owner->host, pair->state, &query, &units));
    kept_strings_settle(&owner->ctx, &owner->kept, false);
    heap_free(&owner->ctx, previous);
    TRY(status);
    TRY(model_check_oracle(&pair->owner.w, &pair->owner.ctx.error));
    bool finite = units <= owner->w.threshold;
    if (!finite && owner->w.unbounded)
        TRY(check_infinite(pair, &query));
    *distance = finite ? number_ratio(units, owner->w.unit) : NUMBER_INFINITY;
    if (alignment)
        *alignment = (wed_alignment){owner->emitted, finite ? (size_t)owner->emitted_count : 0};
    return WED_OK;
}

static wed_status ask(wed *pair, wed_query query, wed_number *distance, wed_alignment *alignment) {
    stages_begin(&pair->owner.ctx);
    wed_status status = answer(pair, query, distance, alignment);
    stages_end(&pair->owner.ctx);
    return status;
}

wed_status wed_distance(wed *pair, wed_number *distance, wed_alignment *alignment) {
    return pair ? ask(pair, (wed_query){0}, distance, alignment) : WED_INVALID;
}

/* A probe leaves no symbol in the strings. */
static wed_status ask_probe(wed *pair, const wed_edit *edits, size_t count, wed_number *distance,
                            wed_alignment *alignment) {
    uint32_t seen_count = pair->owner.watch.seen_count;
    bool is_admitted = true;
    for (size_t i = 0; is_admitted && i < count; i++)
        is_admitted =
            edits[i].kind == WED_DELETE || engine_admit(&pair->owner, &edits[i].symbol, 1);
    wed_query query = {.is_probe = 1, .edits = edits, .edit_count = count};
    wed_status status =
        is_admitted ? ask(pair, query, distance, alignment) : conclude(pair, WED_OK);
    engine_revoke(&pair->owner, seen_count);
    return status;
}

wed_status wed_probe(wed *pair, const wed_edit *edits, size_t count, wed_number *distance,
                     wed_alignment *alignment) {
    if (!pair)
        return WED_INVALID;
    wed_error *error = &pair->owner.ctx.error;
    if (!edits && count)
        return FAIL(error, WED_INVALID, "wed_probe was given NULL");
    uint64_t next = 0;
    int64_t length = pair->length[WED_X];
    for (size_t i = 0; i < count; i++) {
        if ((unsigned)edits[i].kind > WED_SUBSTITUTE)
            return FAIL(error, WED_INVALID, "edit %zu of the probe has an unknown kind", i + 1);
        TRY(check_position(pair, WED_X, edits[i].at, edits[i].kind != WED_INSERT));
        if (edits[i].at < next)
            return FAIL(error, WED_INVALID,
                        "edit %zu of the probe, at %" PRIu64 ", is out of order", i + 1,
                        edits[i].at);
        next = edits[i].at + (edits[i].kind != WED_INSERT);
        length += (edits[i].kind == WED_INSERT) - (edits[i].kind == WED_DELETE);
    }
    if (length > WED_MAX_LENGTH)
        return too_long(error);
    return ask_probe(pair, edits, count, distance, alignment);
}

wed_rounding wed_rounding_of(const wed *pair) {
    if (!pair)
        return (wed_rounding){0};
    const compiled *tables = pair->owner.tables;
    return rounding_for(tables->rounding, pair->cheapest_rule, tables->k, 2.0 * WED_MAX_LENGTH);
}

#define COUNTER_NAME(upper, lower) #lower,
static const char *const counter_names[] = {"work", "peak_bytes", "live_bytes",
                                            COUNTER_LIST(COUNTER_NAME)};

enum { COUNTED_WORK, COUNTED_PEAK, COUNTED_LIVE, COUNTED_FIRST_TALLY };

const char *wed_counter_name(size_t index) {
    return index < COUNT_OF(counter_names) ? counter_names[index] : NULL;
}

static uint64_t counter_value(const wed *pair, size_t index) {
    const uint64_t *counts = pair->owner.ctx.counts;
    const heap *held = &pair->owner.memory;
    switch (index) {
    case COUNTED_WORK:
        return counters_work(counts) - counts[LATE_WORK];
    case COUNTED_PEAK:
        return atomic_load(&held->peak);
    case COUNTED_LIVE:
        return atomic_load(&held->live);
    case COUNTED_FIRST_TALLY + TEXT_BYTES:
        return atomic_load(&held->at_peak_for[USE_TEXT]);
    case COUNTED_FIRST_TALLY + MATRIX_BYTES:
        return atomic_load(&held->at_peak_for[USE_MATRICES]);
    default:
        return counts[index - COUNTED_FIRST_TALLY];
    }
}

const char *wed_counter_at(const wed *pair, size_t index, uint64_t *value) {
    if (!pair || !value || index >= COUNT_OF(counter_names) + pair->owner.own.count)
        return NULL;
    if (index < COUNT_OF(counter_names)) {
        *value = counter_value(pair, index);
        return counter_names[index];
    }
    const own_counter *own = &pair->owner.own.items[index - COUNT_OF(counter_names)];
    *value = own->value;
    return own->name;
}

uint64_t wed_counter(const wed *pair, const char *name) {
    if (!pair || !name)
        return 0;
    for (size_t i = 0; i < pair->owner.own.count; i++)
        if (!strcmp(pair->owner.own.items[i].name, name))
            return pair->owner.own.items[i].value;
    for (size_t i = 0; i < COUNT_OF(counter_names); i++)
        if (!strcmp(counter_names[i], name))
            return counter_value(pair, i);
    return 0;
}

void wed_time_stages(wed *pair, int on) {
    if (pair)
        pair->owner.ctx.stages.is_timed = on != 0;
}
