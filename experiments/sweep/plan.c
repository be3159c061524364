#include "experiments/sweep/plan.h"

#include "experiments/store/record.h"
#include "experiments/sweep/description.h"
#include "experiments/sweep/expression.h"
#include "experiments/sweep/name_clash.h"
#include "experiments/sweep/point.h"
#include "experiments/sweep/recipe.h"
#include "experiments/sweep/results_folder.h"
#include "experiments/sweep/template.h"
#include "experiments/system/system.h"

struct planner {
    plan *points;
    const spec *source;
    const char *hunt; /* NULL in a sweep */
    uint64_t build;
    json_t *manifest;
    const json_t *more_seeds;
    uint64_t latest;           /* the name of the last point in its first round */
    json_t *seen;              /* ids */
    json_t *instances;         /* digest -> number */
    json_t *inputs;            /* for description_make */
    bool used[SPEC_KEYS_MOST]; /* by index in the section */
};

static size_t number_instance(planner *planning, uint64_t digest) {
    char name[DIGEST_CHARS];
    if (!json_object_get(planning->instances, format_digest(digest, name)))
        json_object_set_new(planning->instances, name,
                            must(json_integer((json_int_t)json_object_size(planning->instances))));
    return (size_t)json_integer_value(json_object_get(planning->instances, name));
}

/* A word that the family allows for n takes its whole input, which no number exceeds. */
static double planned_length(const option_values *chosen) {
    const wed_option *length = option_find(chosen->options, "n");
    if (length && option_is_choice(length, options_text(chosen, "n")))
        return INFINITY;
    return options_number(chosen, "n");
}

static wed_status add_point(planner *planning, const point *measured, description *out,
                            wed_error *error) {
    if (planning->hunt)
        put_text(out->fields, "hunt", planning->hunt);
    TRY(name_clash_in_spec(planning->manifest, out->fields, error));
    size_t instances_before = json_object_size(planning->instances);
    planned next = {
        .spec_path = measured->has_template ? planning->source->path : NULL,
        .id = as_name(
            mix64(out->point ^ mix64(planning->build ^ mix64(out->plugin) ^ out->generator))),
        .series = option_find(measured->family->options, "k") ? out->series : 0,
        .n = planned_length(&measured->instance),
        .k = options_number(&measured->instance, "k"),
        .timeout = options_number(&measured->limits, "timeout"),
        .round = out->round,
        .instance = number_instance(planning, out->instance),
        .threads = (int)fmin(fmax(1, options_number(&measured->backend.values, "threads")), 1024)};
    next.generates_twice = point_runs_a_command(measured) && next.instance == instances_before;
    manifest_add(planning->manifest, out->fields);
    planning->latest = out->round == 1 && !out->is_witness ? out->point : planning->latest;
    char id[DIGEST_CHARS];
    if (json_object_get(planning->seen, format_digest(next.id, id)))
        return WED_OK;
    json_object_set_new(planning->seen, id, json_true());
    parse_bytes(options_text(&measured->limits, "memory"), &next.memory, NULL);
    put_whole(out->fields, "memory", (int64_t)next.memory);
    next.fields = must(json_dumps(out->fields, JSON_COMPACT | JSON_REAL_PRECISION(15)));
    next.recipe = planning->hunt ? recipe_of(measured, planning->source->path) : NULL;
    next.label = out->label.items;
    next.arguments = out->arguments.items;
    out->label = out->arguments = (text_buffer){0};
    LIST_PUSH(*planning->points, next);
    return WED_OK;
}

