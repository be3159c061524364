#include "experiments/hunt/hunt.h"

#include "experiments/sweep/disputes.h"
#include "experiments/sweep/name_clash.h"
#include "experiments/sweep/results_folder.h"
#include "experiments/system/system.h"

/* Each of the first two counts proposals in a row. */
enum { FRUITLESS_MOST = 600, VALUELESS_MOST = 20, REFUSALS_SHOWN = 3 };

typedef struct proposal {
    position where;
    plan points;
    uint64_t name; /* of its points together */
} proposal;

typedef struct hunter {
    hunt *job;
    json_t *manifest;
    planner *planning;
    progress shown;
    json_t *counted; /* the ids that have been charged to the budget */
    size_t refusals;
    bool has_value;
    /* Of the case under way. */
    size_t index, budget, spent;
    local_search state;
    json_t *values; /* by the name of a proposal; null for none */
    LIST(proposal) batch;
    plan fresh; /* the batch's points that had not been counted; it owns none of their texts */
    size_t fruitless;
    wed_error refusal; /* why the last combination could not be planned */
    bool is_spent;
} hunter;

static hunted_case *case_of(const hunter *way) { return &way->job->cases.items[way->index]; }

static bool is_counted(const hunter *way, const planned *turn) {
    char id[DIGEST_CHARS];
    return json_object_get(way->counted, format_digest(turn->id, id));
}

/* False, with nothing charged, if the budget cannot pay for the points. */
static bool charge(hunter *way, const plan *points) {
    size_t price = 0;
    FOR_EACH(point, *points)
        price += !is_counted(way, point);
    if (way->spent + price > way->budget)
        return false;
    FOR_EACH(point, *points) {
        char id[DIGEST_CHARS];
        if (is_counted(way, point))
            continue;
        put_whole(way->counted, format_digest(point->id, id), 1);
        LIST_PUSH(way->fresh, *point);
    }
    way->spent += price;
    return true;
}

static void note_refusal(hunter *way) {
    if (way->has_value && way->refusals++ < REFUSALS_SHOWN) {
        progress_clear(&way->shown);
        note_once("passing over combinations such as this: %s", way->refusal.message);
    }
}

/* Asks for one position. Unless its value is known already, it joins the batch. */
static void propose(hunter *way) {
    proposal next = {.where = local_search_ask(&way->state)};
    wed_status status = space_plan(&next.points, way->job->keys, way->index, way->planning,
                                   &way->state, &next.where, &way->refusal);
    FOR_EACH(point, next.points)
        next.name += mix64(point->id);
    char name[DIGEST_CHARS];
    const json_t *known = json_object_get(way->values, format_digest(next.name, name));
    if (status != WED_OK)
        note_refusal(way);
    if (status != WED_OK || next.points.count == 0 || known) {
        local_search_tell(&way->state, &next.where,
                          status == WED_OK && json_is_real(known) ? json_real_value(known) : NAN);
        way->fruitless++;
    } else if (charge(way, &next.points)) {
        json_object_set_new(way->values, name, json_null());
        LIST_PUSH(way->batch, next);
        way->fruitless = 0;
        return;
    } else {
        way->is_spent = true;
    }
    plan_free(&next.points);
}

static wed_status measure_batch(hunter *way, wed_error *error) {
    hunt *job = way->job;
    run_settings settings = {
        .out = job->out, .jobs = job->jobs, .shown = &way->shown, .gains = job->results};
    run_outcome outcome = {0};
    TRY(name_clash_in_folder(way->manifest, &job->results->current, error));
    TRY(results_folder_store_spec(job->out->folder, job->keys->source, way->manifest, error));
    wed_status status = runner_run(&way->fresh, job->results, job->host, settings, &outcome, error);
    way->shown.done += outcome.kept;
    job->points += outcome.kept + outcome.recorded;
    job->recorded += outcome.recorded;
    job->stopped_by = outcome.stopped_by;
    TRY(status);
    return job->stopped_by ? WED_OK
                           : disputes_settle(&way->fresh, job->results, job->host, job->out, error);
}

static void take_in(hunter *way, const proposal *measured, const groups *by_id) {
    candidate next = {.points_so_far = way->spent,
                      .recipe = must_copy(measured->points.items[0].recipe)};
    char name[DIGEST_CHARS];
    FOR_EACH(point, measured->points) {
        const group *found = groups_find(by_id, format_digest(point->id, name));
        if (found)
            LIST_PUSH(next.records, found->records.items[0]);
        if (found && record_is(found->records.items[0], "status", "wrong"))
            way->job->wrong = found->records.items[0];
    }
    next.found = objective_score(&way->job->goal, &next.records);
    if (!isnan(next.found.value)) {
        json_object_set_new(way->values, format_digest(measured->name, name),
                            must(json_real(next.found.value)));
        way->has_value = true;
    }
    local_search_tell(&way->state, &measured->where, next.found.value);
    LIST_PUSH(case_of(way)->tried, next);
}

