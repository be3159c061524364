/* Alignments as extended CIGAR strings. */
#include <inttypes.h>
#include <stdio.h>

#include "wed.h"

typedef struct cigar_writer {
    char *text;
    size_t size, used;
    char operation;
    uint64_t run;
} cigar_writer;

static void flush(cigar_writer *out) {
    size_t room = out->used < out->size ? out->size - out->used : 0;
    if (out->run > 0)
        out->used += (size_t)snprintf(room ? out->text + out->used : NULL, room, "%" PRIu64 "%c",
                                      out->run, out->operation);
    out->run = 0;
}

static void add(cigar_writer *out, char operation, uint64_t count) {
    if (count == 0)
        return;
    if (operation != out->operation)
        flush(out);
    out->operation = operation;
    out->run += count;
}

size_t wed_cigar(wed_alignment alignment, uint64_t x_length, char *text, size_t size) {
    cigar_writer out = {.text = text, .size = text ? size : 0};
    uint64_t at = 0;
    if (out.size > 0)
        text[0] = '\0';
    for (size_t i = 0; i < alignment.count; i++) {
        wed_edit edit = alignment.edits[i];
        add(&out, '=', edit.at - at);
        add(&out, "IDX"[edit.kind % 3], 1);
        at = edit.at + (edit.kind != WED_INSERT);
    }
    add(&out, '=', x_length - at);
    flush(&out);
    return out.used;
}
