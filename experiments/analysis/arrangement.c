#include "experiments/analysis/arrangement.h"

#include "experiments/analysis/selector.h"

enum { PANELS_MOST = 12, SERIES_MOST = 40 };

static bool varies(const record_list *records, const char *key) {
    char spaces[2][32];
    const char *seen = "";
    FOR_EACH_VALUE(measured, *records) {
        const char *value = field_text(measured, key, spaces[*seen != '\0']);
        if (*seen && *value && strcmp(seen, value) != 0)
            return true;
        seen = *seen ? seen : value;
    }
    return false;
}

/* Those of the keys whose values or rules differ within some set. */
static string_list varying_keys(const roles *keys, const string_list *which, const groups *sets) {
    string_list found = {0};
    for (size_t i = 0; i < which->count; i++) {
        string_list one = {which->items + i, 1, 1};
        bool differs = false;
        for (size_t j = 0; !differs && j < sets->list.count; j++) {
            AUTO(groups) values = group_by(keys, &one, &sets->list.items[j].records);
            differs = values.list.count > 1 && varies(&sets->list.items[j].records, one.items[0]);
        }
        if (differs)
            LIST_PUSH(found, must_copy(one.items[0]));
    }
    return found;
}

static bool lacks_a_panel_key(const roles *keys, const record *measured) {
    char space[32];
    FOR_EACH_VALUE(area, keys->panels)
        if (strings_find(&keys->of_backend, area) >= 0 && !*field_text(measured, area, space))
            return true;
    return false;
}

/* Where an option of a backend tells panels apart, backends without it appear in all of them. */
static groups group_panels(const roles *keys, const record_list *records) {
    AUTO(string_list) of_host = keys_without(&keys->panels, &keys->of_backend);
    AUTO_FREE record_list fixed = {0}, floating = {0}, joining = {0};
    FOR_EACH_VALUE(measured, *records) {
        record_list *list = lacks_a_panel_key(keys, measured) ? &floating : &fixed;
        LIST_PUSH(*list, measured);
    }
    AUTO(groups) hosts = group_by(keys, &of_host, &fixed);
    FOR_EACH_VALUE(measured, floating) {
        record_list *list = group_of(&hosts, keys, &of_host, measured) ? &joining : &fixed;
        LIST_PUSH(*list, measured);
    }
    AUTO(groups) guests = group_by(keys, &of_host, &joining);
    groups panels = group_by(keys, &keys->panels, &fixed);
    FOR_EACH(area, panels.list) {
        const group *own = group_of(&guests, keys, &of_host, first_of(area));
        FOR_EACH_VALUE(guest, own ? own->records : (record_list){0})
            LIST_PUSH(area->records, guest);
    }
    return panels;
}

/* One rule can give several values in a spot, if it uses a key that the records lack. */
static void unfold_rules(roles *keys, const record_list *records) {
    AUTO_FREE string_list all = {0};
    const string_list *lists[] = {&keys->panels, &keys->series, &keys->spots};
    for (size_t i = 0; i < COUNT_OF(lists); i++)
        for (size_t j = 0; j < lists[i]->count; j++)
            LIST_PUSH(all, lists[i]->items[j]);
    AUTO(groups) spots = group_by(keys, &all, records);
    FOR_EACH(spot, spots.list)
        for (size_t j = 0; spot->records.count > 1 && j < all.count; j++)
            if (strings_find(&keys->by_value, all.items[j]) < 0 &&
                varies(&spot->records, all.items[j]))
                LIST_PUSH(keys->by_value, must_copy(all.items[j]));
}

static bool qualifies(const spec_section *part, const roles *keys, const record_list *members) {
    record_list required = select_records(members, part_text(part, "with", ""));
    free(required.items);
    size_t longest = 1, needed = part_count(part, "needs", 1);
    AUTO(groups) curves = needed > 1 ? group_by(keys, &keys->series, members) : (groups){0};
    for (size_t i = 0; i < curves.list.count && longest < needed; i++) {
        AUTO(groups) spots = group_by(keys, &keys->spots, &curves.list.items[i].records);
        longest = spots.list.count;
    }
    return required.count > 0 && longest >= needed;
}

