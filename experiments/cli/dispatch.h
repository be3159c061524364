/* From the command line to a command. */
#ifndef EXPERIMENTS_CLI_DISPATCH_H
#define EXPERIMENTS_CLI_DISPATCH_H

/* Returns the exit status. */
int command_dispatch(int argc, char **argv);

#endif
