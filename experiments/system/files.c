#include <dirent.h>
#include <errno.h>
#include <inttypes.h>
#include <sys/stat.h>
#include <unistd.h>

#include "experiments/system/system.h"

static int by_name(const void *a, const void *b) {
    return strcmp(*(char *const *)a, *(char *const *)b);
}

string_list files_in(const char *folder, const char *ending) {
    string_list paths = {0};
    DIR *listing = opendir(folder);
    LIST_RESERVE(paths, 1);
    for (const struct dirent *entry; listing && (entry = readdir(listing));)
        if (entry->d_name[0] != '.' && ends_with(entry->d_name, ending))
            LIST_PUSH(paths, must_format("%s/%s", folder, entry->d_name));
    if (listing)
        closedir(listing);
    qsort(paths.items, paths.count, sizeof(char *), by_name);
    return paths;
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
    AUTO_FREE char *temporary =
        must_format("%s.%ld-%" PRId64 ".tmp", path, (long)getpid(), clock_ns());
    FILE *file = fopen(temporary, "wbe");
    bool written = file && fwrite(bytes, 1, length, file) == length;
    written = file && fclose(file) == 0 && written && rename(temporary, path) == 0;
    int cause = errno;
    if (!written)
        unlink(temporary);
    return written ? WED_OK
                   : FAIL(error, WED_IO_FAILED, "cannot write %s: %s", path, strerror(cause));
}
