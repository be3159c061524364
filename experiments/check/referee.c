#include "experiments/check/referee.h"

#include "experiments/check/reference.h"
#include "experiments/system/system.h"
#include "shared/number.h"

static bool is_asked(const contender *rival, int64_t done) {
    return done == 0 || (done - 1) % rival->stride == 0;
}

/* `done` counts the operations so far, this one included. */
static wed_status play(contender *rival, const op *step, int64_t done, wed_error *error) {
    wed_alignment alignment;
    wed_status status = op_update(rival->pair, step);
    if (status == WED_OK && is_asked(rival, done)) {
        status =
            op_query(rival->pair, step, &rival->answer, rival->asks_alignment ? &alignment : NULL);
        rival->digest = digest_answer(rival->digest, rival->answer);
    }
    return status == WED_OK ? WED_OK
                            : FAIL(error, status, "%s: %s", rival->name, wed_message(rival->pair));
}

static bool is_disputed(const contender_list *all, int64_t done) {
    const contender *before = NULL;
    FOR_EACH(rival, *all) {
        if (rival->is_refuted || !is_asked(rival, done))
            continue;
        if (before && number_compare(before->answer, rival->answer) != 0)
            return true;
        before = rival;
    }
    return false;
}

/* False if the DP is too large. */
static bool rule_on(const reference *judge, const op *step, int64_t done, contender_list *all,
                    text_buffer *ruling) {
    AUTO_FREE symbol_list other = reference_other(judge, step);
    int64_t band = reference_band(judge);
    if ((double)judge->text[WED_X].count * fmin(2 * (double)band + 1, (double)other.count) >
        REFEREE_CELLS_MOST) {
        buffer_join(
            ruling, "; ",
            "after %lld operations the answers differ, where plain DP would take over %g cells",
            (long long)done, REFEREE_CELLS_MOST);
        return false;
    }
    wed_number truth = reference_in_band(judge, &other, band);
    truth = number_compare(truth, judge->k) <= 0 ? truth : NUMBER_INFINITY;
    FOR_EACH(rival, *all) {
        char given[WED_NUMBER_CHARS], right[WED_NUMBER_CHARS];
        if (rival->is_refuted || !is_asked(rival, done) ||
            number_compare(rival->answer, truth) == 0)
            continue;
        rival->is_refuted = true;
        buffer_join(ruling, "; ", "after %lld operations %s answers %s, and plain DP gives %s",
                    (long long)done, rival->name, wed_number_format(rival->answer, given),
                    wed_number_format(truth, right));
    }
    return true;
}

static wed_status play_all(const instance *problem, contender_list *all, text_buffer *ruling,
                           wed_error *error) {
    AUTO(reference) judge = reference_new(problem);
    FOR_EACH(rival, *all)
        TRY(instance_create(problem, rival->config, &rival->pair, error));
    bool can_rule = true;
    int64_t done = 0;
    for (size_t i = 0; i <= problem->ops.count; i++) {
        const op *step = i > 0 ? &problem->ops.items[i - 1] : &(op){.kind = OP_EXPECT};
        if (i > 0 && step->kind == OP_EXPECT)
            continue;
        FOR_EACH(rival, *all)
            TRY(play(rival, step, done, error));
        can_rule = can_rule && reference_update(&judge, step) &&
                   (!is_disputed(all, done) || rule_on(&judge, step, done, all, ruling));
        done++;
    }
    return WED_OK;
}

wed_status referee_judge(const instance *problem, contender_list *all, text_buffer *ruling,
                         wed_error *error) {
    wed_status status = play_all(problem, all, ruling, error);
    FOR_EACH(rival, *all)
        wed_free(rival->pair);
    return status;
}