static int by_address(const void *a, const void *b) {
    uintptr_t first = (uintptr_t) * (record *const *)a, second = (uintptr_t) * (record *const *)b;
    return (first > second) - (first < second);
}

/* Keeps the records that are in `kept`, which is used up, and notes how many others there were. */
static void keep_only(arrangement *sorted, record_list kept, char *reason) {
    size_t count = 0;
    LIST_RESERVE(kept, 1);
    qsort(kept.items, kept.count, sizeof(record *), by_address);
    FOR_EACH(measured, sorted->records)
        if (bsearch(measured, kept.items, kept.count, sizeof(record *), by_address))
            sorted->records.items[count++] = *measured;
    if (count < sorted->records.count)
        LIST_PUSH(sorted->notes,
                  must_format("%zu of %zu records are left out: %s", sorted->records.count - count,
                              sorted->records.count, reason));
    sorted->records.count = count;
    free(kept.items);
    free(reason);
}

static void keep_qualified(arrangement *sorted, const spec_section *part) {
    if (!part_text(part, "with", NULL) && !part_text(part, "needs", NULL))
        return;
    groups panels = group_panels(&sorted->keys, &sorted->records);
    record_list kept = {0};
    FOR_EACH(area, panels.list) {
        const record_list *members = &area->records;
        size_t count = qualifies(part, &sorted->keys, members) ? members->count : 0;
        for (size_t j = 0; j < count; j++)
            LIST_PUSH(kept, members->items[j]);
    }
    groups_free(&panels);
    keep_only(sorted, kept,
              must_format("their panels have no curve of %zu points%s%s",
                          part_count(part, "needs", 1),
                          part_text(part, "with", NULL) ? ", or no record with " : "",
                          part_text(part, "with", "")));
}

static void keep_largest(arrangement *sorted, const spec_section *part) {
    AUTO(string_list) sizes = part_list(part, "largest");
    if (sizes.count == 0)
        return;
    AUTO(string_list) others = keys_without(&sorted->keys.of_instance, &sizes);
    AUTO(groups) alike = group_by(&sorted->keys, &others, &sorted->records);
    record_list kept = {0};
    FOR_EACH(set, alike.list) {
        const record_list *members = &set->records;
        const record *largest = members->items[0];
        for (size_t j = 1; j < members->count; j++)
            if (roles_compare(&sizes, members->items[j], largest) > 0)
                largest = members->items[j];
        FOR_EACH_VALUE(member, *members)
            if (roles_compare(&sizes, member, largest) == 0)
                LIST_PUSH(kept, member);
    }
    keep_only(sorted, kept,
              must_format("only the largest %s is drawn", part_text(part, "largest", "")));
}

static void note_overflow(arrangement *sorted, const char *what, size_t count, size_t most,
                          const string_list *varying) {
    AUTO_FREE text_buffer note = {0};
    buffer_format(&note, "%zu of %zu %s are not drawn: to choose, add to `of` a value of",
                  count - most, count, what);
    for (size_t i = 0; i < varying->count; i++)
        buffer_format(&note, "%s %s", i ? "," : "", varying->items[i]);
    strings_add(&sorted->notes, note.items);
}

static void note_pooling(arrangement *sorted, const string_list *pooled, const groups *spots) {
    FOR_EACH_VALUE(key, *pooled) {
        AUTO_FREE char *note =
            must_format("some points are medians over several values of %s", key);
        FOR_EACH(spot, spots->list)
            if (spot->records.count > 1 && varies(&spot->records, key))
                strings_add(&sorted->notes, note);
    }
}

/* A label must tell its series from all others of its backend, in any panel. */
static string_list keys_to_label(const arrangement *sorted, const string_list *which,
                                 const char *within) {
    AUTO(groups) sets = groups_by_field(&sorted->records, within);
    return varying_keys(&sorted->keys, which, &sets);
}

static void omit_if_redundant(const arrangement *sorted, string_list *varying, char *key) {
    AUTO(string_list) others = keys_without(&sorted->keys.panels, &(string_list){&key, 1, 1});
    AUTO(groups) with_key = group_by(&sorted->keys, &sorted->keys.panels, &sorted->records);
    AUTO(groups) without = group_by(&sorted->keys, &others, &sorted->records);
    int64_t place = strings_find(varying, key);
    if (varying->count > 0 && place >= 0 && with_key.list.count == without.list.count) {
        free(varying->items[place]);
        varying->items[place] = varying->items[--varying->count];
    }
}

