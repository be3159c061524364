#include "shared/nucleotides.h"

#include <string.h>

static const char *find(const char *letters, int64_t symbol) {
    return symbol >= 'A' && symbol <= 'Z' ? strchr(letters, (int)symbol) : NULL;
}

bool nucleotides_have_u(const wed_text *patterns, size_t count, const wed_text *text) {
    enum { SYMBOLS_SEEN = 1024 };
    for (size_t i = 0; i < count + (text != NULL); i++) {
        const wed_text *next = i < count ? &patterns[i] : text;
        for (size_t at = 0; at < next->length && at < SYMBOLS_SEEN; at++) {
            wed_symbol symbol = item_at(next->symbols, (int64_t)at, (int)next->width / 2);
            if (symbol == 'T' || symbol == 'U')
                return symbol == 'U';
        }
    }
    return false;
}

int64_t nucleotide_complement(int64_t symbol, bool has_u) {
    const char *pairs = has_u ? "AUCGRYKMBVDH" : "ATCGRYKMBVDH", *at = find(pairs, symbol);
    return at ? pairs[(at - pairs) ^ 1] : symbol;
}

const char *nucleotide_bases(int64_t symbol) {
    static const char codes[] = IUPAC_CODES;
    static const char *const bases[] = {"AG",   "CTU",  "CG",   "ATU", "GTU",  "AC",
                                        "CGTU", "AGTU", "ACTU", "ACG", "ACGTU"};
    return find(codes, symbol) ? bases[find(codes, symbol) - codes] : "";
}
