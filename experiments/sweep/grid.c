#include "experiments/sweep/grid.h"

#include <ctype.h>

#include "experiments/sweep/ambiguous_numbers.h"
#include "experiments/sweep/expression.h"
#include "experiments/sweep/point.h"
#include "experiments/sweep/template.h"
#include "gen/io/lines.h"
#include "gen/support/notes.h"
#include "shared/number.h"

#define CHOICES_MOST 0x1p52
#define SLACK 1e-9 /* so that 0 .. 1 +0.1 ends at 1 */

typedef struct axis {
    const spec_section *section;
    const spec_key *key;
    const wed_option *option;
    bool of_plugin;
    string_list items, needs;
} axis;

typedef struct expansion {
    combination chosen;
    axis axes[SPEC_KEYS_MOST];
    size_t axis_count;
    setting settings[SPEC_KEYS_MOST];
    int64_t budget;
    const grid_chooser *chooser; /* NULL takes every value */
    grid_visitor *visit;         /* NULL only counts */
    void *user;
    wed_error *error;
} expansion;

const setting *combination_find(const combination *chosen, const char *name) {
    for (size_t i = 0; i < chosen->count; i++)
        if (!strcmp(chosen->settings[i].key->name, name))
            return &chosen->settings[i];
    return NULL;
}

wed_status at_setting(const combination *chosen, const char *name, wed_status status,
                      wed_error *error) {
    const setting *given = combination_find(chosen, name);
    if (status != WED_OK)
        locate_error(error, given ? given->key->file : chosen->section->file,
                     given ? given->key->line : chosen->section->line);
    return status;
}

static wed_status at_key(const expansion *run, const spec_key *key, wed_status status) {
    if (status != WED_OK)
        locate_error(run->error, key->file, key->line);
    return status;
}

static double value_of(const void *scope, const char *name) {
    const setting *found = combination_find(scope, name);
    wed_number number;
    return found && wed_number_parse(found->value, &number, NULL) == WED_OK
               ? number_to_double(number)
               : NAN;
}

/* A template's key takes words too, such as left-heavy, 2nd or data/a.txt. */
static bool looks_like_arithmetic(const axis *key_axis, const char *item) {
    if (strpbrk(item, "*^") || (strstr(item, "..") && !strstr(item, "../")))
        return true;
    AUTO(string_list) names = expression_names(item);
    bool names_keys = names.count > 0;
    FOR_EACH_VALUE(name, names)
        names_keys &= strcmp(name, key_axis->key->name) != 0 && spec_find(key_axis->section, name);
    return names_keys && (!isdigit((unsigned char)item[0]) || strpbrk(item, "+-/"));
}

/* Whether the item is to be computed, and not taken as it stands. */
static bool is_computed(const axis *key_axis, const char *item) {
    wed_number number;
    if (is_template_key(key_axis->option))
        return wed_number_parse(item, &number, NULL) == WED_INVALID &&
               looks_like_arithmetic(key_axis, item);
    return key_axis->option->type != WED_OPTION_TEXT &&
           wed_number_parse(item, &number, NULL) == WED_INVALID &&
           !option_is_choice(key_axis->option, item);
}

static wed_status expand_from(expansion *run, size_t depth);

static wed_status descend(expansion *run, size_t depth, const char *value, const char *rule) {
    run->settings[depth] = (setting){.key = run->axes[depth].key,
                                     .value = value,
                                     .rule = rule,
                                     .of_plugin = run->axes[depth].of_plugin};
    if (run->chooser && !run->chooser->admits(run->chooser->user, &run->settings[depth]))
        return WED_OK;
    return expand_from(run, depth + 1);
}

