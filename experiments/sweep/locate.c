/* Finding the files that a spec names. */
#include <unistd.h>

#include "experiments/sweep/point.h"
#include "experiments/system/system.h"
#include "gen/cost_models.h"

char *locate_input(const char *spec_path, const char *path) {
    if (path[0] == '/')
        return must_copy(path);
    AUTO_FREE char *program = program_path();
    const char *data = getenv("WEDBENCH_DATA");
    char *places[] = {
        must_format("%.*s%s", (int)(base_name(spec_path) - spec_path), spec_path, path),
        must_copy(path),
        data ? must_format("%s/%s", data, path)
             : must_format("%.*sdata/%s", (int)(base_name(program) - program), program, path),
    };
    size_t found = 0;
    while (found < COUNT_OF(places) && access(places[found], F_OK) != 0)
        found++;
    char *located = must_copy(found < COUNT_OF(places) ? places[found] : path);
    for (size_t i = 0; i < COUNT_OF(places); i++)
        free(places[i]);
    return located;
}

char *locate_backend(const char *spec_path, const char *backend) {
    if (backend_path_length(backend) == 0)
        return must_copy(backend);
    AUTO_FREE char *path = must(strndup(backend, backend_path_length(backend)));
    AUTO_FREE char *located = locate_input(spec_path, path);
    return must_format("%s%s", located, backend + strlen(path));
}

bool point_names_file(const char *name, const char *value) {
    return *value &&
           (!strcmp(name, "path") || !strcmp(name, "variants") || !strcmp(name, "against") ||
            (!strcmp(name, "costs") && cost_model_is_table(value)));
}
