#include "kernel/strands.h"

#include <string.h>

#include "runtime/attempt.h"
#include "runtime/reserve.h"

enum { NO_EDGE = INT32_MAX, DEPTH_MOST = 32 };

/* A strand, seen from one of its ends. Edges out are negated, so that both lists ascend. */
typedef struct strand_end {
    int32_t edge, other;
    int64_t mass;
} strand_end;

/* Sorted by `edge` alone, and closed by NO_EDGE. In scratch. */
typedef struct end_list {
    strand_end *items;
    int64_t count, capacity;
} end_list;

/* The product over some of the shared edges, from each end. */
typedef struct partial_product {
    end_list by_in, by_out;
} partial_product;

typedef struct multiplier {
    context *ctx;
    /* The strands of the shared edges that are still to come, by that edge. */
    const strand *first, *first_end, *second, *second_end;
    int32_t first_origin, second_origin;
    partial_product halves[DEPTH_MOST][2];
    int64_t steps;
} multiplier;

static bool make_room_in(context *ctx, end_list *list, int64_t needed) {
    if (list->items && needed <= list->capacity)
        return true;
    strand_end *room = scratch_reserve(ctx, NULL, &list->capacity, needed, sizeof *room);
    list->items = room ? room : list->items;
    return room;
}

/* What it held is lost. */
static bool make_room(context *ctx, partial_product *out, int64_t needed) {
    return make_room_in(ctx, &out->by_in, needed) && make_room_in(ctx, &out->by_out, needed);
}

static void close_list(end_list *list, strand_end *end) {
    list->count = end - list->items;
    end->edge = NO_EDGE;
}

/* Through a single edge, the first edges in lead to the last edges out. */
static bool cross_edge(multiplier *run, int64_t edge, partial_product *out) {
    const strand *in = run->first, *earliest_out = run->second;
    while (run->first < run->first_end && run->first->out + run->first_origin == edge)
        run->first++;
    while (run->second < run->second_end && run->second->in + run->second_origin == edge)
        run->second++;
    const strand *leaving = run->second;
    if (!make_room(run->ctx, out, (run->first - in) + (leaving - earliest_out) + 1))
        return false;
    strand_end *by_in = out->by_in.items, *by_out = out->by_out.items;
    for (int64_t wanted = 0; in < run->first; in++) {
        for (int64_t mass = in->mass; mass > 0;) {
            if (wanted == 0)
                wanted = (--leaving)->mass;
            int64_t moved = min64(mass, wanted);
            int32_t from = in->in + run->first_origin, to = leaving->out + run->second_origin;
            *by_in++ = (strand_end){from, -to, moved};
            *by_out++ = (strand_end){-to, from, moved};
            mass -= moved;
            wanted -= moved;
        }
    }
    close_list(&out->by_in, by_in);
    close_list(&out->by_out, by_out);
    run->steps += out->by_in.count;
    return true;
}

/* One side of a merge. A strand of the half `behind` stays if the walk has passed its other end,
 * and one of the half `ahead` if it has not. */
typedef struct side {
    const strand_end *behind, *ahead;
    strand_end *kept;
    int32_t edge, next; /* the latest edge that was passed, and the one to come */
} side;

SPECIALISED int32_t next_edge(const side *at) {
    return at->behind->edge < at->ahead->edge ? at->behind->edge : at->ahead->edge;
}

/* Returns the mass that does not stay. */
SPECIALISED int64_t pass_edge(side *at, int32_t other_next) {
    int64_t lost = 0;
    at->edge = at->next;
    for (; at->behind->edge == at->edge; at->behind++) {
        bool stays = at->behind->other < other_next;
        *at->kept = *at->behind;
        at->kept += stays;
        lost += at->behind->mass & -(int64_t)!stays;
    }
    for (; at->ahead->edge == at->edge; at->ahead++) {
        bool stays = at->ahead->other >= other_next;
        *at->kept = *at->ahead;
        at->kept += stays;
        lost += at->ahead->mass & -(int64_t)!stays;
    }
    at->next = next_edge(at);
    return lost;
}

/* Walks along the line where the two halves tie, which is Tiskin's steady ant. Strands on the wrong
 * side of it are lost, and their ends are paired anew on the line. */
static void merge(const partial_product *low, const partial_product *high, partial_product *out) {
    side ins = {high->by_in.items, low->by_in.items, out->by_in.items, 0, 0};
    side outs = {low->by_out.items, high->by_out.items, out->by_out.items, 0, 0};
    ins.next = next_edge(&ins);
    outs.next = next_edge(&outs);
    for (int64_t unpaired = 0;;) { /* mass of the latest edge in, or less that of the latest out */
        int64_t moved;
        if (unpaired <= 0 && ins.next != NO_EDGE) {
            int64_t lost = pass_edge(&ins, outs.next);
            moved = min64(lost, -unpaired);
            unpaired += lost;
        } else if (outs.next != NO_EDGE) {
            int64_t lost = pass_edge(&outs, ins.next);
            moved = min64(lost, unpaired);
            unpaired -= lost;
        } else {
            break;
        }
        *ins.kept = (strand_end){ins.edge, outs.edge, moved};
        *outs.kept = (strand_end){outs.edge, ins.edge, moved};
        ins.kept += moved > 0;
        outs.kept += moved > 0;
    }
    close_list(&out->by_in, ins.kept);
    close_list(&out->by_out, outs.kept);
}