/* Twelve digits hide the noise of arithmetic, but a large number keeps all before its point. */
static wed_status descend_number(expansion *run, size_t depth, double value, const char *rule) {
    char text[48];
    const axis *key_axis = &run->axes[depth];
    bool whole = key_axis->option->type == WED_OPTION_INTEGER || value == rint(value);
    if (whole && fabs(value) < 1e18)
        snprintf(text, sizeof text, "%.0f", round(value));
    else
        snprintf(text, sizeof text, "%.*g", fabs(value) < 1e9 ? 12 : 16, value);
    if (fabs(value) >= 0x1p53 && is_template_key(key_axis->option))
        return at_key(run, key_axis->key,
                      FAIL(run->error, WED_LIMIT,
                           "arithmetic is exact only below 2^53; write out larger values of %s",
                           key_axis->key->name));
    return descend(run, depth, text, rule);
}

/* The last '+' or '*' outside brackets starts the step. */
static const char *find_step(const char *text) {
    const char *step = NULL;
    for (int depth = 0; *text; text++) {
        depth += (*text == '(') - (*text == ')');
        step = depth == 0 && (*text == '+' || *text == '*') ? text : step;
    }
    return step;
}

static wed_status evaluate_part(expansion *run, size_t depth, const char *text, size_t length,
                                double *value) {
    AUTO_FREE char *copy = must(strndup(text, length));
    run->chosen.count = depth;
    wed_status status = expression_evaluate(trim(copy), value_of, &run->chosen, value, run->error);
    return at_key(run, run->axes[depth].key, status);
}

static wed_status too_large(const expansion *run, const spec_key *key) {
    return at_key(run, key,
                  FAIL(run->error, WED_LIMIT, "the spec has more than %d points; split it up",
                       GRID_POINTS_MOST));
}

typedef struct range {
    double first, step;
    bool multiplies;
    int64_t count;
} range;

static bool is_range(const axis *key_axis, const char *item) {
    return is_computed(key_axis, item) && strstr(item, "..");
}

static wed_status read_range(expansion *run, size_t depth, const char *item, range *values) {
    const spec_key *key = run->axes[depth].key;
    const char *dots = strstr(item, "..");
    const char *step_text = find_step(dots);
    double first, last, step = 1;
    TRY(evaluate_part(run, depth, item, (size_t)(dots - item), &first));
    TRY(evaluate_part(run, depth, dots + 2,
                      step_text ? (size_t)(step_text - dots - 2) : strlen(dots + 2), &last));
    if (step_text)
        TRY(evaluate_part(run, depth, step_text + 1, strlen(step_text + 1), &step));
    bool multiplies = step_text && *step_text == '*';
    if (last < first || (multiplies ? step <= 1 || first <= 0 : step <= 0))
        return at_key(run, key,
                      FAIL(run->error, WED_INVALID,
                           "the range '%s' must rise, as in '1 .. 9 +2' or '16 .. 128 *2'", item));
    if (!step_text && !run->chooser) /* a hunt searches every value of a range */
        TRY(at_key(run, key, check_missing_step(key, item, first, last, run->error)));
    double steps =
        floor((multiplies ? log(last / first) / log(step) : (last - first) / step) + SLACK);
    if (!(steps < CHOICES_MOST))
        return at_key(run, key,
                      FAIL(run->error, WED_LIMIT, "the range '%s' has too many values", item));
    *values = (range){
        .first = first, .step = step, .multiplies = multiplies, .count = (int64_t)steps + 1};
    return WED_OK;
}

static wed_status descend_range(expansion *run, size_t depth, const range *values, int64_t index) {
    return descend_number(run, depth,
                          values->multiplies ? values->first * pow(values->step, (double)index)
                                             : values->first + values->step * (double)index,
                          NULL);
}

static wed_status expand_range(expansion *run, size_t depth, const char *item) {
    range values;
    TRY(read_range(run, depth, item, &values));
    if (values.count > GRID_POINTS_MOST)
        return too_large(run, run->axes[depth].key);
    for (int64_t i = 0; i < values.count; i++)
        TRY(descend_range(run, depth, &values, i));
    return WED_OK;
}

