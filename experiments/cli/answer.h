/* What the commands that answer queries share. */
#ifndef EXPERIMENTS_CLI_ANSWER_H
#define EXPERIMENTS_CLI_ANSWER_H

#include "experiments/backends/choice.h"
#include "experiments/cli/command.h"

/* Reads --backend and --memory. `config` points into `choice`. */
wed_status config_from_flags(const invocation *call, backend_choice *choice, wed_config *config,
                             wed_error *error);
/* One line: the distance and, if it is finite and `alignment` is not NULL, a tab and its CIGAR. */
void print_answer(wed_number distance, const wed_alignment *alignment, uint64_t x_length);
/* With no line end. `x_length` tells the matches after the last edit. */
void print_cigar(FILE *out, wed_alignment alignment, uint64_t x_length);

#endif
