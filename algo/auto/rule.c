#include "auto/rule.h"

#include <math.h>

#include "auto/tuning.h"
#include "runtime/attempt.h"

/* What is known of each method during one query. */
typedef struct standing {
    bool is_running, was_tried;
    double expected;   /* of its answer */
    double start_cost; /* the balance at which it is started or dropped */
} standing;

/* What is done between two calls into the rule is nobody's. */
static void start_meter(rule *self) {
    uint64_t work = counters_work(self->ctx->counts);
    if (work != self->metered_work)
        self->metered_effort = context_effort(self->ctx);
    self->metered_work = work;
}

/* Charges all work since the meter was last read to this method, and returns its effort. */
static double read_meter(rule *self, int index) {
    uint64_t work = self->metered_work;
    double effort = self->metered_effort;
    start_meter(self);
    self->accounts[index].charged += self->metered_work - work;
    return self->metered_effort - effort;
}

static bool is_consulted(const rule *self, int index) {
    return self->is_awake || self->methods[index]->state_size == 0;
}

static bool is_running(const rule *self, int index) {
    return self->methods[index]->is_running(self->accounts[index].state, self->now);
}

static bool wake(rule *self) {
    for (int i = 0; i < self->count; i++) {
        account *own = &self->accounts[i];
        size_t size = self->methods[i]->state_size;
        if (size > 0 && !own->state && !(own->state = heap_zeroed(self->ctx, 1, size)))
            return false;
    }
    self->is_awake = true;
    return true;
}

static double start_cost_of(const rule *self, int index) {
    const account *own = &self->accounts[index];
    double cost = self->methods[index]->start_cost(own->state, self->now);
    return own->failures ? fmax(cost, own->paid) * pow(auto_tuned.backoff, own->failures) : cost;
}

static void reopen_account(account *own, double paid, int failures) {
    *own = (account){.state = own->state,
                     .charged = own->charged,
                     .paid = paid,
                     .tried_at = own->tried_at,
                     .failures = failures};
}

static void let_down(rule *self, int index) {
    account *own = &self->accounts[index];
    if (!self->methods[index]->drop)
        return;
    self->methods[index]->drop(own->state, self->now);
    read_meter(self, index);
    reopen_account(own, own->paid, own->failures + 1);
}

/* What a method builds late may yet pay, and the estimate of its start may be far too low. */
static double tolerated_waste(const rule *self, int index) {
    const method *kind = self->methods[index];
    return (kind->recomputes ? 1 : auto_tuned.overrun) *
           kind->start_cost(self->accounts[index].state, self->now);
}

static void drop_the_wasteful(rule *self) {
    for (int i = 1; i < self->count; i++) {
        const account *own = &self->accounts[i];
        if (own->balance > own->paid && i != self->forced && is_running(self, i) &&
            own->balance > tolerated_waste(self, i))
            let_down(self, i);
    }
}

void rule_create(rule *self, const view text[2]) {
    start_meter(self);
    self->methods[self->initial]->create(self->now, text);
    read_meter(self, self->initial);
    self->should_wake = self->forced != NO_METHOD;
}

void rule_free(rule *self) {
    for (int i = 0; i < self->count; i++) {
        if (self->accounts[i].state && self->methods[i]->drop)
            self->methods[i]->drop(self->accounts[i].state, self->now);
        heap_free(self->ctx, self->accounts[i].state);
    }
}

typedef void update_step(void *own, auto_state *now, const wed_change *change);

static void take_step(rule *self, int index, update_step *step, const wed_change *change,
                      double *efforts) {
    if (!step || !is_consulted(self, index) || self->ctx->status != WED_OK)
        return;
    account *own = &self->accounts[index];
    bool was_running = is_running(self, index);
    step(own->state, self->now, change);
    efforts[index] += read_meter(self, index);
    if (was_running && !is_running(self, index))
        own->balance = efforts[index] = 0;
}

void rule_update(rule *self, const wed_change *change) {
    if (self->should_wake && !self->is_awake && !wake(self))
        return;
    double efforts[METHODS_MOST] = {0};
    start_meter(self);
    for (int i = 0; i < self->count; i++)
        take_step(self, i, self->methods[i]->prepare, change, efforts);
    for (int i = 0; i < self->count; i++)
        take_step(self, i, self->methods[i]->apply, change, efforts);
    for (int i = 0; i < self->count; i++)
        take_step(self, i, self->methods[i]->follow, change, efforts);
    bool has_waste = false;
    for (int i = 1; i < self->count && self->ctx->status == WED_OK; i++) {
        double waste = efforts[i] - (self->methods[i]->recomputes ? auto_tuned.free_upkeep : 0);
        if (waste > 0 && is_running(self, i)) {
            self->accounts[i].balance += waste;
            self->accounts[i].upkeep += waste;
            self->should_wake = has_waste = true;
        }
    }
    if (has_waste)
        drop_the_wasteful(self);
}

