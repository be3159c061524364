#include "gen/support/notes.h"

static text_buffer *diverted;
static string_list given;

void complain(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    fflush(stdout);
    fputs("wedbench: ", stderr);
    vfprintf(stderr, format, arguments);
    fputc('\n', stderr);
    va_end(arguments);
}

/* Takes the line over. */
static void give_once(char *line) {
    if (diverted) {
        buffer_format(diverted, diverted->count ? "\n%s" : "%s", line);
    } else if (strings_find(&given, line) < 0) {
        complain("%s", line);
        LIST_PUSH(given, must_copy(line));
    }
    free(line);
}

static void give_formatted(const char *kind, const char *format, va_list arguments) {
    AUTO_FREE char *text = must_format_list(format, arguments);
    give_once(must_format("%s: %s", kind, text));
}

void note_once(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    give_formatted("note", format, arguments);
    va_end(arguments);
}

void warn_once(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    give_formatted("warning", format, arguments);
    va_end(arguments);
}

void notes_divert(text_buffer *collected) { diverted = collected; }

void notes_relay(const char *collected) {
    while (collected && *collected) {
        size_t length = strcspn(collected, "\n");
        give_once(must(strndup(collected, length)));
        collected += length + (collected[length] == '\n');
    }
}
