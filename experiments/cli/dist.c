#include "experiments/cli/dist.h"

#include "experiments/cli/side_by_side.h"
#include "experiments/cli/ticker.h"
#include "gen/io/pairs.h"
#include "shared/number.h"
#include "shared/threads.h"

enum { FAR_LONGER = 4, LONG_ENOUGH = 80 };

static bool takes_many(const invocation *call) {
    return flag_text(call, "all") || flag_text(call, "paired") || flag_text(call, "columns");
}

static wed_status check_flags(const invocation *call, wed_error *error) {
    static const char *const rivals[][2] = {{"all", "paired"},
                                            {"all", "columns"},
                                            {"paired", "columns"},
                                            {"all", "show"},
                                            {"paired", "show"},
                                            {"columns", "show"},
                                            {"keep-space", "drop-space"},
                                            {"keep-gaps", "drop-gaps"}};
    TRY(cost_flags_check(call, error));
    for (size_t i = 0; i < COUNT_OF(rivals); i++)
        if (flag_text(call, rivals[i][0]) && flag_text(call, rivals[i][1]))
            return FAIL(error, WED_INVALID, "give --%s or --%s, and not both", rivals[i][0],
                        rivals[i][1]);
    if (!flag_text(call, "columns") && (flag_text(call, "name") || flag_text(call, "header")))
        return FAIL(error, WED_INVALID, "--name and --header go with --columns");
    if (flag_text(call, call->operand_count == 2 ? "columns" : "paired"))
        return FAIL(error, WED_INVALID, "--columns takes one file, and --paired two");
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
                              .drops_space = flag_text(call, "drop-space"),
                              .drops_gaps = !flag_text(call, "keep-gaps"),
                              .has_flags = true};
}

wed_status pair_set_costs(dist_run *run, string_pair *pair, wed_error *error) {
    wed_costs_free(pair->own_costs);
    pair->problem.text[WED_X] = pair->strings[WED_X].symbols;
    pair->problem.text[WED_Y] = pair->strings[WED_Y].symbols;

    wed_status status =
        cost_flags_apply(&run->costs, &pair->problem, &run->words, &pair->perfect_score, error);
    pair->own_costs = pair->problem.costs == run->costs.shared.costs ? NULL : pair->problem.costs;
    return status;
}

wed_status pair_solve(const dist_run *run, string_pair *pair, wed_error *error) {
    wed_config config = run->config;
    config.costs = pair->problem.costs;
    wed_result_free(&pair->found);
    wed_status status = wed_compare(&config, whole_symbols(&pair->strings[WED_X].symbols),
                                    whole_symbols(&pair->strings[WED_Y].symbols),
                                    run->wants_alignment, &pair->found, error);
    return status != WED_NO_MEMORY
               ? status
               : FAIL(error, status, "%s; --memory sets the budget, and -k bounds the work",
                      error->message);
}

wed_status pair_spell_score(const string_pair *pair, char text[WED_NUMBER_CHARS],
                            wed_error *error) {
    wed_number score = pair->perfect_score;
    *text = '\0';
    if (!number_is_finite(pair->found.distance))
        return WED_OK;
    if (!number_add_scaled(&score, pair->found.distance, -1, 1))
        return FAIL(error, WED_LIMIT, "the score is too large to stay exact");
    wed_number_format(score, text);
    return WED_OK;
}

void pair_count_edits(const string_pair *pair, size_t counts[3]) {
    counts[WED_INSERT] = counts[WED_DELETE] = counts[WED_SUBSTITUTE] = 0;
    for (size_t i = 0; i < pair->found.alignment.count; i++)
        counts[pair->found.alignment.edits[i].kind]++;
}

void string_pair_free(string_pair *pair) {
    sequence_free(&pair->strings[WED_X]);
    sequence_free(&pair->strings[WED_Y]);
    wed_costs_free(pair->own_costs);
    wed_result_free(&pair->found);
    *pair = (string_pair){0};
}

static bool has_code_in(const symbol_list *text, wed_symbol first, wed_symbol last) {
    for (size_t i = 0; i < text->count; i++)
        if (text->items[i] >= first && text->items[i] <= last)
            return true;
    return false;
}

/* Differences that the eye cannot see, and that the way of saving a file may have made. */
static void note_surprises(const dist_run *job, const string_pair *pair) {
    static const struct {
        wed_symbol first, last;
        const char *name;
    } unseen[] = {{0x300, 0x36f, "combining accents"}, {0xa0, 0xa0, "no-break spaces"}};
    for (wed_side side = WED_X; side <= WED_Y; side++) {
        const symbol_list *text = &pair->problem.text[side], *other = &pair->problem.text[!side];
        const char *name =
            job->call->operand_count == 2 ? job->call->operands[side] : pair->strings[side].name;
        if (text->count == 0)
            note_once("%s is empty", name);
        else if (other->count > FAR_LONGER * text->count && other->count > LONG_ENOUGH)
            note_once("%s is far shorter than the other, and the distance pays for all the rest; "
                      "`wedbench find` looks for it inside",
                      name);
        for (size_t i = 0; job->words.unit == BY_CHARS && i < COUNT_OF(unseen); i++)
            if (has_code_in(text, unseen[i].first, unseen[i].last) &&
                !has_code_in(other, unseen[i].first, unseen[i].last))
                note_once("only %s has %s, and text is compared by code point", name,
                          unseen[i].name);
    }
}

