/* Exit statuses, clocks, files and child processes, for all commands. */
#ifndef EXPERIMENTS_SYSTEM_SYSTEM_H
#define EXPERIMENTS_SYSTEM_SYSTEM_H

#include "gen/support/notes.h"

enum { DIGEST_CHARS = 17 };

/* Prints the message of a failure, and gives the exit status for it. */
int exit_status_for(wed_status status, const wed_error *error);

int64_t clock_ns(void);
/* The time that this process has run for. */
int64_t processor_ns(void);
/* "512M", "4G", "1.5GiB" or a number of bytes. */
wed_status parse_bytes(const char *text, uint64_t *bytes, wed_error *error);
/* What this process can still take: the free memory, within its control group's limit. */
uint64_t memory_available(void);

/* In hexadecimal. Returns `text`. */
char *format_digest(uint64_t digest, char text[DIGEST_CHARS]);
/* `seed` chains it to an earlier digest. */
uint64_t digest_of(const void *bytes, size_t length, uint64_t seed);
/* The digest of the answers so far, which starts at 0, and one more. */
uint64_t digest_answer(uint64_t digest, wed_number answer);
wed_status digest_file(const char *path, uint64_t *digest, wed_error *error);

/* The first line of a small file such as those in /sys; false if it cannot be read. */
bool read_first_line(const char *path, char *line, size_t size);
/* The number after `key` in a file such as /proc/meminfo, times 1024; 0 if there is none. */
uint64_t read_kibibytes(const char *path, const char *key);
/* From a file such as /proc/loadavg, the tasks that want a core both now and over the last minute.
 * The average alone still counts a build that has just ended. 0 if it cannot be read. */
double read_load(const char *path);
/* The running program's path. The caller frees it. */
char *program_path(void);
/* The files of a folder with this ending, sorted. */
string_list files_in(const char *folder, const char *ending);
/* `path` and those above it, as mkdir -p does. */
wed_status make_folders(const char *path, wed_error *error);
/* Replaces the file in one step. If it already has this content it keeps its date, for make. */
wed_status write_file(const char *path, const char *bytes, size_t length, wed_error *error);

/* Runs a program without a shell, in `folder` unless that is NULL. Returns its exit status; 127 if
 * it could not start. */
int run_program(const char *const *arguments, const char *folder);
/* The same, from bytes to bytes. `output` starts empty. */
int run_filter(const char *const *arguments, const text_buffer *input, text_buffer *output);
/* Appends one word for a POSIX shell. */
void shell_quote(text_buffer *out, const char *word);
/* The same, for people to read: a plain word stays as it is. */
void shell_quote_if_needed(text_buffer *out, const char *word);

#endif
