#include "experiments/sweep/progress.h"

#include <stdio.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "experiments/system/system.h"

#define QUIET_NS (INT64_C(10) * 1000000000)

progress progress_start(size_t total) {
    return (progress){.total = total, .started = clock_ns(), .on_terminal = isatty(STDERR_FILENO)};
}

void progress_clear(const progress *own) { fputs(own->on_terminal ? "\r\033[K" : "", stderr); }

void progress_show(progress *own, const char *label) {
    int64_t now = clock_ns();
    if (!own->on_terminal && own->done > 1 && now - own->last_line < QUIET_NS)
        return;
    own->last_line = now;
    char left[48] = "";
    if (own->done > 0) {
        long seconds = (long)((double)(now - own->started) / 1e9 / (double)own->done *
                              (double)(own->total - own->done));
        snprintf(left, sizeof left, ", about %ld:%02ld:%02ld left", seconds / 3600,
                 seconds / 60 % 60, seconds % 60);
    }
    struct winsize size;
    int width = own->on_terminal ? 80 : 400;
    if (own->on_terminal && ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col)
        width = size.ws_col;
    progress_clear(own);
    int used = fprintf(stderr, "[%zu/%zu%s] ", own->done + 1, own->total, left);
    fprintf(stderr, "%.*s%s", (int)max64(0, width - used - 1), label, own->on_terminal ? "" : "\n");
}
