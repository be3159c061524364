#include "experiments/backends/program.h"

#include <fcntl.h>
#include <glib.h>
#include <poll.h>
#include <unistd.h>

#include "experiments/system/supervisor.h"
#include "gen/io/wed_file.h"
#include "shared/number.h"
#include "shared/options.h"

enum { LINE_BYTES_MOST = 4096, CLOSING_MS = 1000 };

const wed_traits program_traits = {.size = sizeof(wed_traits),
                                   .takes_free_edits = 1,
                                   .lacks_alignments = 1,
                                   .note = "times include its pipe"};

typedef struct program {
    wed_backend backend; /* its summary is the path */
    wed_option options[OPTIONS_MOST + 1];
} program;

typedef struct dialogue {
    wed_host *host;
    job running;
    int to[2], from; /* holding both ends of its input spares us SIGPIPE */
    FILE *unsent;    /* writes to `text` */
    char *text;
    size_t length, unanswered;
    text_buffer heard;
    int64_t distance;
    bool has_declined, has_ended;
    uint64_t resident;
} dialogue;

/* An operation that changes nothing. It ends the header, and asks again. */
static const op nothing = {.kind = OP_CUT};

static PRINTF_LIKE(3, 4) wed_status
    fail(dialogue *talk, wed_status status, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    AUTO_FREE char *cause = must_format_list(format, arguments);
    va_end(arguments);
    AUTO_FREE char *message = must_format("the program %s %s", talk->host->backend->summary, cause);
    return talk->host->fail(talk->host, status, message);
}

static wed_status explain_end(dialogue *talk) {
    job_outcome outcome;
    talk->has_ended = true;
    /* It may have closed its output and run on. */
    for (int waited = 0; waited < CLOSING_MS && !job_is_over(talk->running); waited++)
        usleep(1000);
    job_end(talk->running, false, &outcome, NULL);
    if (outcome.is_over_memory)
        return fail(talk, WED_NO_MEMORY, "needs more than %.0f MiB",
                    (double)talk->host->memory / (1 << 20));
    AUTO_FREE char *failure = job_describe_failure(&outcome);
    return fail(talk, WED_IO_FAILED, "answered too few lines, and %s", failure);
}

static wed_status take_counter(dialogue *talk, char *word) {
    char *sign = strchr(word, '='), *end = NULL;
    uint64_t amount = sign && g_ascii_isdigit(sign[1]) ? strtoull(sign + 1, &end, 10) : 0;
    if (!end || *end)
        return fail(talk, WED_IO_FAILED, "printed '%.40s' for a counter such as work=12", word);
    *sign = '\0';
    if (!strcmp(word, "work"))
        talk->host->count_work(talk->host, amount);
    else
        talk->host->count(talk->host, word, amount);
    return WED_OK;
}

static wed_status take_answer(dialogue *talk, const char *line) {
    AUTO(string_list) words = strings_split(line, " \t\r");
    const wed_host *host = talk->host;
    wed_number answer = NUMBER_INFINITY;
    talk->has_declined = words.count > 0 && !strcmp(*words.items, "unsupported");
    if (words.count == 0 ||
        (!talk->has_declined && wed_number_parse(*words.items, &answer, NULL) != WED_OK))
        return fail(talk, WED_IO_FAILED,
                    "printed '%.40s' for an answer; remarks go to standard error", line);
    bool is_above = answer.den == 0 ||
                    number_compare(answer, (wed_number){host->threshold + 1, host->unit}) >= 0;
    if (!is_above && (answer.num < 0 || host->unit % answer.den != 0))
        return fail(talk, WED_INTERNAL, "answered %.40s, which is no sum of the costs",
                    *words.items);
    talk->distance = is_above ? INT64_MAX : answer.num * (host->unit / answer.den);
    for (size_t i = 1; i < words.count; i++)
        TRY(take_counter(talk, words.items[i]));
    return WED_OK;
}

static wed_status listen_once(dialogue *talk) {
    char block[LINE_BYTES_MOST];
    ssize_t got = read(talk->from, block, sizeof block);
    if (got <= 0)
        return explain_end(talk);
    text_buffer *heard = &talk->heard;
    buffer_append(heard, block, (size_t)got);
    for (char *end; talk->unanswered > 0 && (end = memchr(heard->items, '\n', heard->count));) {
        *end++ = '\0';
        talk->unanswered--;
        TRY(take_answer(talk, heard->items));
        heard->count -= (size_t)(end - heard->items);
        memmove(heard->items, end, heard->count);
    }
    if (heard->count > (talk->unanswered > 0 ? LINE_BYTES_MOST : 0))
        return fail(talk, WED_IO_FAILED, "printed more than one short line for each operation");
    return WED_OK;
}

/* Sends all that is unsent, and reads every answer. */
static wed_status exchange(dialogue *talk) {
    if (talk->has_ended)
        return fail(talk, WED_IO_FAILED, "has ended");
    fflush(talk->unsent);
    for (size_t sent = 0; talk->unanswered > 0 || sent < talk->length;) {
        struct pollfd ends[] = {{talk->from, POLLIN, 0}, {talk->to[1], POLLOUT, 0}};
        poll(ends, 1 + (sent < talk->length), -1);
        if (ends[0].revents)
            TRY(listen_once(talk));
        if (ends[1].revents)
            sent += (size_t)max64(0, write(talk->to[1], talk->text + sent, talk->length - sent));
    }
    rewind(talk->unsent);
    uint64_t peak = talk->running.outcome->peak_bytes;
    talk->host->count(talk->host, PROGRAM_MEMORY_COUNTER, peak - talk->resident);
    talk->resident = peak;
    return WED_OK;
}

