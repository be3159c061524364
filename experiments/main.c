#include <errno.h>
#include <stdio.h>
#include <string.h>

#include "experiments/cli/dispatch.h"
#include "experiments/system/system.h"

int main(int argc, char **argv) {
    int status = command_dispatch(argc, argv);
    if (fflush(stdout) == 0 && !ferror(stdout))
        return status;
    complain("cannot write to standard output: %s", strerror(errno ? errno : EIO));
    return EXIT_RESOURCE;
}
