#include "experiments/sweep/disputes.h"

#include "experiments/store/cross_check.h"
#include "experiments/system/system.h"

enum { DP_SECONDS = 120 };

typedef struct entrant {
    const planned *turn;
    const record *measured;
} entrant;

typedef LIST(entrant) entrant_list;

/* One point for each run of answers that the instance got. */
static entrant_list entrants_of(const group *dispute, const plan *points, json_t *place_of) {
    entrant_list found = {0};
    AUTO(string_list) digests = {0};
    FOR_EACH_VALUE(measured, dispute->records) {
        const json_t *place = json_object_get(place_of, record_text(measured, "id"));
        if (!place || strings_have(&digests, record_text(measured, "answers_digest")))
            continue;
        strings_add(&digests, record_text(measured, "answers_digest"));
        LIST_PUSH(found, (entrant){&points->items[json_integer_value(place)], measured});
    }
    return found;
}

static planned referee_for(const entrant_list *entrants) {
    const entrant *first = entrants->items;
    planned turn = {.round = 1,
                    .threads = 1,
                    .timeout = DP_SECONDS,
                    .spec_path = first->turn->spec_path,
                    .label = must_format("the referee of %s", first->turn->label)};
    text_buffer words = {0};
    FOR_EACH(next, *entrants) {
        turn.id = as_name(mix64(turn.id) ^ next->turn->id);
        turn.timeout += next->turn->timeout;
        if (next != first)
            buffer_append(&words, DISPUTE_SEPARATOR, sizeof DISPUTE_SEPARATOR);
        for (const char *word = next->turn->arguments; *word; word += strlen(word) + 1)
            buffer_append(&words, word, strlen(word) + 1);
    }
    json_auto_t *fields = must(json_loads(first->turn->fields, 0, NULL));
    /* Its status must not be taken for that of the backend whose fields it starts from. */
    put_text(fields, "backend", "referee");
    put_text(fields, "backend_spec", "referee");
    put_text(fields, "role", "referee");
    put_text(fields, "label", turn.label);
    put_name(fields, "point", turn.id);
    turn.fields = must(json_dumps(fields, JSON_COMPACT));
    turn.arguments = words.items;
    return turn;
}

wed_status disputes_settle(const plan *points, store *results, const machine *host, appender *out,
                           wed_error *error) {
    AUTO(groups) disputes = cross_check_disputes(&results->current);
    AUTO(plan) referees = {0};
    json_auto_t *place_of = must(json_object());
    char id[DIGEST_CHARS];
    for (size_t i = 0; disputes.list.count > 0 && i < points->count; i++)
        put_whole(place_of, format_digest(points->items[i].id, id), (int64_t)i);
    FOR_EACH(dispute, disputes.list) {
        AUTO_FREE entrant_list entrants = entrants_of(dispute, points, place_of);
        if (entrants.count > 1)
            LIST_PUSH(referees, referee_for(&entrants));
    }
    if (referees.count == 0)
        return WED_OK;
    size_t known = results->rulings.count;
    run_outcome outcome;
    TRY(runner_run(&referees, results, host,
                   (run_settings){.out = out, .jobs = 1, .gains = results}, &outcome, error));
    for (size_t i = known; i < results->rulings.count; i++)
        if (record_cell(results->rulings.items[i], "ruling"))
            complain("%s: %s", record_text(results->rulings.items[i], "label"),
                     record_text(results->rulings.items[i], "ruling"));
    return WED_OK;
}
