#include "experiments/cli/spec_run.h"
#include "experiments/sweep/plan.h"

/* What a task gets for points with memory = auto, if others of the sweep name an amount. */
#define AUTO_MEMORY (UINT64_C(4) << 30)

/* Whether the user gave sbatch one of these options, which would clash with ours. */
static bool is_given(const invocation *call, const char *const *options) {
    for (; *options; options++) {
        bool is_variable = starts_with(*options, "SBATCH_");
        if (is_variable && getenv(*options))
            return true;
        for (int i = 1; !is_variable && i < call->operand_count; i++)
            if (!strcmp(call->operands[i], *options) ||
                (starts_with(call->operands[i], *options) &&
                 call->operands[i][strlen(*options)] == '='))
                return true;
    }
    return false;
}

static void request_memory(const invocation *call, const plan *points, text_buffer *out) {
    static const char *const of_the_user[] = {"--mem",
                                              "--mem-per-cpu",
                                              "--mem-per-gpu",
                                              "SBATCH_MEM_PER_NODE",
                                              "SBATCH_MEM_PER_CPU",
                                              "SBATCH_MEM_PER_GPU",
                                              NULL};
    uint64_t largest = 0;
    bool has_auto = false;
    FOR_EACH(point, *points) {
        largest = (uint64_t)max64((int64_t)largest, (int64_t)point->memory);
        has_auto |= point->memory == 0;
    }
    if (largest == 0 || is_given(call, of_the_user))
        return;
    if (has_auto && largest < AUTO_MEMORY) {
        note_once(
            "asking for 4G per task, for the points with memory = auto; `-- --mem=SIZE` changes "
            "that");
        largest = AUTO_MEMORY;
    }
    buffer_format(out, "#SBATCH --mem=%lluM\n", (unsigned long long)(largest >> 20) * 9 / 8 + 128);
}

/* Slurm may count hardware threads as CPUs, and each of our threads needs a core. */
static void request_cores(const invocation *call, const plan *points, text_buffer *out) {
    static const char *const of_the_user[] = {"--hint",
                                              "--threads-per-core",
                                              "--ntasks-per-core",
                                              "--extra-node-info",
                                              "-B",
                                              "SBATCH_HINT",
                                              NULL};
    int64_t threads = 1;
    FOR_EACH(point, *points)
        threads = max64(threads, point->threads);
    buffer_format(out, "#SBATCH --cpus-per-task=%lld\n", (long long)threads);
    if (!is_given(call, of_the_user))
        buffer_format(out, "#SBATCH --threads-per-core=1\n");
}

/* No #SBATCH line holds text of the user, as Slurm has quoting and patterns of its own. */
static void write_script(const invocation *call, const char *spec_path, const char *folder,
                         const plan *points, text_buffer *out) {
    int64_t tasks = min64(flag_whole(call, "tasks"), (int64_t)points->count);
    buffer_format(out, "#!/bin/sh\n#SBATCH --job-name=wedbench\n#SBATCH --array=0-%lld\n",
                  (long long)tasks - 1);
    request_cores(call, points, out);
    request_memory(call, points, out);
    AUTO_FREE char *here = realpath(".", NULL), *program = program_path();
    buffer_format(out, "cd ");
    shell_quote(out, here ? here : ".");
    buffer_format(out, " || exit 3\nexec ");
    shell_quote(out, program);
    buffer_format(out, " sweep --shard \"$SLURM_ARRAY_TASK_ID/%lld\"%s --out ", (long long)tasks,
                  flag_text(call, "retry") ? " --retry" : "");
    shell_quote(out, folder);
    buffer_format(out, " -- ");
    shell_quote(out, spec_path);
    buffer_format(out, "\n");
}

/* Slurm expands '%' anywhere in the path of a log, even in the folder that it runs from. */
static char *log_option(const char *folder) {
    AUTO_FREE char *absolute = realpath(folder, NULL);
    text_buffer option = {0};
    buffer_format(&option, "--output=");
    for (const char *at = absolute ? absolute : folder; *at; at++)
        buffer_format(&option, *at == '%' ? "%%%c" : "%c", *at);
    buffer_format(&option, "/%%A_%%a.log");
    return option.items;
}

static wed_status submit(const invocation *call, const char *folder, const text_buffer *script,
                         wed_error *error) {
    AUTO_FREE char *jobs = must_format("%s/slurm", folder);
    AUTO_FREE char *path = must_format("%s%s/job.sh", *folder == '-' ? "./" : "", jobs);
    wed_status status = make_folders(jobs, error);
    if (status == WED_OK)
        status = write_file(path, script->items, script->count, error);
    LIST(const char *) arguments = {0};
    AUTO_FREE char *logs = log_option(jobs);
    LIST_PUSH(arguments, "sbatch");
    LIST_PUSH(arguments, logs);
    for (int i = 1; i < call->operand_count; i++)
        LIST_PUSH(arguments, call->operands[i]);
    LIST_PUSH(arguments, path);
    LIST_PUSH(arguments, NULL);
    int result = status == WED_OK ? run_program(arguments.items, NULL) : 0;
    if (result != 0)
        status = FAIL(error, WED_IO_FAILED,
                      result == 127 ? "sbatch is not installed here; the job script is %s"
                                    : "sbatch failed on %s",
                      path);
    free(arguments.items);
    return status;
}

static int run(const invocation *call) {
    AUTO_FREE char *spec_path = sweep_spec_path(call), *folder = sweep_folder(call);
    spec source;
    AUTO(plan) points = {0};
    AUTO_FREE text_buffer script = {0};
    wed_error error;
    wed_status status = spec_read(&source, spec_path, &error);
    json_auto_t *manifest = must(json_object());
    if (status == WED_OK)
        status = plan_make(&points, &source, "", manifest, NULL, &error);
    if (status == WED_OK) {
        write_script(call, spec_path, folder, &points, &script);
        if (flag_text(call, "dry-run"))
            fputs(script.items, stdout);
        else
            status = submit(call, folder, &script, &error);
    }
    spec_free(&source);
    return exit_status_for(status, &error);
}

static const flag flags[] = {
    FLAG_OUT,
    FLAG_NUMBER(0, "tasks", "N", "32", WED_OPTION_INTEGER, 1, 1 << 22,
                "the size of the job array; many sites allow about 1000"),
    FLAG_SWITCH("dry-run", "print the job script, and submit nothing"),
    FLAG_RETRY,
    {0},
};

const command command_submit = {
    .name = "submit",
    .operands = "SPEC.ini [-- SBATCH-OPTIONS]",
    .summary = "run a sweep as a Slurm job array",
    .details =
        "Submits one task per shard of the sweep. The nodes must see this program, this folder and "
        "DIR.\n"
        "Submitting again measures only what is missing. Logs go to DIR/slurm.",
    .example = "wedbench submit big.ini --out big --tasks 100 -- --partition=short --exclusive",
    .flags = flags,
    .least_operands = 1,
    .most_operands = ANY_NUMBER,
    .run = run,
};