static void send_op(dialogue *talk, const op *step) {
    wed_file_write_op(talk->unsent, step);
    talk->unanswered++;
}

static wed_status create(wed_host *host, const wed_strings *strings, void **state) {
    int from[2];
    dialogue start = {.host = host};
    if (pipe2(start.to, O_CLOEXEC) != 0 || pipe2(from, O_CLOEXEC) != 0)
        return host->fail(host, WED_IO_FAILED, "cannot make a pipe");
    dialogue *talk = *state = must(g_memdup2(&start, sizeof start));
    const char *path = host->backend->summary;
    AUTO(string_list) words = {0};
    LIST_PUSH(words, must_format("%s%s", strchr(path, '/') ? "" : "./", path));
    for (const wed_option *option = host->backend->options; option->name; option++)
        LIST_PUSH(words, must_format("%s=%s", option->name, host->option(host, option->name)));
    LIST_PUSH(words, NULL);
    talk->running =
        job_start((job_request){words.items, ".", from[1], host->memory, true, talk->to[0]});
    close(from[1]);
    talk->from = from[0];
    fcntl(talk->to[1], F_SETFL, O_NONBLOCK);
    talk->unsent = must(open_memstream(&talk->text, &talk->length));
    host->accept_replacements(host);
    const instance header = {.k = number_ratio(host->threshold, host->unit),
                             .costs = host->costs ? (wed_costs *)host->costs : &(wed_costs){0},
                             .text = {{(wed_symbol *)strings->x, (size_t)strings->x_length, 0},
                                      {(wed_symbol *)strings->y, (size_t)strings->y_length, 0}}};
    wed_file_write(talk->unsent, &header, NULL);
    talk->unanswered = 1;
    send_op(talk, &nothing);
    return exchange(talk);
}

static void destroy(void *state) {
    dialogue *talk = state;
    job_outcome unused;
    if (!talk->has_ended)
        job_end(talk->running, false, &unused, NULL);
    close(talk->to[0]);
    close(talk->to[1]);
    close(talk->from);
    fclose(talk->unsent);
    free(talk->text);
    free(talk->heard.items);
    g_free(talk);
}

/* It is sent with the query, since the program answers both in one line. */
static wed_status update(wed_host *host, void *state, const wed_change *change) {
    (void)host;
    uint64_t at = (uint64_t)change->at, count = (uint64_t)change->inserted;
    op step = {.kind = count ? OP_PUT : OP_CUT,
               .side = change->side,
               .symbol = change->symbol,
               .at = at,
               .from = at,
               .to = at + (uint64_t)change->removed};
    if (change->source >= 0)
        step = (op){OP_COPY,
                    change->side,
                    0,
                    at,
                    (uint64_t)change->source,
                    (uint64_t)change->source + count,
                    .edits = {0}};
    else if (count <= 1 && change->removed <= 1)
        step.kind = !count ? OP_DELETE : change->removed ? OP_SUBSTITUTE : OP_INSERT;
    else
        step.symbols = (symbol_list){(wed_symbol *)change->symbols, count, 0};
    send_op(state, &step);
    return WED_OK;
}

static wed_status query(wed_host *host, void *state, const wed_query *asked, int64_t *distance) {
    (void)host;
    dialogue *talk = state;
    if (asked->is_probe)
        send_op(talk,
                &(op){.kind = OP_PROBE, .edits = {(wed_edit *)asked->edits, asked->edit_count, 0}});
    else if (talk->unanswered == 0)
        send_op(talk, &nothing);
    TRY(exchange(talk));
    *distance = talk->distance;
    return talk->has_declined ? fail(talk, WED_UNSUPPORTED, "declines this query") : WED_OK;
}

bool is_program(const wed_backend *backend) { return backend && backend->create == create; }

const wed_backend *program_backend(const char *path, const char *options) {
    static GHashTable *all;
    char *key = must_format("%s:%s", path, options);
    all = all ? all : g_hash_table_new(g_str_hash, g_str_equal);
    program *made = g_hash_table_lookup(all, key);
    if (made)
        return free(key), &made->backend;
    AUTO(string_list) settings = strings_split(options, ",");
    made = must_zeroed(1, sizeof *made);
    g_hash_table_insert(all, key, made);
    size_t count = 0;
    FOR_EACH_VALUE(setting, settings)
        if (count < OPTIONS_MOST && !starts_with(setting, "label="))
            made->options[count++] = (wed_option){
                .name = must(strndup(setting, strcspn(setting, "="))), .initial = "", .help = ""};
    char *name = must(strndup(base_name(path), strcspn(base_name(path), ".")));
    made->backend = (wed_backend){
        WED_BACKEND_VERSION, name, must_copy(path), made->options, create, destroy, update, query};
    return &made->backend;
}
