/* Costs that a search makes from the caller's. Each is NULL when out of memory. */
#ifndef SEARCH_DERIVED_COSTS_H
#define SEARCH_DERIVED_COSTS_H

#include "runtime/model.h"

/* A pattern's N goes by this symbol, so that it does not equal an N of the text. */
enum { ANY_BASE = 'N' | 0x80 };

typedef struct strand {
    bool is_reverse, has_u;
    uint32_t codes; /* a bit for each letter from A on that the patterns use as an IUPAC code */
} strand;

/* `costs` has rules, or is NULL. */
wed_costs *costs_for_strand(const wed_costs *costs, strand side);

typedef struct shifted_oracle {
    const model *w;
    int shift;
    bool is_transposed;
} shifted_oracle;

/* Those that `how->w` was compiled from, in its units times 2^shift. `how` must outlive them. */
wed_costs *costs_shifted(const wed_costs *costs, const shifted_oracle *how);

#endif
