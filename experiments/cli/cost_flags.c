#include "experiments/cli/cost_flags.h"

#include "experiments/cli/named_scores.h"
#include "gen/alphabet.h"
#include "gen/cost_models.h"
#include "gen/rounding.h"
#include "shared/number.h"

wed_status cost_flags_check(const invocation *call, wed_error *error) {
    if (flag_text(call, "scores") && (flag_text(call, "costs") || flag_text(call, "default-cost")))
        return FAIL(
            error, WED_INVALID,
            "--scores takes the place of --costs and --default-cost; give one or the other");
    if (!flag_text(call, "scores") != !flag_text(call, "gap"))
        return FAIL(error, WED_INVALID,
                    "--scores and --gap go together, as in --scores BLOSUM62 --gap 4");
    if (flag_text(call, "default-cost") &&
        (!flag_text(call, "costs") || !cost_model_is_table(flag_text(call, "costs"))))
        return FAIL(error, WED_INVALID,
                    "--default-cost completes a table, so it needs --costs FILE");
    return WED_OK;
}

wed_status flag_read_cost(const invocation *call, const char *name, wed_number *number,
                          double *rounding, wed_error *error) {
    const char *text = flag_text(call, name);
    if (number_read(text, number, rounding, error) != WED_OK)
        return FAIL(error, WED_INVALID, "--%s: %s", name, error->message);
    return number->num < 0
               ? FAIL(error, WED_INVALID, "--%s cannot be negative, as %s is", name, text)
               : WED_OK;
}

static void forget_costs(instance *problem) {
    wed_costs_free(problem->costs);
    problem->costs = must(wed_costs_new());
    problem->cost_error = 0;
}

static wed_status apply_scores(cost_flags *asked, instance *problem, lexicon *words,
                               wed_error *error) {
    wed_number gap;
    forget_costs(problem);
    TRY(flag_read_cost(asked->call, "gap", &gap, &problem->cost_error, error));
    if (!number_is_finite(gap))
        return FAIL(error, WED_INVALID, "--gap must be finite");
    if (!asked->has_scores) {
        asked->has_scores = true;
        TRY(scores_read(&asked->scores, flag_text(asked->call, "scores"), error));
    }
    return score_table_convert(problem, &asked->scores, gap, words, &asked->perfect_score, error);
}

/* Notes the pair's alphabet, and says whether it is that of the pair before. */
static bool keeps_alphabet(cost_flags *asked, const instance *problem) {
    AUTO_FREE symbol_list before = asked->alphabet;
    symbol_list now = alphabet_of(&problem->text[WED_X], &problem->text[WED_Y]);
    bool is_same = now.count > 0 && now.count == before.count &&
                   !memcmp(now.items, before.items, now.count * sizeof *now.items);
    asked->alphabet = now;
    return is_same;
}

wed_status cost_flags_apply(cost_flags *asked, instance *problem, lexicon *words,
                            wed_error *error) {
    const invocation *call = asked->call;
    if (flag_text(call, "scores"))
        return apply_scores(asked, problem, words, error);
    if (!flag_text(call, "costs") || keeps_alphabet(asked, problem))
        return WED_OK;
    forget_costs(problem);
    wed_number fallback;
    cost_choice choice = {.name = flag_text(call, "costs"),
                          .costliest = flag_exact(call, "max-cost"),
                          .seed = (uint64_t)flag_whole(call, "seed"),
                          .fallback = flag_text(call, "default-cost") ? &fallback : NULL};
    if (choice.fallback)
        TRY(flag_read_cost(call, "default-cost", &fallback, &problem->cost_error, error));
    return cost_model_apply(problem, choice, &asked->alphabet, words, error);
}

void cost_flags_free(cost_flags *asked) {
    free(asked->alphabet.items);
    if (asked->has_scores)
        sheet_free(&asked->scores);
}