static wed_status choose(planner *planning, const combination *chosen, const char *family_name,
                         const char *backend, point *measured, wed_error *error) {
    TRY(at_setting(chosen, "family", family_find(family_name, &measured->family, error), error));
    TRY(at_setting(chosen, "backend", point_start(measured, family_name, backend, error), error));
    const char *holder = measured->family->template_option;
    const setting *text = holder ? combination_find(chosen, holder) : NULL;
    if (holder)
        TRY(at_setting(
            chosen, holder,
            point_take_template(measured, chosen->spec->path, text ? text->value : "", error),
            error));
    for (size_t i = 0; i < chosen->count; i++) {
        const setting *given = &chosen->settings[i];
        bool taken;
        TRY(at_setting(chosen, given->key->name,
                       key_check_owner(measured, given->key->name, given->of_plugin, error),
                       error));
        TRY(at_setting(chosen, given->key->name,
                       point_set(measured, given->key->name, given->value, &taken, error), error));
        planning->used[given->key - chosen->section->keys.items] |= taken;
    }
    for (const wed_option *option = measured->family->options; option->name; option++)
        if (is_template_key(option) && !combination_find(chosen, option->name))
            return at_setting(chosen, holder,
                              FAIL(error, WED_INVALID,
                                   "{%s} needs a key %s in this section; {{%s}} stands for itself",
                                   option->name, option->name, option->name),
                              error);
    if (options_is(&measured->instance, "path", ""))
        return at_setting(chosen, "family",
                          FAIL(error, WED_INVALID, "the family %s needs a key path", family_name),
                          error);
    return at_setting(chosen, "backend", point_finish(measured, error), error);
}

static wed_status plan_point(planner *planning, const combination *chosen, const point *measured,
                             const char *backend, description out, wed_error *error) {
    wed_status status = description_make(&out, planning->inputs, chosen, measured, backend, error);
    if (status == WED_OK)
        status = at_setting(chosen, "backend", add_point(planning, measured, &out, error), error);
    description_free(&out);
    if (status == WED_OK && planning->points->count > GRID_POINTS_MOST)
        return at_setting(chosen, "rounds",
                          FAIL(error, WED_LIMIT, "the spec has more than %d points; split it up",
                               GRID_POINTS_MOST),
                          error);
    return status;
}

/* The same instance under the witness, which takes none of the section's options for backends. */
static wed_status plan_witness(planner *planning, const combination *chosen, const point *checked,
                               wed_error *error) {
    AUTO_FREE char *backend =
        locate_backend(chosen->spec->path, options_text(&checked->limits, "witness"));
    point witness;
    wed_status status = point_start(&witness, checked->family->name, backend, error);
    if (status == WED_OK && witness.backend.traits.is_inexact)
        status = FAIL(error, WED_INVALID, "%s is inexact, so it cannot be a witness",
                      witness.backend.name);
    if (at_setting(chosen, "witness", status, error) == WED_OK) {
        witness.family = checked->family;
        witness.has_template = checked->has_template;
        witness.instance = checked->instance;
        witness.limits = checked->limits;
        options_set_list(&witness.measurement, "", "repetitions=1,min_time=0", NULL);
        options_set(&witness.measurement, "", "stride",
                    options_text(&checked->limits, "witness_stride"), NULL);
        status = plan_point(planning, chosen, &witness, backend,
                            (description){.round = 1, .is_witness = true}, error);
    }
    return status;
}

static wed_status plan_rounds(planner *planning, const combination *chosen, const point *measured,
                              const char *backend, wed_error *error) {
    for (int round = 1; round <= options_number(&measured->limits, "rounds"); round++)
        TRY(plan_point(planning, chosen, measured, backend, (description){.round = round}, error));
    return options_is(&measured->limits, "witness", "")
               ? WED_OK
               : plan_witness(planning, chosen, measured, error);
}

static wed_status visit(void *user, const combination *chosen, wed_error *error) {
    const setting *family_name = combination_find(chosen, "family"),
                  *backend = combination_find(chosen, "backend");
    if ((!family_name || !backend) && starts_with(chosen->section->name, "include:"))
        return FAIL(error, WED_INVALID,
                    "%s:%ld: [%s] must name a file that ends in .ini, and not a folder",
                    chosen->section->file, chosen->section->line, chosen->section->name);
    if (!family_name || !backend)
        return FAIL(error, WED_INVALID, "%s:%ld: the section needs a key %s", chosen->section->file,
                    chosen->section->line, family_name ? "backend" : "family");
    AUTO_FREE char *located = locate_backend(chosen->spec->path, backend->value);
    point measured;
    planner *planning = user;
    TRY(choose(planning, chosen, family_name->value, located, &measured, error));
    TRY(plan_rounds(planning, chosen, &measured, located, error));
    char name[DIGEST_CHARS];
    const json_t *range =
        json_object_get(planning->more_seeds, format_digest(as_name(planning->latest), name));
    for (json_int_t seed = json_integer_value(json_array_get(range, 0));
         range && seed <= json_integer_value(json_array_get(range, 1)); seed++) {
        AUTO_FREE char *text = must_format("%lld", (long long)seed);
        TRY(at_setting(chosen, "seed",
                       options_set(&measured.instance, family_name->value, "seed", text, error),
                       error));
        TRY(plan_rounds(planning, chosen, &measured, located, error));
    }
    return WED_OK;
}

