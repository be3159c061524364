#include "experiments/cli/operation_log.h"

#include <errno.h>
#include <inttypes.h>

#include "experiments/report/chart.h"
#include "experiments/report/figures.h"
#include "shared/number.h"

enum { BINS_MOST = 1000 };

typedef double step_cost(const logged_step *step);

static double work_of(const logged_step *step) {
    return (double)(step->update_work + step->query_work);
}

static double time_of(const logged_step *step) {
    return (double)(step->update_ns + step->query_ns);
}

wed_status operation_log_open(operation_log *log, const char *rows_path, const char *figure_path,
                              wed_error *error) {
    *log = (operation_log){.rows_path = rows_path, .figure_path = figure_path, .bin_width = 1};
    if (figure_path)
        TRY(figure_check_path(figure_path, error));
    if (!rows_path)
        return WED_OK;
    log->rows = fopen(rows_path, "we");
    if (!log->rows)
        return FAIL(error, WED_IO_FAILED, "%s: %s", rows_path, strerror(errno));
    fputs("line,operation,kind,answer,update_work,query_work,op_work,late_work,update_ns,query_ns,"
          "op_ns\n",
          log->rows);
    return WED_OK;
}

static void write_row(FILE *out, const logged_step *step) {
    char answer[WED_NUMBER_CHARS];
    fprintf(out, "%ld,%" PRId64 ",%s,%s,", step->line, step->operation, step->kind,
            wed_number_format(step->answer, answer));
    fprintf(out, "%" PRIu64 ",%" PRIu64 ",%" PRIu64 ",%" PRIu64 ",", step->update_work,
            step->query_work, step->update_work + step->query_work, step->late_work);
    fprintf(out, "%" PRId64 ",%" PRId64 ",%" PRId64 "\n", step->update_ns, step->query_ns,
            step->update_ns + step->query_ns);
}

static void merge_neighbours(step_list *bins, step_cost *cost) {
    bins->count /= 2;
    for (size_t i = 0; i < bins->count; i++) {
        const logged_step *pair = &bins->items[2 * i];
        bins->items[i] = pair[cost(&pair[1]) > cost(&pair[0])];
    }
}

static void add_to_bin(step_list *bins, size_t bin, const logged_step *step, step_cost *cost) {
    if (bin == bins->count)
        LIST_PUSH(*bins, *step);
    else if (cost(step) > cost(&bins->items[bin]))
        bins->items[bin] = *step;
}

void operation_log_add(operation_log *log, const logged_step *step) {
    if (log->rows)
        write_row(log->rows, step);
    if (!log->figure_path || step->operation == 0)
        return;
    if (step->operation > BINS_MOST * log->bin_width) {
        merge_neighbours(&log->most_work, work_of);
        merge_neighbours(&log->most_time, time_of);
        log->bin_width *= 2;
    }
    size_t bin = (size_t)((step->operation - 1) / log->bin_width);
    add_to_bin(&log->most_work, bin, step, work_of);
    add_to_bin(&log->most_time, bin, step, time_of);
}

static void add_panel(figure *drawing, const char *backend, const char *field,
                      const step_list *bins, step_cost *cost) {
    static const char *const labels[] = {"a finite answer", "the answer inf"};
    const logged_step *peak = bins->items;
    for (size_t i = 0; i < bins->count; i++)
        peak = cost(&bins->items[i]) > cost(peak) ? &bins->items[i] : peak;
    chart_add_panel(drawing, backend, "line of the instance", field)->x.scale = "linear";
    for (int is_infinite = 0; is_infinite < 2; is_infinite++) {
        size_t drawn = 0;
        FOR_EACH(step, *bins) {
            if (number_is_finite(step->answer) == is_infinite)
                continue;
            if (drawn++ == 0)
                chart_add_series(drawing, labels[is_infinite], STROKE_DOTS);
            chart_add_point(drawing, (double)step->line, cost(step),
                            step == peak ? must_format("line %ld: %s", step->line, step->kind)
                                         : NULL);
        }
    }
}

wed_status operation_log_draw(const operation_log *log, const char *backend, wed_error *error) {
    if (!log->figure_path)
        return WED_OK;
    if (log->most_work.count == 0)
        return FAIL(error, WED_INVALID, "the instance has no operations to draw");
    figure drawing = {0};
    add_panel(&drawing, backend, "op_work", &log->most_work, work_of);
    add_panel(&drawing, backend, "op_ns", &log->most_time, time_of);
    strings_add(&drawing.footer, "Late work counts in the time, but not in the work");
    if (log->bin_width > 1)
        LIST_PUSH(drawing.footer,
                  must_format("Each point is the costliest of %" PRId64 " operations in a row",
                              log->bin_width));
    AUTO_FREE char *path = must_copy(log->figure_path);
    return chart_finish(&drawing, &(string_list){&path, 1, 1}, error);
}

wed_status operation_log_close(operation_log *log, wed_error *error) {
    free(log->most_work.items);
    free(log->most_time.items);
    if (!log->rows)
        return WED_OK;
    bool has_failed = ferror(log->rows);
    if (fclose(log->rows) != 0 || has_failed)
        return FAIL(error, WED_IO_FAILED, "%s: %s", log->rows_path, strerror(errno));
    return WED_OK;
}
