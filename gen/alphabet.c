#include "gen/alphabet.h"

enum { SEEN_DIRECTLY = 1 << 21, SHORT = 1 << 10 };

static int by_value(const void *a, const void *b) {
    return (*(const wed_symbol *)a > *(const wed_symbol *)b) -
           (*(const wed_symbol *)a < *(const wed_symbol *)b);
}

symbol_list alphabet_of(const symbol_list *first, const symbol_list *second) {
    symbol_list found = {0};
    size_t total = first->count + (second ? second->count : 0);
    wed_symbol marked = total < SHORT ? 256 : SEEN_DIRECTLY;
    AUTO_FREE bool *seen = must_zeroed(marked, sizeof *seen);
    LIST_RESERVE(found, 1);
    for (size_t i = 0; i < total; i++) {
        wed_symbol symbol = i < first->count ? first->items[i] : second->items[i - first->count];
        if (symbol >= marked || !seen[symbol])
            LIST_PUSH(found, symbol);
        if (symbol < marked)
            seen[symbol] = true;
    }
    qsort(found.items, found.count, sizeof *found.items, by_value);
    size_t distinct = 0;
    for (size_t i = 0; i < found.count; i++)
        if (i == 0 || found.items[i] != found.items[i - 1])
            found.items[distinct++] = found.items[i];
    found.count = distinct;
    return found;
}

bool alphabet_has(const symbol_list *alphabet, wed_symbol symbol) {
    return alphabet->count > 0 &&
           bsearch(&symbol, alphabet->items, alphabet->count, sizeof symbol, by_value);
}
