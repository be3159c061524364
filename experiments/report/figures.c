#include "experiments/report/figures.h"

#include <stdlib.h>
#include <unistd.h>

#include "experiments/report/resources.h"
#include "experiments/system.h"
#include "gen/io/bytes.h"

static const struct {
    const char *name, *title;
    figure_maker *make;
} catalogue[] = {
    {"exponents", "The trade-off, as exponents", draw_exponents},
    {"tradeoff", "Query cost against preprocessing cost", draw_tradeoff},
    {"query-by-k", "Query cost against k, per γ", draw_query_by_k},
    {"build-by-k", "Build cost and memory against k, per γ", draw_build_by_k},
    {"time-by-n", "Update + query time against n", draw_time_by_n},
    {"time-by-k", "Update + query time against k", draw_time_by_k},
    {"build-by-n", "Build time and memory against n", draw_build_by_n},
    {"ckw-regimes", "The two regimes of ckw", draw_ckw_regimes},
    {"query-by-distance", "Query cost against the distance, and against the edits of a probe",
     draw_query_by_distance},
    {"latency", "Latency distributions", draw_latency},
    {"families", "The families side by side", draw_families},
    {"map", "The fastest backend, and when preprocessing pays", draw_map},
    {"peers", "Against aligners that recompute", draw_peers},
};

static const char *const formats[] = {"svg", "png", "pdf"};

figure_list figures_make(const record_list *records) {
    figure_list figures = {0};
    for (size_t i = 0; i < COUNT_OF(catalogue); i++) {
        figure own = {.name = catalogue[i].name, .title = catalogue[i].title};
        catalogue[i].make(&own, records);
        for (size_t j = 0; j < own.panels.count; j++)
            panel_lay_out(own.panels.items[j]);
        if (own.panels.count > 0)
            LIST_PUSH(figures, own);
        else
            figure_free(&own);
    }
    return figures;
}

void figures_free(figure_list *figures) {
    for (size_t i = 0; i < figures->count; i++)
        figure_free(&figures->items[i]);
    free(figures->items);
}

static wed_status write_part(const char *folder, const char *name, const char *ending,
                             text_buffer text, wed_error *error) {
    char *path = must_format("%s/figures/data/%s.%s", folder, name, ending);
    wed_status status = write_file(path, text.items, text.count, error);
    free(path);
    free(text.items);
    return status;
}

/* With its scripts beside it, the data redraws under plain relative names wherever it is. */
static wed_status copy_script(const char *folder, const char *name, wed_error *error) {
    char *scripts = resource_folder(RESOURCE_PLOTS),
         *path = must_format("%s/%s.gp", scripts ? scripts : "plots", name);
    text_buffer text = {0};
    wed_status status = bytes_read_all(path, &text, error);
    free(path);
    free(scripts);
    if (status == WED_OK)
        return write_part(folder, name, "gp", text, error);
    free(text.items);
    return WED_IO_FAILED;
}

static void remove_figure(const char *folder, const char *name) {
    for (size_t i = 0; i <= COUNT_OF(formats); i++) {
        char *path = i < COUNT_OF(formats)
                         ? must_format("%s/figures/%s.%s", folder, name, formats[i])
                         : must_format("%s/figures/data/%s.dat", folder, name);
        unlink(path);
        free(path);
    }
}

wed_status figures_write_data(const figure_list *figures, const char *folder, wed_error *error) {
    char *data = must_format("%s/figures/data", folder);
    wed_status status = make_folders(data, error);
    free(data);
    TRY(status);
    TRY(copy_script(folder, "style", error));
    TRY(copy_script(folder, "panels", error));
    for (size_t i = 0, next = 0; i < COUNT_OF(catalogue); i++) {
        if (next == figures->count || figures->items[next].name != catalogue[i].name) {
            remove_figure(folder, catalogue[i].name);
            continue;
        }
        TRY(copy_script(folder, catalogue[i].name, error));
        TRY(write_part(folder, catalogue[i].name, "dat", figure_as_gnuplot(&figures->items[next++]),
                       error));
    }
    return WED_OK;
}

wed_status figures_draw(const figure_list *figures, const char *folder, wed_error *error) {
    char *place = must_format("%s/figures", folder);
    wed_status status = WED_OK;
    for (size_t i = 0; status == WED_OK && i < figures->count * COUNT_OF(formats); i++) {
        const char *name = figures->items[i / COUNT_OF(formats)].name;
        char *target = must_format("target='%s.%s'", name, formats[i % COUNT_OF(formats)]);
        char *data = must_format("data/%s.dat", name), *script = must_format("data/%s.gp", name);
        int result = run_program((const char *[]){"gnuplot", "-d", "-e", target, data,
                                                  "data/style.gp", script, "data/panels.gp", NULL},
                                 place);
        if (result != 0)
            status = FAIL(error, WED_IO_FAILED,
                          result == 127 ? "cannot draw %s: gnuplot is not installed"
                                        : "gnuplot failed on %s",
                          name);
        free(target);
        free(data);
        free(script);
    }
    free(place);
    return status;
}
