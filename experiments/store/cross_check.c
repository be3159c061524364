#include "experiments/store/cross_check.h"

#include <errno.h>
#include <fcntl.h>
#include <unistd.h>

#include "experiments/system/system.h"

/* The digests run from the widest stride down to the record's own, so the shorter list decides. */
static bool agree(const record *a, const record *b) {
    const char *name = record_cell(a, "sampled_digests") && record_cell(b, "sampled_digests")
                           ? "sampled_digests"
                           : "answers_digest";
    const char *first = record_text(a, name), *second = record_text(b, name);
    return !strncmp(first, second, (size_t)min64((int64_t)strlen(first), (int64_t)strlen(second)));
}

static bool is_unanimous(const record_list *all) {
    const record *fullest = all->items[0];
    FOR_EACH_VALUE(measured, *all)
        if (strlen(record_text(measured, "sampled_digests")) >
            strlen(record_text(fullest, "sampled_digests")))
            fullest = measured;
    FOR_EACH_VALUE(measured, *all)
        if (!agree(fullest, measured))
            return false;
    return true;
}

groups cross_check_disputes(const record_list *records) {
    AUTO(groups) instances = {0};
    FOR_EACH_VALUE(result, *records)
        if (record_cell(result, "answers_digest") && !record_cell(result, "backend_inexact") &&
            record_cell(result, "instance_digest") &&
            (record_ok(result) || record_is(result, "status", "wrong")))
            groups_add(&instances, record_text(result, "instance_digest"), result);
    groups disputes = {0};
    FOR_EACH(set, instances.list) {
        size_t count = is_unanimous(&set->records) ? 0 : set->records.count;
        for (size_t i = 0; i < count; i++)
            groups_add(&disputes, set->name, set->records.items[i]);
    }
    return disputes;
}

static bool is_refuted(const record *result, const record_list *rulings) {
    FOR_EACH_VALUE(ruling, *rulings)
        if (record_is(ruling, "instance_digest", record_text(result, "instance_digest")) &&
            strstr(record_text(ruling, "refuted"), record_text(result, "answers_digest")))
            return true;
    return false;
}

static bool is_naive(const record *result) {
    return record_is(result, "backend", "naive") && !record_cell(result, "plugin");
}

static bool naive_beats(const record *winner, const record *loser) {
    return is_naive(winner) && !is_naive(loser);
}

static bool witness_beats(const record *winner, const record *loser) {
    return record_is(winner, "role", "witness") && !record_cell(winner, "plugin") &&
           record_cell(loser, "plugin");
}

/* Takes out those that disagree with one that beats them; without `beats`, with any other. */
static void eliminate(record_list *standing, bool (*beats)(const record *, const record *)) {
    record_list left = {0};
    FOR_EACH_VALUE(result, *standing) {
        bool loses = false;
        FOR_EACH_VALUE(other, *standing)
            loses |= (!beats || beats(other, result)) && !agree(other, result);
        if (!loses)
            LIST_PUSH(left, result);
    }
    free(standing->items);
    *standing = left;
}

static void settle(const record_list *all, const record_list *rulings) {
    AUTO_FREE record_list standing = {0};
    FOR_EACH_VALUE(result, *all)
        if (!is_refuted(result, rulings))
            LIST_PUSH(standing, result);
    eliminate(&standing, naive_beats);
    eliminate(&standing, witness_beats);
    eliminate(&standing, NULL);
    FOR_EACH_VALUE(result, *all) {
        bool stands = false;
        FOR_EACH_VALUE(winner, standing)
            stands |= winner == result;
        result->status_changed ^= stands != record_ok(result);
        record_cell(result, "status")->text = stands ? "ok" : "wrong";
    }
}

/* A record that was found wrong stays so, even if those that disagreed with it have gone. */
void cross_check(const record_list *records, const record_list *rulings) {
    AUTO(groups) disputes = cross_check_disputes(records);
    FOR_EACH(dispute, disputes.list)
        settle(&dispute->records, rulings);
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
