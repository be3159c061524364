#include "experiments/sweep/template.h"

#include <ctype.h>

const wed_option template_key = {.name = "", .initial = "", .help = "a key of the template"};

/* The length of the name, if the text starts with {name}; otherwise 0. */
static size_t key_length(const char *text) {
    if (text[0] != '{' || !isalpha((unsigned char)text[1]))
        return 0;
    size_t length = 1;
    while (isalnum((unsigned char)text[1 + length]) || text[1 + length] == '_')
        length++;
    return text[1 + length] == '}' ? length : 0;
}

static bool is_escaped(const char *text) {
    return text[0] == '{' && key_length(text + 1) && text[key_length(text + 1) + 3] == '}';
}

/* Collects the keys, and fills in their values unless `values` is NULL. */
static char *scan(const char *text, const option_values *values, string_list *keys) {
    text_buffer out = {0};
    buffer_append(&out, "", 0);
    while (*text) {
        if (is_escaped(text)) {
            buffer_append(&out, text + 1, key_length(text + 1) + 2);
            text += key_length(text + 1) + 4;
        } else if (key_length(text)) {
            AUTO_FREE char *key = must(strndup(text + 1, key_length(text)));
            const char *value = values ? options_text(values, key) : NULL;
            buffer_format(&out, "%s", value ? value : "");
            if (strings_find(keys, key) < 0)
                LIST_PUSH(*keys, must_copy(key));
            text += strlen(key) + 2;
        } else {
            buffer_append(&out, text++, 1);
        }
    }
    return out.items;
}

string_list template_keys(const char *text) {
    string_list keys = {0};
    free(scan(text, NULL, &keys));
    return keys;
}

char *template_fill(const char *text, const option_values *values) {
    AUTO(string_list) keys = {0};
    return scan(text, values, &keys);
}

string_list template_words(const char *command) {
    string_list words = {0};
    while (*(command += strspn(command, " \t"))) {
        text_buffer word = {0};
        buffer_append(&word, "", 0);
        while (*command && *command != ' ' && *command != '\t') {
            const char *closing = strchr("'\"", *command) ? strchr(command + 1, *command) : NULL;
            buffer_append(&word, command + (closing != NULL),
                          closing ? (size_t)(closing - command) - 1 : 1);
            command = closing ? closing + 1 : command + 1;
        }
        LIST_PUSH(words, word.items);
    }
    return words;
}

typedef struct extended {
    struct extended *next;
    const family *base;
    char *text;
    string_list keys;
    family whole;
    LIST(wed_option) options;
} extended;

static wed_option option_for(const char *key) {
    static const wed_option sizes[] = {OPTION_N, OPTION_K, OPTION_SEED, {0}};
    wed_option option = option_find(sizes, key) ? *option_find(sizes, key) : template_key;
    option.name = key;
    return option;
}

const family *template_family(const family *base, const char *text) {
    static extended *known;
    for (const extended *earlier = known; earlier; earlier = earlier->next)
        if (earlier->base == base && !strcmp(earlier->text, text))
            return &earlier->whole;
    extended *made = must_zeroed(1, sizeof *made);
    *made = (extended){.next = known,
                       .base = base,
                       .text = must_copy(text),
                       .keys = template_keys(text),
                       .whole = *base};
    for (const wed_option *option = base->options; option->name; option++)
        LIST_PUSH(made->options, *option);
    FOR_EACH_VALUE(key, made->keys)
        if (!option_find(base->options, key))
            LIST_PUSH(made->options, option_for(key));
    LIST_PUSH(made->options, (wed_option){0});
    made->whole.options = made->options.items;
    known = made;
    return &made->whole;
}
