#include "experiments/sweep/progress.h"

#include <sys/ioctl.h>
#include <unistd.h>

#include "experiments/system/system.h"

#define QUIET_NS (INT64_C(10) * 1000000000)

progress progress_start(size_t total) {
    return (progress){.total = total, .started = clock_ns(), .on_terminal = isatty(STDERR_FILENO)};
}

void progress_clear(const progress *meter) { fputs(meter->on_terminal ? "\r\033[K" : "", stderr); }

void progress_show(progress *meter, const char *label) {
    int64_t now = clock_ns();
    if (!meter->on_terminal && meter->done > 1 && now - meter->last_line < QUIET_NS)
        return;
    meter->last_line = now;
    char left[48] = "";
    if (meter->done > 0) {
        long seconds = (long)((double)(now - meter->started) / 1e9 / (double)meter->done *
                              (double)(meter->total - meter->done));
        snprintf(left, sizeof left, ", about %ld:%02ld:%02ld left", seconds / 3600,
                 seconds / 60 % 60, seconds % 60);
    }
    struct winsize size;
    int width = meter->on_terminal ? 80 : 400;
    if (meter->on_terminal && ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col)
        width = size.ws_col;
    progress_clear(meter);
    int used =
        fprintf(stderr, "[%zu/%zu%s%s] ", meter->done + 1, meter->total, left, meter->remark);
    fprintf(stderr, "%.*s%s", (int)max64(0, width - used - 1), label,
            meter->on_terminal ? "" : "\n");
}
