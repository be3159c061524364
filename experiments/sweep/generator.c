#include "experiments/sweep/generator.h"

#include <errno.h>
#include <sys/mman.h>
#include <sys/stat.h>

#include <unistd.h>

#include "experiments/sweep/template.h"
#include "experiments/system/supervisor.h"
#include "experiments/system/system.h"
#include "gen/io/wed_file.h"

#define NO_COMMAND "the family command needs a key command"

generator generator_new(const char *spec_path, const option_values *values) {
    generator program = {
        .words = template_words(options_text(values, "command")),
        .folder = must_format("%.*s.", (int)(base_name(spec_path) - spec_path), spec_path)};
    text_buffer quoted = {0};
    buffer_append(&quoted, "", 0);
    for (size_t i = 0; i < program.words.count; i++) {
        char *filled = template_fill(program.words.items[i], values);
        free(program.words.items[i]);
        program.words.items[i] = filled;
        buffer_append(&quoted, " ", i > 0);
        shell_quote_if_needed(&quoted, filled);
    }
    program.quoted = quoted.items;
    return program;
}

void generator_free(generator *program) {
    string_list_free(&program->words);
    free(program->folder);
    free(program->quoted);
}

/* Takes over the path. */
static bool add_if_file(string_list *paths, char *path) {
    struct stat about;
    bool is_file = stat(path, &about) == 0 && S_ISREG(about.st_mode) && access(path, R_OK) == 0;
    if (is_file)
        LIST_PUSH(*paths, must_copy(path));
    free(path);
    return is_file;
}

static char *from_folder(const generator *program, const char *word) {
    return word[0] == '/' ? must_copy(word) : must_format("%s/%s", program->folder, word);
}

static bool add_from_search_path(string_list *paths, const char *name) {
    for (const char *at = getenv("PATH"); at && *at; at += strcspn(at, ":"), at += *at == ':')
        if (add_if_file(paths, must_format("%.*s/%s", (int)strcspn(at, ":"), at, name)))
            return true;
    return false;
}

/* A file is a word, the value in --from=FILE or -fFILE, or a piece of a list or of a script. */
static void add_files_in_word(const generator *program, const char *word, string_list *paths) {
    static const char separators[] = " \t=,:;@<|&()'\"";
    const char *equals = strchr(word, '=');
    if (add_if_file(paths, from_folder(program, word)) ||
        (equals && add_if_file(paths, from_folder(program, equals + 1))) ||
        (word[0] == '-' && word[1] && add_if_file(paths, from_folder(program, word + 2))))
        return;
    AUTO_FREE char *pieces = must_copy(word);
    char *rest;
    bool is_written = false; /* it follows a '>', so it changes with every run */
    for (char *piece = strtok_r(pieces, separators, &rest); piece;
         piece = strtok_r(NULL, separators, &rest)) {
        if (!is_written)
            add_if_file(paths, from_folder(program, piece));
        is_written = ends_with(piece, ">");
    }
}

wed_status generator_files(const generator *program, string_list *paths, wed_error *error) {
    if (program->words.count == 0)
        return FAIL(error, WED_INVALID, NO_COMMAND);
    const char *name = program->words.items[0];
    bool has_folder = strchr(name, '/');
    if (has_folder ? !add_if_file(paths, from_folder(program, name))
                   : !add_from_search_path(paths, name))
        return FAIL(error, WED_INVALID, "there is no program '%s'%s", name,
                    has_folder ? " beside the spec"
                               : " on PATH; one beside the spec starts with ./");
    for (size_t i = 1; i < program->words.count; i++)
        add_files_in_word(program, program->words.items[i], paths);
    return WED_OK;
}

static wed_status read_output(const generator *program, int output, instance *problem,
                              wed_error *error) {
    char path[64];
    snprintf(path, sizeof path, "/proc/self/fd/%d", output);
    instance_free(problem);
    wed_status status = wed_file_read(path, problem, error);
    if (status == WED_OK)
        return WED_OK;
    wed_error cause = *error;
    bool is_located = starts_with(cause.message, path);
    return FAIL(error, status, "the command `%.200s` printed no valid instance: %s%s",
                program->quoted, is_located ? "output" : "",
                cause.message + (is_located ? strlen(path) : 0));
}

static wed_status run_into(const generator *program, job_request request, instance *problem,
                           wed_error *error) {
    job_outcome outcome;
    TRY(job_end(job_start(request), true, &outcome, error));
    if (outcome.is_over_memory)
        return FAIL(error, WED_NO_MEMORY, "the command `%.200s` needs more than %.0f MiB",
                    program->quoted, (double)request.memory / (1 << 20));
    if (!outcome.ending && !outcome.background_ending)
        return read_output(program, request.output, problem, error);
    AUTO_FREE char *failure = job_describe_failure(&outcome);
    return FAIL(error, WED_INVALID, "the command `%.200s` %s", program->quoted, failure);
}

wed_status generator_run(const generator *program, uint64_t memory, instance *problem,
                         wed_error *error) {
    if (program->words.count == 0)
        return FAIL(error, WED_INVALID, NO_COMMAND);
    int output = memfd_create("instance", MFD_CLOEXEC);
    if (output < 0)
        return FAIL(error, WED_IO_FAILED, "cannot start `%.200s`: %s", program->quoted,
                    strerror(errno));
    char **arguments = must_zeroed(program->words.count + 1, sizeof *arguments);
    memcpy(arguments, program->words.items, program->words.count * sizeof *arguments);
    wed_status status =
        run_into(program, (job_request){arguments, program->folder, output, memory, false, -1},
                 problem, error);
    free(arguments);
    close(output);
    return status;
}
