/* The rule of `auto` alone, on made-up methods whose costs are known. */
#include "auto/rule.h"

#include <math.h>

#include "ctest/test.h"
#include "runtime/attempt.h"

#define MS 1e6 /* efforts are large, as the rule never gives up a cheap answer */

/* The rule does not look into a state, so here it is the made-up world. */
typedef struct auto_state {
    context ctx;
    heap memory;
    rule choice;
    double plain;                         /* what the first method costs, which it does not tell */
    double start, promised, real, upkeep; /* of the second */
    double late;                          /* what it builds during each answer */
    bool is_running, does_not_fit;
    int starts, drops;
} world;

static bool spend(world *made, double effort) {
    for (int i = 0; i < 100 && attempt_goes_on(&made->ctx); i++)
        tally(&made->ctx, TEXT_STEPS, (int64_t)(effort / 100));
    return made->ctx.status == WED_OK;
}

static double no_idea(void *own, world *made, const question *asked) {
    (void)own;
    (void)made;
    (void)asked;
    return 0;
}

static bool answer_plainly(void *own, world *made, question *asked) {
    (void)own;
    asked->distance = 1;
    return spend(made, made->plain);
}

static double promise(void *own, world *made, const question *asked) {
    (void)own;
    return asked->path ? INFINITY : made->promised;
}

static bool answer_quickly(void *own, world *made, question *asked) {
    (void)own;
    made->starts += !made->is_running;
    if (made->does_not_fit)
        return CONTEXT_FAIL(&made->ctx, WED_NO_MEMORY, "out of memory");
    bool has_started = made->is_running || spend(made, made->start);
    made->is_running = true;
    asked->distance = 1;
    made->ctx.counts[LATE_WORK] += (uint64_t)made->late;
    return has_started && spend(made, made->late) && spend(made, made->real);
}

static double start_cost(void *own, world *made) {
    (void)own;
    return made->start;
}

static double no_start_cost(void *own, world *made) { return 0 * start_cost(own, made); }

static bool is_running(const void *own, const world *made) {
    (void)own;
    return made->is_running;
}

static bool always_runs(const void *own, const world *made) {
    return is_running(own, made) || true;
}

static void follow(void *own, world *made, const wed_change *change) {
    (void)own;
    (void)change;
    spend(made, made->is_running ? made->upkeep : 0);
}

static void drop(void *own, world *made) {
    (void)own;
    made->drops += made->is_running;
    made->is_running = false;
}

static const method plain = {.recomputes = true,
                             .answer_cost = no_idea,
                             .answer = answer_plainly,
                             .start_cost = no_start_cost,
                             .is_running = always_runs};
static const method quick = {.answer_cost = promise,
                             .answer = answer_quickly,
                             .start_cost = start_cost,
                             .is_running = is_running,
                             .follow = follow,
                             .drop = drop};
static const method *const methods[] = {&plain, &quick};

static void open_world(world *made) {
    made->ctx = (context){.heap = &made->memory, .prices = {.text_step = 1}};
    made->choice = (rule){.ctx = &made->ctx,
                          .now = made,
                          .methods = methods,
                          .count = 2,
                          .forced = NO_METHOD,
                          .should_wake = true};
}

/* The effort of so many updates, each with its query. */
static double run(world *made, int operations, script *path) {
    double before = context_effort(&made->ctx);
    for (int i = 0; i < operations; i++) {
        question asked = {.path = path};
        rule_update(&made->choice, &(wed_change){0});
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
    run(&made, 510, &(script){0}); /* which it cannot answer: its savings go, then four starts */
    assert_false(made.is_running);
}

TEST(a_method_that_does_not_fit_gives_way) {
    world made = {
        .plain = 1000 * MS, .start = 100 * MS, .promised = MS, .real = MS, .does_not_fit = true};
    open_world(&made);
    assert_true(run(&made, 1000, NULL) < 1.1 * 1000 * made.plain);
    assert_in_range(made.starts, 2, 12);
}

TEST(a_method_whose_late_builds_never_end_is_dropped) {
    world made = {
        .plain = 10 * MS, .start = 100 * MS, .promised = MS, .real = MS, .late = 100 * MS};
    open_world(&made);
    assert_true(run(&made, 20000, NULL) < 1.25 * 20000 * made.plain);
    assert_true(made.drops > 0);
}

static double lesser_promise(void *own, world *made, const question *asked) {
    return 2 * promise(own, made, asked);
}

static double higher_start_cost(void *own, world *made) { return 1.05 * start_cost(own, made); }

static bool never_runs(const void *own, const world *made) { return !always_runs(own, made); }

TEST(the_same_savings_start_one_method_only) {
    const method rival = {.answer_cost = lesser_promise,
                          .answer = answer_plainly,
                          .start_cost = higher_start_cost,
                          .is_running = never_runs};
    const method *const rivals[] = {&plain, &quick, &rival};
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
        cmocka_unit_test(a_method_whose_late_builds_never_end_is_dropped),
        cmocka_unit_test(the_same_savings_start_one_method_only),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
