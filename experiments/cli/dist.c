#include "experiments/cli/answer.h"
#include "experiments/cli/cost_flags.h"
#include "experiments/cli/gaps.h"
#include "experiments/cli/side_by_side.h"
#include "experiments/cli/ticker.h"
#include "experiments/cli/unbounded.h"
#include "shared/number.h"

typedef struct comparison {
    const invocation *call;
    lexicon words;
    sequence strings[2];
    instance problem; /* borrows the symbols of `strings` */
    cost_flags costs;
    unbounded_query solver;
    edit_list edits; /* of the alignment that is shown */
    size_t rows;     /* printed so far, under --all */
} comparison;

static wed_status check_flags(const invocation *call, wed_error *error) {
    TRY(cost_flags_check(call, error));
    if (flag_text(call, "all") && flag_text(call, "show"))
        return FAIL(error, WED_INVALID,
                    "--all prints one row for each pair, so it takes --cigar and not --show");
    if (call->operand_count == 2 && !strcmp(call->operands[0], "-") &&
        !strcmp(call->operands[1], "-"))
        return FAIL(error, WED_INVALID, "only one of X and Y can come from standard input");
    return WED_OK;
}

static sequence_request request_for(const invocation *call, wed_side side) {
    const char *record = flag_text(call, side == WED_X ? "record-x" : "record-y");
    return (sequence_request){.path = (int)side < call->operand_count ? call->operands[side] : NULL,
                              .record = record ? record : flag_text(call, "record"),
                              .format = flag_text(call, "format"),
                              .encoding = flag_text(call, "encoding"),
                              .keeps_space = flag_text(call, "keep-space"),
                              .drops_gaps = flag_text(call, "drop-gaps"),
                              .has_flags = true};
}

static wed_status take_strings(comparison *job, wed_error *error) {
    job->problem.text[WED_X] = job->strings[WED_X].symbols;
    job->problem.text[WED_Y] = job->strings[WED_Y].symbols;
    return cost_flags_apply(&job->costs, &job->problem, &job->words, error);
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
        const symbol_list *text = &job->problem.text[side], *other = &job->problem.text[!side];
        const char *name =
            job->call->operand_count == 2 ? job->call->operands[side] : job->strings[side].name;
        if (text->count == 0)
            note_once("%s is empty", name);
        for (size_t i = 0; job->words.unit == BY_CHARS && i < COUNT_OF(unseen); i++)
            if (has_code_in(text, unseen[i].first, unseen[i].last) &&
                !has_code_in(other, unseen[i].first, unseen[i].last))
                note_once("only %s has %s, and text is compared by code point", name,
                          unseen[i].name);
    }
}

static wed_status solve(comparison *job, wed_error *error) {
    unbounded_query *solver = &job->solver;
    wed_status status = unbounded_distance(solver, error);
    if (status == WED_NO_MEMORY)
        return FAIL(error, status, "%s; --memory sets the budget, and -k bounds the work",
                    error->message);
    TRY(status);
    free(job->edits.items);
    job->edits = gaps_joined(solver->alignment, job->problem.text);
    return WED_OK;
}

/* Empty if there is none. */
static wed_status spell_score(const comparison *job, char text[WED_NUMBER_CHARS],
                              wed_error *error) {
    wed_number score = job->costs.perfect_score;
    *text = '\0';
    if (!flag_text(job->call, "scores") || !number_is_finite(job->solver.distance))
        return WED_OK;
    if (!number_add_scaled(&score, job->solver.distance, -1, 1))
        return FAIL(error, WED_LIMIT, "the score is too large to stay exact");
    wed_number_format(score, text);
    return WED_OK;
}

static wed_status print_result(const comparison *job, wed_error *error) {
    const invocation *call = job->call;
    wed_number distance = job->solver.distance;
    wed_alignment shown = {job->edits.items, job->edits.count};
    char score[WED_NUMBER_CHARS];
    note_rounding(job->solver.rounding, unbounded_edits_bound(&job->solver));
    print_answer(distance, flag_text(call, "cigar") ? &shown : NULL,
                 job->problem.text[WED_X].count);
    TRY(spell_score(job, score, error));
    if (*score)
        printf("score\t%s\n", score);
    if (flag_text(call, "show") && number_is_finite(distance))
        print_side_by_side(&job->words, job->strings, shown);
    return WED_OK;
}

static wed_status compare_one_pair(comparison *job, const sequence_request requests[2],
                                   wed_error *error) {
    TRY(sequence_read_pair(requests, &job->words, job->strings, error));
    TRY(take_strings(job, error));
    note_surprises(job);
    ticker progress;
    job->solver.config.progress = ticker_report_bound;
    job->solver.config.progress_user = &progress;
    ticker_start(&progress);
    ticker_begin(&progress);
    wed_status status = solve(job, error);
    ticker_stop(&progress);
    return status == WED_OK ? print_result(job, error) : status;
}

static wed_status print_row(comparison *job, wed_error *error) {
    bool has_score = flag_text(job->call, "scores"), has_cigar = flag_text(job->call, "cigar");
    char score[WED_NUMBER_CHARS], distance[WED_NUMBER_CHARS];
    TRY(spell_score(job, score, error));
    if (job->rows++ == 0) {
        note_rounding(job->solver.rounding, unbounded_edits_bound(&job->solver));
        printf("x\ty\tdistance%s%s\n", has_score ? "\tscore" : "", has_cigar ? "\tcigar" : "");
    }
    printf("%s\t%s\t%s%s%s%s", job->strings[WED_X].name, job->strings[WED_Y].name,
           wed_number_format(job->solver.distance, distance), has_score ? "\t" : "", score,
           has_cigar ? "\t" : "");
    if (has_cigar && number_is_finite(job->solver.distance))
        print_cigar((wed_alignment){job->edits.items, job->edits.count},
                    job->problem.text[WED_X].count);
    putchar('\n');
    return fflush(stdout) == 0 ? WED_OK
                               : FAIL(error, WED_IO_FAILED, "cannot write to standard output");
}

