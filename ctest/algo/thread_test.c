/* Separate objects on separate threads, and threaded builds. ctest/run adds ThreadSanitizer. */
#include <pthread.h>

#include "ctest/test.h"

typedef struct job {
    const instance *problem;
    const char *backend;
    wed_status status;
    double sum;
} job;

static void *run_job(void *argument) {
    job *self = argument;
    wed *pair;
    self->status = instance_create(self->problem, config_for(self->backend), &pair, NULL);
    for (size_t i = 0; self->status == WED_OK && i < self->problem->ops.count; i++) {
        wed_number answer = {0, 1};
        wed_alignment alignment;
        self->status = op_update(pair, &self->problem->ops.items[i]);
        if (self->status == WED_OK)
            self->status = wed_distance(pair, &answer, &alignment);
        self->sum += number_is_finite(answer) ? number_to_double(answer) : -1;
    }
    wed_free(pair);
    return NULL;
}

TEST(objects_share_only_their_costs) {
    static const char *const backends[] = {"naive",
                                           "ckw",
                                           "auto",
                                           "auto",
                                           "simple:threads=2",
                                           "tradeoff:threads=3",
                                           "tradeoff:profile=paper,threads=2"};
    instance problem = generated("drift", "n=12000,k=16,ops=42");
    job jobs[COUNT_OF(backends)];
    pthread_t threads[COUNT_OF(backends)];
    for (size_t i = 0; i < COUNT_OF(backends); i++) {
        jobs[i] = (job){&problem, backends[i], WED_OK, 0};
        REQUIRE(pthread_create(&threads[i], NULL, run_job, &jobs[i]) == 0);
    }
    for (size_t i = 0; i < COUNT_OF(backends); i++) {
        pthread_join(threads[i], NULL);
        assert_int_equal(jobs[i].status, WED_OK);
        assert_true(jobs[i].sum > 0 && jobs[i].sum == jobs[0].sum);
    }
    instance_free(&problem);
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(objects_share_only_their_costs)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
