#include "gen/support/support.h"

void *must(void *allocated) {
    if (allocated)
        return allocated;
    fputs("wedbench: out of memory\n", stderr);
    exit(EXIT_RESOURCE);
}

void free_leading_pointer(const void *variable) {
    void *pointer;
    memcpy(&pointer, variable, sizeof pointer);
    free(pointer);
}

void *must_zeroed(size_t count, size_t size) { return must(calloc(count ? count : 1, size)); }

void *must_reserve(void *items, size_t *capacity, size_t needed, size_t size) {
    if (items && needed <= *capacity)
        return items;
    *capacity = needed > 2 * *capacity + 4 ? needed : 2 * *capacity + 4;
    return must(reallocarray(items, *capacity, size));
}

char *must_copy(const char *text) { return must(strdup(text)); }

char *must_format_list(const char *format, va_list arguments) {
    char *text;
    return must(vasprintf(&text, format, arguments) < 0 ? NULL : text);
}

char *must_format(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    char *text = must_format_list(format, arguments);
    va_end(arguments);
    return text;
}

void buffer_append(text_buffer *buffer, const char *bytes, size_t length) {
    LIST_RESERVE(*buffer, buffer->count + length + 1);
    if (length > 0)
        memcpy(buffer->items + buffer->count, bytes, length);
    buffer->count += length;
    buffer->items[buffer->count] = '\0';
}

void buffer_format(text_buffer *buffer, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    AUTO_FREE char *text = must_format_list(format, arguments);
    va_end(arguments);
    buffer_append(buffer, text, strlen(text));
}

void symbols_append(symbol_list *list, const wed_symbol *symbols, size_t count) {
    LIST_RESERVE(*list, list->count + count);
    if (count > 0)
        memcpy(list->items + list->count, symbols, count * sizeof *symbols);
    list->count += count;
}

void string_list_free(string_list *list) {
    for (size_t i = 0; i < list->count; i++)
        free(list->items[i]);
    free(list->items);
    *list = (string_list){0};
}

int64_t strings_find(const string_list *list, const char *text) {
    for (size_t i = 0; i < list->count; i++)
        if (!strcmp(list->items[i], text))
            return (int64_t)i;
    return -1;
}

bool strings_have(const string_list *list, const char *text) {
    return list && strings_find(list, text) >= 0;
}

void strings_add(string_list *list, const char *text) {
    if (!strings_have(list, text))
        LIST_PUSH(*list, must_copy(text));
}

string_list strings_split(const char *text, const char *separators) {
    string_list pieces = {0};
    for (; *(text += strspn(text, separators)); text += strcspn(text, separators))
        LIST_PUSH(pieces, must(strndup(text, strcspn(text, separators))));
    return pieces;
}

void buffer_join(text_buffer *buffer, const char *separator, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    AUTO_FREE char *text = must_format_list(format, arguments);
    va_end(arguments);
    buffer_format(buffer, "%s%s", buffer->count ? separator : "", text);
}

text_buffer buffer_new(void) { return (text_buffer){.items = must_copy(""), .capacity = 1}; }

char *trim(char *text) {
    text += strspn(text, " \t\v\f");
    size_t length = strlen(text);
    while (length > 0 && strchr(" \t\v\f", text[length - 1]))
        length--;
    text[length] = '\0';
    return text;
}

bool starts_with(const char *text, const char *prefix) {
    return !strncmp(text, prefix, strlen(prefix));
}

bool ends_with(const char *text, const char *suffix) {
    size_t length = strlen(text), tail = strlen(suffix);
    return length >= tail && !strcmp(text + length - tail, suffix);
}

const char *base_name(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}
