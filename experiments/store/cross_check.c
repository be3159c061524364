#include "experiments/store/cross_check.h"

#include <errno.h>
#include <fcntl.h>
#include <unistd.h>

#include "experiments/store/groups.h"

enum { TRUST_LEVELS = 3 };

/* The digests run from the widest stride down to the record's own, so the shorter list decides. */
static bool agree(const record *a, const record *b) {
    const char *name = record_cell(a, "sampled_digests") && record_cell(b, "sampled_digests")
                           ? "sampled_digests"
                           : "answers_digest";
    const char *first = record_text(a, name), *second = record_text(b, name);
    return !strncmp(first, second, (size_t)min64((int64_t)strlen(first), (int64_t)strlen(second)));
}

static int64_t support_for(const record *result, const record_list *all) {
    AUTO(string_list) names = {0};
    int64_t trust = 0;
    FOR_EACH_VALUE(other, *all) {
        if (!agree(result, other) || strings_find(&names, record_text(other, "backend")) >= 0)
            continue;
        LIST_PUSH(names, must_copy(record_text(other, "backend")));
        trust =
            max64(trust, record_is(other, "backend", "naive") ? 2 : !record_cell(other, "plugin"));
    }
    return TRUST_LEVELS * (int64_t)names.count + trust;
}

static void set_status(record *result, bool wrong) {
    result->status_changed |= wrong == record_ok(result);
    record_cell(result, "status")->text = wrong ? "wrong" : "ok";
}

static void check_instance(const record_list *all) {
    const record *fullest = all->items[0];
    bool unanimous = true;
    for (size_t i = 1; i < all->count; i++)
        if (strlen(record_text(all->items[i], "sampled_digests")) >
            strlen(record_text(fullest, "sampled_digests")))
            fullest = all->items[i];
    FOR_EACH_VALUE(measured, *all)
        unanimous &= agree(fullest, measured);
    /* A record that was found wrong stays so, even if its witnesses have gone. */
    if (unanimous)
        return;
    AUTO_FREE int64_t *support = must_zeroed(all->count, sizeof *support);
    for (size_t i = 0; i < all->count; i++)
        support[i] = support_for(all->items[i], all);
    for (size_t i = 0; i < all->count; i++) {
        bool wrong = false;
        for (size_t j = 0; j < all->count && !wrong; j++)
            wrong = support[j] >= support[i] && !agree(all->items[i], all->items[j]);
        set_status(all->items[i], wrong);
    }
}

void cross_check(const record_list *records) {
    AUTO(groups) instances = {0};
    FOR_EACH_VALUE(result, *records)
        if (record_cell(result, "answers_digest") && !record_cell(result, "backend_inexact") &&
            record_cell(result, "instance_digest") &&
            (record_ok(result) || record_is(result, "status", "wrong")))
            groups_add(&instances, record_text(result, "instance_digest"), result);
    FOR_EACH(instance_records, instances.list)
        check_instance(&instance_records->records);
}

wed_status cross_check_save(const record_list *records, wed_error *error) {
    FOR_EACH_VALUE(result, *records) {
        if (!result->status_changed || result->status_at < 0)
            continue;
        const char *text = record_ok(result) ? STATUS_OK_TEXT : STATUS_WRONG_TEXT;
        int descriptor = open(result->file, O_WRONLY | O_CLOEXEC);
        bool written = descriptor >= 0 && pwrite(descriptor, text, strlen(text),
                                                 result->status_at) == (ssize_t)strlen(text);
        if (descriptor < 0 || close(descriptor) != 0 || !written)
            return FAIL(error, WED_IO_FAILED, "cannot mark a wrong answer in %s: %s", result->file,
                        strerror(errno));
    }
    return WED_OK;
}
