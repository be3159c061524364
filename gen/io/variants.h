/* The variants of one contig, from a local VCF or BCF file. */
#ifndef GEN_IO_VARIANTS_H
#define GEN_IO_VARIANTS_H

#include "shared/program/support.h"

typedef struct variant {
    int64_t at;      /* counted from 0 */
    size_t number;   /* in the file */
    char *ref, *alt; /* in upper case; of several alternatives, the first */
} variant;

typedef LIST(variant) variant_list;

/* In order of position. Call variants_free whatever the result. */
wed_status variants_read(const char *path, const char *contig, variant_list *out, wed_error *error);
void variants_free(variant_list *list);

#endif
