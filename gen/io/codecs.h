/* The libraries that unpack and decode, behind one interface. */
#ifndef GEN_IO_CODECS_H
#define GEN_IO_CODECS_H

#include "gen/support/support.h"

typedef struct decoder {
    const struct codec *codec;
    const char *file, *name; /* for messages; an encoding's name is that of iconv */
    void *state;             /* NULL between two streams */
    char *in, *out;
    size_t in_left, room;
} decoder;

typedef enum decoded { DECODED_SOME, DECODED_ALL, DECODED_DAMAGE } decoded;

/* `step` moves `in` and `out` on. `stop` follows a `start` that has set the state. */
typedef struct codec {
    wed_status (*start)(decoder *self, wed_error *error);
    decoded (*step)(decoder *self);
    void (*stop)(void *state);
} codec;

/* An archive, a zip or tar of one file, needs all its bytes at the start. */
extern const codec codec_gzip, codec_bzip2, codec_xz, codec_zstd, codec_archive, codec_text;

#endif
