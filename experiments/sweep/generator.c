#include "experiments/sweep/generator.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include "experiments/sweep/template.h"
#include "experiments/system/system.h"
#include "gen/io/wed_file.h"

enum { POLL_MICROSECONDS = 2000, LAST_WORDS_MOST = 200, COULD_NOT_START = 127 };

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
    strings_free(&program->words);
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

wed_status generator_files(const generator *program, string_list *paths, wed_error *error) {
    if (program->words.count == 0)
        return FAIL(error, WED_INVALID, "the family command needs a key command");
    const char *name = program->words.items[0];
    bool has_folder = strchr(name, '/');
    if (has_folder ? !add_if_file(paths, from_folder(program, name))
                   : !add_from_search_path(paths, name))
        return FAIL(error, WED_INVALID, "there is no program '%s'%s", name,
                    has_folder ? " beside the spec"
                               : " on PATH; one beside the spec starts with ./");
    for (size_t i = 1; i < program->words.count; i++)
        add_if_file(paths, from_folder(program, program->words.items[i]));
    return WED_OK;
}

/* Its standard output and error, as files in memory. */
typedef struct outputs {
    int printed, remarks;
} outputs;

__attribute__((noreturn)) static void become_generator(const generator *program, outputs out) {
    char **arguments = must_zeroed(program->words.count + 1, sizeof *arguments);
    memcpy(arguments, program->words.items, program->words.count * sizeof *arguments);
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    if (dup2(open("/dev/null", O_RDONLY | O_CLOEXEC), STDIN_FILENO) >= 0 &&
        dup2(out.printed, STDOUT_FILENO) >= 0 && dup2(out.remarks, STDERR_FILENO) >= 0 &&
        chdir(program->folder) == 0 && program->words.count > 0)
        execvp(arguments[0], arguments);
    dprintf(out.remarks, "it cannot be started: %s\n", strerror(errno));
    _exit(COULD_NOT_START);
}

static uint64_t memory_of_tree(long process) {
    char path[96], children[4096], *end;
    snprintf(path, sizeof path, "/proc/%ld/status", process);
    uint64_t bytes = read_kibibytes(path, "VmRSS:");
    snprintf(path, sizeof path, "/proc/%ld/task/%ld/children", process, process);
    const char *at = read_first_line(path, children, sizeof children) ? children : "";
    for (long child; (child = strtol(at, &end, 10)) > 0; at = end)
        bytes += memory_of_tree(child);
    return bytes;
}

static uint64_t size_of(int descriptor) {
    struct stat about;
    return fstat(descriptor, &about) == 0 ? (uint64_t)about.st_size : 0;
}

/* False if the program had to be stopped for its memory. */
static bool await(pid_t process, outputs out, uint64_t memory, int *status) {
    while (waitpid(process, status, WNOHANG) == 0) {
        if (memory &&
            memory_of_tree(process) + size_of(out.printed) + size_of(out.remarks) > memory) {
            kill(process, SIGKILL);
            waitpid(process, status, 0);
            return false;
        }
        usleep(POLL_MICROSECONDS);
    }
    return true;
}

static wed_status explain_failure(const generator *program, outputs out, int status,
                                  wed_error *error) {
    char tail[LAST_WORDS_MOST + 1] = "", cause[64];
    if (pread(out.remarks, tail, LAST_WORDS_MOST,
              max64(0, (int64_t)size_of(out.remarks) - LAST_WORDS_MOST)) < 0)
        tail[0] = '\0';
    while (ends_with(tail, "\n"))
        tail[strlen(tail) - 1] = '\0';
    const char *said = trim(tail), *last_line = strrchr(said, '\n');
    if (WIFSIGNALED(status))
        snprintf(cause, sizeof cause, "was ended by a signal (%s)", strsignal(WTERMSIG(status)));
    else
        snprintf(cause, sizeof cause, "failed with exit status %d", WEXITSTATUS(status));
    return FAIL(error, WED_INVALID, "the command `%.200s` %s%s%s", program->quoted, cause,
                *said ? ": " : "", last_line ? last_line + 1 : said);
}

static wed_status read_output(const generator *program, outputs out, instance *problem,
                              wed_error *error) {
    char path[64];
    snprintf(path, sizeof path, "/proc/self/fd/%d", out.printed);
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

wed_status generator_run(const generator *program, uint64_t memory, instance *problem,
                         wed_error *error) {
    outputs out = {memfd_create("instance", MFD_CLOEXEC), memfd_create("remarks", MFD_CLOEXEC)};
    fflush(NULL);
    pid_t process = out.printed >= 0 && out.remarks >= 0 ? fork() : -1;
    if (process == 0)
        become_generator(program, out);
    int ending = 0;
    wed_status status;
    if (process < 0)
        status = FAIL(error, WED_IO_FAILED, "cannot start `%.200s`: %s", program->quoted,
                      strerror(errno));
    else if (!await(process, out, memory, &ending))
        status = FAIL(error, WED_NO_MEMORY, "the command `%.200s` needs more than %.0f MiB",
                      program->quoted, (double)memory / (1 << 20));
    else if (ending != 0)
        status = explain_failure(program, out, ending, error);
    else
        status = read_output(program, out, problem, error);
    close(out.printed);
    close(out.remarks);
    return status;
}
