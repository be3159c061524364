#include "backend/own_counters.h"

#include <stdio.h>
#include <string.h>

#include "runtime/stage.h"

static int index_among(const char *const *words, size_t count, const char *word) {
    for (size_t i = 0; i < count; i++)
        if (!strcmp(words[i], word))
            return (int)i;
    return -1;
}

/* Records name their fields after counters, where these words mean something else. */
static bool is_counter_name(const char *name) {
    static const char *const units[] = {"ns", "work", "bytes", "rule"};
    size_t length = strspn(name, "abcdefghijklmnopqrstuvwxyz0123456789_");
    const char *last_word = strrchr(name, '_') ? strrchr(name, '_') + 1 : name;
    return length > 0 && length < COUNTER_NAME_CHARS && !name[length] &&
           index_among(units, COUNT_OF(units), last_word) < 0;
}

static bool is_stage_name(const char *name) {
    static const char *const taken[] = {"max", "p99", "spread", "samples", "late", "plugin"};
    return is_counter_name(name) && index_among(taken, COUNT_OF(taken), name) < 0;
}

/* The counter whose name is `name` and then `ending`; NULL if there is none. */
static own_counter *find(own_counters *own, const char *name, const char *ending) {
    size_t length = strlen(name);
    for (own_counter *next = own->items; next < own->items + own->count; next++)
        if (!strncmp(next->name, name, length) && !strcmp(next->name + length, ending))
            return next;
    return NULL;
}

static own_counter *append(own_counters *own, const char *name, const char *ending) {
    own_counter *added = &own->items[own->count++];
    added->value = 0;
    snprintf(added->name, sizeof added->name, "%.*s%s", COUNTER_NAME_CHARS - 1, name, ending);
    return added;
}

void own_counters_add(context *ctx, own_counters *own, const char *name, uint64_t amount) {
    own_counter *counter = find(own, name, "");
    bool is_full = own->count - 2 * own->stage_count == OWN_COUNTERS_MOST;
    if (!counter && !is_full && is_counter_name(name))
        counter = append(own, name, "");
    if (counter)
        counter->value += amount;
    else
        (void)CONTEXT_FAIL(
            ctx, WED_INVALID,
            "cannot count '%.40s': a plug-in has at most %d counters, with names of "
            "up to %d small letters, digits and '_' that do not end in ns, work, bytes or rule",
            name, OWN_COUNTERS_MOST, COUNTER_NAME_CHARS - 1);
}

void own_counters_enter_stage(context *ctx, own_counters *own, const char *name) {
    static const char *const built_in[] = {"hint", "windows", "building", "blocks", "dp", "other"};
    if (!ctx->stages.is_kept)
        (void)CONTEXT_FAIL(ctx, WED_INVALID, "a plug-in with stages needs the trait has_stages");
    if (ctx->stages.current == STAGE_NONE)
        return;
    int known = index_among(built_in, COUNT_OF(built_in), name);
    own_counter *work = find(own, name, "_work");
    if (known < 0 && !work && own->stage_count < OWN_STAGES_MOST && is_stage_name(name)) {
        work = append(own, name, "_work");
        append(own, name, "_ns");
        own->stage_count++;
    }
    if (known >= 0)
        stage_switch(ctx, (stage)(STAGE_HINT + known));
    else if (work)
        stage_switch_to_named(ctx, &work[0].value, &work[1].value);
    else
        (void)CONTEXT_FAIL(ctx, WED_INVALID,
                           "cannot enter the stage '%.40s': a plug-in has at most %d, named as "
                           "counters are, and none "
                           "max, p99, spread, samples, late or plugin",
                           name, OWN_STAGES_MOST);
}
