#include <errno.h>
#include <inttypes.h>

#include "experiments/system/system.h"
#include "shared/hash.h"

char *format_digest(uint64_t digest, char text[DIGEST_CHARS]) {
    snprintf(text, DIGEST_CHARS, "%016" PRIx64, digest);
    return text;
}

uint64_t digest_of(const void *bytes, size_t length, uint64_t seed) {
    return XXH3_64bits_withSeed(bytes, length, seed);
}

uint64_t digest_answer(uint64_t digest, wed_number answer) {
    char text[WED_NUMBER_CHARS];
    wed_number_format(answer, text);
    return digest_of(text, strlen(text), digest);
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
