#include "experiments/cli/named_scores.h"

#include <ctype.h>
#include <unistd.h>

#ifdef HAVE_PARASAIL
#include <parasail.h>

/* The matrix as the lines of a file. Empty if parasail has none of this name. */
static string_list built_in(const char *upper_name) {
    string_list lines = {0};
    AUTO_FREE char *name = must_copy(upper_name);
    for (char *letter = name; *letter; letter++)
        *letter = (char)tolower((unsigned char)*letter);
    const parasail_matrix_t *matrix = parasail_matrix_lookup(name);
    for (int row = -1; matrix && row < matrix->size; row++) {
        text_buffer line = {0};
        buffer_format(&line, "%c", row < 0 ? ' ' : matrix->alphabet[row]);
        for (int column = 0; column < matrix->size; column++) {
            if (row < 0)
                buffer_format(&line, " %c", matrix->alphabet[column]);
            else
                buffer_format(&line, " %d", matrix->matrix[row * matrix->size + column]);
        }
        LIST_PUSH(lines, line.items);
    }
    return lines;
}
#else
static string_list built_in(const char *upper_name) {
    (void)upper_name;
    return (string_list){0};
}
#endif

/* In upper case, and without the E that EMBOSS puts in front. */
static char *usual_spelling(const char *name) {
    char *spelt = must_copy(name + (toupper((unsigned char)*name) == 'E'));
    for (char *letter = spelt; *letter; letter++)
        *letter = (char)toupper((unsigned char)*letter);
    return spelt;
}

static wed_status read_installed(sheet *table, const char *name, const char *spelt,
                                 wed_error *error) {
    static const char *const prefixes[] = {"/usr/share/ncbi/data/", "/usr/share/EMBOSS/data/E"};
    for (size_t i = 0; i < COUNT_OF(prefixes); i++) {
        AUTO_FREE char *path = must_format("%s%s", prefixes[i], spelt);
        bool exists = *spelt && access(path, R_OK) == 0;
        wed_status status = exists ? sheet_read(table, path, error) : WED_OK;
        table->path = name;
        if (exists)
            return status;
    }
    return FAIL(
        error, WED_INVALID,
        "'%s' is neither a file nor a known matrix. Names such as BLOSUM62, PAM250 and EDNAFULL "
        "work in a build with parasail, or with Debian's emboss-data",
        name);
}

wed_status scores_read(sheet *table, const char *name, wed_error *error) {
    if (strchr(name, '/') || !strcmp(name, "-") || access(name, F_OK) == 0)
        return sheet_read(table, name, error);
    AUTO_FREE char *spelt = usual_spelling(name);
    AUTO(string_list) lines = built_in(spelt);
    *table = (sheet){.path = name};
    return lines.count ? sheet_parse(table, name, &lines, error)
                       : read_installed(table, name, spelt, error);
}