static wed_status expand_item(expansion *run, size_t depth, const char *item) {
    wed_number exact;
    if (run->axes[depth].option->type == WED_OPTION_REAL && !strchr(item, '/') &&
        wed_number_parse(item, &exact, NULL) == WED_LIMIT && strtod(item, NULL) < 1e12) {
        note_once("%s:%ld: %s has more digits than stay exact, and is read as %.12g",
                  run->axes[depth].key->file, run->axes[depth].key->line, item, strtod(item, NULL));
        return descend_number(run, depth, strtod(item, NULL), NULL);
    }
    if (!is_computed(&run->axes[depth], item))
        return descend(run, depth, item, NULL);
    if (is_range(&run->axes[depth], item))
        return expand_range(run, depth, item);
    double value;
    TRY(evaluate_part(run, depth, item, strlen(item), &value));
    AUTO(string_list) names = expression_names(item);
    bool by_rule = names.count > 0;
    return descend_number(run, depth, value, by_rule ? item : NULL);
}

/* An item that is no range counts as one of a single value. */
static wed_status read_item(expansion *run, size_t depth, const char *item, range *values) {
    *values = (range){.count = 1};
    return is_range(&run->axes[depth], item) ? read_range(run, depth, item, values) : WED_OK;
}

static wed_status ask_chooser(expansion *run, size_t depth, int64_t *index) {
    const axis *key_axis = &run->axes[depth];
    bool is_ordered = strcmp(key_axis->key->name, "seed") != 0;
    int64_t count = 0;
    size_t words = 0;
    FOR_EACH_VALUE(item, key_axis->items) {
        range values;
        wed_number number;
        TRY(read_item(run, depth, item, &values));
        count = min64(count + values.count, (int64_t)CHOICES_MOST);
        words +=
            !is_computed(key_axis, item) && wed_number_parse(item, &number, NULL) == WED_INVALID;
    }
    is_ordered &= 2 * (int64_t)words < count;
    *index = run->chooser->choose(run->chooser->user, key_axis->key->name, count, is_ordered);
    return WED_OK;
}

static wed_status expand_one(expansion *run, size_t depth, int64_t index) {
    for (char **item = run->axes[depth].items.items;; item++) {
        range values;
        TRY(read_item(run, depth, *item, &values));
        if (index < values.count)
            return is_range(&run->axes[depth], *item) ? descend_range(run, depth, &values, index)
                                                      : expand_item(run, depth, *item);
        index -= values.count;
    }
}

static wed_status expand_from(expansion *run, size_t depth) {
    if (depth == run->axis_count) {
        run->chosen.count = depth;
        if (run->visit)
            return run->visit(run->user, &run->chosen, run->error);
        return --run->budget >= 0 ? WED_OK
                                  : too_large(run, &(spec_key){.file = run->chosen.section->file,
                                                               .line = run->chosen.section->line});
    }
    int64_t chosen = GRID_ALL;
    if (run->chooser)
        TRY(ask_chooser(run, depth, &chosen));
    if (chosen != GRID_ALL)
        return expand_one(run, depth, chosen);
    for (size_t i = 0; i < run->axes[depth].items.count; i++)
        TRY(expand_item(run, depth, run->axes[depth].items.items[i]));
    return WED_OK;
}

static wed_status note_needs(expansion *run, axis *key_axis, const char *item) {
    const spec_section *section = run->chosen.section;
    if (key_axis->option->type != WED_OPTION_TEXT && strlen(item) == 3 && item[0] == '0' &&
        strspn(item, "0123456789") == 3)
        return FAIL(
            run->error, WED_INVALID,
            "commas separate items, so write %s without a thousands separator or decimal comma",
            key_axis->key->name);
    if (is_computed(key_axis, item) && strchr(item, '$'))
        return FAIL(run->error, WED_INVALID,
                    "the parameter in '%s' has no value; give it as a key of the [include] section "
                    "that names this spec",
                    item);
    AUTO(string_list) names =
        is_computed(key_axis, item) ? expression_names(item) : (string_list){0};
    wed_status status = WED_OK;
    for (size_t i = 0; status == WED_OK && i < names.count; i++) {
        suggestion nearest = {.typed = names.items[i]};
        FOR_EACH(key, section->keys)
            suggestion_offer(&nearest, key->name);
        if (!spec_find(section, names.items[i]))
            status = FAIL(run->error, WED_INVALID,
                          "%s takes numbers, and '%s' is no key of this section%s",
                          key_axis->key->name, names.items[i], nearest.text);
        LIST_PUSH(key_axis->needs, must_copy(names.items[i]));
    }
    return status;
}

