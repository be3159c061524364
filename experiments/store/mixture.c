/* Records of several builds or machines in one folder. */
#include "experiments/store/store.h"
#include "gen/support/notes.h"

/* The name of a backend whose records come from different code; NULL if there is none. */
static const char *mixed_backend(const record_list *records) {
    json_auto_t *digest_of_name = must(json_object());
    const char *mixed = NULL;
    for (size_t i = 0; !mixed && i < records->count; i++) {
        const char *name = record_text(records->items[i], "backend"),
                   *digest = record_text(records->items[i], "plugin");
        const char *first = json_string_value(json_object_get(digest_of_name, name));
        if (!first)
            put_text(digest_of_name, name, digest);
        else if (strcmp(first, digest) != 0)
            mixed = name;
    }
    return mixed;
}

static char *describe_builds(const record_list *records) {
    AUTO(string_list) builds = distinct_values(records, "build");
    AUTO(string_list) machines = distinct_values(records, "machine");
    char *sentence = builds.count > 1 || machines.count > 1
                         ? must_format("these results mix %zu build%s and %zu machine%s, so their "
                                       "times may not be comparable; --build picks one build",
                                       builds.count, builds.count == 1 ? "" : "s", machines.count,
                                       machines.count == 1 ? "" : "s")
                         : NULL;
    return sentence;
}

string_list describe_mixtures(const record_list *records) {
    string_list sentences = {0};
    char *builds = describe_builds(records);
    const char *backend = mixed_backend(records);
    if (builds)
        LIST_PUSH(sentences, builds);
    if (backend)
        LIST_PUSH(sentences, must_format("the records of %s come from several builds of that "
                                         "plug-in; the field plugin tells them apart",
                                         backend));
    return sentences;
}

void warn_of_mixture(const record_list *records) {
    AUTO(string_list) sentences = describe_mixtures(records);
    FOR_EACH_VALUE(sentence, sentences)
        complain("warning: %s", sentence);
}
