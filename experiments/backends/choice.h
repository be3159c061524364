/* A backend as the user names it: built in, a peer, or the path of a plug-in or a program. */
#ifndef EXPERIMENTS_BACKENDS_CHOICE_H
#define EXPERIMENTS_BACKENDS_CHOICE_H

#include "gen/support/support.h"
#include "shared/options.h"

enum { BACKEND_OPTIONS_CHARS = OPTIONS_MOST * 64 + OPTION_CHARS };

typedef enum backend_origin { ORIGIN_LIBRARY, ORIGIN_PEER, ORIGIN_PLUGIN } backend_origin;

typedef struct backend_choice {
    const wed_backend *backend;
    backend_origin origin;
    wed_traits traits;
    char name[OPTION_CHARS];                   /* its own, or for a plug-in the option label */
    char path[OPTION_CHARS];                   /* of a plug-in */
    char given_options[BACKEND_OPTIONS_CHARS]; /* "key=value,..." */
    option_values values;
    char spec[BACKEND_OPTIONS_CHARS]; /* the name and the options that differ from their defaults */
} backend_choice;

/* The library's backends and then the peers, for index = 0, 1, ... until NULL. */
const wed_backend *backend_known_at(size_t index, backend_origin *origin);
/* Of the file with which this text starts; 0 if it starts with a name. */
size_t backend_path_length(const char *text);
/* Parses NAME[:key=value,...]. A plug-in stays loaded. */
wed_status backend_choose(const char *text, backend_choice *choice, wed_error *error);
/* Call after changing choice->values. */
wed_status backend_respell(backend_choice *choice, wed_error *error);
/* It points into `choice`. A budget of 0 is half of the free memory. */
wed_config backend_config(const backend_choice *choice, uint64_t budget);
/* Of the library's backend or the peer with this name; NULL if there is none. */
const wed_traits *backend_known_traits(const char *name);
/* Whether an answer is one that the configured backend may give, where `truth` is the distance. */
bool backend_may_answer(const wed_config *config, wed_number answer, wed_number truth);

#endif