static wed_status print_result(const dist_run *job, const string_pair *pair, wed_error *error) {
    const invocation *call = job->call;
    wed_alignment shown = pair->found.alignment;
    char score[WED_NUMBER_CHARS] = "";
    note_rounding(pair->found.rounding);
    print_answer(pair->found.distance, flag_text(call, "cigar") ? &shown : NULL,
                 pair->problem.text[WED_X].count);
    if (flag_text(call, "scores"))
        TRY(pair_spell_score(pair, score, error));
    if (*score)
        printf("score\t%s\n", score);
    size_t counts[3];
    pair_count_edits(pair, counts);
    if (flag_text(call, "counts") && number_is_finite(pair->found.distance))
        printf("insertions\t%zu\ndeletions\t%zu\nsubstitutions\t%zu\n", counts[WED_INSERT],
               counts[WED_DELETE], counts[WED_SUBSTITUTE]);
    if (flag_text(call, "show") && number_is_finite(pair->found.distance))
        print_side_by_side(&job->words, pair->strings, shown);
    return WED_OK;
}

static wed_status compare_one_pair(dist_run *job, wed_error *error) {
    AUTO(string_pair) pair = {0};
    TRY(sequence_read_pair(job->requests, &job->words, pair.strings, error));
    TRY(pair_set_costs(job, &pair, error));
    note_surprises(job, &pair);
    ticker progress;
    job->config.progress = ticker_report_bound;
    job->config.progress_user = &progress;
    ticker_start(&progress);
    ticker_begin(&progress);
    wed_status status = pair_solve(job, &pair, error);
    ticker_stop(&progress);
    job->config.progress_user = NULL;
    return status == WED_OK ? print_result(job, &pair, error) : status;
}

static wed_status compare_files(dist_run *job, wed_error *error) {
    const invocation *call = job->call;
    backend_choice choice;
    double k_rounding = 0; /* in its 16th digit, far below that of any cost */
    TRY(check_flags(call, error));
    TRY(config_from_flags(call, &choice, &job->config, error));
    job->config.k = NUMBER_INFINITY;
    if (flag_text(call, "threshold"))
        TRY(flag_read_cost(call, "threshold", &job->config.k, &k_rounding, error));

    if (choice.traits.is_inexact)
        complain("note: %s is inexact, so the distance may be less than it says", choice.name);
    job->wants_alignment =
        flag_text(call, "cigar") || flag_text(call, "show") || flag_text(call, "counts");
    return takes_many(call) ? compare_many_pairs(job, error) : compare_one_pair(job, error);
}

static int run(const invocation *call) {
    dist_run job = {.call = call,
                    .costs.call = call,
                    .words = lexicon_by(flag_text(call, "by")),
                    .requests = {request_for(call, WED_X), request_for(call, WED_Y)}};
    wed_error error;
    wed_status status = compare_files(&job, &error);
    cost_flags_free(&job.costs);
    lexicon_free(&job.words);
    return exit_status_for(status, &error);
}

static const flag flags[] = {
    FLAG_BACKEND,
    FLAG_TEXT('k', "threshold", "K", NULL,
              "answer inf above K; without it, the distance is found whatever it is"),
    FLAGS_OF_COSTS,
    FLAG_SWITCH("cigar", "add a tab and an extended CIGAR, with X as the reference"),
    FLAG_SWITCH(
        "all",
        "a row of TSV for X with each record of Y, or without Y for each pair of a .seq file"),
    FLAG_SWITCH("paired", "a row for each record, or line of text, of X with the same one of Y"),
    FLAG_TEXT(0, "columns", "A,B", NULL,
              "a row for each pair in these columns of a TSV or CSV: headings, or numbers from 1"),
    FLAG_TEXT(0, "name", "COLUMN", NULL, "a third column, which names each pair"),
    FLAG_SWITCH("header", "the table has a header, though the columns are given by number"),
    FLAG_CHOICE("separator", "auto", "auto|tab|comma|semicolon", "of the table's cells"),
    FLAG_CHOICE("quotes", "auto", QUOTES_CHOICES,
                "whether they enclose cells; auto is yes for CSV"),
    FLAG_NUMBER('j', "threads", "N", "1", WED_OPTION_INTEGER, 1, THREADS_MOST, "for many pairs"),
    FLAG_SWITCH("counts", "add the numbers of insertions, deletions and substitutions"),
    FLAG_SWITCH("show", "show the alignment side by side, with long matches folded"),
    FLAG_TEXT(0, "record", "NAME", NULL,
              "the record to take from both files, by name or by number from 1"),
    FLAG_TEXT(0, "record-x", "NAME", NULL, "the record of X alone"),
    FLAG_TEXT(0, "record-y", "NAME", NULL, "the record of Y alone"),
    FLAGS_OF_READING,
    FLAG_SWITCH("drop-space", "ignore the blank lines and trailing spaces of plain text"),
    FLAG_SWITCH("keep-space", "count them, which is the default"),
    FLAG_SWITCH("keep-gaps", "take the gaps of aligned sequences, '-' and '.', for symbols"),
    FLAG_SWITCH("drop-gaps", "remove them, which is the default"),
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
