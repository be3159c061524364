/* X is a reference, and Y gains its variants one by one, from left to right. */
#include <stdlib.h>
#include <string.h>

#include "gen/family/family.h"
#include "gen/io/sequence.h"
#include "gen/io/variants.h"

#define SKIP_HINT "; skip=1 leaves such variants out"

typedef struct consensus {
    const option_values *chosen;
    instance *problem;
    const char *path;
    const variant *previous; /* the latest that was applied */
    int64_t reached;         /* the end of what it changed, in X */
    int64_t shift;           /* from there on, Y is this much longer */
    int64_t edits;
} consensus;

static wed_status check_ref(const consensus *made, const variant *next, wed_error *error) {
    const symbol_list *x = &made->problem->text[WED_X];
    int64_t length = (int64_t)strlen(next->ref);
    if (next->at < 0 || next->at + length > (int64_t)x->count)
        return FAIL(error, WED_INVALID,
                    "%s: the variant at %lld lies outside the reference, which has %zu bases",
                    made->path, (long long)next->at + 1, x->count);
    for (int64_t i = 0; i < length; i++) {
        wed_symbol base = x->items[next->at + i];
        /* VCF writes an ambiguous base as N, or as one of those that it stands for. */
        if (base != (wed_symbol)next->ref[i] && base < 0x80 && strchr("ACGT", (int)base))
            return FAIL(error, WED_INVALID,
                        "%s: REF of the variant at %lld has %c at %lld, where the reference has "
                        "%c; is it the same assembly?",
                        made->path, (long long)next->at + 1, next->ref[i],
                        (long long)(next->at + i + 1), (char)base);
    }
    return WED_OK;
}

static wed_status apply(consensus *made, const variant *next, wed_error *error) {
    bool skips = option_whole(made->chosen, "skip");
    const char *ref = next->ref, *alt = next->alt;
    int64_t from = next->at, removed = (int64_t)strlen(ref), inserted = (int64_t)strlen(alt);
    TRY(check_ref(made, next, error));
    if (alt[strspn(alt, "ABCDEFGHIJKLMNOPQRSTUVWXYZ")])
        return skips ? WED_OK
                     : FAIL(error, WED_INVALID,
                            "%s: the variant at %lld has the symbolic allele %.40s, which spells "
                            "no bases" SKIP_HINT,
                            made->path, (long long)from + 1, alt);
    if (max64(removed, inserted) > option_whole_or(made->chosen, "longest", INT64_MAX))
        return WED_OK;
    /* The base that anchors an indel is not changed, so it overlaps nothing. */
    for (; removed > 0 && inserted > 0 && *ref == *alt; ref++, alt++, from++, inserted--)
        removed--;
    for (; removed > 0 && inserted > 0 && ref[removed - 1] == alt[inserted - 1]; inserted--)
        removed--;
    if (made->previous && from < made->reached)
        return skips ? WED_OK
                     : FAIL(error, WED_INVALID,
                            "%s: the variant at %lld overlaps the one at %lld" SKIP_HINT,
                            made->path, (long long)next->at + 1, (long long)made->previous->at + 1);
    symbol_list bases = {0};
    for (int64_t i = 0; i < inserted; i++)
        LIST_PUSH(bases, (wed_symbol)alt[i]);
    instance_put(made->problem, WED_Y, from + made->shift, from + made->shift + removed,
                 bases.items, bases.count);
    free(bases.items);
    made->previous = next;
    made->reached = from + removed;
    made->shift += inserted - removed;
    made->edits += max64(removed, inserted);
    return WED_OK;
}

static wed_status generate(const option_values *chosen, instance *problem, wed_error *error) {
    sequence_request request = {.path = options_text(chosen, "path"),
                                .record = options_text(chosen, "record"),
                                .format = "auto"};
    consensus made = {
        .chosen = chosen, .problem = problem, .path = options_text(chosen, "variants")};
    const char *contig = options_text(chosen, "contig");
    if (!*request.path || !*made.path)
        return FAIL(error, WED_INVALID, "the family vcf needs path=FASTA and variants=VCF");
    lexicon words = {0};
    variant_list found = {0};
    sequence reference = {0};
    wed_status status = sequence_read(&request, &words, &reference, error);
    problem->text[WED_X] = reference.symbols;
    free(reference.starts.items);
    if (status == WED_OK)
        status = variants_read(made.path, *contig ? contig : reference.name, &found, error);
    for (size_t i = 0; status == WED_OK && i < found.count; i++)
        status = apply(&made, &found.items[i], error);
    if (status == WED_OK)
        status = family_finish_recorded(chosen, problem, made.edits, &words, error);
    variants_free(&found);
    lexicon_free(&words);
    return status;
}

static const wed_option options[] = {
    {.name = "path", .initial = "", .help = "the reference, in FASTA", .type = WED_OPTION_TEXT},
    {.name = "variants", .initial = "", .help = "a local VCF or BCF file", .type = WED_OPTION_TEXT},
    {.name = "record",
     .initial = "",
     .help = "the reference's record, where there are several",
     .type = WED_OPTION_TEXT},
    {.name = "contig",
     .initial = "",
     .help = "what the variants call that record, if not by its name",
     .type = WED_OPTION_TEXT},
    {.name = "longest",
     .initial = "auto",
     .help = "leave out variants with a longer allele; auto keeps all",
     .type = WED_OPTION_INTEGER,
     .choices = "auto",
     .least = 1,
     .most = (double)WED_MAX_LENGTH},
    {.name = "skip",
     .initial = "0",
     .help = "1: leave out overlapping and symbolic variants",
     .type = WED_OPTION_INTEGER,
     .least = 0,
     .most = 1},
    OPTIONS_OF_RECORDINGS,
    {0},
};

const family family_vcf = {.name = "vcf",
                           .summary = "a reference that gains real variants, one by one",
                           .options = options,
                           .generate = generate};
