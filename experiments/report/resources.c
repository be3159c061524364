#include "experiments/report/resources.h"

#include "experiments/settings.h"
#include "experiments/system/system.h"

char *resource_folder(resource kind) {
    AUTO_FREE char *program = program_path();
    char *found = NULL;
    char *places[] = {
        must_format("%.*s" WED_DATA_FROM_PROGRAM "/%s", (int)(base_name(program) - program),
                    program, kind == RESOURCE_PLOTS ? "plots" : "specs"),
        must_format("%s/%s", WED_SOURCE_FOLDER,
                    kind == RESOURCE_PLOTS ? "plots" : "experiments/specs"),
    };
    for (size_t i = 0; i < COUNT_OF(places); i++) {
        found = found ? found : realpath(places[i], NULL);
        free(places[i]);
    }
    return found;
}

char *plots_path(const char *name) {
    AUTO_FREE char *folder = resource_folder(RESOURCE_PLOTS);
    return must_format("%s/%s", folder ? folder : "plots", name);
}
