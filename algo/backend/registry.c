#include "backend/registry.h"

#include "shared/base.h"

static const wed_backend *const built_in[] = {
    &backend_naive, &backend_ckw,    &backend_simple,   &backend_tradeoff,
    &backend_auto,  &backend_cursor, &backend_corridor,
};

const wed_backend *wed_backend_at(size_t index) {
    return index < COUNT_OF(built_in) ? built_in[index] : NULL;
}
