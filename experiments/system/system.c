#include "experiments/system/system.h"

#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#define XXH_INLINE_ALL
#include <xxhash.h>

#include "experiments/system/control_group.h"

enum { CANNOT_START = 127 };

int exit_status_for(wed_status status, const wed_error *error) {
    if (status == WED_OK)
        return EXIT_DONE;
    complain("%s", error->message);
    if (status == WED_INTERNAL)
        return EXIT_WRONG;
    return status == WED_NO_MEMORY || status == WED_IO_FAILED ? EXIT_RESOURCE : EXIT_USAGE;
}

static int64_t read_clock(clockid_t clock) {
    struct timespec now;
    clock_gettime(clock, &now);
    return (int64_t)now.tv_sec * 1000000000 + now.tv_nsec;
}

int64_t clock_ns(void) { return read_clock(CLOCK_MONOTONIC); }
int64_t processor_ns(void) { return read_clock(CLOCK_PROCESS_CPUTIME_ID); }

wed_status parse_bytes(const char *text, uint64_t *bytes, wed_error *error) {
    static const char units[] = "kmgt";
    char *end;
    double amount = strtod(text, &end);
    end += *end == ' ';
    const char *unit = *end ? strchr(units, *end | 32) : NULL;
    if (unit) {
        amount *= (double)(UINT64_C(1024) << 10 * (unit - units));
        end += 1 + (end[1] == 'i');
    }
    end += *end == 'B' || *end == 'b';
    if (*end || !(amount >= 1 << 20 && amount <= 0x1p52))
        return FAIL(error, WED_INVALID,
                    "'%s' is not an amount of memory from 1M up, such as 512M or 4G", text);
    *bytes = (uint64_t)amount;
    return WED_OK;
}

bool read_first_line(const char *path, char *line, size_t size) {
    FILE *file = fopen(path, "re");
    bool found = file && fgets(line, (int)size, file);
    if (found)
        line[strcspn(line, "\n")] = '\0';
    if (file)
        fclose(file);
    return found;
}

uint64_t read_kibibytes(const char *path, const char *key) {
    FILE *file = fopen(path, "re");
    uint64_t bytes = 0;
    for (char line[256]; file && !bytes && fgets(line, sizeof line, file);)
        bytes = strncmp(line, key, strlen(key)) ? 0 : 1024 * strtoull(line + strlen(key), NULL, 10);
    if (file)
        fclose(file);
    return bytes;
}

double read_load(const char *path) {
    char line[128];
    if (!read_first_line(path, line, sizeof line))
        return 0;
    char *rest = line;
    double last_minute = strtod(rest, &rest);
    for (int longer_averages = 2; longer_averages > 0; longer_averages--)
        (void)strtod(rest, &rest);
    double runnable_now = strtod(rest, NULL);
    return fmin(last_minute, runnable_now);
}

uint64_t memory_available(void) {
    uint64_t available = read_kibibytes("/proc/meminfo", "MemAvailable:"),
             limit = control_group_limit("");
    if (!available)
        available = (uint64_t)sysconf(_SC_PHYS_PAGES) * (uint64_t)sysconf(_SC_PAGESIZE);
    return limit && limit < available ? limit : available;
}

char *format_digest(uint64_t digest, char text[DIGEST_CHARS]) {
    snprintf(text, DIGEST_CHARS, "%016" PRIx64, digest);
    return text;
}

uint64_t digest_of(const void *bytes, size_t length, uint64_t seed) {
    return XXH3_64bits_withSeed(bytes, length, seed);
}

wed_status digest_file(const char *path, uint64_t *digest, wed_error *error) {
    FILE *file = fopen(path, "rbe");
    if (!file)
        return FAIL(error, WED_INVALID, "%s: %s", path, strerror(errno));
    char block[1 << 16];
    *digest = 0;
    for (size_t got; (got = fread(block, 1, sizeof block, file)) > 0;)
        *digest = digest_of(block, got, *digest);
    int cause = ferror(file) ? errno : 0;
    fclose(file);
    return cause ? FAIL(error, cause == EISDIR ? WED_INVALID : WED_IO_FAILED, "%s: %s", path,
                        strerror(cause))
                 : WED_OK;
}

char *program_path(void) {
    char *path = realpath("/proc/self/exe", NULL);
    return path ? path : must_copy("wedbench");
}

wed_status make_folders(const char *path, wed_error *error) {
    AUTO_FREE char *partial = must_format("%s/", path);
    wed_status status = *path ? WED_OK : FAIL(error, WED_INVALID, "the folder's name is empty");
    for (char *slash = partial; status == WED_OK && (slash = strchr(slash + 1, '/'));) {
        *slash = '\0';
        if (mkdir(partial, 0777) != 0 && errno != EEXIST)
            status = FAIL(error, WED_IO_FAILED, "cannot make the folder %s: %s", partial,
                          strerror(errno));
        *slash = '/';
    }
    return status;
}

static bool file_holds(const char *path, const char *bytes, size_t length) {
    FILE *file = fopen(path, "rbe");
    if (!file)
        return false;
    AUTO_FREE char *present = must_zeroed(length + 1, 1);
    bool same = fread(present, 1, length + 1, file) == length && !memcmp(present, bytes, length);
    fclose(file);
    return same;
}

wed_status write_file(const char *path, const char *bytes, size_t length, wed_error *error) {
    if (file_holds(path, bytes, length))
        return WED_OK;
    AUTO_FREE char *draft = must_format("%s.%ld-%" PRId64 ".tmp", path, (long)getpid(), clock_ns());
    FILE *file = fopen(draft, "wbe");
    bool written = file && fwrite(bytes, 1, length, file) == length;
    written = file && fclose(file) == 0 && written && rename(draft, path) == 0;
    int cause = errno;
    if (!written)
        unlink(draft);
    return written ? WED_OK
                   : FAIL(error, WED_IO_FAILED, "cannot write %s: %s", path, strerror(cause));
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
