/* Memory and strings for the program. Unlike the library, it may exit when memory runs out. */
#ifndef GEN_SUPPORT_SUPPORT_H
#define GEN_SUPPORT_SUPPORT_H

#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "shared/error.h"

/* A failed read or write. The library does no I/O, so it has no such status. The value leaves
 * room for the library's own to grow. */
#define WED_IO_FAILED ((wed_status)1000)

enum exit_status { EXIT_DONE = 0, EXIT_WRONG = 1, EXIT_USAGE = 2, EXIT_RESOURCE = 3 };

/* Returns its argument, or exits if that is NULL. */
__attribute__((returns_nonnull)) void *must(void *allocated);
__attribute__((returns_nonnull)) void *must_zeroed(size_t count, size_t size);
__attribute__((returns_nonnull)) void *must_reserve(void *items, size_t *capacity, size_t needed,
                                                    size_t size);
__attribute__((returns_nonnull)) char *must_copy(const char *text);
__attribute__((returns_nonnull)) PRINTF_LIKE(1, 2) char *must_format(const char *format, ...);
__attribute__((returns_nonnull)) char *must_format_list(const char *format, va_list arguments);

/* A growing array; all zeros is an empty one. */
#define LIST(type) \
    struct { \
        type *items; /* NOLINT(bugprone-macro-parentheses): a type */ \
        size_t count, capacity; \
    }
#define LIST_RESERVE(list, needed) \
    ((list).items = must_reserve((list).items, &(list).capacity, (needed), \
                                 sizeof(__typeof__(*(list).items))))
#define LIST_PUSH(list, ...) \
    (LIST_RESERVE(list, (list).count + 1), (list).items[(list).count] = (__VA_ARGS__), \
     (void)(list).count++)

#define LAST_OF(list) ((list).items[(list).count - 1])
#define SWAP(first, second) \
    do { \
        __typeof__(first) swapped = (first); \
        (first) = (second); \
        (second) = swapped; \
    } while (0)

/* NOLINTBEGIN(bugprone-macro-parentheses): these arguments are names */
/* `item` points to each element in turn, or for FOR_EACH_VALUE is a copy; ITEM_at is its index.
 * The list may grow. */
#define FOR_EACH(item, list) FOR_EACH_AS(item, list, &(list).items[item##_at])
#define FOR_EACH_VALUE(item, list) FOR_EACH_AS(item, list, (list).items[item##_at])
#define FOR_EACH_AS(item, list, element) \
    for (size_t item##_at = 0, item##_once = 1; item##_once; item##_once = 0) \
        for (__typeof__((void)0, element) item; \
             item##_at < (list).count && (item = (element), true); item##_at++)

/* A variable that is released when its scope ends, as with GLib's g_auto and g_autofree. AUTO calls
 * TYPE_free. AUTO_FREE goes before a pointer, or a LIST that does not own its elements. */
#define AUTO(type) __attribute__((cleanup(type##_free))) type
#define AUTO_FREE __attribute__((cleanup(free_leading_pointer)))
/* NOLINTEND(bugprone-macro-parentheses) */
void free_leading_pointer(const void *variable);

typedef LIST(char) text_buffer;
typedef LIST(char *) string_list;
typedef LIST(wed_symbol) symbol_list;

/* Both keep a NUL after the text. */
void buffer_append(text_buffer *buffer, const char *bytes, size_t length);
PRINTF_LIKE(2, 3) void buffer_format(text_buffer *buffer, const char *format, ...);
void symbols_append(symbol_list *list, const wed_symbol *symbols, size_t count);
void string_list_free(string_list *list);
/* The index of `text`, or -1. */
int64_t strings_find(const string_list *list, const char *text);
/* NULL is an empty list. */
bool strings_have(const string_list *list, const char *text);
/* Adds a copy, unless the list has that text. */
void strings_add(string_list *list, const char *text);
/* The pieces between any of these separators, but for empty ones. */
string_list strings_split(const char *text, const char *separators);
/* Appends to the buffer, after the separator unless the buffer is empty. */
PRINTF_LIKE(3, 4)
void buffer_join(text_buffer *buffer, const char *separator, const char *format, ...);
/* One that holds "", where all zeros has no text at all. */
text_buffer buffer_new(void);

/* Cuts white space from both ends, in place. */
char *trim(char *text);
bool starts_with(const char *text, const char *prefix);
bool ends_with(const char *text, const char *suffix);
const char *base_name(const char *path);

#endif
