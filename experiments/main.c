#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <unistd.h>

#include "experiments/cli/dispatch.h"
#include "experiments/system/system.h"

/* A parent's settings outlast exec. With SIGCHLD ignored, no child's exit status could be read. A
 * closed standard descriptor would go to the next file that we open; it gets a stand-in that
 * still fails when it is used. */
static void undo_inherited_state(void) {
    signal(SIGCHLD, SIG_DFL);
    for (int descriptor = STDIN_FILENO; descriptor <= STDERR_FILENO; descriptor++)
        if (fcntl(descriptor, F_GETFD) < 0)
            open("/dev/null", descriptor == STDIN_FILENO ? O_WRONLY : O_RDONLY);
}

int main(int argc, char **argv) {
    undo_inherited_state();
    int status = command_dispatch(argc, argv);
    if (fflush(stdout) == 0 && !ferror(stdout))
        return status;
    complain("cannot write to standard output: %s", strerror(errno ? errno : EIO));
    return EXIT_RESOURCE;
}
