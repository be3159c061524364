/* The proof that `auto` keeps with its alignment, checked by brute force after every answer. A
 * false one seldom gives a wrong distance. The linker sends repair_distance here. */
#include "auto/repair.h"
#include "ctest/test.h"
#include "gen/random.h"

enum { LENGTH = 1500, UPDATES = 150, PIECE_MOST = 30 };

static long certificates, tolls_checked;

typedef struct audit {
    const certificate *alignment;
    symbol_list text[2];
} audit;

static int64_t occurrences_in_y(const audit *check, int64_t x_at, int64_t length) {
    const symbol_list *y = &check->text[WED_Y];
    int64_t count = 0;
    for (int64_t at = 0; at + length <= (int64_t)y->count; at++)
        count += !memcmp(y->items + at, check->text[WED_X].items + x_at,
                         (size_t)length * sizeof *y->items);
    return count;
}

static bool is_toll_of(const audit *check, const cluster *member, int64_t x_at) {
    const certificate *alignment = check->alignment;
    uint64_t hash;
    context uncounted = {0};
    fragment_hashes(&uncounted, alignment->index.kind, &alignment->text[WED_X], x_at, 1, &hash);
    for (int64_t i = 0; i < member->toll_count; i++)
        if (member->tolls[i] == hash >> alignment->index.shift)
            return true;
    return false;
}

/* Passes `count` matches. Returns the disjoint tolls that `member`, if any, has among them. */
static int64_t pass_matches(const audit *check, const cluster *member, int64_t at[2],
                            int64_t count) {
    int64_t length = check->alignment->index.kind.length, tolls = 0;
    REQUIRE(count >= 0);
    for (int64_t i = 0; i < count; i++)
        REQUIRE(check->text[WED_X].items[at[WED_X] + i] == check->text[WED_Y].items[at[WED_Y] + i]);
    for (int64_t i = 0; member && i + length <= count; i++) {
        if (!is_toll_of(check, member, at[WED_X] + i))
            continue;
        assert_int_equal(occurrences_in_y(check, at[WED_X] + i, length), 1);
        tolls++;
        i += length - 1;
    }
    at[WED_X] += count;
    at[WED_Y] += count;
    return tolls;
}

/* The balance may never be lower than at the cluster's start, nor higher than at its end. */
static void check_cluster(const audit *check, const cluster *member, int64_t at[2]) {
    const model *w = check->alignment->w;
    int64_t origin = at[WED_X], balance = 0, lowest = 0, highest = 0, tolls = 0;
    for (int64_t i = 0; i <= member->edit_count; i++) {
        int64_t end = i < member->edit_count ? member->edits[i].at : member->length[WED_X];
        int64_t passed = pass_matches(check, member, at, origin + end - at[WED_X]);
        tolls += passed;
        balance += passed * w->cheapest;
        highest = max64(highest, balance);
        if (i == member->edit_count)
            break;
        edit step = member->edits[i];
        REQUIRE(step.kind == WED_INSERT || step.from == check->text[WED_X].items[at[WED_X]++]);
        REQUIRE(step.kind == WED_DELETE || step.to == check->text[WED_Y].items[at[WED_Y]++]);
        balance -= edit_cost(w, step);
        lowest = min64(lowest, balance);
    }
    assert_int_equal(tolls, member->toll_count);
    assert_true(origin == 0 || lowest == 0);
    assert_true(at[WED_X] == (int64_t)check->text[WED_X].count || highest == balance);
    tolls_checked += tolls;
}

static void check_certificate(const certificate *alignment) {
    audit check = {.alignment = alignment};
    for (wed_side side = WED_X; side <= WED_Y; side++) {
        int64_t length = rope_length(&alignment->text[side]);
        LIST_RESERVE(check.text[side], (size_t)length + 1);
        check.text[side].count = (size_t)length;
        rope_read(&alignment->text[side], 0, length, check.text[side].items);
    }
    int64_t at[2] = {0, 0};
    for (const cluster *member = clusters_find(&alignment->row, WED_X, 0); member;
         member = cluster_beside(member, true)) {
        pass_matches(&check, NULL, at, member->gap);
        check_cluster(&check, member, at);
    }
    for (wed_side side = WED_X; side <= WED_Y; side++) {
        assert_int_equal(at[side], check.text[side].count);
        free(check.text[side].items);
    }
    certificates++;
}

/* NOLINTBEGIN(bugprone-reserved-identifier): the linker's names */
int64_t __real_repair_distance(certificate *alignment, routes *solver, bool hurried, script *path);

int64_t __wrap_repair_distance(certificate *alignment, routes *solver, bool hurried, script *path) {
    int64_t distance = __real_repair_distance(alignment, solver, hurried, path);
    check_certificate(alignment);
    return distance;
}
/* NOLINTEND(bugprone-reserved-identifier) */

/* Half of the updates repeat, far away and in both strings, what lies beside an earlier edit. */
static void update_at_random(wed *pair, rng *source, int64_t *edited) {
    int64_t length = min64((int64_t)wed_length(pair, WED_X), (int64_t)wed_length(pair, WED_Y));
    uint64_t at = (uint64_t)rng_below(source, length);
    wed_side side = (wed_side)rng_below(source, 2);
    wed_symbol symbol = (wed_symbol) "ACGT"[rng_below(source, 4)];
    if (rng_below(source, 2)) {
        int64_t from = clamp64(*edited + rng_between(source, -PIECE_MOST, 0), 0, length);
        int64_t to = min64(length, from + rng_between(source, 1, PIECE_MOST));
        for (side = WED_X; side <= WED_Y; side++)
            REQUIRE(wed_copy(pair, side, (uint64_t)from, (uint64_t)to, wed_length(pair, side)) ==
                    WED_OK);
        return;
    }
    *edited = (int64_t)at;
    REQUIRE(wed_replace(pair, side, at, at + (uint64_t)rng_below(source, 2), &symbol,
                        (size_t)rng_below(source, 2)) == WED_OK);
}

TEST(tolls_are_unique_and_pay_for_their_clusters) {
    static const char *const costs[] = {"unit", "dna", "uniform"};
    for (uint64_t seed = 0; seed < 12; seed++) {
        char *options = must_format("n=%d,k=4000,edits=4,ops=0,seed=%d,costs=%s", LENGTH, (int)seed,
                                    costs[seed % COUNT_OF(costs)]);
        instance problem = generated("random", options);
        wed *pair = created(&problem, "auto:repair=always");
        rng source = rng_seeded(seed, STREAM_TEXT);
        int64_t edited = 0;
        for (int i = 0; i < UPDATES; i++) {
            update_at_random(pair, &source, &edited);
            wed_number distance;
            wed_alignment alignment; /* which a cursor cannot give */
            REQUIRE(wed_distance(pair, &distance, &alignment) == WED_OK);
        }
        wed_free(pair);
        instance_free(&problem);
        free(options);
    }
    assert_in_range(certificates, 1500, INT32_MAX);
    assert_in_range(tolls_checked, 10000, INT32_MAX);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(tolls_are_unique_and_pay_for_their_clusters)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
