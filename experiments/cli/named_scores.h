/* The usual similarity matrices by name: BLOSUM62, PAM250, EDNAFULL and so on. */
#ifndef EXPERIMENTS_CLI_NAMED_SCORES_H
#define EXPERIMENTS_CLI_NAMED_SCORES_H

#include "gen/io/sheet.h"

/* A file of this name comes first. Call sheet_free whatever the result. */
wed_status scores_read(sheet *table, const char *name, wed_error *error);

#endif
