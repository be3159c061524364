/* wed_search against a plain DP of its own. */
#include "ctest/test.h"
#include "gen/random.h"

enum { SIGMA = 5, GAP = SIGMA, FORBIDDEN = 1 << 24, TEXTS_MOST = 4, PATTERNS_MOST = 2 };

typedef struct trial {
    symbol_list texts[TEXTS_MOST], patterns[PATTERNS_MOST];
    size_t text_count, pattern_count;
    int64_t costs[SIGMA + 1][SIGMA + 1], k; /* in quarters */
    bool has_free;
} trial;

typedef struct cell {
    int64_t cost, start;
} cell;

typedef LIST(wed_site) site_list;

static void trial_free(trial *drawn) {
    for (size_t i = 0; i < TEXTS_MOST; i++)
        free(drawn->texts[i].items);
    for (size_t i = 0; i < PATTERNS_MOST; i++)
        free(drawn->patterns[i].items);
}

/* Two of them share a lane's code, and one its lowest byte with another. */
static const wed_symbol spelling[SIGMA] = {'A', 'C', 'G', 'Q', 0x141};

static int64_t index_of(int64_t symbol) {
    int64_t index = 0;
    while (index < SIGMA && spelling[index] != symbol)
        index++;
    return index;
}

static int64_t price(void *user, int64_t from, int64_t to) {
    return ((const trial *)user)->costs[index_of(from)][index_of(to)];
}

static cell better(cell a, cell b, int64_t more) {
    b.cost += more;
    return b.cost < a.cost || (b.cost == a.cost && b.start < a.start) ? b : a;
}

static cell *every_end(trial *drawn, const symbol_list *text, const symbol_list *pattern) {
    cell *ends = must_zeroed(text->count + 1, sizeof *ends);
    AUTO_FREE cell *column = must_zeroed(pattern->count + 1, sizeof *column);
    AUTO_FREE int64_t *rows = must_zeroed(pattern->count + 1, sizeof *rows);
    FOR_EACH_VALUE(b, *pattern) {
        rows[b_at] = index_of(b);
        column[b_at + 1].cost = column[b_at].cost + price(drawn, WED_GAP, b);
    }
    ends[0] = column[pattern->count];
    FOR_EACH_VALUE(a, *text) {
        const int64_t *from = drawn->costs[index_of(a)];
        cell diagonal = column[0];
        column[0] = (cell){0, (int64_t)a_at + 1};
        for (size_t j = 0; j < pattern->count; j++) {
            cell best = better((cell){INT64_MAX, 0}, diagonal, from[rows[j]]);
            diagonal = column[j + 1];
            column[j + 1] =
                better(better(best, diagonal, from[GAP]), column[j], drawn->costs[GAP][rows[j]]);
        }
        ends[a_at + 1] = column[pattern->count];
    }
    return ends;
}

static void add_expected(trial *drawn, size_t text, size_t pattern, unsigned flags,
                         site_list *sites) {
    size_t length = drawn->texts[text].count;
    AUTO_FREE cell *ends = every_end(drawn, &drawn->texts[text], &drawn->patterns[pattern]);
    int64_t most = drawn->k, level_before = INT64_MAX;
    for (size_t end = 0; (flags & WED_BEST) && end <= length; end++)
        most = min64(most, ends[end].cost);
    for (size_t end = 0; end <= length; end++) {
        int64_t cost = ends[end].cost, next = end < length ? ends[end + 1].cost : INT64_MAX;
        if (cost <= most && ((flags & WED_EVERY_END) || (cost < level_before && cost < next)))
            LIST_PUSH(
                *sites,
                (wed_site){
                    text, pattern, 0, (uint64_t)ends[end].start, end, number_ratio(cost, 4), {0}});
        level_before = cost != next ? cost : level_before;
    }
}

static void rescore(trial *drawn, const wed_site *site) {
    symbol_list fragment = {0};
    symbols_append(&fragment, drawn->texts[site->text].items, site->end);
    AUTO_FREE wed_symbol *all = fragment.items;
    fragment = (symbol_list){site->start ? all + site->start : all, site->end - site->start, 0};
    AUTO_FREE symbol_list made =
        symbols_edited(&fragment, site->alignment.edits, site->alignment.count);
    REQUIRE(made.count == drawn->patterns[site->pattern].count);
    FOR_EACH_VALUE(symbol, made)
        assert_int_equal(symbol, drawn->patterns[site->pattern].items[symbol_at]);
    int64_t total = 0;
    for (size_t i = 0; i < site->alignment.count; i++) {
        wed_edit step = site->alignment.edits[i];
        total += price(drawn, step.kind == WED_INSERT ? WED_GAP : fragment.items[step.at],
                       step.kind == WED_DELETE ? WED_GAP : step.symbol);
    }
    assert_same_number(number_ratio(total, 4), site->distance);
}

