/* Time, memory and load. */
#include <time.h>
#include <unistd.h>

#include "experiments/system/control_group.h"
#include "experiments/system/system.h"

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
