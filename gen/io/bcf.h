/* BCF, turned into the text of a VCF by htslib. */
#ifndef GEN_IO_BCF_H
#define GEN_IO_BCF_H

#include "gen/io/bytes.h"

#define BCF_SIGNATURE "BCF\2"

/* Reads the rest of `source`. *text becomes the descriptor of a file in memory, or -1. */
wed_status bcf_to_text(byte_source *source, int *text, wed_error *error);

#endif
