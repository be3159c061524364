#include "experiments/sweep/child.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include "experiments/store/record.h"
#include "experiments/system/control_group.h"
#include "experiments/system/system.h"

enum { GRACE_MICROSECONDS = 200000 };

/* Google Benchmark takes its settings from these when it is loaded. */
static void drop_benchmark_variables(void) {
    static const char prefix[] = "BENCHMARK_";
    char **kept = environ;
    for (char **variable = environ; *variable; variable++)
        if (strncmp(*variable, prefix, strlen(prefix)) != 0)
            *kept++ = *variable;
    *kept = NULL;
}

__attribute__((noreturn)) static void become_child(char *const *arguments, int results,
                                                   pid_t parent) {
    sigset_t none;
    sigemptyset(&none);
    sigprocmask(SIG_SETMASK, &none, NULL);
    /* Its own group, so that Ctrl-C reaches only the sweep, and a kill reaches all that it started.
     */
    setpgid(0, 0);
    drop_benchmark_variables();
    signal(SIGTTOU, SIG_IGN);
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    setrlimit(RLIMIT_CORE, &(struct rlimit){0, 0});
    if (getppid() == parent && dup2(STDERR_FILENO, STDOUT_FILENO) >= 0 &&
        dup2(results, CHILD_RESULT_DESCRIPTOR) >= 0 &&
        fcntl(CHILD_RESULT_DESCRIPTOR, F_SETFD, 0) == 0)
        execv("/proc/self/exe",
              arguments); /* this very build, even if the file has been replaced */
    _exit(EXIT_RESOURCE);
}

wed_status child_start(child *worker, const planned *point, const char *processors, uint64_t memory,
                       wed_error *error) {
    int ends[2];
    if (pipe2(ends, O_CLOEXEC | O_NONBLOCK) != 0)
        return FAIL(error, WED_IO_FAILED, "cannot make a pipe: %s", strerror(errno));
    AUTO(string_list) arguments = {0};
    LIST_PUSH(arguments, must_copy("wedbench"));
    LIST_PUSH(arguments, must_copy("measure"));
    LIST_PUSH(arguments, must_format("--processors=%s", processors));
    LIST_PUSH(arguments, must_format("--memory=%llu", (unsigned long long)memory));
    if (point->generates_twice)
        LIST_PUSH(arguments, must_copy("--twice"));
    planned_add_arguments(point, &arguments);
    LIST_PUSH(arguments, NULL);
    pid_t parent = getpid();
    uint64_t kills = control_group_kills("");
    fflush(NULL);
    pid_t process = fork();
    if (process == 0)
        become_child(arguments.items, ends[1], parent);
    int cause = errno;
    close(ends[1]);
    if (process < 0) {
        close(ends[0]);
        return FAIL(error, WED_IO_FAILED, "cannot start a process: %s", strerror(cause));
    }
    *worker = (child){.point = point,
                      .process = process,
                      .results = ends[0],
                      .started = clock_ns(),
                      .memory = memory,
                      .kills_before = kills};
    return WED_OK;
}

static void kill_group(const child *worker) {
    kill(-worker->process, SIGKILL);
    kill(worker->process, SIGKILL);
}

void child_kill(child *worker) {
    kill_group(worker);
    waitpid(worker->process, NULL, 0);
    close(worker->results);
    worker->point = NULL;
}

/* Resident memory is watched from outside, as an address-space limit would turn a plug-in's
 * failed malloc into a crash. */
static void enforce_limits(child *worker) {
    char path[64];
    snprintf(path, sizeof path, "/proc/%ld/status", (long)worker->process);
    char name[32];
    /* Until it has executed the program anew, it still shows the sweep's own memory. */
    bool is_own = read_first_line(path, name, sizeof name) && ends_with(name, "\texe");
    if (is_own && read_kibibytes(path, "VmHWM:") > worker->memory)
        worker->broken_limit = "memory";
    else if ((double)(clock_ns() - worker->started) > worker->point->timeout * 1e9)
        worker->broken_limit = "timeout";
    if (worker->broken_limit)
        kill_group(worker);
}

static void merge_results(const child *worker, json_t *out) {
    AUTO_FREE text_buffer text = {0};
    char block[4096];
    buffer_append(&text, "", 0);
    for (ssize_t got; (got = read(worker->results, block, sizeof block)) > 0;)
        buffer_append(&text, block, (size_t)got);
    for (char *rest, *line = strtok_r(text.items, "\n", &rest); line;
         line = strtok_r(NULL, "\n", &rest)) {
        json_auto_t *part = json_loads(line, 0, NULL);
        json_object_update(out, part);
    }
}

static void explain_end(const child *worker, int status, json_t *out) {
    bool over_memory =
        (uint64_t)json_integer_value(json_object_get(out, "resident_bytes")) > worker->memory;
    if (json_object_get(out, "status") && !over_memory)
        return;
    const char *limit = over_memory ? "memory" : worker->broken_limit;
    bool has_instance = json_object_get(out, "instance_digest");
    char *message;
    const char *command = has_instance ? NULL : json_string_value(json_object_get(out, "running"));
    if (command && limit && !strcmp(limit, "timeout"))
        message = must_format(
            "the command `%s`, or a process that holds its output open, was not done after %g s",
            command, worker->point->timeout);
    else if (!limit)
        message = must_format("the process ended %s: %s",
                              has_instance ? "early" : "while making the instance",
                              WIFSIGNALED(status) ? strsignal(WTERMSIG(status)) : "it called exit");
    else if (!strcmp(limit, "timeout"))
        message = must_format("not done after %g s", worker->point->timeout);
    else
        message =
            must_format("the process needs more than %.0f MiB", (double)worker->memory / (1 << 20));
    put_text(out, "status", limit ? limit : "crash");
    put_text(out, "message", message);
    if ((!limit || (command && !over_memory)) && !has_instance)
        put_whole(out, "bad_input", 1);
    free(message);
}

child_state child_poll(child *worker, json_t *out) {
    siginfo_t ended = {0};
    /* Not yet reaped, so that its group's number is still its own. */
    if (waitid(P_PID, (id_t)worker->process, &ended, WEXITED | WNOHANG | WNOWAIT) == 0 &&
        ended.si_pid == 0) {
        if (!worker->broken_limit)
            enforce_limits(worker);
        return CHILD_RUNNING;
    }
    int status = 0;
    kill_group(worker);
    waitpid(worker->process, &status, 0);
    merge_results(worker, out);
    close(worker->results);
    int signal_number = WIFSIGNALED(status) && !worker->broken_limit ? WTERMSIG(status) : 0;
    /* A scheduler signals the whole job, and may reach the child first. That is no crash. */
    if (signal_number == SIGTERM || signal_number == SIGINT || signal_number == SIGHUP)
        return CHILD_INTERRUPTED;
    if (signal_number == SIGKILL) {
        usleep(GRACE_MICROSECONDS);
        if (control_group_kills("") > worker->kills_before) {
            put_text(out, "status", "memory");
            put_text(out, "message",
                     "the kernel ended the process, as its job or container ran out of memory");
        }
    }
    explain_end(worker, status, out);
    json_object_del(out, "running");
    put_real(out, "wall_ns", (double)(clock_ns() - worker->started));
    return CHILD_ENDED;
}
