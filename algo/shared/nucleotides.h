/* Strands and IUPAC codes, in upper case. Any other symbol is its own complement. */
#ifndef SHARED_NUCLEOTIDES_H
#define SHARED_NUCLEOTIDES_H

#include "shared/base.h"
#include "wed.h"

#define IUPAC_CODES "RYSWKMBDHVN"

/* By the first T or U of the patterns, or else of the start of a text, which may be NULL. */
bool nucleotides_have_u(const wed_text *patterns, size_t count, const wed_text *text);
/* `has_u`: the partner of A is U. */
int64_t nucleotide_complement(int64_t symbol, bool has_u);
/* The bases for which a code stands, with T and U; empty for a base or another symbol. */
const char *nucleotide_bases(int64_t symbol);

#endif
