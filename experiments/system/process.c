/* Exit statuses, and running other programs. */
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

#include "experiments/system/system.h"

enum { CANNOT_START = 127 };

int exit_status_for(wed_status status, const wed_error *error) {
    if (status == WED_OK)
        return EXIT_DONE;
    complain("%s", error->message);
    if (status == WED_INTERNAL)
        return EXIT_WRONG;
    return status == WED_NO_MEMORY || status == WED_IO_FAILED ? EXIT_RESOURCE : EXIT_USAGE;
}

/* The descriptors become its standard input and output, unless they are negative. */
static int run_with(const char *const *arguments, const char *folder, int input, int output) {
    fflush(NULL);
    pid_t child = fork();
    if (child == 0) {
        if ((!folder || chdir(folder) == 0) &&
            (input < 0 || (dup2(input, STDIN_FILENO) >= 0 && dup2(output, STDOUT_FILENO) >= 0)))
            execvp(arguments[0], (char *const *)arguments);
        _exit(CANNOT_START);
    }
    int status;
    if (child < 0 || waitpid(child, &status, 0) < 0)
        return CANNOT_START;
    return WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
}

int run_program(const char *const *arguments, const char *folder) {
    return run_with(arguments, folder, -1, -1);
}

int run_filter(const char *const *arguments, const text_buffer *input, text_buffer *output) {
    int in = memfd_create("input", MFD_CLOEXEC), out = memfd_create("output", MFD_CLOEXEC);
    bool ready =
        in >= 0 && out >= 0 && pwrite(in, input->items, input->count, 0) == (ssize_t)input->count;
    int status = ready ? run_with(arguments, NULL, in, out) : EXIT_RESOURCE;
    char block[1 << 16];
    for (ssize_t got; ready && (got = pread(out, block, sizeof block, (off_t)output->count)) > 0;)
        buffer_append(output, block, (size_t)got);
    close(in);
    close(out);
    return status;
}

void shell_quote(text_buffer *out, const char *word) {
    if (*word &&
        !word[strspn(word, "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-./")]) {
        buffer_format(out, "%s", word);
        return;
    }
    buffer_format(out, "'");
    for (; *word; word++)
        buffer_append(out, *word == '\'' ? "'\\''" : word, *word == '\'' ? 4 : 1);
    buffer_format(out, "'");
}

void shell_quote_if_needed(text_buffer *out, const char *word) {
    static const char plain[] =
        "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-+=./:,";
    if (*word && !word[strspn(word, plain)])
        buffer_format(out, "%s", word);
    else
        shell_quote(out, word);
}