static wed_status run_batch(hunter *way, wed_error *error) {
    while (way->fresh.count < way->job->jobs && !way->is_spent && way->fruitless < FRUITLESS_MOST)
        propose(way);
    wed_status status = way->fresh.count > 0 ? measure_batch(way, error) : WED_OK;
    AUTO(groups) by_id = groups_by_field(&way->job->results->records, "id");
    for (size_t i = 0; i < way->batch.count; i++) {
        if (status == WED_OK)
            take_in(way, &way->batch.items[i], &by_id);
        plan_free(&way->batch.items[i].points);
    }
    way->batch.count = way->fresh.count = 0;
    way->shown.remark[0] = '\0';
    if (isfinite(way->state.best.value))
        snprintf(way->shown.remark, sizeof way->shown.remark, ", best %.4g", way->state.best.value);
    return status;
}

static bool is_stopped(const hunt *job) { return job->wrong || job->stopped_by; }

/* A mistake in the spec or the expression should not use up the budget. Points that run out of time
 * or memory are no mistake. */
static wed_status check_for_a_value(const hunter *way, bool is_over, wed_error *error) {
    const hunted_case *own = case_of(way);
    if (way->has_value || is_stopped(way->job) || (!is_over && own->tried.count < VALUELESS_MOST))
        return WED_OK;
    if (own->tried.count == 0 && way->is_spent)
        return FAIL(error, WED_INVALID,
                    "a budget of %zu for each hunt does not pay for one instance under all its "
                    "backends and rounds",
                    way->budget);
    if (own->tried.count == 0)
        return FAIL(error, WED_INVALID, "%s", way->refusal.message);
    record_list good = {0};
    FOR_EACH(next, own->tried) {
        FOR_EACH_VALUE(result, next->records) {
            if (record_ok(result)) {
                LIST_PUSH(good, result);
            } else if (!record_cell(result, "bad_input")) {
                free(good.items);
                return WED_OK;
            }
        }
    }
    wed_status status = good.count > 0 ? objective_explain(&way->job->goal, &good, error)
                                       : FAIL(error, WED_INVALID, "no instance could be made");
    free(good.items);
    return status;
}

static void start_case(hunter *way) {
    const hunt *job = way->job;
    way->budget = (job->budget - job->points) / (job->keys->cases.count - way->index);
    way->spent = way->fruitless = 0;
    way->is_spent = false;
    way->state =
        local_search_start(job->keys->axes.count, mix64(job->seed) + way->index, job->only_samples);
    json_object_clear(way->values);
    for (size_t key = 0; key < job->keys->each.count; key++) {
        int64_t neighbour = space_neighbour(job->keys, way->index, key);
        if (neighbour >= 0 && isfinite(job->cases.items[neighbour].best.value))
            local_search_start_from(&way->state, &job->cases.items[neighbour].best.where);
    }
    LIST_PUSH(way->job->cases, (hunted_case){0});
}

static wed_status hunt_case(hunter *way, wed_error *error) {
    start_case(way);
    wed_status status = WED_OK;
    for (bool is_over = false; status == WED_OK && !is_over;) {
        status = run_batch(way, error);
        case_of(way)->is_exhausted = way->fruitless >= FRUITLESS_MOST;
        is_over = way->is_spent || case_of(way)->is_exhausted || is_stopped(way->job);
        if (status == WED_OK)
            status = check_for_a_value(way, is_over, error);
    }
    case_of(way)->best = way->state.best;
    local_search_free(&way->state);
    return status;
}

wed_status hunt_run(hunt *job, wed_error *error) {
    hunter way = {.job = job,
                  .manifest = results_folder_manifest(job->out->folder, job->keys->source),
                  .shown = progress_start(job->budget),
                  .counted = must(json_object()),
                  .values = must(json_object())};
    way.planning = planner_new(job->keys->source, job->build, way.manifest, job->goal.expression);
    wed_status status = WED_OK;
    for (; status == WED_OK && way.index < job->keys->cases.count && !is_stopped(job); way.index++)
        status = hunt_case(&way, error);
    planner_free(way.planning);
    json_decref(way.manifest);
    json_decref(way.counted);
    json_decref(way.values);
    free(way.batch.items);
    free(way.fresh.items);
    return status;
}

void hunt_free(hunt *job) {
    FOR_EACH(own, job->cases) {
        FOR_EACH(next, own->tried) {
            free(next->records.items);
            free(next->recipe);
        }
        free(own->tried.items);
    }
    free(job->cases.items);
}
