#include "gen/io/edge_list.h"

#include <ctype.h>

#include "gen/io/cells.h"
#include "gen/io/lexicon.h"
#include "gen/io/lines.h"
#include "shared/number.h"

enum { PART_P, PART_Q, PART_R, PARTS, WEIGHT_MOST = 1 << 24 };
enum { FROM, TO, WEIGHT, COLUMNS };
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
    int64_t columns[COLUMNS]; /* that the header names; -1 where it does not */
} edges;

static int part_of(const char *name) {
    int letter = tolower((unsigned char)name[0]);
    return letter >= 'p' && letter <= 'r' ? letter - 'p' : -1;
}

static bool could_be(int column, const char *cell) {
    if (column != WEIGHT)
        return part_of(cell) >= 0 && !strchr(cell, ' ');
    return *cell && (!strcmp(cell, "inf") || !cell[strspn(cell, "0123456789+-./,eE")]);
}

/* What the header does not name is told by its content, if only one choice fits. */
static wed_status choose_cells(const edges *all, const string_list *cells, char *chosen[COLUMNS],
                               wed_error *error) {
    size_t vertices = 0, weights = 0;
    for (size_t i = 0; i < cells->count; i++) {
        if (could_be(FROM, cells->items[i]) && vertices++ < 2)
            chosen[vertices - 1] = cells->items[i];
        if (could_be(WEIGHT, cells->items[i]) && weights++ == 0)
            chosen[WEIGHT] = cells->items[i];
    }
    for (int column = 0; column < COLUMNS; column++) {
        bool is_named = all->columns[column] >= 0;
        bool is_clear = column == WEIGHT ? weights == 1 : vertices == 2;
        int64_t place = is_named ? all->columns[column] : column;
        if (is_named ? (size_t)place >= cells->count : !is_clear && cells->count != COLUMNS)
            return FAIL(error, WED_INVALID,
                        "an edge is two vertices and a weight, such as 'p1 q2 -3'; among more "
                        "columns, head these three from, to and weight");
        if (is_named || !is_clear)
            chosen[column] = cells->items[place];
    }
    return WED_OK;
}