static wed_status read_axis(expansion *run, axis *key_axis) {
    key_axis->items = spec_items(key_axis->key);
    TRY(key_find_option(run->chosen.spec, run->chosen.section, key_axis->key, &key_axis->option,
                        &key_axis->of_plugin, run->error));
    if (key_axis->items.count == 0)
        return at_key(run, key_axis->key,
                      FAIL(run->error, WED_INVALID, "%s has no value", key_axis->key->name));
    for (size_t i = 0; i < key_axis->items.count; i++)
        TRY(at_key(run, key_axis->key, note_needs(run, key_axis, key_axis->items.items[i])));
    if (key_axis->option->type != WED_OPTION_TEXT)
        TRY(at_key(run, key_axis->key,
                   check_separators(key_axis->key, &key_axis->items,
                                    key_axis->option->type == WED_OPTION_REAL, run->error)));
    return WED_OK;
}

static bool can_come_at(const expansion *run, size_t place, const axis *key_axis) {
    for (size_t later = place; later < run->axis_count; later++)
        if (strings_find(&key_axis->needs, run->axes[later].key->name) >= 0)
            return false;
    return true;
}

/* Keeps the file's order, except that a key follows those that it is computed from. */
static wed_status order_axes(expansion *run) {
    for (size_t place = 0; place < run->axis_count; place++) {
        size_t next = place;
        while (next < run->axis_count && !can_come_at(run, place, &run->axes[next]))
            next++;
        if (next == run->axis_count)
            return at_key(run, run->axes[place].key,
                          FAIL(run->error, WED_INVALID,
                               "%s is computed from keys that depend on one another",
                               run->axes[place].key->name));
        axis moved = run->axes[next];
        memmove(run->axes + place + 1, run->axes + place, (next - place) * sizeof moved);
        run->axes[place] = moved;
    }
    return WED_OK;
}

static wed_status read_axes(expansion *run) {
    const spec_section *section = run->chosen.section;
    while (run->axis_count < section->keys.count) {
        axis *next = &run->axes[run->axis_count];
        *next = (axis){.section = section, .key = &section->keys.items[run->axis_count++]};
        TRY(read_axis(run, next));
    }
    return order_axes(run);
}

static void free_axes(expansion *run) {
    for (size_t i = 0; i < run->axis_count; i++) {
        string_list_free(&run->axes[i].items);
        string_list_free(&run->axes[i].needs);
    }
}

wed_status grid_choose(const spec *source, const spec_section *section, const grid_chooser *chooser,
                       grid_visitor *visit, void *user, wed_error *error) {
    expansion run = {.chosen = {source, section, run.settings, 0},
                     .chooser = chooser,
                     .visit = visit,
                     .user = user,
                     .error = error};
    wed_status status = read_axes(&run);
    if (status == WED_OK && visit)
        status = expand_from(&run, 0);
    free_axes(&run);
    return status;
}

wed_status grid_expand(const spec *source, const spec_section *section, int64_t *budget,
                       grid_visitor *visit, void *user, wed_error *error) {
    expansion run = {.chosen = {source, section, run.settings, 0},
                     .budget = *budget,
                     .user = user,
                     .error = error};
    wed_status status = read_axes(&run);
    /* Counting first refuses a huge grid before any point is made. */
    if (status == WED_OK)
        status = expand_from(&run, 0);
    run.visit = visit;
    if (status == WED_OK)
        status = expand_from(&run, 0);
    *budget = run.budget;
    free_axes(&run);
    return status;
}
