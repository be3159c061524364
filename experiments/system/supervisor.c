/* The supervisor is a process between the caller and the job. It adopts the job's orphans, and has
 * a process group of its own, so it is still there to end the job when the caller's is killed. */
#include "experiments/system/supervisor.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include "experiments/system/system.h"

enum { POLL_NS = 2000000, LINGER_NS = 20000000, COULD_NOT_START = 127 };
enum { PRINTED, REMARKS, STREAMS };

typedef LIST(pid_t) process_list;

typedef struct supervisor {
    job_request request;
    job_outcome *outcome;
    pid_t caller, program;          /* the program's is 0 once it has ended */
    struct pollfd streams[STREAMS]; /* a descriptor is -1 once it has ended */
    uint64_t printed_bytes;
} supervisor;

/* Linux lists a child under the thread that started it. */
static void add_children(process_list *found, pid_t parent) {
    AUTO_FREE char *folder = must_format("/proc/%ld/task", (long)parent);
    DIR *threads = opendir(folder);
    for (const struct dirent *thread; threads && (thread = readdir(threads));) {
        AUTO_FREE char *path = must_format("%s/%s/children", folder, thread->d_name);
        AUTO_FREE char *word = NULL;
        FILE *file = fopen(path, "re");
        for (size_t room = 0; file && getdelim(&word, &room, ' ', file) > 0;)
            LIST_PUSH(*found, (pid_t)strtol(word, NULL, 10));
        if (file)
            fclose(file);
    }
    if (threads)
        closedir(threads);
}

static process_list descendants(void) {
    process_list found = {0};
    add_children(&found, getpid());
    for (size_t i = 0; i < found.count; i++)
        add_children(&found, found.items[i]);
    return found;
}

static uint64_t memory_of_job(const supervisor *self) {
    AUTO_FREE process_list members = descendants();
    uint64_t bytes = self->printed_bytes;
    for (size_t i = 0; i < members.count; i++) {
        char path[64];
        snprintf(path, sizeof path, "/proc/%ld/status", (long)members.items[i]);
        bytes += read_kibibytes(path, "VmRSS:");
    }
    return bytes;
}

/* Round after round, as a process may start another just before it is killed. */
static void kill_job(const supervisor *self) {
    if (self->program > 0)
        kill(self->program, SIGKILL);
    for (bool found = true; found && waitpid(-1, NULL, WNOHANG) >= 0;) {
        AUTO_FREE process_list members = descendants();
        found = false;
        for (size_t i = 0; i < members.count; i++)
            found |= members.items[i] > 0 && kill(members.items[i], SIGKILL) == 0;
    }
}

__attribute__((noreturn)) static void become_program(job_request request, int printed,
                                                     int remarks) {
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    signal(SIGPIPE, SIG_DFL);
    if (dup2(request.is_dialogue ? request.input : open("/dev/null", O_RDONLY | O_CLOEXEC),
             STDIN_FILENO) >= 0 &&
        dup2(request.is_dialogue ? request.output : printed, STDOUT_FILENO) >= 0 &&
        dup2(remarks, STDERR_FILENO) >= 0 && chdir(request.folder) == 0)
        execvp(request.arguments[0], request.arguments);
    dprintf(remarks, "it cannot be started: %s\n", strerror(errno));
    _exit(COULD_NOT_START);
}

/* Pipes, unlike files, lose nothing when /dev/stdout is opened again. */
static bool start_program(supervisor *self) {
    int ends[STREAMS][2];
    if (pipe2(ends[PRINTED], O_CLOEXEC) != 0 || pipe2(ends[REMARKS], O_CLOEXEC) != 0 ||
        (self->program = fork()) < 0)
        return false;
    if (self->program == 0)
        become_program(self->request, ends[PRINTED][1], ends[REMARKS][1]);
    for (int stream = 0; stream < STREAMS; stream++) {
        close(ends[stream][1]);
        self->streams[stream] = (struct pollfd){.fd = ends[stream][0], .events = POLLIN};
    }
    if (self->request.is_dialogue) /* so that the caller sees when the program closes it */
        close(self->request.output);
    return true;
}

static void keep_last_words(char *kept, const char *more, size_t length) {
    AUTO_FREE char *joined = must_format("%s%.*s", kept, (int)length, more);
    snprintf(kept, LAST_WORDS_MOST + 1, "%s",
             joined + max64(0, (int64_t)strlen(joined) - LAST_WORDS_MOST));
}

