#include "experiments/cli/spec_run.h"

#include <signal.h>
#include <unistd.h>

#include "experiments/report/figures.h"
#include "experiments/report/resources.h"
#include "experiments/store/cross_check.h"
#include "experiments/sweep/disputes.h"

char *sweep_spec_path(const invocation *call) {
    const char *given = call->operands[0];
    char *folder =
        strchr(given, '/') || access(given, F_OK) == 0 ? NULL : resource_folder(RESOURCE_SPECS);
    AUTO_FREE char *installed = folder ? must_format("%s/%s", folder, given) : NULL;
    char *path = must_copy(installed && access(installed, F_OK) == 0 ? installed : given);
    free(folder);
    return path;
}

char *sweep_folder(const invocation *call) {
    const char *name = base_name(call->operands[0]);
    return flag_text(call, "out")
               ? must_copy(flag_text(call, "out"))
               : must_format("results/local/%.*s",
                             (int)(strlen(name) - (ends_with(name, ".ini") ? 4 : 0)), name);
}

/* A mistake in a figure should show before the measuring, not after it. */
static wed_status check_figures(const spec *source, wed_error *error) {
    AUTO(declaration_list) standard = {0}, declared = {0};
    if (source->figures.count > 0)
        TRY(figures_standard(&standard, error));
    return declarations_add(&declared, source, &standard, error);
}

wed_status spec_run_read(spec_run *run, const invocation *call, wed_error *error) {
    *run = (spec_run){.spec_path = sweep_spec_path(call),
                      .folder = sweep_folder(call),
                      .jobs = (size_t)flag_whole(call, "jobs")};
    run->out.folder = run->folder;
    TRY(spec_read(&run->source, run->spec_path, error));
    TRY(check_figures(&run->source, error));
    TRY(claims_read(&run->claims, &run->source, error));
    TRY(machine_inspect(&run->host, error));
    run->build = json_string_value(json_object_get(run->host.provenance, "build"));
    return WED_OK;
}

static void announce_warnings(const machine *host) {
    AUTO_FREE text_buffer all = {0};
    for (size_t i = 0; i < host->warnings.count; i++) {
        complain("warning: timings may be unreliable: %s", host->warnings.items[i]);
        buffer_format(&all, i ? "; %s" : "%s", host->warnings.items[i]);
    }
    if (all.items)
        put_text(host->provenance, "warnings", all.items);
}

wed_status spec_run_start(spec_run *run, wed_error *error) {
    if (run->jobs > run->host.cores.count) {
        complain("warning: running %zu jobs, not %zu, as each needs a physical core of its own",
                 run->host.cores.count, run->jobs);
        run->jobs = run->host.cores.count;
    }
    machine_claim_cores(&run->host, run->jobs);
    announce_warnings(&run->host);
    signal(SIGXFSZ, SIG_IGN); /* a quota is then a failed write, like a full disk */
    TRY(make_folders(run->folder, error));
    return store_load(&run->results, run->folder, NULL, error);
}

wed_status spec_run_settle(spec_run *run, const plan *points, wed_error *error) {
    if (run->out.path) {
        store_free(&run->results);
        TRY(store_load(&run->results, run->folder, NULL, error));
    }
    if (points)
        TRY(disputes_settle(points, &run->results, &run->host, &run->out, error));
    return cross_check_save(&run->results.current, error);
}

void spec_run_free(spec_run *run) {
    appender_close(&run->out);
    store_free(&run->results);
    machine_free(&run->host);
    claim_list_free(&run->claims);
    spec_free(&run->source);
    free(run->spec_path);
    free(run->folder);
}
