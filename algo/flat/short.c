#include "flat/short.h"

#include "kernel/kernels.h"

enum { FIRST_SPARE = 2 };
enum { BITS_MOST = 128, WAVE_EDITS_MOST = 32, WAVE_EDITS_TRIED = 4, LONG_RUN = 2 * FLAT_PADDING };

/* The strings have no padding, so no read may pass `most`. */
SPECIALISED int64_t common_bytes(const uint8_t *a, const uint8_t *b, int64_t most, bool backwards) {
    int64_t same = 0, step = backwards ? -1 : 1;
    for (; same + WORD_BYTES <= most; same += WORD_BYTES) {
        if (same == 2 * WORD_BYTES && most > LONG_RUN) {
            same = kernels_best()->flat->common_bytes(a, b, most - FLAT_PADDING - WORD_BYTES,
                                                      backwards);
            same = min64(same, most - WORD_BYTES);
        }
        int64_t more = common_in_word(a + step * same, b + step * same, backwards);
        if (more < WORD_BYTES)
            return same + more;
    }
    while (same < most && a[step * same - backwards] == b[step * same - backwards])
        same++;
    return same;
}

static void cut_common_ends(view *x, view *y) {
    int shift = x->shift;
    const uint8_t *a = x->items, *b = y->items;
    int64_t shorter = min64(x->length, y->length);
    int64_t prefix = common_bytes(a, b, shorter << shift, false) >> shift;
    int64_t suffix = common_bytes(a + (x->length << shift), b + (y->length << shift),
                                  (shorter - prefix) << shift, true) >>
                     shift;
    x->items = a + (prefix << shift);
    y->items = b + (prefix << shift);
    x->length -= prefix + suffix;
    y->length -= prefix + suffix;
}

/* Myers's bit vectors, for a pattern of 1 to BITS_MOST symbols. */
SPECIALISED int64_t edits_by_bits(view pattern, view text, bool are_bytes) {
    uint128 places[256], bit = 1, plus = ~(uint128)0, minus = 0;
    const uint8_t *rows = pattern.items, *columns = text.items;
    for (int64_t i = 0; are_bytes && i < text.length; i++)
        places[columns[i]] = 0;
    for (int64_t i = 0; are_bytes && i < pattern.length; i++)
        places[rows[i]] = 0;
    for (int64_t i = 0; are_bytes && i < pattern.length; i++, bit <<= 1)
        places[rows[i]] |= bit;
    for (int64_t column = 0; column < text.length; column++) {
        uint128 equal = are_bytes ? places[columns[column]] : 0;
        for (int64_t i = pattern.length; !are_bytes && i-- > 0;)
            equal = equal << 1 |
                    (item_at(rows, i, pattern.shift) == item_at(columns, column, text.shift));
        uint128 level = (((equal & plus) + plus) ^ plus) | equal | minus;
        uint128 rising = (minus | ~(level | plus)) << 1 | 1, falling = (level & plus) << 1;
        plus = falling | ~(level | rising);
        minus = rising & level;
    }
    plus <<= BITS_MOST - pattern.length;
    minus <<= BITS_MOST - pattern.length;
    return text.length + __builtin_popcountll((uint64_t)plus) +
           __builtin_popcountll((uint64_t)(plus >> 64)) - __builtin_popcountll((uint64_t)minus) -
           __builtin_popcountll((uint64_t)(minus >> 64));
}

/* It gives up once its progress suggests more edits than `affordable`. */
static int64_t edits_by_wave(view x, view y, int64_t most, int64_t affordable) {
    int64_t front[2 * WAVE_EDITS_MOST + 5], *rows = front + WAVE_EDITS_MOST + 2;
    int64_t goal = x.length - y.length, lead = 0;
    const uint8_t *a = x.items, *b = y.items;
    rows[0] = -1;
    for (int64_t edits = 0; edits <= most; edits++) {
        if (edits > affordable || abs64(goal) > affordable ||
            (edits > WAVE_EDITS_TRIED && (edits - 2) * y.length > affordable * lead))
            return SHORT_UNDECIDED;
        rows[-edits - 1] = rows[edits + 1] = NO_ROW;
        int64_t before = NO_ROW;
        for (int64_t d = -edits; d <= edits; d++) {
            int64_t last = min64(y.length, x.length - d);
            int64_t row = min64(max64(before, max64(rows[d], rows[d + 1]) + 1), last);
            before = rows[d];
            rows[d] = row + (common_bytes(a + ((row + d) << x.shift), b + (row << x.shift),
                                          (last - row) << x.shift, false) >>
                             x.shift);
            lead = max64(lead, rows[d]);
        }
        if (abs64(goal) <= edits && rows[goal] == y.length)
            return edits;
    }
    return most + 1;
}

