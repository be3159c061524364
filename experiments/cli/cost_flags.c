#include "experiments/cli/cost_flags.h"

#include "experiments/cli/named_scores.h"
#include "gen/alphabet.h"
#include "gen/cost_models.h"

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

static wed_status apply_scores(cost_flags *asked, instance *problem, lexicon *words,
                               wed_number *perfect, wed_error *error) {
    wed_number gap;
    TRY(flag_read_cost(asked->call, "gap", &gap, &problem->cost_error, error));
    if (!number_is_finite(gap))
        return FAIL(error, WED_INVALID, "--gap must be finite");
    if (!asked->scores.path)
        TRY(scores_read(&asked->scores, flag_text(asked->call, "scores"), error));
    return score_table_convert(problem, &asked->scores, gap, words, perfect, error);
}

static wed_status read_table(cost_flags *asked, const char *path, lexicon *words,
                             wed_error *error) {
    wed_number fallback;
    bool has_fallback = flag_text(asked->call, "default-cost");
    TRY(cost_model_check(path, error));
    if (has_fallback)
        TRY(flag_read_cost(asked->call, "default-cost", &fallback, &asked->shared.cost_error,
                           error));
    return cost_table_read(&asked->table, &asked->shared, path, NULL, words,
                           has_fallback ? &fallback : NULL, error);
}

static void allow_rounding(const instance *owner) {
    owner->costs->error = owner->cost_error;
    wed_costs_allow_rounding(owner->costs);
}

wed_status cost_flags_apply(cost_flags *asked, instance *problem, lexicon *words,
                            wed_number *perfect, wed_error *error) {
    const invocation *call = asked->call;
    const char *name = flag_text(call, "costs");
    problem->costs = NULL;
    problem->cost_error = 0;
    if (flag_text(call, "scores")) {
        TRY(apply_scores(asked, problem, words, perfect, error));
        allow_rounding(problem);
        return WED_OK;
    }
    AUTO_FREE symbol_list alphabet =
        name ? alphabet_of(&problem->text[WED_X], &problem->text[WED_Y]) : (symbol_list){0};
    name = name ? name : "unit";
    if (!strcmp(name, "dna") && alphabet_has(&alphabet, 'T') && alphabet_has(&alphabet, 'U'))
        return FAIL(error, WED_INVALID,
                    "T and U both occur, and could be one base or two; turn one into the other, "
                    "or give a table of costs");
    bool is_drawn = !strcmp(name, "uniform") || !strcmp(name, "heavy");
    instance *owner = is_drawn ? problem : &asked->shared;
    if (!owner->costs) {
        owner->costs = must(wed_costs_new());
        cost_choice choice = {name, flag_exact(call, "max-cost"),
                              (uint64_t)flag_whole(call, "seed")};
        TRY(cost_model_is_table(name) ? read_table(asked, name, words, error)
                                      : cost_model_apply(owner, choice, &alphabet, words, error));
        allow_rounding(owner);
    }
    problem->costs = owner->costs;
    return asked->table.cells.path ? cost_table_check(&asked->table, &alphabet, error) : WED_OK;
}

void cost_flags_free(cost_flags *asked) {
    instance_free(&asked->shared);
    cost_table_free(&asked->table);
    sheet_free(&asked->scores);
}
