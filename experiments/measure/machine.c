#include "experiments/measure/machine.h"

#include <errno.h>
#include <fcntl.h>
#include <hwloc.h>
#include <sys/file.h>
#include <sys/utsname.h>
#include <unistd.h>

#include "experiments/commit.h"
#include "experiments/measure/core_kinds.h"
#include "experiments/settings.h"
#include "experiments/store/record.h"
#include "experiments/system/system.h"
#include "shared/processor.h"

#if defined(__OPTIMIZE__) && !defined(WED_INSTRUMENTED)
#define DEBUG_BUILD false
#else
#define DEBUG_BUILD true
#endif

/* Without both flags hwloc ignores taskset. */
static bool load_topology(hwloc_topology_t *topology, bool within_affinity) {
    if (hwloc_topology_init(topology) != 0)
        return false;
    if (within_affinity)
        hwloc_topology_set_flags(*topology, HWLOC_TOPOLOGY_FLAG_RESTRICT_TO_CPUBINDING |
                                                HWLOC_TOPOLOGY_FLAG_IS_THISSYSTEM);
    if (hwloc_topology_load(*topology) == 0)
        return true;
    hwloc_topology_destroy(*topology);
    return false;
}

static json_int_t cache_bytes(hwloc_topology_t topology, int processor, hwloc_obj_type_t type) {
    hwloc_obj_t unit = hwloc_get_pu_obj_by_os_index(topology, (unsigned)processor);
    hwloc_obj_t cache = unit ? hwloc_get_ancestor_obj_by_type(topology, type, unit) : NULL;
    return cache ? (json_int_t)cache->attr->cache.size : 0;
}

static const char *package_info(hwloc_topology_t topology, const char *name) {
    hwloc_obj_t package = hwloc_get_obj_by_type(topology, HWLOC_OBJ_PACKAGE, 0);
    const char *value =
        hwloc_obj_get_info_by_name(package ? package : hwloc_get_root_obj(topology), name);
    return value ? value : "unknown";
}

static void describe(hwloc_topology_t topology, int processor, json_t *out) {
    struct utsname system;
    uname(&system);
    AUTO_FREE char *model_name = must_copy(package_info(topology, "CPUModel"));
    AUTO_FREE char *cpu = must_format("%s (family %s, model %s)", trim(model_name),
                                      package_info(topology, "CPUFamilyNumber"),
                                      package_info(topology, "CPUModelNumber"));
    put_text(out, "cpu", cpu);
    put_whole(out, "l1d_bytes", cache_bytes(topology, processor, HWLOC_OBJ_L1CACHE));
    put_whole(out, "l2_bytes", cache_bytes(topology, processor, HWLOC_OBJ_L2CACHE));
    put_whole(out, "l3_bytes", cache_bytes(topology, processor, HWLOC_OBJ_L3CACHE));
    put_text(out, "instruction_set", processor_set_name(processor_best_set()));
    /* Equal nodes of a cluster count as one machine. */
    AUTO_FREE char *hardware = must(json_dumps(out, 0));
    put_name(out, "machine", digest_of(hardware, strlen(hardware), 0));
    char *kernel =
        must_format("%s %.*s %s", system.sysname, (int)strspn(system.release, "0123456789."),
                    system.release, system.machine);
    put_text(out, "system", kernel);
    free(kernel);
}

static bool processor_setting(int processor, const char *name, char value[64]) {
    char path[128];
    snprintf(path, sizeof path, "/sys/devices/system/cpu/cpu%d/%s", processor, name);
    return read_first_line(path, value, 64);
}