static int by_turn(const void *a, const void *b) {
    const planned *first = *(const planned *const *)a, *second = *(const planned *const *)b;
    if (first->round != second->round)
        return first->round - second->round;
    if (first->instance != second->instance)
        return first->instance < second->instance ? -1 : 1;
    return first < second ? -1 : 1;
}

static void interleave(plan *points) {
    const planned **order = must_zeroed(points->count, sizeof(planned *));
    bool has_rounds = false;
    for (size_t i = 0; i < points->count; i++) {
        order[i] = &points->items[i];
        has_rounds |= points->items[i].round > 1;
    }
    if (has_rounds) {
        plan sorted = {0};
        qsort(order, points->count, sizeof(planned *), by_turn);
        for (size_t i = 0; i < points->count; i++)
            LIST_PUSH(sorted, *order[i]);
        free(points->items);
        *points = sorted;
    }
    free(order);
}

static void warn_of_idle_keys(const spec_section *section, const bool *used) {
    for (size_t i = 0; i < section->keys.count; i++) {
        const spec_key *key = &section->keys.items[i];
        bool mentioned = used[i] || key->inherited;
        for (size_t j = 0; j < section->keys.count && !mentioned; j++) {
            AUTO(string_list) names = expression_names(section->keys.items[j].value);
            mentioned = strings_find(&names, key->name) >= 0;
        }
        if (!mentioned)
            complain("warning: %s:%ld: no family or backend of this section takes %s", key->file,
                     key->line, key->name);
    }
}

planner *planner_new(const spec *source, const char *build, json_t *manifest, const char *hunt) {
    planner *planning = must_zeroed(1, sizeof *planning);
    *planning = (planner){.source = source,
                          .hunt = hunt,
                          .build = digest_of(build, strlen(build) + 1, 0),
                          .manifest = manifest,
                          .seen = must(json_object()),
                          .instances = must(json_object()),
                          .inputs = must(json_object())};
    return planning;
}

void planner_free(planner *planning) {
    json_decref(planning->seen);
    json_decref(planning->instances);
    json_decref(planning->inputs);
    free(planning);
}

wed_status plan_chosen(plan *points, planner *planning, const spec_section *section,
                       const grid_chooser *chooser, wed_error *error) {
    *points = (plan){0};
    planning->points = points;
    json_object_clear(planning->seen);
    wed_status status = grid_choose(planning->source, section, chooser, visit, planning, error);
    interleave(points);
    return status;
}

wed_status plan_make(plan *points, const spec *source, const char *build, json_t *manifest,
                     const json_t *more_seeds, wed_error *error) {
    planner *planning = planner_new(source, build, manifest, NULL);
    planning->more_seeds = more_seeds;
    int64_t budget = GRID_POINTS_MOST;
    wed_status status = WED_OK;
    *points = (plan){0};
    planning->points = points;
    for (size_t i = 0; status == WED_OK && i < source->grids.count; i++) {
        memset(planning->used, 0, sizeof planning->used);
        status = grid_expand(source, &source->grids.items[i], &budget, visit, planning, error);
        if (status == WED_OK && !more_seeds)
            warn_of_idle_keys(&source->grids.items[i], planning->used);
    }
    interleave(points);
    planner_free(planning);
    return status;
}

void planned_add_arguments(const planned *turn, string_list *words) {
    if (turn->spec_path)
        LIST_PUSH(*words, must_format("--spec=%s", turn->spec_path));
    LIST_PUSH(*words, must_copy("--"));
    for (const char *word = turn->arguments; *word; word += strlen(word) + 1)
        LIST_PUSH(*words, must_copy(word));
}

void plan_free(plan *points) {
    FOR_EACH(turn, *points) {
        free(turn->label);
        free(turn->fields);
        free(turn->arguments);
        free(turn->recipe);
    }
    free(points->items);
    *points = (plan){0};
}
