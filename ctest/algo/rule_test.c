/* The rule of `auto` alone, on made-up methods whose costs are known. */
#include "auto/rule.h"

#include <math.h>

#include "core/attempt.h"
#include "ctest/test.h"

#define MS 1e6 /* efforts are large, as the rule never gives up a cheap answer */

typedef struct world {
    context ctx;
    heap memory;
    rule choice;
    double plain;                         /* what the first method costs, which it does not tell */
    double start, promised, real, upkeep; /* of the second */
    bool is_running, does_not_fit;
    int starts, drops;
} world;

static bool spend(world *made, double effort) {
    for (int i = 0; i < 100 && attempt_goes_on(&made->ctx); i++)
        tally(&made->ctx, TEXT_STEPS, (int64_t)(effort / 100));
    return made->ctx.status == WED_OK;
}

static double no_idea(void *made, const question *asked) {
    (void)made;
    (void)asked;
    return 0;
}

static bool answer_plainly(void *state, question *asked) {
    asked->distance = 1;
    return spend(state, ((world *)state)->plain);
}

static double promise(void *state, const question *asked) {
    return asked->path ? INFINITY : ((world *)state)->promised;
}

static bool answer_quickly(void *state, question *asked) {
    world *made = state;
    made->starts += !made->is_running;
    if (made->does_not_fit)
        return CONTEXT_FAIL(&made->ctx, WED_NO_MEMORY, "out of memory");
    bool has_started = made->is_running || spend(made, made->start);
    made->is_running = true;
    asked->distance = 1;
    return has_started && spend(made, made->real);
}

static double start_cost(void *state) { return ((world *)state)->start; }
static bool is_running(const void *state) { return ((const world *)state)->is_running; }

static void follow(void *state, const wed_change *change) {
    (void)change;
    spend(state, is_running(state) ? ((world *)state)->upkeep : 0);
}

static void drop(void *state) {
    ((world *)state)->drops += is_running(state);
    ((world *)state)->is_running = false;
}

static const method methods[] = {
    {.answer_cost = no_idea, .answer = answer_plainly},
    {promise, answer_quickly, start_cost, is_running, NULL, follow, drop},
};

static void open_world(world *made) {
    made->ctx = (context){.heap = &made->memory, .prices = {.text_step = 1}};
    made->choice = (rule){.ctx = &made->ctx, .state = made, .methods = methods, .count = 2};
}

/* The effort of so many updates, each with its query. */
static double run(world *made, int operations, script *path) {
    double before = context_effort(&made->ctx);
    for (int i = 0; i < operations; i++) {
        question asked = {.path = path};
        rule_prepare(&made->choice, &(wed_change){0});
        rule_follow(&made->choice, &(wed_change){0});
        rule_answer(&made->choice, &asked);
        assert_int_equal(made->ctx.status, WED_OK);
        assert_int_equal(asked.distance, 1);
    }
    return context_effort(&made->ctx) - before;
}

TEST(a_method_starts_once_it_would_have_paid) {
    world made = {.plain = 11 * MS, .start = 1000 * MS, .promised = MS, .real = MS};
    open_world(&made);
    run(&made, 95, NULL);
    assert_int_equal(made.starts, 0);
    run(&made, 10, NULL);
    assert_int_equal(made.starts, 1);
    assert_true(run(&made, 1000, NULL) < 1.2 * 1000 * MS);
    assert_true((double)made.ctx.counts[LATE_WORK] >= made.start);
    assert_int_equal(made.drops, 0);
}

TEST(no_run_costs_much_more_than_the_best_choice_in_hindsight) {
    for (int operations = 1; operations <= 4096; operations *= 4) {
        for (int start = 1; start <= 4096; start *= 8) {
            world made = {.plain = 10 * MS, .start = start * MS, .promised = MS, .real = MS};
            open_world(&made);
            double best = fmin(operations * made.plain, made.start + operations * made.real);
            assert_true(run(&made, operations, NULL) <= 4 * best);
        }
    }
}

