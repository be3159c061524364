#include "experiments/report/figures.h"

#include <unistd.h>

#include "experiments/analysis/selector.h"
#include "experiments/report/resources.h"
#include "experiments/system/system.h"
#include "gen/io/bytes.h"

/* gnuplot does not notice a full disk, so a drawing counts only with its last bytes. */
static const struct {
    const char *ending, *trailer;
} formats[] = {{".svg", "</svg>"}, {".png", "IEND"}, {".pdf", "%%EOF"}};
static const struct {
    const char *ending, *name;
} table_formats[] = {{".txt", "text"}, {".csv", "csv"}, {".tex", "latex"}};
enum { TRAILER_REACH = 16 };

wed_status figures_standard(declaration_list *standard, wed_error *error) {
    AUTO_FREE char *path = plots_path("figures.ini");
    spec source;
    wed_status status = spec_read(&source, path, error);
    if (status == WED_OK)
        status = declarations_add(standard, &source, NULL, error);
    spec_free(&source);
    return status == WED_OK ? WED_OK : WED_IO_FAILED;
}

static figure make_within(const declaration *declared, const record_scope *scope,
                          const judgement_list *claims) {
    figure drawing = figure_make(declared, &scope->records, claims);
    FOR_EACH(part, declared->parts) {
        AUTO_FREE char *left_out = selector_left_out(scope, part_text(part, "of", ""));
        if (left_out)
            strings_add(&drawing.notes, left_out);
    }
    return drawing;
}

wed_status figures_make(figure_list *figures, const results_folder *folder, wed_error *error) {
    *figures = (figure_list){0};
    TRY(claim_sheet_make(&figures->claims, folder, error));
    declaration_list standard = {0};
    wed_status status = figures_standard(&standard, error);
    for (size_t i = 0; status == WED_OK && i < folder->specs.count; i++)
        if (declarations_add(&figures->declarations, &folder->specs.items[i].source, &standard,
                             error) != WED_OK)
            complain("warning: passing over its figures: %s", error->message);
    figures->are_standard = figures->declarations.count == 0;
    if (figures->are_standard)
        figures->declarations = standard;
    else
        declaration_list_free(&standard);
    for (size_t i = 0; status == WED_OK && i < figures->declarations.count; i++) {
        const declaration *declared = &figures->declarations.items[i];
        LIST_PUSH(figures->made,
                  make_within(declared, results_folder_scope_of(folder, declared->source),
                              &figures->claims.rows));
    }
    return status;
}

void figures_free(figure_list *figures) {
    FOR_EACH(drawing, figures->made)
        figure_free(drawing);
    free(figures->made.items);
    declaration_list_free(&figures->declarations);
    claim_sheet_free(&figures->claims);
}

static bool is_whole(const text_buffer *bytes, const char *trailer) {
    return bytes->count >= TRAILER_REACH && memmem(bytes->items + bytes->count - TRAILER_REACH,
                                                   TRAILER_REACH, trailer, strlen(trailer));
}

static wed_status append_script(text_buffer *out, const char *name, wed_error *error) {
    AUTO_FREE char *path = plots_path(name);
    AUTO_FREE text_buffer script = {0};
    wed_status status = bytes_read_all(path, false, &script, error);
    buffer_append(out, script.items, script.count);
    return status == WED_OK ? WED_OK : WED_IO_FAILED;
}

static wed_status render(const figure *drawing, size_t format, text_buffer *image,
                         wed_error *error) {
    AUTO_FREE text_buffer script = figure_as_gnuplot(drawing);
    buffer_format(&script, "target = '%s'; piped = 1\n", formats[format].ending);
    wed_status status = append_script(&script, "style.gp", error);
    if (status == WED_OK)
        status = append_script(&script, "panels.gp", error);
    int result =
        status == WED_OK ? run_filter((const char *[]){"gnuplot", "-d", NULL}, &script, image) : 0;
    if (status == WED_OK && (result != 0 || !is_whole(image, formats[format].trailer)))
        return FAIL(error, WED_IO_FAILED,
                    result == 127 ? "cannot draw %s: gnuplot is not installed"
                                  : "gnuplot failed on %s",
                    drawing->declared->name);
    return status;
}

static size_t format_of(const char *path) {
    size_t format = 0;
    while (format < COUNT_OF(formats) && !ends_with(path, formats[format].ending))
        format++;
    return format;
}

wed_status figure_check_path(const char *path, wed_error *error) {
    if (format_of(path) == COUNT_OF(formats) && !ends_with(path, ".tsv"))
        return FAIL(error, WED_INVALID, "%s must end in .svg, .png, .pdf or .tsv", path);
    return WED_OK;
}

static wed_status write_table(const figure *drawing, const char *path, wed_error *error) {
    for (size_t i = 0; i < COUNT_OF(table_formats); i++)
        if (ends_with(path, table_formats[i].ending))
            return table_save(&drawing->listing, table_formats[i].name, path, error);
    return FAIL(error, WED_INVALID, "%s must end in .txt, .csv, .tex or .tsv, for a table", path);
}