static wed_costs *costs_of(trial *drawn, bool by_oracle) {
    wed_costs *costs = by_oracle ? wed_costs_new_oracle(price, drawn, 4, 1) : wed_costs_new();
    for (int64_t a = 0; !by_oracle && a <= SIGMA; a++)
        for (int64_t b = 0; b <= SIGMA; b++)
            wed_costs_set(costs, a < GAP ? spelling[a] : WED_GAP, b < GAP ? spelling[b] : WED_GAP,
                          drawn->costs[a][b] == FORBIDDEN ? NUMBER_INFINITY
                                                          : number_ratio(drawn->costs[a][b], 4),
                          NULL);
    return costs;
}

/* Returns the number of sites. */
static size_t check(trial *drawn, unsigned flags, const char *options, bool by_oracle) {
    static const char *const methods[] = {"auto", "plain", "lanes", "filter", "matrices"};
    AUTO_FREE site_list expected = {0};
    wed_text texts[TEXTS_MOST + PATTERNS_MOST];
    text_buffer bytes[TEXTS_MOST] = {0};
    for (size_t i = 0; i < drawn->text_count; i++) {
        texts[i] = narrowest_text(&drawn->texts[i], &bytes[i]);
        for (size_t j = 0; j < drawn->pattern_count; j++)
            add_expected(drawn, i, j, flags, &expected);
    }
    for (size_t j = 0; j < drawn->pattern_count; j++)
        texts[TEXTS_MOST + j] = whole_symbols(&drawn->patterns[j]);
    wed_costs *costs = costs_of(drawn, by_oracle && !drawn->has_free);
    for (size_t i = 0; i < COUNT_OF(methods) - drawn->has_free; i++) {
        AUTO_FREE char *method = must_format("%s:kernel=%s%s", methods[i],
                                             tested_kernel ? tested_kernel : "best", options);
        wed_config config = config_for(method);
        wed_sites found;
        config.costs = costs;
        config.k = drawn->k == INT64_MAX ? NUMBER_INFINITY : number_ratio(drawn->k, 4);
        assert_int_equal(
            wed_search(&config, texts, drawn->text_count, texts + TEXTS_MOST, drawn->pattern_count,
                       flags | (i == 0 && expected.count < 300 ? WED_ALIGNMENTS : 0), &found, NULL),
            WED_OK);
        if (found.count != expected.count)
            fail_msg("%s found %zu sites, not %zu", method, found.count, expected.count);
        FOR_EACH(site, expected) {
            const wed_site *own = &found.sites[site_at];
            REQUIRE(own->text == site->text && own->pattern == site->pattern &&
                    own->end == site->end && own->start == site->start);
            assert_same_number(own->distance, site->distance);
            if (i == 0 && expected.count < 300)
                rescore(drawn, own);
        }
        wed_sites_free(&found);
    }
    wed_costs_free(costs);
    for (size_t i = 0; i < TEXTS_MOST; i++)
        free(bytes[i].items);
    return expected.count;
}

static void draw_costs(rng *source, trial *drawn) {
    int64_t kind = rng_below(source, 6), scale = kind == 5 ? 97 : 1;
    for (int64_t a = 0; a <= SIGMA; a++) {
        for (int64_t b = 0; b <= SIGMA; b++) {
            int64_t cost = kind == 0 ? 4 : rng_between(source, 4 * scale, 12 * scale);
            cost = kind == 1 && a < GAP && b < GAP && !rng_below(source, 6) ? 0 : cost;
            drawn->costs[a][b] = a == b ? 0 : kind == 2 && !rng_below(source, 4) ? FORBIDDEN : cost;
            drawn->has_free |= a != b && cost == 0;
        }
    }
    drawn->k *= scale;
}

/* Copies of the patterns with a few edits, at both ends and between. */
static trial draw(rng *source, int64_t text_most, int64_t pattern_most, int64_t k_most) {
    trial drawn = {.text_count = (size_t)rng_between(source, 1, TEXTS_MOST),
                   .pattern_count = (size_t)rng_between(source, 1, PATTERNS_MOST),
                   .k = rng_between(source, 0, 4 * k_most)};
    int64_t sigma = rng_between(source, 2, SIGMA),
            period = rng_below(source, 2) ? rng_between(source, 1, 9) : INT32_MAX;
    draw_costs(source, &drawn);
    for (symbol_list *pattern = drawn.patterns; pattern < drawn.patterns + drawn.pattern_count;
         pattern++)
        for (int64_t i = 0, length = rng_between(source, 0, pattern_most); i < length; i++)
            LIST_PUSH(*pattern, i >= period && rng_below(source, 300)
                                    ? pattern->items[i - period]
                                    : spelling[rng_below(source, sigma)]);
    for (symbol_list *text = drawn.texts; text < drawn.texts + drawn.text_count; text++) {
        for (size_t length = (size_t)rng_between(source, 0, text_most); text->count < length;) {
            const symbol_list *pattern =
                &drawn.patterns[rng_below(source, (int64_t)drawn.pattern_count)];
            for (int64_t i = rng_below(source, 2) * rng_below(source, 2 * pattern_most); i >= 0;
                 i--)
                if (i > 0 || pattern->count == 0)
                    LIST_PUSH(*text, (int64_t)text->count >= period
                                         ? text->items[(int64_t)text->count - period]
                                         : spelling[rng_below(source, sigma)]);
            FOR_EACH_VALUE(symbol, *pattern) {
                int64_t change = rng_below(source, 3 + 12 * (int64_t)pattern->count / k_most);
                if (change < 2)
                    LIST_PUSH(*text, spelling[rng_below(source, sigma)]);
                if (change != 0 && change != 2)
                    LIST_PUSH(*text, symbol);
            }
        }
    }
    return drawn;
}

