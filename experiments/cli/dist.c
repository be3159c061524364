#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "core/number.h"
#include "experiments/cli/answer.h"
#include "gen/cost_models.h"
#include "gen/io/cost_table.h"
#include "gen/io/sequence.h"

enum { FIRST_HOPS = 16 };

typedef struct comparison {
    const invocation *call;
    instance own;
    lexicon words;
    wed_number perfect_score;
    wed *pair;
} comparison;

static wed_status check_flags(const invocation *call, wed_error *error) {
    if (flag_text(call, "scores") && (flag_text(call, "costs") || flag_text(call, "default-cost")))
        return FAIL(
            error, WED_INVALID,
            "--scores takes the place of --costs and --default-cost; give one or the other");
    if (!flag_text(call, "scores") != !flag_text(call, "gap"))
        return FAIL(error, WED_INVALID,
                    "--scores and --gap go together, as in --scores BLOSUM62 --gap 4");
    if (flag_text(call, "default-cost") &&
        (!flag_text(call, "costs") || cost_model_is_named(flag_text(call, "costs"))))
        return FAIL(error, WED_INVALID,
                    "--default-cost completes a table, so it needs --costs FILE");
    if (!strcmp(call->operands[0], "-") && !strcmp(call->operands[1], "-"))
        return FAIL(error, WED_INVALID, "only one of X and Y can come from standard input");
    return WED_OK;
}

static wed_status read_side(comparison *job, wed_side side, wed_error *error) {
    const invocation *call = job->call;
    const char *record = flag_text(call, side == WED_X ? "record-x" : "record-y");
    sequence_request request = {.path = call->operands[side],
                                .record = record ? record : flag_text(call, "record"),
                                .format = flag_text(call, "format"),
                                .encoding = flag_text(call, "encoding"),
                                .keeps_space = flag_text(call, "keep-space")};
    TRY(sequence_read(&request, &job->words, &job->own.text[side], error));
    if (request.dropped_space)
        complain(
            "note: blank lines and trailing spaces in %s are ignored; --keep-space counts them",
            request.path);
    return WED_OK;
}

static bool has_code_in(const symbol_list *text, wed_symbol first, wed_symbol last) {
    for (size_t i = 0; i < text->count; i++)
        if (text->items[i] >= first && text->items[i] <= last)
            return true;
    return false;
}

/* Differences that the eye cannot see, and that the way of saving a file may have made. */
static void note_surprises(const comparison *job) {
    static const struct {
        wed_symbol first, last;
        const char *name;
    } unseen[] = {{0x300, 0x36f, "combining accents"}, {0xa0, 0xa0, "no-break spaces"}};
    for (wed_side side = WED_X; side <= WED_Y; side++) {
        const symbol_list *own = &job->own.text[side], *other = &job->own.text[!side];
        if (own->count == 0)
            complain("note: %s is empty", job->call->operands[side]);
        for (size_t i = 0; job->words.unit == BY_CHARS && i < COUNT_OF(unseen); i++)
            if (has_code_in(own, unseen[i].first, unseen[i].last) &&
                !has_code_in(other, unseen[i].first, unseen[i].last))
                complain("note: only %s has %s, and text is compared by code point",
                         job->call->operands[side], unseen[i].name);
    }
}

static wed_status read_costs(comparison *job, wed_error *error) {
    const invocation *call = job->call;
    if (flag_text(call, "scores"))
        return score_table_read(&job->own, flag_text(call, "scores"), flag_exact(call, "gap"),
                                &job->words, &job->perfect_score, error);
    if (!flag_text(call, "costs"))
        return WED_OK;
    wed_number fallback;
    cost_choice choice = {flag_text(call, "costs"), flag_exact(call, "max-cost"),
                          (uint64_t)flag_whole(call, "seed"),
                          flag_text(call, "default-cost") ? &fallback : NULL};
    if (choice.fallback)
        TRY(wed_number_parse(flag_text(call, "default-cost"), &fallback, error));
    symbol_list alphabet = alphabet_of(&job->own.text[WED_X], &job->own.text[WED_Y]);
    wed_status status = cost_model_apply(&job->own, choice, &alphabet, &job->words, error);
    free(alphabet.items);
    return status;
}

/* Where doubling starts, and a k that no finite distance exceeds. */
static void threshold_range(const instance *own, wed_number *first, wed_number *last) {
    cost_range costs = instance_cost_range(own);
    double x_length = (double)own->text[WED_X].count, y_length = (double)own->text[WED_Y].count;
    double ceiling = fmin(ceil(costs.dearest) * (x_length + y_length + 1), 0x1p61);
    int exponent = (int)ceil(
        log2(fmin(costs.cheapest * fmax(FIRST_HOPS, fabs(x_length - y_length)), ceiling)));
    *first = exponent >= 0 ? number_whole(INT64_C(1) << exponent)
                           : (wed_number){1, INT64_C(1) << -exponent};
    *last = number_whole((int64_t)ceiling);
}

static wed_status solve_within(comparison *job, wed_config config, wed_number k,
                               wed_number *distance, wed_alignment *alignment, wed_error *error) {
    job->own.k = k;
    wed_free(job->pair);
    TRY(instance_create(&job->own, config, &job->pair, error));
    wed_status status = wed_distance(job->pair, distance, alignment);
    return status == WED_OK ? WED_OK : FAIL(error, status, "%s", wed_message(job->pair));
}