wed_status figure_write(const figure *drawing, const char *path, wed_error *error) {
    if (ends_with(path, ".tsv"))
        return write_file(path, drawing->numbers.items, drawing->numbers.count, error);
    if (figure_is_table(drawing))
        return write_table(drawing, path, error);
    size_t format = format_of(path);
    if (format == COUNT_OF(formats))
        return figure_check_path(path, error);
    AUTO_FREE text_buffer image = {0};
    wed_status status = render(drawing, format, &image, error);
    if (status == WED_OK)
        status = write_file(path, image.items, image.count, error);
    return status;
}

static wed_status write_part(const char *folder, const char *name, const char *ending,
                             text_buffer text, wed_error *error) {
    AUTO_FREE char *path = must_format("%s/figures/data/%s%s", folder, name, ending);
    return write_file(path, text.items, text.count, error);
}

/* With its scripts beside it, the data redraws under plain relative names wherever it is. */
static wed_status copy_script(const char *folder, const char *name, wed_error *error) {
    AUTO_FREE text_buffer script = {0};
    TRY(append_script(&script, name, error));
    return write_part(folder, name, "", script, error);
}

static void remove_file(char *path) {
    unlink(path);
    free(path);
}

static void remove_stale(const figure_list *figures, const char *folder, const char *name) {
    bool is_current = false;
    FOR_EACH(drawing, figures->made)
        is_current |= drawing->panels.count > 0 && !strcmp(drawing->declared->name, name);
    for (size_t i = 0; i < COUNT_OF(formats); i++) {
        AUTO_FREE char *path = must_format("%s/figures/%s%s", folder, name, formats[i].ending);
        AUTO_FREE text_buffer image = {0};
        if (!is_current || (bytes_read_all(path, true, &image, NULL) != WED_OK ||
                            !is_whole(&image, formats[i].trailer)))
            unlink(path);
    }
    if (!is_current) {
        remove_file(must_format("%s/figures/%s.tsv", folder, name));
        remove_file(must_format("%s/figures/data/%s.dat", folder, name));
        remove_file(must_format("%s/figures/data/%s.gp", folder, name));
    }
}

static wed_status write_as(const figure *drawing, const char *folder, const char *ending,
                           wed_error *error) {
    AUTO_FREE char *path = must_format("%s/figures/%s%s", folder, drawing->declared->name, ending);
    return figure_write(drawing, path, error);
}

/* An empty file data/NAME.table says that the table's files are ours to remove. */
static void remove_tables(const char *folder) {
    AUTO_FREE char *data = must_format("%s/figures/data", folder);
    AUTO(string_list) markers = files_in(data, ".table");
    FOR_EACH_VALUE(marker, markers) {
        unlink(marker);
        *strrchr(marker, '.') = '\0';
        for (size_t j = 0; j < COUNT_OF(table_formats); j++)
            remove_file(
                must_format("%s/figures/%s%s", folder, base_name(marker), table_formats[j].ending));
    }
}

static wed_status write_tables(const figure_list *figures, const char *folder, wed_error *error) {
    remove_tables(folder);
    FOR_EACH(drawing, figures->made) {
        if (!figure_is_table(drawing))
            continue;
        TRY(write_part(folder, drawing->declared->name, ".table",
                       (text_buffer){.items = (char[]){""}}, error));
        for (size_t j = 0; j < COUNT_OF(table_formats); j++)
            TRY(write_as(drawing, folder, table_formats[j].ending, error));
    }
    return WED_OK;
}

wed_status figures_write_data(const figure_list *figures, const char *folder, wed_error *error) {
    AUTO_FREE char *data = must_format("%s/figures/data", folder);
    wed_status status = make_folders(data, error);
    AUTO(string_list) earlier = files_in(data, ".dat");
    for (size_t i = 0; i < earlier.count; i++) {
        *strrchr(earlier.items[i], '.') = '\0';
        remove_stale(figures, folder, base_name(earlier.items[i]));
    }
    TRY(status);
    TRY(copy_script(folder, "style.gp", error));
    TRY(copy_script(folder, "panels.gp", error));
    FOR_EACH(drawing, figures->made) {
        if (drawing->panels.count == 0)
            continue;
        AUTO_FREE text_buffer changes = {0}, variables = figure_as_gnuplot(drawing);
        buffer_format(&changes, "# Read between style.gp and panels.gp. In a copy of this folder, "
                                "changes of style go here.\n");
        TRY(write_part(folder, drawing->declared->name, ".gp", changes, error));
        TRY(write_part(folder, drawing->declared->name, ".dat", variables, error));
        TRY(write_as(drawing, folder, ".tsv", error));
    }
    return write_tables(figures, folder, error);
}

wed_status figures_draw(const figure_list *figures, const char *folder, wed_error *error) {
    FOR_EACH(drawing, figures->made)
        for (size_t j = 0; drawing->panels.count > 0 && j < COUNT_OF(formats); j++)
            TRY(write_as(drawing, folder, formats[j].ending, error));
    return WED_OK;
}
