#include "experiments/analysis/claim.h"
#include "shared/options.h"

static bool extend(seed_plan *seeds, const record *measured, json_int_t last) {
    const char *point = record_text(measured, "point");
    if (!record_ok(measured) || is_hunted(measured) ||
        !option_find(field_family_options(measured), "seed") ||
        last <= json_integer_value(json_array_get(json_object_get(seeds->ranges, point), 1)))
        return false;
    json_object_set_new(seeds->ranges, point,
                        must(json_pack("[II]", (json_int_t)seeds->greatest + 1, last)));
    return true;
}

bool seed_plan_grow(seed_plan *seeds, const judgement_list *rows, const record_list *records) {
    if (!seeds->ranges)
        *seeds =
            (seed_plan){must(json_object()),
                        records->count ? record_number(costliest_of(records, "seed"), "seed") : 0};
    bool has_grown = false;
    FOR_EACH(row, *rows) {
        AUTO(groups) had = group_by_value(&row->records, "seed");
        size_t given = 0;
        FOR_EACH(seed, had.list)
            given += record_number(first_of(seed), "seed") <= seeds->greatest;
        json_int_t last = (json_int_t)seeds->greatest +
                          (json_int_t)(row->found.samples + row->seeds_wanted) - (json_int_t)given;
        for (size_t i = 0; row->seeds_wanted > 0 && i < had.list.items->records.count; i++)
            has_grown |= extend(seeds, had.list.items->records.items[i], last);
    }
    return has_grown;
}
