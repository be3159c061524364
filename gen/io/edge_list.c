#include "gen/io/edge_list.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "core/number.h"
#include "gen/io/lines.h"
#include "gen/io/sheet.h"

enum { PART_P, PART_Q, PART_R, PARTS, WEIGHT_MOST = 1 << 24 };
#define UNSET INT64_MIN

typedef struct edge {
    int part[2]; /* ascending */
    int64_t vertex[2];
    wed_number weight;
    long line;
} edge;

typedef struct edges {
    LIST(edge) list;
    lexicon names[PARTS];
    int64_t unit;
} edges;

static int part_of(const char *name) {
    int letter = tolower((unsigned char)name[0]);
    return letter >= 'p' && letter <= 'r' ? letter - 'p' : -1;
}

static wed_status add_edge(edges *all, const string_list *cells, long line, wed_error *error) {
    edge next = {.line = line};
    if (cells->count != 3)
        return FAIL(error, WED_INVALID, "an edge is two vertices and a weight, such as 'p1 q2 -3'");
    char *comma = strchr(cells->items[2], ',');
    if (comma && strlen(comma) != 4) /* three digits could be thousands, and are refused below */
        *comma = '.';
    TRY(wed_number_parse(cells->items[2], &next.weight, error));
    int parts[2] = {part_of(cells->items[0]), part_of(cells->items[1])};
    if (parts[0] < 0 || parts[1] < 0 || parts[0] == parts[1])
        return FAIL(
            error, WED_INVALID,
            "'%s' and '%s' must lie in two different parts; a name starts with its part, p, q or r",
            cells->items[0], cells->items[1]);
    for (int i = 0; i < 2; i++) {
        int slot = parts[i] > parts[!i];
        const char *name = cells->items[i] + 1;
        next.part[slot] = parts[i];
        next.vertex[slot] = lexicon_intern(&all->names[parts[i]], name, strlen(name));
        if (next.vertex[slot] >= GRAPH_VERTICES_MOST)
            return FAIL(error, WED_LIMIT, "a part may have at most %d vertices",
                        GRAPH_VERTICES_MOST);
    }
    if (!number_widen_unit(&all->unit, next.weight))
        return FAIL(error, WED_LIMIT, "the weights have no common denominator below 2^63");
    if (number_is_finite(next.weight))
        LIST_PUSH(all->list, next);
    return WED_OK;
}

/* A title or a header has no digit where the weight would be, and starts with no two vertices. */
static bool is_heading(const string_list *cells) {
    bool vertices = cells->count >= 2;
    for (size_t i = 0; vertices && i < 2; i++)
        vertices = part_of(cells->items[i]) >= 0 && cells->items[i][1];
    return cells->count > 0 && !vertices && !strpbrk(cells->items[cells->count - 1], "0123456789");
}

static wed_status read_edges(line_reader *reader, edges *all, wed_error *error) {
    for (char *line;;) {
        TRY(lines_next(reader, &line, error));
        if (!line)
            return WED_OK;
        line[strcspn(line, "#")] = '\0';
        plain_punctuation(line);
        const char *separator = strchr(line, ';')                         ? ";"
                                : strchr(line, ',') != strrchr(line, ',') ? ","
                                                                          : " ";
        string_list cells = split_cells(line, *separator);
        bool heading = all->list.count == 0 && is_heading(&cells);
        wed_status status =
            cells.count == 0 || heading ? WED_OK : add_edge(all, &cells, reader->number, error);
        strings_free(&cells);
        if (status != WED_OK)
            return LINE_FAIL(reader, error, status, "%s", error->message);
    }
}

static int64_t *weight_slot(const graph *own, const edge *link) {
    if (link->part[1] == PART_Q)
        return &own->pq[link->vertex[0] * own->n + link->vertex[1]];
    return &(link->part[0] == PART_P
                 ? own->pr
                 : own->qr)[link->vertex[0] * graph_thirds(own) + link->vertex[1]];
}

static void replace_weights(const graph *own, int64_t from, int64_t to) {
    for (int64_t i = 0; i < graph_edge_count(own); i++)
        own->pq[i] = own->pq[i] == from ? to : own->pq[i];
}

static wed_status fill_graph(const edges *all, const char *path, int64_t tau, graph *own,
                             wed_error *error) {
    if (all->list.count == 0)
        return FAIL(error, WED_INVALID, "%s:1: found no edge such as 'p1 q2 -3'", path);
    int64_t n =
        max64((int64_t)all->names[PART_P].words.count, (int64_t)all->names[PART_Q].words.count);
    int64_t thirds = max64((int64_t)all->names[PART_R].words.count, 1), heaviest = 0;
    tau = tau ? tau : n >= 4 && thirds >= 2 ? 2 : 1;
    *own = graph_new(round_up(n, tau), tau, ceil_div(thirds, tau));
    replace_weights(own, 0, UNSET);
    for (size_t i = 0; i < all->list.count; i++) {
        const edge *link = &all->list.items[i];
        int128 weight = (int128)link->weight.num * (all->unit / link->weight.den);
        int64_t *slot = weight_slot(own, link);
        if (weight > WEIGHT_MOST || weight < -WEIGHT_MOST)
            return FAIL(error, WED_LIMIT,
                        "%s:%ld: weights, scaled to integers, must stay within 2^24", path,
                        link->line);
        if (*slot != UNSET && *slot != weight)
            return FAIL(error, WED_INVALID,
                        "%s:%ld: this edge was given before with another weight", path, link->line);
        *slot = (int64_t)weight;
        heaviest = max64(heaviest, abs64(*slot));
    }
    own->bound = 2 * heaviest + 1;
    replace_weights(own, UNSET, own->bound);
    return WED_OK;
}

wed_status edge_list_read(const char *path, int64_t tau, graph *own, wed_error *error) {
    edges all = {.unit = 1};
    line_reader reader;
    *own = (graph){0};
    wed_status status = lines_open(&reader, path, NULL, error);
    if (status == WED_OK)
        status = read_edges(&reader, &all, error);
    if (status == WED_OK)
        status = fill_graph(&all, reader.source.name, tau, own, error);
    lines_close(&reader);
    for (int part = 0; part < PARTS; part++)
        lexicon_free(&all.names[part]);
    free(all.list.items);
    return status;
}
