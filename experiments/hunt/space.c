#include "experiments/hunt/space.h"

enum { SECTION_AXIS = 0, CASES_MOST = 1000 };

typedef struct walk {
    const space *keys;
    const string_list *values; /* of the case; NULL while the cases are listed */
    local_search *state;
    position *where;
} walk;

static int64_t choose(void *user, const char *key, int64_t count, bool is_ordered) {
    const walk *way = user;
    if (strings_find(&way->keys->each, key) >= 0)
        return GRID_ALL;
    if (!way->values)
        return count -
               1; /* a range that ends at another key is then the least likely to be empty */
    if (!strcmp(key, "backend"))
        return GRID_ALL;
    return local_search_resolve(way->state, way->where, (size_t)strings_find(&way->keys->axes, key),
                                count, is_ordered);
}

static bool admits(void *user, const setting *taken) {
    const walk *way = user;
    int64_t key = strings_find(&way->keys->each, taken->key->name);
    return key < 0 || !way->values || !strcmp(way->values->items[key], taken->value);
}

static size_t count_differences(const string_list *first, const string_list *second) {
    size_t count = 0;
    for (size_t i = 0; i < first->count; i++)
        count += strcmp(first->items[i], second->items[i]) != 0;
    return count;
}

static wed_status add_case(void *user, const combination *chosen, wed_error *error) {
    space *keys = user;
    string_list values = {0};
    FOR_EACH_VALUE(key, keys->each)
        LIST_PUSH(values, must_copy(combination_find(chosen, key)->value));
    FOR_EACH(own, keys->cases) {
        if (count_differences(own, &values) == 0) {
            string_list_free(&values);
            return WED_OK;
        }
    }
    LIST_PUSH(keys->cases, values);
    return keys->cases.count <= CASES_MOST
               ? WED_OK
               : FAIL(error, WED_LIMIT, "--each gives more than %d hunts", CASES_MOST);
}

static wed_status add_section(space *keys, const spec_section *section, wed_error *error) {
    FOR_EACH_VALUE(key, keys->each)
        if (!spec_find(section, key))
            return FAIL(error, WED_INVALID, "%s:%ld: --each names %s, which this section lacks",
                        section->file, section->line, key);
    FOR_EACH(key, section->keys)
        if (strings_find(&keys->axes, key->name) < 0)
            LIST_PUSH(keys->axes, must_copy(key->name));
    if (keys->axes.count > SEARCH_AXES_MOST)
        return FAIL(error, WED_LIMIT, "a hunt takes fewer than %d different keys",
                    SEARCH_AXES_MOST);
    grid_chooser chooser = {.choose = choose, .admits = admits, .user = &(walk){.keys = keys}};
    return grid_choose(keys->source, section, &chooser, keys->each.count ? add_case : NULL, keys,
                       error);
}

wed_status space_make(space *keys, const spec *source, const char *each, wed_error *error) {
    spec_key listed = {.name = (char[]){"each"}, .value = must_copy(each)};
    *keys = (space){.source = source, .each = spec_items(&listed)};
    free(listed.value);
    LIST_PUSH(keys->axes, must_copy(""));
    if (keys->each.count == 0)
        LIST_PUSH(keys->cases, (string_list){0});
    if (source->grids.count == 0)
        return FAIL(error, WED_INVALID, "%s has no section of points to hunt in", source->path);
    FOR_EACH(grid, source->grids)
        TRY(add_section(keys, grid, error));
    return WED_OK;
}

void space_free(space *keys) {
    FOR_EACH(own, keys->cases)
        string_list_free(own);
    free(keys->cases.items);
    string_list_free(&keys->axes);
    string_list_free(&keys->each);
}

char *space_describe_case(const space *keys, size_t index) {
    text_buffer out = {0};
    buffer_append(&out, "", 0);
    for (size_t i = 0; i < keys->each.count; i++)
        buffer_format(&out, "%s%s=%s", i ? " " : "", keys->each.items[i],
                      keys->cases.items[index].items[i]);
    return out.items;
}

int64_t space_neighbour(const space *keys, size_t index, size_t key) {
    const string_list *own = &keys->cases.items[index];
    for (size_t i = index; i-- > 0;)
        if (count_differences(&keys->cases.items[i], own) == 1 &&
            strcmp(keys->cases.items[i].items[key], own->items[key]) != 0)
            return (int64_t)i;
    return -1;
}

wed_status space_plan(plan *points, const space *keys, size_t index, planner *planning,
                      local_search *state, position *where, wed_error *error) {
    const section_list *sections = &keys->source->grids;
    int64_t section =
        local_search_resolve(state, where, SECTION_AXIS, (int64_t)sections->count, false);
    walk way = {.keys = keys, .values = &keys->cases.items[index], .state = state, .where = where};
    grid_chooser chooser = {.choose = choose, .admits = admits, .user = &way};
    return plan_chosen(points, planning, &sections->items[section], &chooser, error);
}
