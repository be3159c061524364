#include "text/fingerprint.h"

#include <sys/random.h>
#include <time.h>

void fingerprint_key_draw(fingerprint_key *key) {
    uint64_t entropy;
    if (getentropy(&entropy, sizeof entropy) != 0) { /* some sandboxes forbid it */
        struct timespec now;
        clock_gettime(CLOCK_REALTIME, &now);
        entropy = mix64((uint64_t)now.tv_nsec ^ mix64((uint64_t)now.tv_sec ^ (uintptr_t)key));
    }
    uint64_t base = 2 + entropy % (FINGERPRINT_PRIME - 3);
    key->powers[0] = 1;
    for (int i = 1; i <= FINGERPRINT_LONGEST; i++)
        key->powers[i] = fingerprint_reduce((uint128)key->powers[i - 1] * base);
}

fingerprint fingerprint_of(const fingerprint_key *key, const wed_symbol *symbols, int64_t length) {
    uint128 even = 0, odd = 0; /* two carry chains; each stays below 2^101 */
    int64_t i = 0;
    for (; i + 1 < length; i += 2) {
        even += (uint128)key->powers[i] * symbols[i];
        odd += (uint128)key->powers[i + 1] * symbols[i + 1];
    }
    if (i < length)
        even += (uint128)key->powers[i] * symbols[i];
    return (fingerprint){fingerprint_reduce(even + odd), key->powers[length]};
}
