#include <inttypes.h>

#include "experiments/cli/answer.h"
#include "experiments/cli/find.h"
#include "experiments/cli/side_by_side.h"
#include "experiments/store/export.h"
#include "shared/nucleotides.h"
#include "shared/number.h"

enum { SAM_REVERSE = 16, SAM_SECONDARY = 256 };

static bool has_lines(const site_writer *out) {
    return out->input->is_plain && out->input->words.unit != BY_BYTES;
}

wed_status sites_begin(site_writer *out, wed_error *error) {
    if (out->input->is_plain && (out->format == SITES_SAM || out->format == SITES_PAF))
        return FAIL(error, WED_INVALID, "SAM and PAF are for sequences, and this is plain text");
    if (out->format == SITES_TSV)
        printf("text\tpattern\tstrand\tstart\tend\tdistance%s%s\n",
               has_lines(out) ? "\tline\tcolumn" : "", out->has_cigar ? "\tcigar" : "");
    if (out->format != SITES_SAM)
        return WED_OK;
    printf("@HD\tVN:1.6\tSO:unsorted\n");
    out->named = g_hash_table_new_full(g_str_hash, g_str_equal, free, NULL);
    return (out->rows = tmpfile()) ? WED_OK
                                   : FAIL(error, WED_IO_FAILED, "cannot make a temporary file");
}

/* The pattern as it lies along the text. The caller frees it. */
static symbol_list placed_pattern(const site_writer *out, const wed_site *site) {
    const symbol_list *given = &out->input->patterns.items[site->pattern].symbols;
    symbol_list placed = {0};
    FOR_EACH_VALUE(symbol, *given)
        LIST_PUSH(placed, site->is_reverse
                              ? (wed_symbol)nucleotide_complement(
                                    given->items[given->count - 1 - symbol_at], out->has_u)
                              : symbol);
    return placed;
}

static void write_tsv(const site_writer *out, const wed_site *site, const char *distance) {
    const text_batch *batch = &out->input->batch;
    export_text_cell(stdout, batch_name(batch, site->text), '\t');
    putchar('\t');
    export_text_cell(stdout, out->input->patterns.items[site->pattern].name, '\t');
    printf("\t%c\t%" PRIu64 "\t%" PRIu64 "\t%s", "+-"[site->is_reverse], site -> start, site -> end,
           distance);
    line_start line = line_map_find(&batch->plain.starts, site->start);
    if (has_lines(out))
        printf("\t%ld\t%" PRIu64, line.line, site->start - line.symbol + 1);
    if (out->has_cigar) {
        putchar('\t');
        print_cigar(stdout, site->alignment, site->end - site->start);
    }
    putchar('\n');
}

/* A pattern's first site is its primary one. */
static void write_sam(site_writer *out, const wed_site *site, const char *distance) {
    const char *name = out->input->patterns.items[site->pattern].name;
    bool is_first = g_hash_table_add(out->named, must_format(" %s", name));
    fprintf(out->rows, "%.254s\t%d\t%s\t%" PRIu64 "\t255\t", name,
            SAM_REVERSE * site->is_reverse + SAM_SECONDARY * !is_first,
            batch_name(&out->input->batch, site->text), site->start + 1);
    print_cigar(out->rows, site->alignment, site->end - site->start);
    fputs("\t*\t0\t0\t", out->rows);
    AUTO_FREE symbol_list placed = placed_pattern(out, site);
    FOR_EACH_VALUE(base, placed)
        putc((int)base, out->rows);
    fprintf(out->rows, "\t*\tNM:i:%zu\twd:Z:%s\n", site->alignment.count, distance);
}

static void write_paf(const site_writer *out, const wed_site *site, const char *distance) {
    const sequence *pattern = &out->input->patterns.items[site->pattern];
    const text_batch *batch = &out->input->batch;
    uint64_t columns = site->end - site->start;
    for (size_t i = 0; i < site->alignment.count; i++)
        columns += site->alignment.edits[i].kind == WED_INSERT;
    printf("%s\t%zu\t0\t%zu\t%c\t%s\t%zu\t%" PRIu64 "\t%" PRIu64 "\t%" PRIu64 "\t%" PRIu64
           "\t255\tNM:i:%zu\twd:Z:%s\tcg:Z:",
           pattern->name, pattern->symbols.count, pattern->symbols.count, "+-"[site->is_reverse],
           batch_name(batch, site->text), batch -> texts.items[site->text].length, site->start,
           site->end, columns - site->alignment.count, columns, site->alignment.count, distance);
    print_cigar(stdout, site->alignment, site->end - site->start);
    putchar('\n');
}

static void show(const site_writer *out, const wed_site *site, const char *distance) {
    const text_batch *batch = &out->input->batch;
    sequence strings[2] = {{.starts = batch->plain.starts, .origin = site->start},
                           {.symbols = placed_pattern(out, site)}};
    for (size_t at = site->start; at < site->end; at++)
        LIST_PUSH(strings->symbols,
                  out->input->is_plain
                      ? batch->plain.symbols.items[at]
                      : ((const uint8_t *)batch->texts.items[site->text].symbols)[at]);
    printf("%s in %s, %" PRIu64 " to %" PRIu64 "%s: distance %s\n",
           out->input->patterns.items[site->pattern].name, batch_name(batch, site->text),
           site->start, site->end, site->is_reverse ? ", reverse strand" : "", distance);
    print_side_by_side(&out->input->words, strings, site->alignment);
    putchar('\n');
    free(strings[WED_X].symbols.items);
    free(strings[WED_Y].symbols.items);
}

wed_status sites_write(site_writer *out, const wed_sites *found, wed_error *error) {
    const text_batch *batch = &out->input->batch;
    for (size_t i = 0; out->format == SITES_SAM && i < batch->texts.count; i++) {
        if (!g_hash_table_add(out->named, must_copy(batch_name(batch, i))))
            return FAIL(error, WED_INVALID,
                        "two records are called '%.100s', which SAM cannot tell apart",
                        batch_name(batch, i));
        printf("@SQ\tSN:%s\tLN:%zu\n", batch_name(batch, i), batch->texts.items[i].length);
    }
    for (size_t i = 0; i < found->count; i++) {
        const wed_site *site = &found->sites[i];
        char distance[WED_NUMBER_CHARS];
        wed_number_format(site->distance, distance);
        if (out->format == SITES_SAM)
            write_sam(out, site, distance);
        else
            (out->format == SITES_TSV   ? write_tsv
             : out->format == SITES_PAF ? write_paf
                                        : show)(out, site, distance);
    }
    return fflush(NULL) == 0 ? WED_OK : FAIL(error, WED_IO_FAILED, "cannot write the sites");
}

wed_status sites_end(site_writer *out, wed_error *error) {
    char block[1 << 16];
    if (!out->rows)
        return WED_OK;
    printf("@PG\tID:wedbench\tPN:wedbench\tVN:%s\n", wed_version());
    bool is_whole = !ferror(out->rows) && fseek(out->rows, 0, SEEK_SET) == 0;
    for (size_t got; is_whole && (got = fread(block, 1, sizeof block, out->rows)) > 0;)
        is_whole = fwrite(block, 1, got, stdout) == got;
    return is_whole && !ferror(out->rows) ? WED_OK
                                          : FAIL(error, WED_IO_FAILED, "cannot write the sites");
}

void site_writer_free(site_writer *out) {
    if (out->rows)
        fclose(out->rows);
    g_clear_pointer(&out->named, g_hash_table_destroy);
}