static wed_status add_edge(edges *all, const string_list *row, long line, wed_error *error) {
    edge next = {.line = line};
    char *cells[COLUMNS] = {0};
    TRY(choose_cells(all, row, cells, error));
    char *comma = strchr(cells[WEIGHT], ',');
    if (comma && strlen(comma) != 4) /* three digits could be thousands, and are refused below */
        *comma = '.';
    TRY(wed_number_parse(cells[WEIGHT], &next.weight, error));
    int parts[2] = {part_of(cells[FROM]), part_of(cells[TO])};
    if (parts[0] < 0 || parts[1] < 0 || parts[0] == parts[1])
        return FAIL(
            error, WED_INVALID,
            "'%s' and '%s' must lie in two different parts; a name starts with its part, p, q or r",
            cells[FROM], cells[TO]);
    for (int i = 0; i < 2; i++) {
        int slot = parts[i] > parts[!i];
        const char *name = cells[i] + 1;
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

static bool has_edge(const string_list *cells) {
    size_t vertices = 0, weights = 0;
    for (size_t i = 0; i < cells->count; i++) {
        vertices += could_be(FROM, cells->items[i]) && cells->items[i][1];
        weights += could_be(WEIGHT, cells->items[i]);
    }
    return vertices >= 2 && weights >= 1;
}

/* A title or a header names its columns, or else has no digit in its last cell and does not start
 * with two vertices. */
static bool take_heading(edges *all, const string_list *cells, bool is_delimited) {
    int64_t weight = find_heading(cells, "|weight|cost|w|");
    int64_t from = find_heading(cells, "|from|source|u|"),
            to = find_heading(cells, "|to|target|v|");
    bool has_vertices = cells->count >= 2;
    for (size_t i = 0; has_vertices && i < 2; i++)
        has_vertices = part_of(cells->items[i]) >= 0 && cells->items[i][1];
    if (cells->count == 0 || has_edge(cells) ||
        (weight < 0 && (has_vertices || strpbrk(cells->items[cells->count - 1], "0123456789"))))
        return false;
    bool is_header = weight >= 0 && (from >= 0) == (to >= 0) && (from >= 0 || is_delimited);
    all->columns[WEIGHT] = is_header ? weight : -1;
    all->columns[FROM] = is_header ? from : -1;
    all->columns[TO] = is_header ? to : -1;
    return true;
}

static char separator_of(const char *line) {
    if (strchr(line, ';'))
        return ';';
    if (strchr(line, '\t') != strrchr(line, '\t') && !strstr(line, "\t\t"))
        return '\t';
    return strchr(line, ',') != strrchr(line, ',') ? ',' : ' ';
}

static wed_status read_edges(line_reader *reader, edges *all, wed_error *error) {
    for (char *line;;) {
        TRY(lines_next(reader, &line, error));
        if (!line)
            return WED_OK;
        line[strcspn(line, "#")] = '\0';
        plain_punctuation(line);
        AUTO(string_list) cells = split_cells(line, separator_of(line));
        bool heading = all->list.count == 0 && take_heading(all, &cells, separator_of(line) != ' ');
        wed_status status =
            cells.count == 0 || heading ? WED_OK : add_edge(all, &cells, reader->number, error);
        if (status != WED_OK)
            return LINE_FAIL(reader, error, status, "%s", error->message);
    }
}

static int64_t *weight_slot(const graph *tripartite, const edge *link) {
    if (link->part[1] == PART_Q)
        return &tripartite->pq[link->vertex[0] * tripartite->n + link->vertex[1]];
    return &(link->part[0] == PART_P
                 ? tripartite->pr
                 : tripartite->qr)[link->vertex[0] * graph_thirds(tripartite) + link->vertex[1]];
}

static void replace_weights(const graph *tripartite, int64_t from, int64_t to) {
    for (int64_t i = 0; i < graph_edge_count(tripartite); i++)
        tripartite->pq[i] = tripartite->pq[i] == from ? to : tripartite->pq[i];
}

static wed_status fill_graph(const edges *all, const char *path, int64_t tau, graph *tripartite,
                             wed_error *error) {
    if (all->list.count == 0)
        return FAIL(error, WED_INVALID, "%s:1: found no edge such as 'p1 q2 -3'", path);
    int64_t n =
        max64((int64_t)all->names[PART_P].words.count, (int64_t)all->names[PART_Q].words.count);
    int64_t thirds = max64((int64_t)all->names[PART_R].words.count, 1), heaviest = 0;
    if (tau == 0)
        tau = n >= 4 && thirds >= 2 ? 2 : 1;
    *tripartite = graph_new(round_up(n, tau), tau, ceil_div(thirds, tau));
    replace_weights(tripartite, 0, UNSET);
    for (size_t i = 0; i < all->list.count; i++) {
        const edge *link = &all->list.items[i];
        int128 weight = (int128)link->weight.num * (all->unit / link->weight.den);
        int64_t *slot = weight_slot(tripartite, link);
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
    tripartite->bound = 2 * heaviest + 1;
    replace_weights(tripartite, UNSET, tripartite->bound);
    return WED_OK;
}

wed_status edge_list_read(const char *path, int64_t tau, graph *tripartite, wed_error *error) {
    edges all = {.unit = 1, .columns = {-1, -1, -1}};
    line_reader reader;
    *tripartite = (graph){0};
    wed_status status = lines_open(&reader, path, TABLE_BYTES_MOST, error);
    if (status == WED_OK)
        status = read_edges(&reader, &all, error);
    if (status == WED_OK)
        status = fill_graph(&all, reader.source.name, tau, tripartite, error);
    lines_close(&reader);
    for (int part = 0; part < PARTS; part++)
        lexicon_free(&all.names[part]);
    free(all.list.items);
    return status;
}