static void check_many(int trials, int64_t text_most, int64_t pattern_most, int64_t k_most,
                       const char *options) {
    rng source = rng_seeded((uint64_t)(text_most + k_most), STREAM_TEXT);
    size_t with_sites = 0;
    for (int i = 0; i < trials; i++) {
        AUTO(trial) drawn = draw(&source, text_most, pattern_most, k_most);
        with_sites += check(&drawn, (unsigned)i % 3, options, i % 7 == 6) > 0;
    }
    assert_true(2 * with_sites > (size_t)trials);
}

TEST(tiny_strings_and_a_k_that_lets_all_match) { check_many(600, 12, 8, 12, ""); }
TEST(short_patterns_across_the_seams_of_lanes) { check_many(60, 2000, 40, 6, ""); }
TEST(long_patterns) { check_many(30, 1500, 700, 6, ""); }
TEST(long_patterns_with_many_edits) { check_many(12, 1200, 400, 80, ""); }
TEST(patterns_that_lanes_take_in_pieces) { check_many(6, 1500, 2000, 500, ""); }
TEST(the_papers_profile) { check_many(15, 500, 200, 3, ",profile=paper"); }
TEST(across_the_seams_of_chunks_and_threads) { check_many(3, 300000, 12, 2, ",threads=3"); }

TEST(the_best_sites_without_a_k) {
    rng source = rng_seeded(1, STREAM_TEXT);
    for (int i = 0; i < 40; i++) {
        AUTO(trial) drawn = draw(&source, 300, 90, 30);
        for (int64_t a = 0; a <= SIGMA; a++)
            for (int64_t b = 0; b <= SIGMA; b++)
                drawn.costs[a][b] = min64(drawn.costs[a][b], 2000);
        drawn.k = INT64_MAX;
        assert_true(check(&drawn, WED_BEST, "", false) >= drawn.text_count * drawn.pattern_count);
    }
}

/* Too large for plain DP in every test run, so the edits lie apart and fix the distance. */
TEST(a_pattern_that_the_filter_takes_in_pieces) {
    enum { LENGTH = 24000, FLANK = 30000, EDITS = 1100 };
    rng source = rng_seeded(1, STREAM_TEXT);
    AUTO_FREE text_buffer text = {0};
    while (text.count < LENGTH + 2 * FLANK)
        LIST_PUSH(text, "ACGT"[rng_below(&source, 4)]);
    for (int64_t first = 0; first <= LENGTH / 2; first += LENGTH / 2) {
        AUTO_FREE text_buffer pattern = {0};
        buffer_append(&pattern, text.items + FLANK, LENGTH);
        for (int64_t i = 0; i < EDITS; i++)
            pattern.items[first + 5 + 9 * i] = 'N';
        wed_config config = config_for("filter");
        wed_sites found;
        config.k = number_whole(EDITS);
        assert_int_equal(wed_search(&config, &(wed_text){text.items, text.count, 1}, 1,
                                    &(wed_text){pattern.items, LENGTH, 1}, 1, WED_BEST, &found,
                                    NULL),
                         WED_OK);
        REQUIRE(found.count == 1 && found.sites->start == FLANK &&
                found.sites->end == FLANK + LENGTH);
        assert_same_number(found.sites->distance, config.k);
        assert_true(found.work < (uint64_t)LENGTH * 16 * EDITS);
        wed_sites_free(&found);
    }
}

int main(int argc, char **argv) {
    const struct CMUnitTest per_kernel[] = {
        cmocka_unit_test(short_patterns_across_the_seams_of_lanes),
        cmocka_unit_test(long_patterns)};
    const struct CMUnitTest tests[] = {cmocka_unit_test(tiny_strings_and_a_k_that_lets_all_match),
                                       cmocka_unit_test(long_patterns_with_many_edits),
                                       cmocka_unit_test(patterns_that_lanes_take_in_pieces),
                                       cmocka_unit_test(a_pattern_that_the_filter_takes_in_pieces),
                                       cmocka_unit_test(the_papers_profile),
                                       cmocka_unit_test(the_best_sites_without_a_k),
                                       cmocka_unit_test(across_the_seams_of_chunks_and_threads)};
    return tests_one_kernel(argc, argv) ? cmocka_run_group_tests(per_kernel, NULL, NULL)
                                        : cmocka_run_group_tests(tests, NULL, NULL);
}