static standing assess(rule *self, int index, const question *asked) {
    const account *own = &self->accounts[index];
    standing now = {.is_running = is_running(self, index),
                    .expected = self->methods[index]->answer_cost(own->state, self->now, asked)};
    if (now.is_running)
        now.expected = fmax(now.expected, own->mean);
    now.start_cost =
        now.is_running || isfinite(now.expected) ? start_cost_of(self, index) : INFINITY;
    return now;
}

/* What must still be spent before the method can answer. */
static double owed(const rule *self, const standing *all, int index) {
    double saved = fmax(0, self->accounts[index].balance);
    return all[index].is_running ? 0 : fmax(0, all[index].start_cost - saved);
}

/* The effort at which an answer is given up for this method. */
static double cost_of_turning_to(const rule *self, const standing *all, int index) {
    return auto_tuned.give_up_share * owed(self, all, index) +
           auto_tuned.overrun * all[index].expected;
}

/* After a method was given up, any may start. */
static int choose_any(const rule *self, const standing *all) {
    int best = NO_METHOD;
    double least = INFINITY;
    for (int i = 0; i < self->count; i++) {
        if (!all[i].was_tried && cost_of_turning_to(self, all, i) < least) {
            best = i;
            least = cost_of_turning_to(self, all, i);
        }
    }
    return best;
}

/* Another method counts with what it still owes, so it starts once it is paid for, or if this one
 * answer would pay for it. Its estimate may be far too low, and then counts several times. */
static int choose_first(const rule *self, const standing *all) {
    int best = NO_METHOD;
    double least = INFINITY;
    for (int i = 0; i < self->count; i++) {
        double debt = owed(self, all, i);
        double cost = debt > 0 ? debt + auto_tuned.overrun * all[i].expected : all[i].expected;
        if (cost < least) {
            best = i;
            least = cost;
        }
    }
    return best;
}

/* Giving a method up loses what it keeps, so that counts against it too. */
static double budget_for(const rule *self, const standing *all, int index) {
    int next = choose_any(self, all);
    if (next == NO_METHOD)
        return INFINITY;
    double own = self->methods[index]->recomputes
                     ? 2 * all[index].expected + owed(self, all, index)
                     : auto_tuned.overrun * (all[index].start_cost + all[index].expected);
    return fmax(auto_tuned.least_budget, own + cost_of_turning_to(self, all, next));
}

static void credit(account *own, double effort) { own->balance = fmax(0, own->balance + effort); }

/* The same savings should not pay for two methods. Later starts are not charged, or a method that
 * keeps restarting would hold a better one back for ever. */
static void spend_savings(rule *self, const standing *all, double start_cost) {
    for (int i = 0; i < self->count; i++)
        if (!all[i].is_running)
            credit(&self->accounts[i], -start_cost);
}

typedef struct outcome {
    bool has_answered, has_built; /* it did late work, which says nothing about its next answer */
    double effort;
} outcome;

/* What it costs to start a method that keeps more than the strings counts as late work. One that
 * does not fit gives way. */
static outcome try_method(rule *self, const standing *all, int index, double budget,
                          question *asked) {
    context *ctx = self->ctx;
    account *own = &self->accounts[index];
    uint64_t late = ctx->counts[LATE_WORK], work = counters_work(ctx->counts) - late;
    attempt trying = attempt_start(ctx, budget);
    bool answered = self->methods[index]->answer(own->state, self->now, asked);
    outcome result = {.has_answered = !attempt_end(ctx, trying) && answered,
                      .effort = read_meter(self, index)};
    if (!all[index].is_running) {
        if (result.has_answered && own->paid == 0)
            spend_savings(self, all, all[index].start_cost);
        if (!self->methods[index]->recomputes)
            ctx->counts[LATE_WORK] = counters_work(ctx->counts) - work;
        reopen_account(own,
                       self->methods[index]->recomputes ? all[index].start_cost : result.effort,
                       own->failures);
    }
    result.has_built = ctx->counts[LATE_WORK] != late;
    if (!result.has_answered && asked->path)
        asked->path->count = 0;
    return result;
}

static double cheapest_rival(const rule *self, const standing *all, int used) {
    double rival = INFINITY;
    for (int i = 0; i < self->count; i++)
        if (i != used && (all[i].is_running || i == 0))
            rival = fmin(rival, all[i].expected);
    return rival;
}

/* Savings, up to the cost of one start, pay for a rare expensive answer such as a rebuild. To
 * drop a method that recomputes would spare only its upkeep, so its answers are never waste. */
