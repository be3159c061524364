#include "gen/cost_lookup.h"

/* The library shows its compiled costs to backends alone, so a backend passes them on. */
static _Thread_local const wed_host *latest_host;

static wed_status keep_host(wed_host *host, const wed_strings *strings, void **state) {
    (void)strings;
    (void)state;
    latest_host = host;
    return WED_OK;
}

static wed_status refuse_query(wed_host *host, void *state, const wed_query *query,
                               int64_t *distance) {
    (void)state;
    (void)query;
    *distance = INT64_MAX;
    return host->fail(host, WED_UNSUPPORTED, "a cost lookup answers no queries");
}

wed_status cost_lookup_open(cost_lookup *lookup, const instance *problem, wed_error *error) {
    static const wed_backend host_keeper = {.version = WED_BACKEND_VERSION,
                                            .name = "a cost lookup",
                                            .create = keep_host,
                                            .query = refuse_query};
    wed_config config = WED_CONFIG_INIT;
    config.k = problem->k;
    config.costs = problem->costs;
    config.plugin = &host_keeper;
    *lookup = (cost_lookup){0};
    TRY(wed_create(&config, NULL, 0, NULL, 0, &lookup->holder, error));
    lookup->host = latest_host;
    return WED_OK;
}

void cost_lookup_free(cost_lookup *lookup) { wed_free(lookup->holder); }
