#include "experiments/measure/footprint.h"

#include <fcntl.h>
#include <malloc.h>
#include <unistd.h>

#include "experiments/system/system.h"

static uint64_t own_status(const char *key) { return read_kibibytes("/proc/self/status", key); }

static bool reset_peak(void) {
    int descriptor = open("/proc/self/clear_refs", O_WRONLY | O_CLOEXEC);
    if (descriptor < 0)
        return false;
    bool written = write(descriptor, "5", 1) == 1;
    close(descriptor);
    return written;
}

footprint footprint_start(void) {
    footprint start = {.earlier_peak = own_status("VmHWM:")};
#ifdef __GLIBC__
    malloc_trim(0); /* or the backend could grow unseen, in memory that was freed */
#endif
    start.peak_was_reset = reset_peak();
    start.resident = own_status("VmRSS:");
    return start;
}

/* Freed memory is kept while a point is measured, so the present size is close to the peak. */
uint64_t footprint_growth(footprint start) {
    uint64_t size = own_status(start.peak_was_reset ? "VmHWM:" : "VmRSS:");
    return size > start.resident ? size - start.resident : 0;
}

uint64_t footprint_peak(footprint start) {
    uint64_t peak = own_status("VmHWM:");
    return peak > start.earlier_peak ? peak : start.earlier_peak;
}
