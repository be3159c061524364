#include "experiments/backends/peer.h"

#include <limits.h>

#include "shared/edits.h"

wed_status peer_refuse(const peer *self, const char *message) {
    return self->host->fail(self->host, WED_UNSUPPORTED, message);
}

static wed_status encode(peer *self, wed_symbol symbol, char *code) {
    int index = symbol < PEER_SYMBOLS && self->index_of_small[symbol]
                    ? self->index_of_small[symbol] - 1
                    : 0;
    while (index < self->symbol_count && self->symbols[index] != symbol)
        index++;
    if (index == self->symbol_count) {
        int next = index ? (uint8_t)self->codes[index - 1] + 1 : 0;
        while (next < PEER_SYMBOLS && self->kind->reserved && strchr(self->kind->reserved, next))
            next++;
        if (next == PEER_SYMBOLS)
            return peer_refuse(
                self,
                "this aligner works on bytes, and the strings have too many distinct symbols");
        self->symbols[self->symbol_count++] = symbol;
        self->codes[index] = (char)next;
        self->index_of_code[next] = (uint8_t)index;
        if (symbol < PEER_SYMBOLS)
            self->index_of_small[symbol] = (int16_t)(index + 1);
    }
    *code = self->codes[index];
    return WED_OK;
}

static wed_status check_length(const peer *self, int64_t length) {
    return length < INT_MAX / 2
               ? WED_OK
               : peer_refuse(self, "this aligner takes strings below 2^30 symbols");
}

static wed_status reconfigure(peer *self) {
    const wed_host *host = self->host;
    if (self->configured_count == self->symbol_count)
        return WED_OK;
    self->gap = host->cost(host, self->symbols[0], WED_GAP);
    self->mismatch =
        self->symbol_count > 1 ? host->cost(host, self->symbols[0], self->symbols[1]) : self->gap;
    if (self->kind->configure)
        TRY(self->kind->configure(self));
    self->configured_count = self->symbol_count;
    return WED_OK;
}

static wed_status encode_all(peer *self, const wed_symbol *symbols, int64_t length,
                             text_buffer *out) {
    TRY(check_length(self, length));
    LIST_RESERVE(*out, (size_t)length + 1);
    for (int64_t i = 0; i < length; i++)
        TRY(encode(self, symbols[i], &out->items[out->count++]));
    return WED_OK;
}

wed_status peer_create(wed_host *host, const wed_strings *strings, const peer_kind *kind,
                       void **state) {
    if (!kind)
        return host->fail(host, WED_UNSUPPORTED,
                          "wedbench was built without this peer; install its -dev package and "
                          "reconfigure the build");
    peer *self = *state = must_zeroed(1, sizeof *self);
    self->kind = kind;
    self->host = host;
    host->accept_replacements(host);
    TRY(encode_all(self, strings->x, strings->x_length, &self->text[WED_X]));
    TRY(encode_all(self, strings->y, strings->y_length, &self->text[WED_Y]));
    return reconfigure(self);
}

void peer_destroy(void *state) {
    peer *self = state;
    if (self->workspace)
        self->kind->release(self->workspace);
    free(self->text[WED_X].items);
    free(self->text[WED_Y].items);
    free(self->probed.items);
    free(self->edit_codes.items);
    free(self);
}

wed_status peer_update(wed_host *host, void *state, const wed_change *change) {
    (void)host;
    peer *self = state;
    text_buffer *text = &self->text[change->side];
    int64_t length = (int64_t)text->count + change->inserted - change->removed;
    TRY(check_length(self, length));
    self->probed.count = 0; /* free between queries */
    TRY(encode_all(self, change->symbols, change->source < 0 ? change->inserted : 0,
                   &self->probed));
    LIST_RESERVE(*text, (size_t)length + 1);
    array_splice(text->items, 1, (int64_t)text->count, change);
    memcpy(text->items + change->at, self->probed.items, self->probed.count);
    text->count = (size_t)length;
    self->updates++;
    return WED_OK;
}

static wed_status apply_probe(peer *self, const wed_query *query) {
    const text_buffer *x = &self->text[WED_X];
    self->edit_codes.count = 0;
    LIST_RESERVE(self->edit_codes, query->edit_count);
    for (size_t i = 0; i < query->edit_count; i++)
        if (query->edits[i].kind != WED_DELETE)
            TRY(encode(self, query->edits[i].symbol, &self->edit_codes.items[i]));
    item_array given = {.items = x->items, .size = 1, .length = (int64_t)x->count};
    LIST_RESERVE(self->probed, x->count + query->edit_count + 1);
    self->probed.count = (size_t)edits_apply(given, query->edits, query->edit_count,
                                             self->edit_codes.items, self->probed.items);
    self->probed.items[self->probed.count] = '\0';
    return WED_OK;
}

wed_status peer_emit(const peer *self, const text_buffer *y, const char *steps, int64_t count,
                     const char letters[3]) {
    uint64_t column = 0, row = 0;
    for (int64_t i = 0; i < count; i++) {
        const char *letter = memchr(letters, steps[i], 3);
        wed_edit_kind kind = letter ? (wed_edit_kind)(letter - letters) : WED_SUBSTITUTE;
        wed_symbol symbol = kind == WED_DELETE ? 0 : peer_symbol(self, y->items[row]);
        if (letter)
            TRY(self->host->emit(self->host, (wed_edit){column, kind, symbol}));
        column += kind != WED_INSERT;
        row += kind != WED_DELETE;
    }
    return WED_OK;
}

wed_status peer_query(wed_host *host, void *state, const wed_query *query, int64_t *distance) {
    peer *self = state;
    const text_buffer *x = &self->text[WED_X],
                      *y = query->is_probe ? &self->probed : &self->text[WED_Y];
    if (query->is_probe)
        TRY(apply_probe(self, query));
    TRY(reconfigure(self));
    int64_t length_difference = abs64((int64_t)x->count - (int64_t)y->count);
    if (length_difference > 0 && length_difference > host->threshold / self->gap) {
        *distance = INT64_MAX;
        return WED_OK;
    }
    if (x->count > 0 && y->count > 0)
        return self->kind->align(self, x, y, query->wants_alignment, distance);
    /* Most of the libraries get an empty string wrong. */
    *distance = length_difference * self->gap;
    for (int64_t i = 0; query->wants_alignment && i < length_difference; i++)
        TRY(host->emit(host, x->count ? (wed_edit){(uint64_t)i, WED_DELETE, 0}
                                      : (wed_edit){0, WED_INSERT, peer_symbol(self, y->items[i])}));
    return WED_OK;
}
