#include "experiments/cli/find.h"

#include "experiments/cli/ticker.h"
#include "gen/alphabet.h"
#include "gen/rounding.h"
#include "shared/nucleotides.h"
#include "shared/number.h"
#include "shared/threads.h"

typedef struct search_run {
    const invocation *call;
    search_input input;
    site_writer out;
    cost_flags costs;
    instance problem; /* its strings are the alphabets of the batch and of the patterns */
    wed_config config;
    unsigned flags;
    ticker progress;
    double share_before, share_after; /* of the file, around this batch */
} search_run;

/* By the first residues. */
static bool is_dna(const search_run *job) {
    const text_buffer *residues = &job->input.batch.residues;
    size_t seen = MIN(residues->count, 1 << 16), bases = 0;
    for (size_t i = 0; i < seen; i++)
        bases += strchr("ACGTUN", residues->items[i]) != NULL;
    return !job->input.is_plain && 4 * bases >= 3 * seen;
}

static void choose_flags(search_run *job) {
    const char *report = flag_text(job->call, "report"), *strand = flag_text(job->call, "strand"),
               *iupac = flag_text(job->call, "iupac");
    job->flags =
        (!strcmp(report, "ends")   ? WED_EVERY_END
         : !strcmp(report, "best") ? WED_BEST
                                   : 0) |
        (job->out.has_cigar || job->out.format != SITES_TSV ? WED_ALIGNMENTS : 0) |
        ((strcmp(strand, "auto") ? !strcmp(strand, "both") : is_dna(job)) ? WED_BOTH_STRANDS : 0) |
        ((strcmp(iupac, "auto") ? !strcmp(iupac, "yes") : is_dna(job)) ? WED_IUPAC : 0);
}

/* A code stands for its bases, and the other strand brings their complements. */
static void add_pattern_symbols(const search_run *job, symbol_list *symbols) {
    FOR_EACH(pattern, job->input.patterns) {
        FOR_EACH_VALUE(symbol, pattern->symbols) {
            const char *bases = job->flags & WED_IUPAC ? nucleotide_bases(symbol) : "";
            if (!*bases)
                LIST_PUSH(*symbols, symbol);
            for (; *bases; bases++)
                if (*bases != (job->out.has_u ? 'T' : 'U'))
                    LIST_PUSH(*symbols, (wed_symbol)*bases);
        }
    }
}

/* Drawn costs are those of the first batch, so that all batches have the same. */
static wed_status set_costs(search_run *job, wed_error *error) {
    instance *problem = &job->problem;
    const text_batch *batch = &job->input.batch;
    bool is_own = problem->costs && problem->costs != job->costs.shared.costs, seen[256] = {0};
    if (is_own && !flag_text(job->call, "scores"))
        return WED_OK;
    if (is_own)
        wed_costs_free(problem->costs);
    problem->text[WED_X].count = problem->text[WED_Y].count = 0;
    FOR_EACH_VALUE(residue, batch->residues)
        seen[(uint8_t)residue] = true;
    for (wed_symbol symbol = 0; symbol < COUNT_OF(seen); symbol++)
        if (seen[symbol])
            LIST_PUSH(problem->text[WED_X], symbol);
    symbols_append(&problem->text[WED_X], batch->plain.symbols.items, batch->plain.symbols.count);
    add_pattern_symbols(job, &problem->text[WED_Y]);
    for (wed_side side = WED_X; side <= WED_Y && (job->flags & WED_BOTH_STRANDS); side++)
        for (size_t i = problem->text[side].count; i-- > 0;)
            LIST_PUSH(problem->text[side], (wed_symbol)nucleotide_complement(
                                               problem->text[side].items[i], job->out.has_u));
    wed_number unused;
    return cost_flags_apply(&job->costs, problem, &job->input.words, &unused, error);
}

static void report_progress(void *user, wed_number share) {
    search_run *job = user;
    ticker_report_share(&job->progress, job->share_before + (job->share_after - job->share_before) *
                                                                number_to_double(share));
}

static wed_status search_batch(search_run *job, const wed_text *patterns, wed_error *error) {
    const search_input *input = &job->input;
    const byte_source *source = &input->file.records.lines.source;
    job->share_before = job->share_after;
    job->share_after = source->size ? (double)source->packed / (double)source->size : 0;
    TRY(set_costs(job, error));
    job->config.costs = job->problem.costs;
    AUTO(wed_sites) found;
    ticker_begin(&job->progress);
    wed_status status = wed_search(&job->config, input->batch.texts.items, input->batch.texts.count,
                                   patterns, input->patterns.count, job->flags, &found, error);
    ticker_end(&job->progress, 0, NUMBER_INFINITY);
    TRY(status);
    note_rounding(found.rounding);
    return sites_write(&job->out, &found, error);
}