static bool multiply(multiplier *run, index_range edges, int depth, partial_product *out) {
    if (edges.to - edges.from == 1)
        return cross_edge(run, edges.from, out);
    int64_t middle = (edges.from + edges.to) / 2;
    partial_product *low = &run->halves[depth][0], *high = low + 1;
    if (!multiply(run, (index_range){edges.from, middle}, depth + 1, low) ||
        !multiply(run, (index_range){middle, edges.to}, depth + 1, high))
        return false;
    /* Each new strand has a lost one of its own, from one end or the other. */
    int64_t ends = low->by_in.count + high->by_in.count + low->by_out.count + high->by_out.count;
    if (!make_room(run->ctx, out, ends + 1))
        return false;
    merge(low, high, out);
    run->steps += ends;
    return true;
}

/* Turns counts, each kept one place after its key, into where each key starts. */
static void sum_up(int32_t *starts, int64_t size) {
    for (int64_t i = 0; i < size; i++)
        starts[i + 1] += starts[i];
}

/* In scratch. Afterwards `starts[edge]` is where the next edge starts. */
static strand *sorted_by_in(context *ctx, strands list, int32_t *starts, int64_t size) {
    strand *sorted = scratch_alloc(ctx, list.count, sizeof *sorted);
    if (!sorted)
        return NULL;
    memset(starts, 0, (size_t)(size + 1) * sizeof *starts);
    for (int64_t i = 0; i < list.count; i++)
        starts[list.items[i].in + 1]++;
    sum_up(starts, size);
    for (int64_t i = 0; i < list.count; i++)
        sorted[starts[list.items[i].in]++] = list.items[i];
    return sorted;
}

/* Of strands that are sorted by `in` wherever they share `out`. */
static bool sort_and_join(context *ctx, strands list, int32_t *starts, int64_t size,
                          strands *result) {
    strand *sorted = heap_alloc(ctx, list.count, sizeof *sorted);
    if (!sorted)
        return false;
    memset(starts, 0, (size_t)(size + 1) * sizeof *starts);
    for (int64_t i = 0; i < list.count; i++)
        starts[list.items[i].out + 1]++;
    sum_up(starts, size);
    for (int64_t i = 0; i < list.count; i++)
        sorted[starts[list.items[i].out]++] = list.items[i];
    int64_t count = 0;
    for (int64_t i = 0; i < list.count; i++) {
        if (count > 0 && sorted[count - 1].in == sorted[i].in &&
            sorted[count - 1].out == sorted[i].out)
            sorted[count - 1].mass += sorted[i].mass;
        else
            sorted[count++] = sorted[i];
    }
    strands_count_steps(ctx, list.count);
    *result = (strands){sorted, count};
    return true;
}

static strand *append_moved(strand *to, const strand *from, const strand *end, int32_t origin) {
    for (; from < end; from++)
        *to++ = (strand){from->in + origin, from->out + origin, from->mass};
    return to;
}

static bool multiply_all(context *ctx, placed_strands first, placed_strands second,
                         index_range shared, int64_t size, strands *result) {
    int32_t *starts = scratch_alloc(ctx, size + 1, sizeof *starts);
    const strand *by_in = starts ? sorted_by_in(ctx, second.list, starts, size) : NULL;
    if (!by_in)
        return false;
    const strand *by_out = first.list.items, *by_out_end = by_out + first.list.count;
    multiplier run = {.ctx = ctx,
                      .first = by_out,
                      .first_end = by_out_end,
                      .second = by_in + starts[shared.from - second.origin - 1],
                      .second_end = by_in + second.list.count,
                      .first_origin = (int32_t)first.origin,
                      .second_origin = (int32_t)second.origin,
                      .steps = second.list.count};
    while (run.first < by_out_end && run.first->out + first.origin < shared.from)
        run.first++;
    const strand *first_shared = run.first, *second_shared = run.second;
    partial_product whole = {0};
    if (!multiply(&run, shared, 0, &whole))
        return false;
    strands_count_steps(ctx, run.steps);
    strand *all =
        scratch_alloc(ctx, first.list.count + second.list.count + whole.by_in.count, sizeof *all);
    if (!all)
        return false;
    strand *end = append_moved(all, by_in, second_shared, run.second_origin);
    for (const strand_end *next = whole.by_in.items; next->edge != NO_EDGE; next++)
        *end++ = (strand){next->edge, -next->other, next->mass};
    end = append_moved(end, run.second, run.second_end, run.second_origin);
    end = append_moved(end, by_out, first_shared, run.first_origin);
    end = append_moved(end, run.first, by_out_end, run.first_origin);
    return sort_and_join(ctx, (strands){all, end - all}, starts, size, result);
}

bool strands_product(context *ctx, placed_strands first, placed_strands second, index_range shared,
                     int64_t size, strands *result) {
    scratch_mark mark = ctx->scratch;
    *result = (strands){0};
    bool is_done = attempt_goes_on(ctx) && multiply_all(ctx, first, second, shared, size, result);
    scratch_release(ctx, mark);
    return is_done;
}
