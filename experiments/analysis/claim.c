#include "experiments/analysis/claim.h"

#include "experiments/analysis/declaration.h"

static const key_kind target_keys[] = {{"of over pool pairs", "TEXT", NULL},
                                       {"metric over_metric at_least at_most", "EXPRESSION", NULL},
                                       {0}};
static const key_kind claim_keys[] = {
    {"title says note figure run of each pool over pairs applies", "TEXT", NULL},
    {"cost over_cost against logs from or_from build update query lower", "EXPRESSION", NULL},
    {"bound step unlike at_most at_least", "EXPRESSION", NULL},
    {"values pilot most_seeds", "N", NULL},
    {"precision", "EXPONENT", NULL},
    {"sides", "", "1|2"},
    {"phase", "", "build|update|query"},
    {0}};

/* A part's own test replaces the one that it would inherit. */
static const struct {
    const char *key;
    claim_kind kind;
} tests[] = {{"bound", CLAIM_EXPONENT},
             {"step", CLAIM_STEP},
             {"unlike", CLAIM_UNLIKE},
             {"at_most", CLAIM_EXTREME},
             {"at_least", CLAIM_EXTREME}};

static size_t choose_test(claim *said) {
    size_t count = 0;
    for (size_t i = 0; i < COUNT_OF(tests); i++) {
        if (!part_text(&said->part, tests[i].key, NULL))
            continue;
        said->kind = tests[i].kind;
        said->bound = part_text(&said->part, tests[i].key, "");
        count++;
    }
    said->is_at_least = part_text(&said->part, "at_least", NULL);
    if (said->kind == CLAIM_EXTREME && (said->is_target || part_text(&said->part, "over", NULL)))
        said->kind = CLAIM_RATIO;
    if (part_text(&said->part, "applies", NULL))
        said->kind = CLAIM_THEORY;
    return count;
}

static void supply(claim *said, const char *key, const char *value) {
    if (!spec_find(&said->part, key))
        LIST_PUSH(said->part.keys, (spec_key){.name = must_copy(key), .value = must_copy(value)});
}

static void complete(claim *said, const claim_list *earlier) {
    if (said->is_target) {
        AUTO_FREE char *title = must_format("Target: %s", said->part.name);
        supply(said, "title", title);
        supply(said, "cost", part_text(&said->part, "metric", "op_ns"));
        supply(said, "over_cost", part_text(&said->part, "over_metric", ""));
        return;
    }
    for (size_t i = 0, own = choose_test(said); own > 0 && i < COUNT_OF(tests); i++)
        supply(said, tests[i].key, "");
    supply(said, "phase", ""); /* it names one part */
    for (size_t i = earlier->count; i-- > 0;)
        if (!strcmp(earlier->items[i].part.name, said->part.name))
            spec_inherit(&said->part, &earlier->items[i].part);
}

static const char *fault_of(claim *said) {
    size_t count = choose_test(said);
    const spec_section *part = &said->part;
    if (said->kind == CLAIM_THEORY)
        return NULL;
    if (said->is_target && (count != 1 || !spec_find(part, "of")))
        return "a target needs the key of, and one of at_least and at_most";
    if (!*part->name || !part_text(part, "cost", NULL) || count != 1)
        return "a claim needs a name, the key cost, and one of bound, step, unlike, at_most and "
               "at_least";
    if (part_text(part, "pairs", NULL) &&
        !(part_is(part, "pairs", "worst") && part_text(part, "over", NULL)))
        return "write pairs = worst, beside a key over";
    if (part_text(part, "over", NULL) && said->kind != CLAIM_RATIO)
        return "over makes a ratio, which needs at_most or at_least";
    if (said->kind == CLAIM_STEP && !part_text(part, "each", NULL))
        return "step compares neighbouring rows, so it needs the key each";
    return NULL;
}

static wed_status add_claims(claim_list *claims, const section_list *sections, bool are_targets,
                             wed_error *error) {
    FOR_EACH(given, *sections) {
        TRY(section_check_keys(given, are_targets ? "target" : "claim",
                               are_targets ? target_keys : claim_keys, error));
        claim said = {.part.name = must_copy(given->name), .is_target = are_targets};
        spec_inherit(&said.part, given);
        complete(&said, claims);
        const char *fault = fault_of(&said);
        LIST_PUSH(*claims, said);
        if (fault)
            return FAIL(error, WED_INVALID, "%s:%ld: %s", given->file, given->line, fault);
    }
    return WED_OK;
}

wed_status claims_read(claim_list *claims, const spec *source, wed_error *error) {
    *claims = (claim_list){0};
    if (add_claims(claims, &source->claims, false, error) == WED_OK &&
        add_claims(claims, &source->targets, true, error) == WED_OK)
        return WED_OK;
    claim_list_free(claims);
    return WED_INVALID;
}

void claim_list_free(claim_list *claims) {
    FOR_EACH(said, *claims)
        spec_section_free(&said->part);
    free(claims->items);
    *claims = (claim_list){0};
}

char *describe_quantity(const claim *said) {
    const spec_section *part = &said->part;
    const char *cost = part_text(part, "cost", ""), *logs = part_text(part, "logs", NULL);
    const char *over = part_text(part, "over", NULL);
    if (said->kind == CLAIM_EXTREME)
        return must_format("the %s %s", said->is_at_least ? "least" : "greatest", cost);
    if (said->kind == CLAIM_RATIO)
        return over ? must_format("%s, over %s of %s", cost, part_text(part, "over_cost", "that"),
                                  over)
                    : must_copy(cost);
    return must_format(
        "the %sexponent of %s in %s%s%s", said->kind == CLAIM_STEP ? "change of the " : "",
        part_text(part, "against", "k"), cost, logs ? ", divided by " : "", logs ? logs : "");
}
