#include "text/byte_copy.h"

/* Whole batches let the compiler vectorise the narrowing. */
enum { BATCH = 1024 };

const uint8_t *bytes_of_rope(context *ctx, const rope *text, int64_t from, int64_t to) {
    int64_t length = to - from, padded = round_up(length + BYTES_GLANCE, BATCH);
    uint8_t *bytes = scratch_alloc(ctx, padded, 1);
    wed_symbol symbols[BATCH] = {0}, bits_seen = 0;
    for (int64_t done = 0; bytes && done < padded; done += BATCH) {
        uint8_t narrowed[BATCH];
        int64_t count = clamp64(length - done, 0, BATCH);
        rope_read(text, from + done, count, symbols);
        tally(ctx, TEXT_STEPS, count / SYMBOLS_PER_STEP);
        for (int i = 0; i < BATCH; i++) {
            bits_seen |= symbols[i];
            narrowed[i] = (uint8_t)symbols[i];
        }
        if (bits_seen > UINT8_MAX)
            return NULL;
        memcpy(bytes + done, narrowed, BATCH);
    }
    return bytes;
}