static void find_warnings(machine *host) {
    char value[64];
    if (DEBUG_BUILD)
        LIST_PUSH(host->warnings, must_copy("this is a debug or instrumented build"));
    if (processor_setting(host->cores.items[0], "cpufreq/scaling_governor", value) &&
        strcmp(value, "performance") != 0)
        LIST_PUSH(host->warnings, must_format("frequency scaling is on (governor %s)", value));
    if (processor_setting(host->cores.items[0], "topology/thread_siblings_list", value) &&
        strpbrk(value, ",-"))
        LIST_PUSH(host->warnings,
                  must_copy("cores are shared by hardware threads, which other programs may use"));
    if (read_load("/proc/loadavg") > (double)host->cores.count)
        LIST_PUSH(
            host->warnings,
            must_copy(
                "the load is above the number of cores, so they are shared with other programs"));
}

wed_status machine_inspect(machine *host, wed_error *error) {
    hwloc_topology_t topology;
    *host = (machine){.provenance = must(json_object())};
    if (!load_topology(&topology, true))
        return FAIL(error, WED_IO_FAILED, "hwloc cannot read this machine's topology");
    int depth = hwloc_get_type_or_below_depth(topology, HWLOC_OBJ_CORE);
    hwloc_bitmap_t kind = fastest_kind_of_core(topology);
    for (hwloc_obj_t core = NULL; (core = hwloc_get_next_obj_by_depth(topology, depth, core));)
        if (hwloc_bitmap_intersects(core->cpuset, kind))
            LIST_PUSH(host->cores, hwloc_bitmap_first(core->cpuset));
    if (host->cores.count > 0)
        describe(topology, host->cores.items[0], host->provenance);
    hwloc_bitmap_free(kind);
    hwloc_topology_destroy(topology);
    if (host->cores.count == 0)
        return FAIL(error, WED_IO_FAILED, "hwloc finds no core that this process may use");
    uint64_t build;
    TRY(digest_file("/proc/self/exe", &build, error));
    put_name(host->provenance, "build", build);
    put_text(host->provenance, "commit", WED_COMMIT);
    put_text(host->provenance, "compiler", WED_COMPILER);
    put_text(host->provenance, "flags", WED_FLAGS);
    find_warnings(host);
    return WED_OK;
}

/* A lock on the processor's folder in /sys needs no file of ours, and dies with the process. */
static bool claim(int processor) {
    char path[64];
    snprintf(path, sizeof path, "/sys/devices/system/cpu/cpu%d", processor);
    int descriptor = open(path, O_RDONLY | O_CLOEXEC);
    if (descriptor < 0 || flock(descriptor, LOCK_EX | LOCK_NB) == 0)
        return true;
    bool taken = errno == EWOULDBLOCK;
    close(descriptor);
    return !taken;
}

void machine_claim_cores(machine *host, size_t count) {
    int *cores = host->cores.items;
    size_t claimed = 0;
    for (size_t i = host->cores.count; i-- > 0 && claimed < count;) {
        int processor = cores[i];
        if (claim(processor)) {
            size_t place = host->cores.count - ++claimed;
            cores[i] = cores[place];
            cores[place] = processor;
        }
    }
    if (claimed < count)
        LIST_PUSH(host->warnings, must_copy("cores are shared with another sweep on this host"));
}

void machine_free(machine *host) {
    free(host->cores.items);
    json_decref(host->provenance);
    string_list_free(&host->warnings);
}

bool machine_pin(const char *processors) {
    hwloc_topology_t topology;
    if (!load_topology(&topology, false))
        return false;
    hwloc_bitmap_t wanted = must(hwloc_bitmap_alloc()), found = must(hwloc_bitmap_alloc());
    /* Binding can report success and do nothing. */
    bool pinned = hwloc_bitmap_list_sscanf(wanted, processors) == 0 &&
                  hwloc_set_cpubind(topology, wanted, HWLOC_CPUBIND_PROCESS) == 0 &&
                  hwloc_get_cpubind(topology, found, HWLOC_CPUBIND_PROCESS) == 0 &&
                  hwloc_bitmap_isequal(wanted, found);
    hwloc_bitmap_free(wanted);
    hwloc_bitmap_free(found);
    hwloc_topology_destroy(topology);
    return pinned;
}
