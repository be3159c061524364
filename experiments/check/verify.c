#include "experiments/check/verify.h"

#include <signal.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

#include "experiments/backends/choice.h"
#include "experiments/check/reference.h"
#include "shared/number.h"

static verdict refused(wed_status status, const char *message, wed_error *why) {
    error_write(why, "%s", message);
    return status == WED_UNSUPPORTED ? VERDICT_UNSUPPORTED : VERDICT_WRONG;
}

static verdict differs(const wed_config *config, const char *what, wed_number found,
                       wed_number truth, wed_error *why) {
    char found_text[WED_NUMBER_CHARS], truth_text[WED_NUMBER_CHARS];
    if (backend_may_answer(config, found, truth))
        return VERDICT_RIGHT;
    error_write(why, "%s %s, and plain DP gives %s", what, wed_number_format(found, found_text),
                wed_number_format(truth, truth_text));
    return VERDICT_WRONG;
}

static verdict verify_answer(const wed_config *config, wed *pair, const reference *judge,
                             const op *step, const symbol_list *other, wed_error *why) {
    wed_number truth = reference_distance(judge, other), answer;
    wed_alignment alignment;
    wed_status status = op_query(pair, step, &answer, NULL);
    if (status == WED_UNSUPPORTED && step->kind == OP_PROBE) {
        error_write(why, "%s", wed_message(pair));
        return VERDICT_RIGHT;
    }
    if (status != WED_OK)
        return refused(status, wed_message(pair), why);
    if (differs(config, "the distance is", answer, truth, why))
        return VERDICT_WRONG;
    status = op_query(pair, step, &answer, &alignment);
    if (status != WED_OK) /* a backend need not give alignments */
        return status == WED_UNSUPPORTED ? VERDICT_RIGHT : refused(status, wed_message(pair), why);
    if (differs(config, "the distance with an alignment is", answer, truth, why))
        return VERDICT_WRONG;
    wed_number score =
        number_is_finite(answer) ? reference_rescore(judge, alignment, other) : answer;
    if (score.num < 0)
        return refused(WED_INTERNAL, "the alignment does not turn X into the other string", why);
    if (differs(config, "the alignment costs", score, truth, why))
        return VERDICT_WRONG;
    return number_compare(score, answer) == 0
               ? VERDICT_RIGHT
               : refused(WED_INTERNAL, "the alignment does not cost what the answer says", why);
}

static verdict verify_step(const wed_config *config, wed *pair, reference *judge, const op *step,
                           wed_error *why) {
    if (!reference_update(judge, step))
        return VERDICT_BAD_CASE;
    wed_status status = op_update(pair, step);
    if (status != WED_OK)
        return refused(status, wed_message(pair), why);
    AUTO_FREE symbol_list other = reference_other(judge, step);
    return verify_answer(config, pair, judge, step, &other, why);
}

/* Unless `seconds` is 0, an alarm ends the process once one answer takes that long. */
static verdict verify_within(const instance *problem, wed_config config, unsigned seconds,
                             uint64_t totals[TOTALS_MOST], wed_error *why) {
    wed *pair;
    wed_status status = instance_create(problem, config, &pair, why);
    if (status != WED_OK)
        return refused(status, why->message, why);
    AUTO(reference) judge = reference_new(problem);
    verdict result = verify_step(&config, pair, &judge, &(op){.kind = OP_EXPECT}, why);
    for (size_t i = 0; result == VERDICT_RIGHT && i < problem->ops.count; i++) {
        if (seconds)
            alarm(seconds);
        if (problem->ops.items[i].kind != OP_EXPECT)
            result = verify_step(&config, pair, &judge, &problem->ops.items[i], why);
        if (result == VERDICT_WRONG)
            error_write(why, "after operation %zu, %s", i + 1, why->message);
    }
    for (size_t i = 0; totals && i < TOTALS_MOST && wed_counter_name(i); i++)
        totals[i] += wed_counter(pair, wed_counter_name(i));
    wed_free(pair);
    return result;
}

verdict verify_instance(const instance *problem, wed_config config, uint64_t totals[TOTALS_MOST],
                        wed_error *why) {
    return verify_within(problem, config, 0, totals, why);
}

typedef struct outcome {
    bool finished;
    verdict result;
    wed_error why;
} outcome;

verdict verify_isolated(const instance *problem, wed_config config, unsigned seconds,
                        wed_error *why) {
    outcome *shared =
        mmap(NULL, sizeof *shared, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    fflush(NULL);
    pid_t child = shared == MAP_FAILED ? -1 : fork();
    if (child < 0)
        must(NULL);
    if (child == 0) {
        alarm(seconds);
        shared->result = verify_within(problem, config, seconds, NULL, &shared->why);
        shared->finished = true;
        _exit(0);
    }
    int status = 0;
    waitpid(child, &status, 0);
    outcome seen = *shared;
    munmap(shared, sizeof *shared);
    if (seen.finished)
        *why = seen.why;
    else if (WIFSIGNALED(status) && WTERMSIG(status) == SIGALRM)
        error_write(why, "it gave no answer in %u s", seconds);
    else
        error_write(why, "it crashed (%s)",
                    WIFSIGNALED(status) ? strsignal(WTERMSIG(status)) : "it called exit");
    return seen.finished ? seen.result : VERDICT_WRONG;
}
