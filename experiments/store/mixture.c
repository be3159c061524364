/* Records of several builds or machines in one folder. */
#include "experiments/store/store.h"
#include "gen/support/notes.h"

const char *rebuilt_plugin(const record_list *records) {
    AUTO(groups) backends = groups_by_field(records, "backend");
    FOR_EACH(backend, backends.list)
        FOR_EACH_VALUE(measured, backend->records)
            if (!record_is(measured, "plugin", record_text(first_of(backend), "plugin")))
                return record_text(measured, "backend");
    return NULL;
}

string_list describe_mixtures(const record_list *records) {
    AUTO(string_list) builds = distinct_values(records, "build");
    AUTO(string_list) machines = distinct_values(records, "machine");
    string_list sentences = {0};
    if (builds.count > 1 || machines.count > 1)
        LIST_PUSH(sentences,
                  must_format("these results mix %zu build%s and %zu machine%s, whose times are "
                              "kept apart; to join them, pool machine and build",
                              builds.count, builds.count == 1 ? "" : "s", machines.count,
                              machines.count == 1 ? "" : "s"));
    if (rebuilt_plugin(records))
        LIST_PUSH(
            sentences,
            must_format(
                "the records of %s come from several builds of that plug-in, which are kept apart",
                rebuilt_plugin(records)));
    return sentences;
}

void warn_of_mixture(const record_list *records) {
    AUTO(string_list) sentences = describe_mixtures(records);
    FOR_EACH_VALUE(sentence, sentences)
        complain("note: %s", sentence);
}
