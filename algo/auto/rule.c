#include "auto/rule.h"

#include <math.h>

#include "auto/tuning.h"
#include "core/attempt.h"

/* What is known of each method during one query. */
typedef struct standing {
    bool is_running, was_tried;
    double expected;   /* of its answer */
    double start_cost; /* the balance at which it is started or dropped */
} standing;

static bool is_running(const rule *self, int index) {
    return !self->methods[index].is_running || self->methods[index].is_running(self->state);
}

static double start_cost_of(const rule *self, int index) {
    const account *own = &self->accounts[index];
    if (!self->methods[index].start_cost)
        return 0;
    double cost = self->methods[index].start_cost(self->state);
    return own->failures ? fmax(cost, own->paid) * pow(auto_tuned.backoff, own->failures) : cost;
}

static void let_down(rule *self, int index) {
    account *own = &self->accounts[index];
    if (!self->methods[index].drop)
        return;
    self->methods[index].drop(self->state);
    *own = (account){.paid = own->paid, .failures = own->failures + 1};
}

static void charge(account *own, double effort) { own->balance = fmax(0, own->balance + effort); }

static void pass_on(rule *self, const wed_change *change, bool is_done) {
    for (int i = 0; i < self->count; i++) {
        void (*hook)(void *, const wed_change *) =
            is_done ? self->methods[i].follow : self->methods[i].prepare;
        if (!hook)
            continue;
        bool was_running = is_running(self, i);
        double before = was_running ? context_effort(self->ctx) : 0;
        hook(self->state, change);
        if (was_running && is_running(self, i))
            self->accounts[i].balance += context_effort(self->ctx) - before;
        else if (was_running)
            self->accounts[i].balance = 0;
    }
}

void rule_prepare(rule *self, const wed_change *change) { pass_on(self, change, false); }
void rule_follow(rule *self, const wed_change *change) { pass_on(self, change, true); }

static standing assess(rule *self, int index, const question *asked) {
    standing now = {.is_running = is_running(self, index),
                    .expected = self->methods[index].answer_cost(self->state, asked)};
    if (now.is_running)
        now.expected = fmax(now.expected, self->accounts[index].mean);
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

/* The cheapest of those that run or are paid for. After a method was given up, any may start. */
static int choose(const rule *self, const standing *all, bool may_start_any) {
    int best = -1;
    double least = INFINITY;
    for (int i = 0; i < self->count; i++) {
        double cost = may_start_any ? cost_of_turning_to(self, all, i) : all[i].expected;
        if (!all[i].was_tried && (may_start_any || owed(self, all, i) == 0) && cost < least) {
            best = i;
            least = cost;
        }
    }
    return best;
}

/* Giving a method up loses what it keeps, so that counts against it too. */
static double budget_for(const rule *self, const standing *all, int index) {
    int next = choose(self, all, true);
    if (next < 0)
        return INFINITY;
    double own =
        index == 0 ? 0 : auto_tuned.overrun * (all[index].start_cost + all[index].expected);
    return fmax(auto_tuned.least_budget, own + cost_of_turning_to(self, all, next));
}

/* The same savings should not pay for two methods. Later starts are not charged, or a method that
 * keeps restarting would hold a better one back for ever. */
static void spend_savings(rule *self, const standing *all, double start_cost) {
    for (int i = 0; i < self->count; i++)
        if (!all[i].is_running)
            charge(&self->accounts[i], -start_cost);
}

/* What it costs to start counts as late work. A method that does not fit gives way. */
static bool try_method(rule *self, const standing *all, int index, question *asked) {
    context *ctx = self->ctx;
    uint64_t work = counters_work(ctx->counts) - ctx->counts[LATE_WORK];
    double before = context_effort(ctx);
    attempt trying = attempt_start(ctx, budget_for(self, all, index));
    bool answered = self->methods[index].answer(self->state, asked);
    answered = !attempt_end(ctx, trying) && answered;
    if (!all[index].is_running) {
        if (answered && self->accounts[index].paid == 0)
            spend_savings(self, all, all[index].start_cost);
        ctx->counts[LATE_WORK] = counters_work(ctx->counts) - work;
        self->accounts[index] = (account){.paid = context_effort(ctx) - before,
                                          .failures = self->accounts[index].failures};
    }
    if (!answered && asked->path)
        asked->path->count = 0;
    return answered;
}

/* Savings, up to the cost of one start, pay for a rare expensive answer such as a rebuild. */
static void book_answer(account *own, double start_cost, double effort, double rival) {
    double waste = effort - rival;
    double from_savings = fmax(0, fmin(waste, -own->balance));
    own->mean += auto_tuned.newest_weight * (effort - from_savings - own->mean);
    own->balance = fmax(-start_cost, own->balance + waste);
}

static void settle(rule *self, const standing *all, int used, double effort) {
    double rival = INFINITY;
    for (int i = 0; i < self->count; i++) {
        account *own = &self->accounts[i];
        if (i == used || !isfinite(all[i].expected))
            continue;
        if (all[i].is_running) {
            rival = fmin(rival, all[i].expected);
            own->mean = fmax(0, own->mean - auto_tuned.retry_share * effort);
        } else if (!all[i].was_tried) {
            charge(own, effort - all[i].expected);
        }
    }
    book_answer(&self->accounts[used], all[used].start_cost, effort, rival);
    for (int i = 1; i < self->count; i++)
        if (all[i].is_running &&
            self->accounts[i].balance > fmax(all[i].start_cost, self->accounts[i].paid))
            let_down(self, i);
}

int rule_answer(rule *self, question *asked) {
    context *ctx = self->ctx;
    standing all[METHODS_MOST];
    for (int i = 0; i < self->count; i++)
        all[i] = assess(self, i, asked);
    for (int index = choose(self, all, false); index >= 0; index = choose(self, all, true)) {
        double before = context_effort(ctx);
        uint64_t late = ctx->counts[LATE_WORK];
        all[index].was_tried = true;
        if (try_method(self, all, index, asked) || ctx->status != WED_OK) {
            if (ctx->counts[LATE_WORK] == late) /* a build says nothing about the next answer */
                settle(self, all, index, context_effort(ctx) - before);
            return index;
        }
        self->accounts[index].mean = fmax(self->accounts[index].mean, context_effort(ctx) - before);
        let_down(self, index);
    }
    self->methods[0].answer(self->state, asked);
    return 0;
}