/* Waits a moment for output. False if it cannot be kept. */
static bool take_output(supervisor *self) {
    char block[1 << 16];
    if (poll(self->streams, STREAMS, POLL_NS / 1000000) <= 0)
        return true;
    for (int stream = 0; stream < STREAMS; stream++) {
        if (!self->streams[stream].revents)
            continue;
        ssize_t got = read(self->streams[stream].fd, block, sizeof block);
        if (got <= 0)
            self->streams[stream].fd = -1;
        else if (stream == REMARKS)
            keep_last_words(self->outcome->last_words, block, (size_t)got);
        else if (write(self->request.output, block, (size_t)got) == got)
            self->printed_bytes += (uint64_t)got;
        else
            return false;
    }
    return true;
}

/* A helper that the program stopped, or whose reader has had enough, did not fail. */
static bool is_failure(int ending) {
    int signal_number = WIFSIGNALED(ending) ? WTERMSIG(ending) : WEXITSTATUS(ending) - 128;
    return ending != 0 && signal_number != SIGTERM && signal_number != SIGINT &&
           signal_number != SIGHUP && signal_number != SIGPIPE;
}

/* Whether any process of the job is left. */
static bool reap(supervisor *self) {
    int ending;
    pid_t ended;
    while ((ended = waitpid(-1, &ending, WNOHANG)) > 0) {
        if (ended == self->program) {
            self->outcome->ending = ending;
            self->program = 0;
        } else if (is_failure(ending)) {
            self->outcome->background_ending = ending;
        }
    }
    return ended == 0;
}

static bool watch(supervisor *self) {
    int64_t weighed = clock_ns(), last_busy = weighed;
    /* Weighing shares a core with a dialogue that is being timed. */
    int64_t interval = self->request.is_dialogue ? LINGER_NS : POLL_NS;
    while (getppid() == self->caller && !self->outcome->is_over_memory &&
           !self->outcome->is_called_off) {
        if (!take_output(self))
            return false;
        bool has_processes = reap(self);
        int64_t now = clock_ns();
        if (self->program > 0 || (self->streams[PRINTED].fd >= 0 && self->outcome->ending == 0))
            last_busy = now;
        /* A filter's exit status, and the last remarks, come just after the end of the output. */
        else if ((!has_processes && self->streams[REMARKS].fd < 0) || now - last_busy > LINGER_NS)
            break;
        if (self->request.memory && now - weighed >= interval) {
            self->outcome->peak_bytes =
                (uint64_t)max64((int64_t)self->outcome->peak_bytes, (int64_t)memory_of_job(self));
            self->outcome->is_over_memory = self->outcome->peak_bytes > self->request.memory;
            weighed = clock_ns();
        }
    }
    return true;
}

__attribute__((noreturn)) static void become_supervisor(supervisor *self) {
    setpgid(0, 0);
    prctl(PR_SET_CHILD_SUBREAPER, 1);
    bool is_done = start_program(self) && watch(self);
    kill_job(self);
    _exit(is_done ? EXIT_DONE : EXIT_RESOURCE);
}

job job_start(job_request request) {
    job_outcome *shared =
        mmap(NULL, sizeof *shared, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    if (shared == MAP_FAILED)
        must(NULL);
    supervisor self = {.request = request, .outcome = shared, .caller = getpid()};
    fflush(NULL);
    pid_t process = fork();
    if (process == 0)
        become_supervisor(&self);
    return (job){process, shared};
}

bool job_is_over(job running) {
    siginfo_t ended = {0};
    return waitid(P_PID, (id_t)running.supervisor, &ended, WEXITED | WNOHANG | WNOWAIT) != 0 ||
           ended.si_pid != 0;
}

wed_status job_end(job running, bool waits, job_outcome *outcome, wed_error *error) {
    int ending = 0;
    running.outcome->is_called_off = !waits;
    bool is_done =
        running.supervisor > 0 && waitpid(running.supervisor, &ending, 0) > 0 && ending == 0;
    memcpy(outcome, running.outcome, sizeof *outcome);
    munmap(running.outcome, sizeof *outcome);
    return is_done ? WED_OK : FAIL(error, WED_IO_FAILED, "the system has no room to run a program");
}

char *job_describe_failure(job_outcome *outcome) {
    char *said = outcome->last_words, cause[64];
    while (ends_with(said, "\n"))
        said[strlen(said) - 1] = '\0';
    said = trim(said);
    const char *last_line = strrchr(said, '\n');
    int status = outcome->ending ? outcome->ending : outcome->background_ending;
    if (WIFSIGNALED(status))
        snprintf(cause, sizeof cause, "was ended by a signal (%s)", strsignal(WTERMSIG(status)));
    else
        snprintf(cause, sizeof cause, "%s with exit status %d", status ? "failed" : "ended",
                 WEXITSTATUS(status));
    return must_format("%s%s%s%s",
                       status != outcome->ending ? "left a process running, which " : "", cause,
                       *said ? ": " : "", last_line ? last_line + 1 : said);
}
