/* Many pairs, a batch at a time, with rows of TSV in the order of the input. */
#include "experiments/cli/dist.h"
#include "experiments/store/export.h"
#include "gen/io/pairs.h"
#include "shared/number.h"
#include "shared/threads.h"

enum { BATCH_PAIRS = 2048, BATCH_SYMBOLS = 1 << 22, SYMBOLS_KEPT = 1 << 10 };

typedef struct row {
    string_pair pair;
    size_t number;
    wed_status status;
    wed_error error;
} row;

typedef struct batch {
    dist_run *run;
    pair_reader reader;
    LIST(row) rows; /* those beyond the count keep their memory */
    size_t threads, table_words;
    bool has_names, has_score, has_counts, has_cigar;
    wed_rounding rounding; /* the coarsest so far */
} batch;

static void print_header(const batch *job) {
    bool is_table = job->reader.kind == PAIRS_OF_COLUMNS;
    fputs(job->has_names                              ? "x\ty"
          : is_table && job->reader.columns.count > 2 ? "line\tname"
                                                      : "line",
          stdout);
    printf("\tdistance%s%s%s%s\n", job->has_score ? "\tscore" : "",
           job->has_names && job->reader.kind != PAIRS_OF_SEQ ? "\trecord" : "",
           job->has_counts ? "\tinsertions\tdeletions\tsubstitutions" : "",
           job->has_cigar ? "\tcigar" : "");
}

static wed_status print_row(const batch *job, const row *next, wed_error *error) {
    const string_pair *pair = &next->pair;
    char text[WED_NUMBER_CHARS], score[WED_NUMBER_CHARS];
    size_t counts[3], names = job->has_names ? 2 : job->reader.columns.count > 2;
    bool is_finite = number_is_finite(pair->found.distance);
    if (job->has_score)
        TRY(pair_spell_score(pair, score, error));
    if (!job->has_names)
        printf("%zu\t", next->number);
    for (size_t side = 0; side < names; side++) {
        export_text_cell(stdout, pair->strings[side].name, '\t');
        putchar('\t');
    }
    fputs(wed_number_format(pair->found.distance, text), stdout);
    if (job->has_score)
        printf("\t%s", score);
    if (job->has_names && job->reader.kind != PAIRS_OF_SEQ)
        printf("\t%zu", next->number);
    pair_count_edits(pair, counts);
    for (size_t kind = 0; job->has_counts && kind < COUNT_OF(counts); kind++)
        printf(is_finite ? "\t%zu" : "\t", counts[kind]);
    fputs(job->has_cigar ? "\t" : "", stdout);
    if (job->has_cigar && is_finite)
        print_cigar(stdout, pair->found.alignment, pair->strings[WED_X].symbols.count);
    return putchar('\n') != EOF ? WED_OK
                                : FAIL(error, WED_IO_FAILED, "cannot write to standard output");
}

/* One thread takes one pair at a time, so that a pipe is answered as it goes. */
static wed_status read_batch(batch *job, bool *has_more, wed_error *error) {
    size_t symbols = 0, most = job->threads > 1 ? BATCH_PAIRS : 1;
    for (job->rows.count = 0; job->rows.count < most &&
                              (symbols < BATCH_SYMBOLS || job->rows.count < 2 * job->threads);) {
        row *next = &job->rows.items[job->rows.count];
        sequence *strings = next->pair.strings;
        TRY(pairs_next(&job->reader, strings, has_more, error));
        if (!*has_more)
            break;
        next->number = job->reader.number;
        next->status = pair_set_costs(job->run, &next->pair, &next->error);
        /* Only the words that a table names must keep their symbols. */
        if (job->table_words == 0 && job->run->costs.table.cells.path)
            job->table_words = job->run->words.words.count;
        lexicon_truncate(&job->run->words, job->table_words);
        symbols += strings[WED_X].symbols.count + strings[WED_Y].symbols.count;
        job->rows.count++;
        if (next->status != WED_OK)
            break;
    }
    return WED_OK;
}

static void solve_row(void *user, size_t index) {
    batch *job = user;
    row *next = &job->rows.items[index];
    if (next->status == WED_OK)
        next->status = pair_solve(job->run, &next->pair, &next->error);
}

static wed_status print_batch(batch *job, wed_error *error) {
    FOR_EACH(next, job->rows) {
        string_pair *pair = &next->pair;
        if (next->status != WED_OK && job->has_names)
            return FAIL(error, next->status, "%.100s: %s", pair->strings[WED_Y].name,
                        next->error.message);
        if (next->status != WED_OK)
            return FAIL(error, next->status, "line %zu: %s", next->number, next->error.message);
        TRY(print_row(job, next, error));
        wed_rounding own = pair->found.rounding;
        own.distance_error = job->rounding.distance_error =
            fmax(own.distance_error, job->rounding.distance_error);
        job->rounding = own.cost_error > job->rounding.cost_error ? own : job->rounding;
        if (job->threads > 1 &&
            pair->strings[WED_X].symbols.count + pair->strings[WED_Y].symbols.count > SYMBOLS_KEPT)
            string_pair_free(pair);
    }
    return WED_OK;
}

static wed_status compare_batches(batch *job, wed_error *error) {
    TRY(pairs_open(&job->reader, error));
    job->has_names =
        job->reader.kind == PAIRS_WITH_X || job->reader.files->guess.format != FORMAT_TEXT;
    print_header(job);
    for (bool has_more = true; has_more;) {
        wed_error unread;
        wed_status status = read_batch(job, &has_more, &unread);
        run_on_threads(job->threads, job->rows.count, solve_row, job);
        TRY(print_batch(job, error));
        if (status != WED_OK)
            return FAIL(error, status, "%s", unread.message);
    }
    note_rounding(job->rounding);
    return WED_OK;
}

static pairing pairing_of(const invocation *call) {
    if (flag_text(call, "all"))
        return call->operand_count == 2 ? PAIRS_WITH_X : PAIRS_OF_SEQ;
    return flag_text(call, "paired") ? PAIRS_IN_STEP : PAIRS_OF_COLUMNS;
}

wed_status compare_many_pairs(dist_run *run, wed_error *error) {
    const invocation *call = run->call;
    const char *separator = flag_text(call, "separator"), *columns = flag_text(call, "columns");
    batch job = {.run = run,
                 .reader = {.files = {{.request = run->requests[0]}, {.request = run->requests[1]}},
                            .words = &run->words,
                            .kind = pairing_of(call),
                            .columns = strings_split(columns ? columns : "", ","),
                            .separator = (char)(*separator == 't'   ? '\t'
                                                : *separator == 'c' ? ','
                                                : *separator == 's' ? ';'
                                                                    : 0),
                            .quotes = flag_text(call, "quotes"),
                            .has_header = flag_text(call, "header")},
                 .rows.items = must_zeroed(BATCH_PAIRS, sizeof(row)),
                 .threads = (size_t)flag_whole(call, "threads"),
                 .has_score = flag_text(call, "scores"),
                 .has_counts = flag_text(call, "counts"),
                 .has_cigar = flag_text(call, "cigar")};
    bool is_clear = !columns || job.reader.columns.count == 2;
    if (flag_text(call, "name"))
        LIST_PUSH(job.reader.columns, must_copy(flag_text(call, "name")));
    wed_status status =
        is_clear ? compare_batches(&job, error)
                 : FAIL(error, WED_INVALID, "--columns takes two headings or numbers, as in 1,2");
    for (size_t i = 0; i < BATCH_PAIRS; i++)
        string_pair_free(&job.rows.items[i].pair);
    free(job.rows.items);
    pair_reader_free(&job.reader);
    return status;
}