int64_t short_edits(view text[2], int64_t most) {
    bool is_one_width = text[WED_X].shift == text[WED_Y].shift;
    if (is_one_width && text[WED_X].length > 0 && text[WED_Y].length > 0)
        cut_common_ends(&text[WED_X], &text[WED_Y]);
    bool x_is_longer = text[WED_X].length > text[WED_Y].length;
    view longer = text[!x_is_longer], shorter = text[x_is_longer];
    if (longer.length - shorter.length > most)
        return most + 1;
    if (shorter.length == 0 || (is_one_width && longer.length == 1))
        return longer.length;
    bool fits_bits = shorter.length <= BITS_MOST;
    int64_t edits = is_one_width && shorter.length > WAVE_EDITS_MOST
                        ? edits_by_wave(longer, shorter, most,
                                        fits_bits ? 2 * WAVE_EDITS_TRIED : WAVE_EDITS_MOST)
                        : SHORT_UNDECIDED;
    if (edits != SHORT_UNDECIDED || !fits_bits)
        return edits;
    return shorter.shift + longer.shift == 0 ? edits_by_bits(shorter, longer, true)
                                             : edits_by_bits(shorter, longer, false);
}

typedef struct columns {
    wed_symbol symbols[SHORT_LENGTH_MOST];
    uint32_t classes[SHORT_LENGTH_MOST];
    int64_t deletions[SHORT_LENGTH_MOST], count;
} columns;

/* NOLINTBEGIN(clang-analyzer-core.*): it does not see that the band stays within the columns */
/* The best path that strays at most `spare` diagonals beyond those between its two ends. */
static int64_t within_band(const model *w, const columns *x, view y, int64_t spare) {
    int64_t row[SHORT_LENGTH_MOST + 1], far = INT64_MAX / 2, goal = x->count - y.length;
    int64_t low = min64(goal, 0) - spare, high = max64(goal, 0) + spare;
    row[0] = 0;
    for (int64_t i = 0; i < x->count; i++)
        row[i + 1] = i < high ? row[i] + x->deletions[i] : far;
    for (int64_t j = 0; j < y.length; j++) {
        wed_symbol to = item_at(y.items, j, y.shift);
        const int64_t *into = model_costs_into(w, to);
        int64_t first = max64(j + low, 0), end = min64(j + 1 + high, x->count);
        int64_t insertion = model_insertion(w, to), diagonal = row[first],
                left = row[first] += insertion;
        for (int64_t i = first; i < end; i++) {
            int64_t cost = into ? into[x->classes[i]] : model_substitution(w, x->symbols[i], to);
            int64_t best =
                min64(diagonal + (cost & -(int64_t)(x->symbols[i] != to)), row[i + 1] + insertion);
            diagonal = row[i + 1];
            row[i + 1] = left = min64(best, left + x->deletions[i]);
        }
    }
    return row[x->count];
}
/* NOLINTEND(clang-analyzer-core.*) */

/* A narrow band bounds the distance, and so tells how far a better path could stray. */
int64_t short_distance(const model *w, const view text[2]) {
    columns x;
    x.count = text[WED_X].length;
    for (int64_t i = 0; i < x.count; i++) {
        x.symbols[i] = item_at(text[WED_X].items, i, text[WED_X].shift);
        x.classes[i] = model_class(w, x.symbols[i]);
        x.deletions[i] = w->classes[x.classes[i]].deletion.cost;
    }
    if (min64(x.count, text[WED_Y].length) <= 8 * FIRST_SPARE)
        return within_band(w, &x, text[WED_Y], SHORT_LENGTH_MOST);
    int64_t bound = within_band(w, &x, text[WED_Y], FIRST_SPARE);
    int64_t spare = (bound / w->cheapest_indel - abs64(x.count - text[WED_Y].length)) / 2;
    return spare <= FIRST_SPARE ? bound
                                : within_band(w, &x, text[WED_Y], min64(spare, SHORT_LENGTH_MOST));
}