static wed_status solve(comparison *job, const backend_choice *choice, wed_config config,
                        wed_number *distance, wed_alignment *alignment, wed_error *error) {
    wed_number given = NUMBER_INFINITY, k, last;
    threshold_range(&job->own, &k, &last);
    if (flag_text(job->call, "threshold"))
        TRY(wed_number_parse(flag_text(job->call, "threshold"), &given, error));
    if (number_is_finite(given))
        return solve_within(job, config, number_compare(given, last) < 0 ? given : last, distance,
                            alignment, error);
    if (choice->origin == ORIGIN_LIBRARY && !strcmp(choice->backend->name, "auto")) {
        /* A finite k may still do, as dear costs then need no common denominator. */
        wed_status status = solve_within(job, config, NUMBER_INFINITY, distance, alignment, error);
        if (status != WED_LIMIT)
            return status;
    }
    for (; number_compare(k, last) < 0; number_add_scaled(&k, k, 1, 1)) {
        TRY(solve_within(job, config, k, distance, alignment, error));
        if (number_is_finite(*distance))
            return WED_OK;
    }
    return solve_within(job, config, last, distance, alignment, error);
}

static wed_status compare_files(comparison *job, wed_error *error) {
    const invocation *call = job->call;
    backend_choice choice;
    wed_config config;
    TRY(check_flags(call, error));
    TRY(config_from_flags(call, &choice, &config, error));
    TRY(read_side(job, WED_X, error));
    TRY(read_side(job, WED_Y, error));
    TRY(read_costs(job, error));
    note_surprises(job);
    wed_number distance;
    wed_alignment alignment = {0};
    TRY(solve(job, &choice, config, &distance,
              flag_text(call, "cigar") || flag_text(call, "show") ? &alignment : NULL, error));
    print_answer(distance, flag_text(call, "cigar") ? &alignment : NULL,
                 job->own.text[WED_X].count);
    if (flag_text(call, "scores") && number_is_finite(distance)) {
        char text[WED_NUMBER_CHARS];
        if (!number_add_scaled(&job->perfect_score, distance, -1, 1))
            return FAIL(error, WED_LIMIT, "the score is too large to stay exact");
        printf("score\t%s\n", wed_number_format(job->perfect_score, text));
    }
    if (flag_text(call, "show") && number_is_finite(distance))
        print_side_by_side(&job->words, &job->own.text[WED_X], alignment);
    return WED_OK;
}

static int run(const invocation *call) {
    comparison job = {
        .call = call, .own = instance_new(), .words = lexicon_by(flag_text(call, "by"))};
    wed_error error;
    wed_status status = compare_files(&job, &error);
    wed_free(job.pair);
    instance_free(&job.own);
    lexicon_free(&job.words);
    return exit_status_for(status, &error);
}

static const flag flags[] = {
    FLAG_BACKEND,
    FLAG_TEXT('k', "threshold", "K", NULL,
              "answer inf above K; without it, the distance is found whatever it is"),
    FLAG_TEXT(0, "costs", "C", NULL,
              "unit (the default), dna, uniform, heavy, or a file with a matrix of costs"),
    FLAG_TEXT(0, "default-cost", "COST", NULL, "for edits that the matrix lacks"),
    FLAG_TEXT(0, "scores", "FILE", NULL,
              "a similarity matrix in NCBI format; also prints the best global score"),
    FLAG_NUMBER(0, "gap", "G", NULL, WED_OPTION_REAL, 0, 1e9,
                "the penalty for each gap symbol, with --scores"),
    FLAG_SWITCH("cigar", "add a tab and an extended CIGAR, with X as the reference"),
    FLAG_SWITCH("show", "show the alignment side by side, with long matches folded"),
    FLAG_CHOICE("by", "chars", TEXT_UNIT_CHOICES,
                "what one symbol is; bytes takes the files as they are"),
    FLAG_TEXT(0, "record", "NAME", NULL, "the FASTA or FASTQ record to take from both files"),
    FLAG_TEXT(0, "record-x", "NAME", NULL, "the record of X alone"),
    FLAG_TEXT(0, "record-y", "NAME", NULL, "the record of Y alone"),
    FLAG_CHOICE("format", "auto", SEQUENCE_FORMAT_CHOICES, "auto goes by the first character"),
    FLAG_TEXT(0, "encoding", "NAME", NULL, "for text that is not Unicode, such as windows-1252"),
    FLAG_SWITCH("keep-space", "count the blank lines and trailing spaces of plain text"),
    FLAG_NUMBER(0, "max-cost", "W", "1.5", WED_OPTION_REAL, 1, 1 << 20,
                "the dearest edit under uniform and heavy"),
    FLAG_NUMBER(0, "seed", "N", "1", WED_OPTION_INTEGER, 0, 0x1p53,
                "draws the costs of uniform and heavy"),
    FLAG_MEMORY,
    {0},
};

const command command_dist = {
    "dist",
    "X Y",
    "the distance between two files",
    "Prints the exact distance from file X to file Y, or inf. A file is FASTA, FASTQ or plain "
    "text,\n"
    "gzipped or not; - is standard input.",
    "wedbench dist --costs dna --show old.fasta new.fasta",
    flags,
    2,
    2,
    run,
};