static wed_status search_file(search_run *job, wed_error *error) {
    search_input *input = &job->input;
    double unused = 0;
    TRY(cost_flags_check(job->call, error));
    if (!flag_text(job->call, "threshold") && strcmp(flag_text(job->call, "report"), "best") != 0)
        return FAIL(error, WED_INVALID,
                    "give the greatest distance of a site with -k, or ask for --report best");
    if (flag_text(job->call, "show") && strcmp(flag_text(job->call, "output"), "tsv") != 0)
        return FAIL(error, WED_INVALID, "give --show or --output, and not both");
    if (flag_text(job->call, "threshold"))
        TRY(flag_read_cost(job->call, "threshold", &job->config.k, &unused, error));
    if (flag_text(job->call, "memory"))
        TRY(parse_bytes(flag_text(job->call, "memory"), &job->config.memory, error));
    TRY(search_input_open(input, error));
    TRY(search_input_next(input, error));
    choose_flags(job);
    AUTO_FREE LIST(wed_text) patterns = {0};
    FOR_EACH(pattern, input->patterns)
        LIST_PUSH(patterns, whole_symbols(&pattern->symbols));
    job->out.has_u = nucleotides_have_u(patterns.items, patterns.count,
                                        input->batch.texts.count ? input->batch.texts.items : NULL);
    TRY(sites_begin(&job->out, error));
    while (input->batch.texts.count > 0) {
        TRY(search_batch(job, patterns.items, error));
        TRY(search_input_next(input, error));
    }
    return sites_end(&job->out, error);
}

static int run(const invocation *call) {
    const char *method = flag_text(call, "method"), *output = flag_text(call, "output");
    AUTO_FREE char *spec = must_format("%s%cthreads=%s", method, strchr(method, ':') ? ',' : ':',
                                       flag_text(call, "threads"));
    search_run job = {.call = call,
                      .input = {.call = call, .words = lexicon_by(flag_text(call, "by"))},
                      .out = {.input = &job.input,
                              .format = flag_text(call, "show")  ? SITES_SHOWN
                                        : !strcmp(output, "sam") ? SITES_SAM
                                        : !strcmp(output, "paf") ? SITES_PAF
                                                                 : SITES_TSV,
                              .has_cigar = flag_text(call, "cigar")},
                      .costs.call = call,
                      .config = {.size = sizeof(wed_config),
                                 .k = NUMBER_INFINITY,
                                 .backend = spec,
                                 .progress = report_progress,
                                 .progress_user = &job}};
    wed_error error;
    ticker_start(&job.progress);
    wed_status status = search_file(&job, &error);
    ticker_stop(&job.progress);
    job.problem.costs = job.problem.costs == job.costs.shared.costs ? NULL : job.problem.costs;
    instance_free(&job.problem);
    cost_flags_free(&job.costs);
    site_writer_free(&job.out);
    search_input_free(&job.input);
    return exit_status_for(status, &error);
}

static const flag flags[] = {
    FLAG_TEXT('p', "pattern", "PATTERN", NULL, "one pattern, in place of the file"),
    FLAG_TEXT('k', "threshold", "K", NULL, "the greatest distance of a site"),
    FLAGS_OF_COSTS,
    FLAG_CHOICE(
        "report", "minima", "minima|ends|best",
        "each local minimum of the distance, every end, or the least minima of each record"),
    FLAG_CHOICE("strand", "auto", "auto|both|forward", "auto is both for nucleotides"),
    FLAG_CHOICE("iupac", "auto", "auto|yes|no",
                "whether codes in a pattern stand for their bases; auto is yes for nucleotides"),
    FLAG_CHOICE("output", "tsv", "tsv|sam|paf", "the format of the sites"),
    FLAG_SWITCH("cigar", "add a column with an extended CIGAR"),
    FLAG_SWITCH("show", "draw each site"),
    FLAGS_OF_READING,
    FLAG_NUMBER('j', "threads", "N", "1", WED_OPTION_INTEGER, 1, THREADS_MOST,
                "they change no row"),
    FLAG_TEXT(0, "method", "METHOD", "auto",
              "force plain, lanes, filter or matrices; :kernel=... and :profile=... may follow"),
    FLAG_MEMORY,
    {0},
};

const command command_find = {
    .name = "find",
    .operands = "TEXT [PATTERNS]",
    .summary = "where patterns occur, within a distance",
    .details = "Prints each site of each pattern in each record of TEXT, with its exact distance.\n"
               "PATTERNS is FASTA, or has one on each line. Positions count from 0 on the forward\n"
               "strand, and the end is exclusive.",
    .example = "wedbench find --costs dna -k 3 genome.fasta primers.fasta",
    .flags = flags,
    .least_operands = 1,
    .most_operands = 2,
    .run = run,
};