TEST(an_expensive_answer_is_given_up) {
    world made = {.plain = 10000 * MS, .start = 1000 * MS, .promised = MS, .real = MS};
    open_world(&made);
    assert_true(run(&made, 1, NULL) < 1.7 * made.start);
}

TEST(a_broken_promise_is_tried_ever_more_seldom) {
    world made = {.plain = 10 * MS, .start = 100 * MS, .promised = MS, .real = 50 * MS};
    open_world(&made);
    assert_true(run(&made, 20000, NULL) < 1.15 * 20000 * made.plain);
    assert_in_range(made.starts, 2, 8);
}

/* As when a corridor is rebuilt, or a cursor outgrows its band. */
TEST(savings_pay_for_a_rare_expensive_answer) {
    world made = {.plain = 10 * MS, .start = 1000 * MS, .promised = MS, .real = MS};
    open_world(&made);
    run(&made, 1000, NULL);
    for (int round = 0; round < 5; round++) {
        made.real = made.start;
        run(&made, 1, NULL);
        made.real = MS;
        assert_true(run(&made, 1000, NULL) < 1.1 * 1000 * MS);
    }
    assert_int_equal(made.drops, 0);
}

TEST(old_savings_do_not_keep_a_method_that_has_become_slow) {
    world made = {.plain = 10 * MS, .start = 100 * MS, .promised = MS, .real = MS};
    open_world(&made);
    run(&made, 5000, NULL);
    made.real = 50 * MS;
    assert_true(run(&made, 200, NULL) < 1.5 * 200 * made.plain);
}

TEST(a_method_that_is_expensive_to_keep_is_dropped) {
    world made = {.plain = 10 * MS, .start = 100 * MS, .promised = MS, .real = MS, .upkeep = MS};
    open_world(&made);
    run(&made, 50, NULL);
    assert_true(made.is_running);
    run(&made, 210, &(script){0}); /* which it cannot answer: its savings go, then one start */
    assert_false(made.is_running);
}

TEST(a_method_that_does_not_fit_gives_way) {
    world made = {
        .plain = 1000 * MS, .start = 100 * MS, .promised = MS, .real = MS, .does_not_fit = true};
    open_world(&made);
    assert_true(run(&made, 1000, NULL) < 1.1 * 1000 * made.plain);
    assert_in_range(made.starts, 2, 12);
}

static double lesser_promise(void *state, const question *asked) {
    return 2 * promise(state, asked);
}

static double higher_start_cost(void *state) { return 1.05 * start_cost(state); }

static bool never_runs(const void *state) {
    (void)state;
    return false;
}

TEST(the_same_savings_start_one_method_only) {
    const method rivals[] = {
        methods[0],
        methods[1],
        {lesser_promise, answer_plainly, higher_start_cost, never_runs, NULL, NULL, NULL}};
    world made = {.plain = 100 * MS, .start = 1000 * MS, .promised = MS, .real = MS};
    open_world(&made);
    made.choice.methods = rivals;
    made.choice.count = COUNT_OF(rivals);
    while (made.starts == 0)
        run(&made, 1, NULL);
    assert_true(made.choice.accounts[2].balance < made.start / 4);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_method_starts_once_it_would_have_paid),
        cmocka_unit_test(no_run_costs_much_more_than_the_best_choice_in_hindsight),
        cmocka_unit_test(an_expensive_answer_is_given_up),
        cmocka_unit_test(a_broken_promise_is_tried_ever_more_seldom),
        cmocka_unit_test(savings_pay_for_a_rare_expensive_answer),
        cmocka_unit_test(old_savings_do_not_keep_a_method_that_has_become_slow),
        cmocka_unit_test(a_method_that_is_expensive_to_keep_is_dropped),
        cmocka_unit_test(a_method_that_does_not_fit_gives_way),
        cmocka_unit_test(the_same_savings_start_one_method_only),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
