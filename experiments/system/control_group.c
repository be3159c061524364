#include "experiments/system/control_group.h"

#include "gen/support/support.h"

/* Version 1 writes a huge number for "no limit". */
#define NO_LIMIT_FROM (UINT64_C(1) << 60)

typedef struct memory_group {
    bool is_version_1;
    char path[1024]; /* below the controller's mount point */
} memory_group;

/* Lines are ID:CONTROLLERS:PATH. On a hybrid system version 1 has the controller, if it names it.
 */
static memory_group own_group(const char *root) {
    memory_group group = {0};
    AUTO_FREE char *path = must_format("%s/proc/self/cgroup", root);
    FILE *file = fopen(path, "re");
    for (char line[1024]; file && !group.is_version_1 && fgets(line, sizeof line, file);) {
        char *rest = line;
        strsep(&rest, ":");
        const char *controllers = strsep(&rest, ":");
        if (!rest)
            continue;
        AUTO_FREE char *padded = must_format(",%s,", controllers);
        group.is_version_1 = strstr(padded, ",memory,");
        if (group.is_version_1 || !*controllers)
            snprintf(group.path, sizeof group.path, "%.*s", (int)strcspn(rest, "\n"), rest);
    }
    if (file)
        fclose(file);
    return group;
}

/* The number after `key` at the start of a line; 0 if there is none. */
static uint64_t read_value(const char *root, const memory_group *group, const char *name,
                           const char *key) {
    AUTO_FREE char *path = must_format("%s/sys/fs/cgroup%s%s/%s", root,
                                       group->is_version_1 ? "/memory" : "", group->path, name);
    FILE *file = fopen(path, "re");
    uint64_t value = 0;
    for (char line[128]; file && !value && fgets(line, sizeof line, file);)
        value = starts_with(line, key) ? strtoull(line + strlen(key), NULL, 10) : 0;
    if (file)
        fclose(file);
    return value;
}

static bool go_to_parent(memory_group *group) {
    char *slash = strrchr(group->path, '/');
    if (slash)
        *slash = '\0';
    return slash;
}

uint64_t control_group_limit(const char *root) {
    memory_group group = own_group(root);
    uint64_t tightest = NO_LIMIT_FROM;
    do {
        uint64_t limit = read_value(
            root, &group, group.is_version_1 ? "memory.limit_in_bytes" : "memory.max", "");
        if (limit > 0 && limit < tightest)
            tightest = limit;
    } while (go_to_parent(&group));
    return tightest < NO_LIMIT_FROM ? tightest : 0;
}

/* A container sees its own group at the top, whatever its path says. So the nearest count is taken.
 */
uint64_t control_group_kills(const char *root) {
    memory_group group = own_group(root);
    uint64_t kills;
    do
        kills = read_value(
            root, &group, group.is_version_1 ? "memory.oom_control" : "memory.events", "oom_kill ");
    while (kills == 0 && go_to_parent(&group));
    return kills;
}