static wed_status compare_next_pair(void *user, wed_error *error) {
    comparison *job = user;
    wed_status status = take_strings(job, error);
    if (status == WED_OK)
        status = solve(job, error);
    return status == WED_OK
               ? print_row(job, error)
               : FAIL(error, status, "%.100s: %s", job->strings[WED_Y].name, error->message);
}

static wed_status compare_files(comparison *job, wed_error *error) {
    const invocation *call = job->call;
    backend_choice choice;
    double k_rounding = 0; /* in its 16th digit, far below that of any cost */
    TRY(check_flags(call, error));
    TRY(config_from_flags(call, &choice, &job->solver.config, error));
    job->problem.k = NUMBER_INFINITY;
    if (flag_text(call, "threshold"))
        TRY(flag_read_cost(call, "threshold", &job->problem.k, &k_rounding, error));
    job->solver.problem = &job->problem;
    job->solver.takes_infinity = choice.traits.takes_infinite_k;
    if (choice.traits.is_inexact)
        complain("note: %s is inexact, so the distance may be less than it says", choice.name);
    job->solver.wants_alignment = flag_text(call, "cigar") || flag_text(call, "show");
    const sequence_request requests[2] = {request_for(call, WED_X), request_for(call, WED_Y)};
    return flag_text(call, "all") ? sequence_read_pairs(requests, &job->words, job->strings,
                                                        compare_next_pair, job, error)
                                  : compare_one_pair(job, requests, error);
}

static int run(const invocation *call) {
    comparison job = {.call = call,
                      .costs.call = call,
                      .problem = instance_new(),
                      .words = lexicon_by(flag_text(call, "by"))};
    wed_error error;
    wed_status status = compare_files(&job, &error);
    free(job.edits.items);
    wed_free(job.solver.pair);
    wed_costs_free(job.problem.costs);
    sequence_free(&job.strings[WED_X]);
    sequence_free(&job.strings[WED_Y]);
    cost_flags_free(&job.costs);
    lexicon_free(&job.words);
    return exit_status_for(status, &error);
}

static const flag flags[] = {
    FLAG_BACKEND,
    FLAG_TEXT('k', "threshold", "K", NULL,
              "answer inf above K; without it, the distance is found whatever it is"),
    FLAG_TEXT(0, "costs", "C", NULL,
              "unit (the default), dna, uniform, heavy, INSERTION,DELETION,SUBSTITUTION, or a file "
              "with a table"),
    FLAG_TEXT(0, "default-cost", "COST", NULL, "for edits that the table lacks"),
    FLAG_TEXT(
        0, "scores", "MATRIX", NULL,
        "a name such as BLOSUM62, or a file in NCBI format; also prints the best global score"),
    FLAG_TEXT(0, "gap", "G", NULL, "the penalty for each gap symbol, with --scores"),
    FLAG_SWITCH("cigar", "add a tab and an extended CIGAR, with X as the reference"),
    FLAG_SWITCH(
        "all",
        "a row of TSV for X with each record of Y, or without Y for each pair of a .seq file"),
    FLAG_SWITCH("show", "show the alignment side by side, with long matches folded"),
    FLAG_CHOICE("by", "chars", TEXT_UNIT_CHOICES,
                "what one symbol is; bytes takes the files as they are"),
    FLAG_TEXT(0, "record", "NAME", NULL,
              "the record to take from both files, by name or by number from 1"),
    FLAG_TEXT(0, "record-x", "NAME", NULL, "the record of X alone"),
    FLAG_TEXT(0, "record-y", "NAME", NULL, "the record of Y alone"),
    FLAG_CHOICE("format", "auto", SEQUENCE_FORMAT_CHOICES,
                "auto goes by the first lines; bare is residues with no header"),
    FLAG_TEXT(0, "encoding", "NAME", NULL, "for text that is not Unicode, such as windows-1252"),
    FLAG_SWITCH("keep-space", "count the blank lines and trailing spaces of plain text"),
    FLAG_SWITCH("drop-gaps", "remove the gaps of aligned sequences, '-' and '.'"),
    FLAG_NUMBER(0, "max-cost", "W", "1.5", WED_OPTION_REAL, 1, 1 << 20,
                "the costliest edit under uniform and heavy"),
    FLAG_NUMBER(0, "seed", "N", "1", WED_OPTION_INTEGER, 0, 0x1p53,
                "draws the costs of uniform and heavy"),
    FLAG_MEMORY,
    {0},
};

const command command_dist = {
    .name = "dist",
    .operands = "X [Y]",
    .summary = "the distance between two files",
    .details =
        "Prints the exact distance from file X to file Y, or inf; without Y, that between the two\n"
        "records of X. A file is FASTA, FASTQ, GenBank, EMBL, .seq or plain text, packed or not; - "
        "is\n"
        "standard input.",
    .example = "wedbench dist --costs dna --show old.fasta new.fasta",
    .flags = flags,
    .least_operands = 1,
    .most_operands = 2,
    .run = run,
};
