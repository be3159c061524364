/* The variants of one sequence, from a VCF or BCF file. */
#ifndef GEN_IO_VARIANTS_H
#define GEN_IO_VARIANTS_H

#include "gen/support/support.h"

typedef struct variant {
    int64_t at, end; /* in the contig, from 0; a gVCF block ends where its END says */
    long line;
    char *ref, *alt; /* in upper case; of several alternatives, the first */
} variant;

typedef LIST(variant) variant_list;

typedef struct variant_file {
    const char *name;     /* for messages */
    variant_list records; /* in order of position */
    bool is_region;       /* the sequence is only a part of its contig */
    int64_t offset;       /* where that part starts */
    size_t on_other_contigs, further_alleles;
} variant_file;

/* `sequence` is a contig's name, or a region such as chr1:3-30. Call variants_free whatever the
 * result. */
wed_status variants_read(const char *path, const char *sequence, variant_file *out,
                         wed_error *error);
void variants_free(variant_file *file);

/* Whether an allele says that nothing changes here. */
bool allele_is_reference(const char *allele);
/* The length of the contig's name in a region, and its offset; 0 for any other text. */
size_t region_parse(const char *region, int64_t *offset);

#endif