/* The number of operations and the files' digest are said only where nothing else tells two panels
 * apart. */
static string_list keys_for_titles(const arrangement *sorted) {
    string_list varying = keys_to_label(sorted, &sorted->keys.panels, "family");
    omit_if_redundant(sorted, &varying, (char[]){"ops"});
    omit_if_redundant(sorted, &varying, (char[]){"inputs"});
    return varying;
}

static void fill_panels(arrangement *sorted, const spec_section *part, const groups *panels) {
    const roles *keys = &sorted->keys;
    AUTO(string_list) in_title = keys_for_titles(sorted);
    AUTO(string_list) in_label = keys_to_label(sorted, &keys->series, "backend");
    AUTO(string_list) pooled = part_list(part, "pool");
    LIST_PUSH(pooled, must_copy("stride"));
    size_t most = part_count(part, "most_panels", PANELS_MOST);
    for (size_t i = 0; i < panels->list.count && i < most; i++) {
        const record_list *members = &panels->list.items[i].records;
        panel_records area = {
            .title = roles_describe(keys, &keys->panels, &in_title, members->items[0])};
        AUTO(groups) curves = group_by(keys, &keys->series, members);
        for (size_t j = 0; j < curves.list.count && j < SERIES_MOST; j++) {
            const record_list *points = &curves.list.items[j].records;
            series_records curve = {
                roles_describe(keys, &keys->series, &in_label, points->items[0]),
                group_by(keys, &keys->spots, points)};
            note_pooling(sorted, &pooled, &curve.spots);
            LIST_PUSH(area.series, curve);
        }
        if (curves.list.count > SERIES_MOST)
            note_overflow(sorted, "series of a panel", curves.list.count, SERIES_MOST, &in_label);
        LIST_PUSH(sorted->panels, area);
    }
    if (panels->list.count > most) {
        sorted->panels_left_out = panels->list.count - most;
        AUTO(string_list) varying = keys_to_label(sorted, &keys->panels, "");
        note_overflow(sorted, "panels", panels->list.count, most, &varying);
    }
}

arrangement arrange(const spec_section *part, const record_list *records) {
    arrangement sorted = {.records = select_records(records, part_text(part, "of", ""))};
    if (sorted.records.count == 0) {
        LIST_PUSH(sorted.notes, selector_explain(records, part_text(part, "of", "")));
        return sorted;
    }
    AUTO_FREE char *plotted =
        must_format("%s %s %s %s", part_text(part, "x", ""), part_text(part, "once", ""),
                    part_text(part, "value", part_is(part, "kind", "map") ? "op_ns" : ""),
                    part_text(part, "layers",
                              part_text(part, "y", part_is(part, "kind", "map") ? "" : "op_ns")));
    AUTO_FREE char *asked = must_format("%s %s %s", part_text(part, "pool", ""),
                                        part_text(part, "over", ""), part_text(part, "beside", ""));
    bool has_baseline = part_text(part, "over", part_text(part, "beside", NULL));
    sorted.origin = keys_of_origin(has_baseline ? records : &sorted.records, plotted, asked);
    AUTO(string_list) own_origin =
        keys_of_origin(&sorted.records, plotted, part_text(part, "pool", ""));
    sorted.keys = roles_assign(part, &sorted.records, &own_origin);
    unfold_rules(&sorted.keys, &sorted.records);
    keep_qualified(&sorted, part);
    keep_largest(&sorted, part);
    AUTO(groups) panels = group_panels(&sorted.keys, &sorted.records);
    fill_panels(&sorted, part, &panels);
    return sorted;
}

void arrangement_free(arrangement *sorted) {
    FOR_EACH(area, sorted->panels) {
        FOR_EACH(curve, area->series) {
            free(curve->label);
            groups_free(&curve->spots);
        }
        free(area->series.items);
        free(area->title);
    }
    free(sorted->panels.items);
    free(sorted->records.items);
    string_list_free(&sorted->notes);
    string_list_free(&sorted->origin);
    roles_free(&sorted->keys);
}
