#include "experiments/sweep/spec.h"

const spec_key *spec_find(const spec_section *section, const char *name) {
    FOR_EACH(key, section->keys)
        if (!strcmp(key->name, name))
            return key;
    return NULL;
}

bool sections_have(const section_list *sections, const char *name) {
    FOR_EACH(section, *sections)
        if (!strcmp(section->name, name))
            return true;
    return false;
}

const char *part_text(const spec_section *part, const char *key, const char *otherwise) {
    const spec_key *found = spec_find(part, key);
    return found && *found->value ? found->value : otherwise;
}

bool part_is(const spec_section *part, const char *key, const char *word) {
    return !strcmp(part_text(part, key, ""), word);
}

size_t part_count(const spec_section *part, const char *key, size_t otherwise) {
    return part_text(part, key, NULL) ? strtoul(part_text(part, key, ""), NULL, 10) : otherwise;
}

string_list part_list(const spec_section *part, const char *key) {
    return strings_split(part_text(part, key, ""), ", \t");
}

void spec_section_free(spec_section *section) {
    FOR_EACH(key, section->keys) {
        free(key->name);
        free(key->value);
    }
    free(section->keys.items);
    free(section->name);
}

void spec_inherit(spec_section *section, const spec_section *shared) {
    FOR_EACH(key, shared->keys)
        if (!spec_find(section, key->name))
            LIST_PUSH(section->keys, (spec_key){must_copy(key->name), must_copy(key->value),
                                                key->file, key->line, true});
}

void spec_free(spec *source) {
    section_list *lists[] = {&source->grids, &source->targets, &source->figures, &source->claims};
    for (size_t i = 0; i < COUNT_OF(lists); i++) {
        for (size_t j = 0; j < lists[i]->count; j++)
            spec_section_free(&lists[i]->items[j]);
        free(lists[i]->items);
    }
    string_list_free(&source->included);
    free(source->text.items);
}

static void add_item(string_list *items, const char *start, size_t length, bool of_backends) {
    AUTO_FREE char *copy = must(strndup(start, length));
    char *item = trim(copy);
    length = strlen(item);
    bool quoted = length >= 2 && item[0] == '"' && item[length - 1] == '"';
    if (quoted)
        item[length - 1] = '\0';
    if (of_backends && !quoted && items->count > 0 && item[strcspn(item, ":=/")] == '=') {
        char **last = &items->items[items->count - 1],
             *joined = must_format("%s%c%s", *last, strchr(*last, ':') ? ',' : ':', item);
        free(*last);
        *last = joined;
    } else if (length > 0) {
        LIST_PUSH(*items, must_copy(item + quoted));
    }
}

string_list spec_items(const spec_key *key) {
    string_list items = {0};
    bool quoted = false;
    int depth = 0;
    for (const char *start = key->value, *at = start;; at++) {
        quoted ^= *at == '"' && (quoted || strchr(at + 1, '"'));
        depth += quoted ? 0 : (*at == '(') - (*at == ')');
        if (!*at || (*at == ',' && !quoted && depth <= 0)) {
            add_item(&items, start, (size_t)(at - start), !strcmp(key->name, "backend"));
            start = at + 1;
        }
        if (!*at)
            return items;
    }
}
