#include "gen/family/family.h"
#include "gen/io/wed_file.h"

static wed_status generate(const option_values *chosen, instance *problem, wed_error *error) {
    const char *path = options_text(chosen, "path");
    if (!*path)
        return FAIL(error, WED_INVALID, "the family wed needs path=FILE");
    instance_free(problem);
    return wed_file_read(path, problem, error);
}

static const wed_option options[] = {
    {.name = "path", .initial = "", .help = "a .wed instance", .type = WED_OPTION_TEXT}, {0}};

const family family_wed = {.name = "wed",
                           .summary = "an instance of your own, as it stands",
                           .options = options,
                           .generate = generate,
                           .template_option = "path"};
