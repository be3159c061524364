#include "experiments/store/groups.h"

void groups_add_by_number(groups *all, double number, record *member) {
    char space[32];
    groups_add(all, cell_spell((cell){NULL, number}, space), member);
}

const group *groups_find(const groups *all, const char *name) {
    const json_t *place = json_object_get(all->place_of, name);
    return place && all->list.items ? &all->list.items[json_integer_value(place)] : NULL;
}

void groups_add(groups *all, const char *name, record *member) {
    const group *known = groups_find(all, name);
    size_t place = known ? (size_t)(known - all->list.items) : all->list.count;
    if (!known) {
        all->place_of = all->place_of ? all->place_of : must(json_object());
        json_object_set_new_nocheck(all->place_of, name, must(json_integer((json_int_t)place)));
        LIST_PUSH(all->list, (group){.name = must_copy(name)});
    }
    LIST_PUSH(all->list.items[place].records, member);
}

groups groups_by_field(const record_list *records, const char *field) {
    groups all = {0};
    char space[32];
    FOR_EACH_VALUE(measured, *records)
        groups_add(&all, record_spell(measured, field, space), measured);
    return all;
}

void groups_sort(groups *all, int (*compare)(const void *, const void *, void *),
                 const void *user) {
    if (all->list.count > 1)
        qsort_r(all->list.items, all->list.count, sizeof(group), compare, (void *)user);
    FOR_EACH(set, all->list)
        json_integer_set(json_object_get(all->place_of, set->name), (json_int_t)set_at);
}

void groups_free(groups *all) {
    for (size_t i = 0; i < all->list.count; i++) {
        free(all->list.items[i].name);
        free(all->list.items[i].records.items);
    }
    free(all->list.items);
    json_decref(all->place_of);
    *all = (groups){0};
}

string_list distinct_values(const record_list *records, const char *field) {
    AUTO(groups) by_value = groups_by_field(records, field);
    string_list values = {0};
    FOR_EACH(value, by_value.list)
        if (*value->name)
            LIST_PUSH(values, must_copy(value->name));
    return values;
}
