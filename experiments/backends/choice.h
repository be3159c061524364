/* A backend as the user names it: built in, a peer, or the path of a plug-in. */
#ifndef EXPERIMENTS_BACKENDS_CHOICE_H
#define EXPERIMENTS_BACKENDS_CHOICE_H

#include "gen/support/support.h"
#include "shared/options.h"

typedef enum backend_origin { ORIGIN_LIBRARY, ORIGIN_PEER, ORIGIN_PLUGIN } backend_origin;

typedef struct backend_choice {
    const wed_backend *backend;
    backend_origin origin;
    char path[OPTION_CHARS];   /* of a plug-in */
    const char *given_options; /* "key=value,..." within the text that was parsed */
    option_values values;
    char spec[OPTIONS_MOST * 64 +
              OPTION_CHARS]; /* the name and the options that differ from their defaults */
} backend_choice;

/* The library's backends and then the peers, for index = 0, 1, ... until NULL. */
const wed_backend *backend_known_at(size_t index, backend_origin *origin);
/* Parses NAME[:key=value,...]. A plug-in stays loaded. */
wed_status backend_choose(const char *text, backend_choice *choice, wed_error *error);
/* Call after changing choice->values. */
wed_status backend_respell(backend_choice *choice, wed_error *error);
/* It points into `choice`. A budget of 0 is half of the free memory. */
wed_config backend_config(const backend_choice *choice, uint64_t budget);
/* Of the library that was found at build time; NULL for a backend that is no peer. */
const char *peer_version(const wed_backend *backend);

#endif
