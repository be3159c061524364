#include <errno.h>
#include <fcntl.h>
#include <time.h>
#include <unistd.h>

#include "experiments/store/store.h"
#include "experiments/system/system.h"

/* Process numbers repeat across the hosts of a cluster, so the name is claimed exclusively. */
static wed_status open_own_file(appender *out, wed_error *error) {
    char stamp[32];
    struct tm now;
    strftime(stamp, sizeof stamp, "%Y%m%d-%H%M%S", gmtime_r(&(time_t){time(NULL)}, &now));
    do {
        free(out->path);
        out->path = must_format("%s/%s-%08x.jsonl", out->folder, stamp,
                                (unsigned)mix64((uint64_t)clock_ns() ^ (uint64_t)getpid() << 40));
        out->descriptor = open(out->path, O_WRONLY | O_CREAT | O_EXCL | O_APPEND | O_CLOEXEC, 0666);
    } while (out->descriptor < 0 && errno == EEXIST);
    return out->descriptor < 0
               ? FAIL(error, WED_IO_FAILED, "cannot write %s: %s", out->path, strerror(errno))
               : WED_OK;
}

wed_status appender_add(appender *out, const json_t *object, wed_error *error) {
    if (!out->path)
        TRY(open_own_file(out, error));
    char *line = record_line(object);
    size_t length = strlen(line), done = 0;
    off_t start = lseek(out->descriptor, 0, SEEK_END);
    for (ssize_t written;
         done < length && (written = write(out->descriptor, line + done, length - done)) > 0;)
        done += (size_t)written;
    int cause = errno;
    free(line);
    if (done == length)
        return WED_OK;
    bool clean = ftruncate(out->descriptor, start) == 0;
    return FAIL(
        error, WED_IO_FAILED,
        "cannot write %s: %s; the points before are kept%s, so make room and run the sweep again",
        out->path, strerror(cause), clean ? "" : " and the torn line will be passed over");
}

void appender_close(appender *out) {
    if (out->path && out->descriptor >= 0)
        close(out->descriptor);
    free(out->path);
    out->path = NULL;
}
