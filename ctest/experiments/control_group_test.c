/* Limits, kills and the load are read from made-up copies of /proc and /sys. */
#include <stdio.h>

#include "ctest/test.h"
#include "experiments/system/control_group.h"
#include "experiments/system/system.h"

static int make_root(void **state) {
    char *root = must_format("%s/wedbench-XXXXXX", getenv("TMPDIR") ? getenv("TMPDIR") : "/tmp");
    *state = mkdtemp(root);
    if (!*state)
        free(root);
    return *state ? 0 : -1;
}

static int remove_root(void **state) {
    int status = run_program((const char *const[]){"rm", "-r", *state, NULL}, NULL);
    free(*state);
    return status;
}

static void put_file(const char *root, const char *folder, const char *name, const char *text) {
    char *parent = must_format("%s/%s", root, folder), *path = must_format("%s/%s", parent, name);
    assert_int_equal(make_folders(parent, NULL), WED_OK);
    assert_int_equal(write_file(path, text, strlen(text), NULL), WED_OK);
    free(parent);
    free(path);
}

static void version_1_gives_the_limit_of_the_job(void **state) {
    const char *root = *state, *limit = "memory.limit_in_bytes", *none = "9223372036854771712\n";
    put_file(root, "proc/self", "cgroup",
             "0::/\n7:cpu,cpuacct:/other\n4:memory:/slurm/job/step\n1:name=systemd:/x\n");
    put_file(root, "sys/fs/cgroup/memory", limit, none);
    put_file(root, "sys/fs/cgroup/memory/slurm/job/step", limit, none);
    assert_int_equal(control_group_limit(root), 0);
    put_file(root, "sys/fs/cgroup/memory/slurm", limit, "900000000\n");
    put_file(root, "sys/fs/cgroup/memory/slurm/job", limit, "200000000\n");
    assert_int_equal(control_group_limit(root), 200000000);
    put_file(root, "sys/fs/cgroup/memory/slurm/job/step", "memory.oom_control",
             "oom_kill_disable 1\nunder_oom 0\noom_kill 3\n");
    assert_int_equal(control_group_kills(root), 3);
}

static void version_2_does_too(void **state) {
    const char *root = *state;
    put_file(root, "proc/self", "cgroup", "0::/job/step\n");
    put_file(root, "sys/fs/cgroup/job/step", "memory.max", "max\n");
    put_file(root, "sys/fs/cgroup/job", "memory.max", "300000000\n");
    assert_int_equal(control_group_limit(root), 300000000);
    assert_int_equal(control_group_kills(root), 0);
    put_file(root, "sys/fs/cgroup/job/step", "memory.events", "oom 5\noom_kill 2\n");
    assert_int_equal(control_group_kills(root), 2);
}

static void a_load_must_have_lasted_and_go_on(void **state) {
    const char *root = *state;
    char *path = must_format("%s/proc/loadavg", root);
    assert_int_equal((int)read_load(path), 0);
    put_file(root, "proc", "loadavg", "6.00 7.50 8.25 1/137 29045\n");
    assert_int_equal((int)read_load(path), 1);
    put_file(root, "proc", "loadavg", "6.00 7.50 8.25 9/137 29045\n");
    assert_int_equal((int)read_load(path), 6);
    free(path);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_setup_teardown(version_1_gives_the_limit_of_the_job, make_root,
                                        remove_root),
        cmocka_unit_test_setup_teardown(version_2_does_too, make_root, remove_root),
        cmocka_unit_test_setup_teardown(a_load_must_have_lasted_and_go_on, make_root, remove_root),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
