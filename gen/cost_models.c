#include "gen/cost_models.h"

#include <unistd.h>

#include "gen/alphabet.h"
#include "gen/io/cost_table.h"
#include "gen/random.h"
#include "gen/rounding.h"
#include "gen/support/notes.h"
#include "shared/number.h"

enum { STEPS_PER_UNIT = 100, PAIRWISE_MOST = 256, HEAVY_ONE_IN = 4 };

static const char *const names[] = {"unit", "uniform", "heavy", "dna"};

static bool is_named(const char *name) {
    for (size_t i = 0; i < COUNT_OF(names); i++)
        if (!strcmp(names[i], name))
            return true;
    return false;
}

static void add_dna(instance *problem) {
    instance_default_costs(problem, number_whole(2), number_whole(2), (wed_number){3, 2});
    for (const char *pair = "AGCTCUagctcu"; *pair; pair += 2) {
        instance_cost(problem, pair[0], pair[1], number_whole(1));
        instance_cost(problem, pair[1], pair[0], number_whole(1));
    }
}

static size_t count_among(const symbol_list *alphabet, const char *letters) {
    size_t count = 0;
    for (; *letters; letters++)
        count += alphabet_has(alphabet, (wed_symbol)*letters);
    return count;
}

static void note_unknown_letters(const symbol_list *alphabet, const lexicon *words) {
    enum { LETTERS_SHOWN = 12 };
    static const char *const spellings[] = {"ACGT", "ACGU", "acgt", "acgu"};
    const char *known = spellings[0];
    for (size_t i = 1; i < COUNT_OF(spellings); i++)
        known = count_among(alphabet, spellings[i]) > count_among(alphabet, known) ? spellings[i]
                                                                                   : known;
    AUTO_FREE text_buffer unknown = {0};
    for (size_t i = 0, shown = 0; i < alphabet->count && shown <= LETTERS_SHOWN; i++) {
        wed_symbol symbol = alphabet->items[i];
        if (symbol > 0 && symbol < 0x80 && strchr(known, (int)symbol))
            continue;
        buffer_format(&unknown, "%s%s", shown ? ", " : "", shown == LETTERS_SHOWN ? "..." : "");
        if (shown++ < LETTERS_SHOWN)
            lexicon_spell(words, symbol, &unknown);
    }
    if (unknown.count > 0)
        note_once(
            "dna costs know %s, and treat %s as unknown letters that match only themselves; a "
            "table "
            "of costs can make a substitution free",
            known, unknown.items);
}

static bool is_triple(const char *name) {
    const char *first = strpbrk(name, ",:"), *second = first ? strpbrk(first + 1, ",:") : NULL;
    return second && !name[strspn(name, "0123456789.,:/+-eEinf ")] && access(name, F_OK) != 0;
}

static wed_status add_triple(instance *problem, const char *triple, wed_error *error) {
    static const char usage[] =
        "three costs are those of an insertion, a deletion and a substitution";
    wed_number costs[3];
    const char *rest = triple;
    for (int i = 0; i < 3; i++) {
        size_t length = i < 2 ? strcspn(rest, ",:") : strlen(rest);
        AUTO_FREE char *text = must(strndup(rest, length));
        wed_status status = number_read(trim(text), &costs[i], &problem->cost_error, error);
        if (status != WED_OK)
            return FAIL(error, status, "%s: %s", usage, error->message);
        rest += length + (i < 2);
    }
    if (costs[0].num <= 0 || costs[1].num <= 0 || costs[2].num < 0)
        return FAIL(error, WED_INVALID, "%s; the first two must be above zero, and none negative",
                    usage);
    instance_default_costs(problem, costs[0], costs[1], costs[2]);
    return WED_OK;
}

bool cost_model_is_table(const char *name) { return !is_named(name) && !is_triple(name); }

wed_status cost_model_check(const char *name, wed_error *error) {
    wed_number number;
    if (!cost_model_is_table(name) || access(name, F_OK) == 0)
        return WED_OK;
    if (wed_number_parse(name, &number, NULL) != WED_INVALID)
        return FAIL(error, WED_INVALID,
                    "'%s' is one number, not the costs of an insertion, a deletion and a "
                    "substitution; write 1,1,2, and in a spec 1:1:2",
                    name);
    if (strcasestr(name, "BLOSUM") == name || starts_with(name, "PAM") ||
        strcasestr(name, "DNAFULL"))
        return FAIL(error, WED_INVALID, "%s is a similarity matrix; try `dist --scores %s --gap 4`",
                    name, name);
    if (strpbrk(name, "./-"))
        return WED_OK;
    suggestion nearest = {.typed = name};
    for (size_t i = 0; i < COUNT_OF(names); i++)
        suggestion_offer(&nearest, names[i]);
    return FAIL(error, WED_INVALID,
                "'%s' is not a file, three costs such as 1,1,2, or one of the cost models unit, "
                "uniform, heavy and dna%s",
                name, nearest.text);
}

static wed_number draw_cost(rng *source, int64_t most_steps, bool heavy) {
    int64_t steps = rng_between(source, STEPS_PER_UNIT, most_steps);
    return heavy && rng_below(source, HEAVY_ONE_IN) == 0 ? NUMBER_INFINITY
                                                         : number_ratio(steps, STEPS_PER_UNIT);
}

static void add_drawn(instance *problem, cost_choice choice, const symbol_list *alphabet,
                      bool heavy) {
    rng source = rng_seeded(choice.seed, STREAM_COSTS);
    int64_t most = (int64_t)((int128)choice.costliest.num * STEPS_PER_UNIT / choice.costliest.den);
    wed_number costliest = number_ratio(most, STEPS_PER_UNIT);
    instance_default_costs(problem, costliest, costliest, costliest);
    for (size_t i = 0; i < alphabet->count; i++) {
        wed_symbol symbol = alphabet->items[i];
        /* One edit costs exactly 1, so that k buys the same number of edits for every seed. */
        instance_cost(problem, symbol, WED_GAP,
                      i ? draw_cost(&source, most, heavy) : number_whole(1));
        instance_cost(problem, WED_GAP, symbol, draw_cost(&source, most, heavy));
        if (alphabet->count > PAIRWISE_MOST)
            instance_cost(problem, symbol, WED_ANY, draw_cost(&source, most, heavy));
        for (size_t j = 0; alphabet->count <= PAIRWISE_MOST && j < alphabet->count; j++)
            instance_cost(problem, symbol, alphabet->items[j], draw_cost(&source, most, heavy));
    }
}

wed_status cost_model_apply(instance *problem, cost_choice choice, const symbol_list *alphabet,
                            lexicon *words, wed_error *error) {
    TRY(cost_model_check(choice.name, error));
    AUTO(cost_table) table = {0};
    if (cost_model_is_table(choice.name))
        return cost_table_read(&table, problem, choice.name, alphabet, words, NULL, error);
    if (is_triple(choice.name))
        return add_triple(problem, choice.name, error);
    if (!strcmp(choice.name, "dna")) {
        add_dna(problem);
        note_unknown_letters(alphabet, words ? words : &(lexicon){0});
    } else if (strcmp(choice.name, "unit") != 0) {
        add_drawn(problem, choice, alphabet, !strcmp(choice.name, "heavy"));
    }
    return WED_OK;
}

void cost_model_fit(instance *problem, const char *name) {
    if (!is_named(name))
        note_rounding(instance_round_costs(problem));
}
