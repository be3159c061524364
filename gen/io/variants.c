#include "gen/io/variants.h"

#include <ctype.h>
#include <errno.h>
#include <fcntl.h>
#include <htslib/hfile.h>
#include <htslib/vcf.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { CONTIGS_SHOWN = 5 };

/* htslib would fetch a path that looks like a URL, and follow a file that points to one. So it gets
 * an open descriptor, no name, and only files of the two formats. */
static wed_status open_locally(const char *path, htsFile **file, wed_error *error) {
    int descriptor = open(path, O_RDONLY | O_CLOEXEC);
    if (descriptor < 0)
        return FAIL(error, WED_INVALID, "%s: %s", path, strerror(errno));
    hFILE *stream = must(hdopen(descriptor, "r"));
    htsFormat kind;
    bool is_known =
        hts_detect_format(stream, &kind) == 0 && (kind.format == vcf || kind.format == bcf);
    if (is_known && (*file = hts_hopen(stream, "/dev/null", "r")))
        return WED_OK;
    hclose_abruptly(stream);
    return FAIL(error, WED_INVALID,
                "%s is not VCF or BCF, plain or gzipped; a VCF starts with ##fileformat=VCF", path);
}

static char *in_upper_case(const char *allele) {
    char *copy = must_copy(allele);
    for (char *at = copy; *at; at++)
        *at = (char)toupper((unsigned char)*at);
    return copy;
}

static wed_status no_such_contig(const char *path, const char *contig, const string_list *others,
                                 wed_error *error) {
    text_buffer names = {0};
    for (size_t i = 0; i < others->count; i++)
        buffer_format(&names, "%s%s", i ? ", " : "", i == CONTIGS_SHOWN ? "..." : others->items[i]);
    error_write(error,
                "%s has no variants on '%s', but on %s; if that is the same sequence under another "
                "name, set contig=%s",
                path, contig, names.items, others->items[0]);
    free(names.items);
    return WED_INVALID;
}

static wed_status read_records(const char *path, const char *contig, htsFile *file,
                               const bcf_hdr_t *header, variant_list *out, wed_error *error) {
    bcf1_t *line = must(bcf_init());
    string_list others = {0};
    size_t number = 1;
    int result;
    for (; (result = bcf_read(file, header, line)) == 0; number++) {
        const char *name = bcf_seqname(header, line);
        if (!name || bcf_unpack(line, BCF_UN_STR) != 0 || line->n_allele == 0)
            break;
        if (strcmp(name, contig) != 0) {
            if (others.count <= CONTIGS_SHOWN && strings_find(&others, name) < 0)
                LIST_PUSH(others, must_copy(name));
        } else if (line->n_allele > 1) {
            LIST_PUSH(*out, (variant){line->pos, number, in_upper_case(line->d.allele[0]),
                                      in_upper_case(line->d.allele[1])});
        }
    }
    wed_status status = WED_OK;
    if (result != -1 || line->errcode & BCF_ERR_NCOLS)
        status = FAIL(error, WED_INVALID,
                      "%s: variant %zu is damaged or cut short; columns are separated by tabs",
                      path, number);
    else if (out->count == 0 && others.count > 0)
        status = no_such_contig(path, contig, &others, error);
    strings_free(&others);
    bcf_destroy(line);
    return status;
}

static int by_position(const void *a, const void *b) {
    const variant *left = a, *right = b;
    if (left->at != right->at)
        return left->at < right->at ? -1 : 1;
    return (left->number > right->number) - (left->number < right->number);
}

wed_status variants_read(const char *path, const char *contig, variant_list *out,
                         wed_error *error) {
    htsFile *file = NULL;
    hts_set_log_level(HTS_LOG_OFF);
    TRY(open_locally(path, &file, error));
    bcf_hdr_t *header = bcf_hdr_read(file);
    wed_status status = header ? read_records(path, contig, file, header, out, error)
                               : FAIL(error, WED_INVALID,
                                      "%s: the header is damaged, or lacks its #CHROM line", path);
    if (header)
        bcf_hdr_destroy(header);
    if (hts_close(file) != 0 && status == WED_OK)
        status = FAIL(error, WED_INVALID, "%s is damaged or cut short", path);
    if (out->count > 0)
        qsort(out->items, out->count, sizeof *out->items, by_position);
    return status;
}

void variants_free(variant_list *list) {
    for (size_t i = 0; i < list->count; i++) {
        free(list->items[i].ref);
        free(list->items[i].alt);
    }
    free(list->items);
}