static void book_answer(rule *self, const standing *all, int used, outcome result) {
    account *own = &self->accounts[used];
    double waste = result.effort - cheapest_rival(self, all, used);
    waste = self->methods[used]->recomputes ? fmin(0, waste) : waste;
    double from_savings = fmax(0, fmin(waste, -own->balance));
    if (!result.has_built)
        own->mean += auto_tuned.newest_weight * (result.effort - from_savings - own->mean);
    own->balance = fmax(-all[used].start_cost, own->balance + waste);
}

static void settle(rule *self, const standing *all, int used, outcome result) {
    double upkeep = self->accounts[used].upkeep;
    for (int i = 0; i < self->count; i++) {
        account *own = &self->accounts[i];
        own->upkeep = 0;
        if (i == used || !isfinite(all[i].expected) || result.has_built)
            continue;
        if (all[i].is_running)
            own->mean = fmax(0, own->mean - auto_tuned.retry_share * result.effort);
        else if (!all[i].was_tried)
            credit(own, result.effort + upkeep - all[i].expected);
    }
    if (all[used].is_running)
        book_answer(self, all, used, result);
    drop_the_wasteful(self);
}

static void note_failure(rule *self, int index, double effort) {
    self->accounts[index].mean = fmax(self->accounts[index].mean, effort);
    if (!self->methods[index]->recomputes || !is_running(self, index))
        let_down(self, index);
}

/* NO_METHOD if every method was given up, or one deferred. Where all prices are guesses, there is
 * no budget to hold a method to. */
static int answer_by_the_cheapest(rule *self, question *asked, bool is_guess) {
    standing all[METHODS_MOST] = {0};
    for (int i = 0; i < self->count; i++)
        all[i] = assess(self, i, asked);
    int index = self->forced != NO_METHOD && isfinite(all[self->forced].expected)
                    ? self->forced
                    : choose_first(self, all);
    for (; index != NO_METHOD; index = choose_any(self, all)) {
        all[index].was_tried = true;
        double budget = index == self->forced || is_guess ? INFINITY : budget_for(self, all, index);
        outcome result = try_method(self, all, index, budget, asked);
        if (self->ctx->status != WED_OK)
            return index;
        if (result.has_answered) {
            settle(self, all, index, result);
            return index;
        }
        if (asked->has_deferred)
            break;
        note_failure(self, index, result.effort);
    }
    return NO_METHOD;
}

static int answer_unassessed(rule *self, int index, question *asked) {
    self->methods[index]->answer(self->accounts[index].state, self->now, asked);
    self->should_wake |= read_meter(self, index) > auto_tuned.wake_effort;
    return index;
}

static int last_resort(const rule *self) {
    int index = 0;
    while (!self->methods[index]->recomputes || !is_running(self, index))
        index++;
    return index;
}

int rule_answer(rule *self, question *asked) {
    start_meter(self);
    if (!self->is_awake && !self->should_wake && is_running(self, self->initial) &&
        self->methods[self->initial]->answer_cost(NULL, self->now, asked) <= auto_tuned.wake_effort)
        return answer_unassessed(self, self->initial, asked);
    if (!self->is_awake && !wake(self))
        return 0;
    asked->may_defer = self->forced == NO_METHOD;
    int used = answer_by_the_cheapest(self, asked, false);
    bool has_deferred = asked->has_deferred;
    asked->may_defer = asked->has_deferred = false;
    if (has_deferred && used == NO_METHOD)
        used = answer_by_the_cheapest(self, asked, asked->is_first);
    return used == NO_METHOD ? answer_unassessed(self, last_resort(self), asked) : used;
}

/* A method may take a share of all effort so far, each time that has doubled. */
static void offer_trial(rule *self, int index) {
    account *own = &self->accounts[index];
    const method *kind = self->methods[index];
    trial_terms terms = {auto_tuned.trial_share * self->metered_effort, self->per_answer};
    if (!kind->try_out || self->metered_effort < 2 * own->tried_at || is_running(self, index) ||
        !kind->try_out(own->state, self->now, terms))
        return;
    read_meter(self, index);
    own->tried_at = self->metered_effort;
}

void rule_note_answer(rule *self, int used) {
    if (!self->is_awake)
        return;
    self->per_answer +=
        auto_tuned.rate_weight * (self->metered_effort - self->noted_at - self->per_answer);
    self->noted_at = self->metered_effort;
    for (int i = 0; i < self->count; i++) {
        if (self->methods[i]->note_answer) {
            self->methods[i]->note_answer(self->accounts[i].state, self->now, i == used);
            read_meter(self, i);
        }
        offer_trial(self, i);
    }
}
