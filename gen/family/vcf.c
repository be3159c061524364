/* X is a reference, and Y gains its variants one by one, from left to right. Which of them overlap
 * follows `bcftools consensus`. */

#include "gen/family/family.h"
#include "gen/io/sequence.h"
#include "gen/io/variants.h"
#include "gen/support/notes.h"

#define SKIP_HINT "; skip=1 leaves such variants out"

typedef enum omission {
    OVERLAPS,
    SYMBOLIC,
    TOO_LONG,
    OUTSIDE,
    CHANGES_NOTHING,
    OMISSIONS
} omission;

typedef struct consensus {
    const option_values *chosen;
    instance *problem;
    variant_file file;
    const variant *previous; /* the latest that claimed bases */
    int64_t claimed;         /* their end, in the contig */
    bool has_lengthened;     /* the latest that was applied did */
    int64_t shift;           /* from there on, Y is this much longer */
    int64_t edits;
    size_t left_out[OMISSIONS];
} consensus;

/* `removed` bases of X at `from` give way to `inserted` ones. */
typedef struct replacement {
    int64_t from, removed, inserted;
    const char *ref, *alt;
} replacement;

static replacement replacement_of(const consensus *made, const variant *next) {
    return (replacement){next->at - made->file.offset, (int64_t)strlen(next->ref),
                         (int64_t)strlen(next->alt), next->ref, next->alt};
}

static replacement without_common_ends(replacement change) {
    while (change.removed > 0 && change.inserted > 0 && *change.ref == *change.alt)
        change = (replacement){change.from + 1, change.removed - 1, change.inserted - 1,
                               change.ref + 1, change.alt + 1};
    for (; change.removed > 0 && change.inserted > 0 &&
           change.ref[change.removed - 1] == change.alt[change.inserted - 1];
         change.inserted--)
        change.removed--;
    return change;
}

static replacement clipped(replacement change, int64_t length) {
    if (change.from + change.removed > length) {
        change.removed = length - change.from;
        change.inserted = min64(change.inserted, change.removed);
    }
    return change;
}

static wed_status check_ref(const consensus *made, const variant *next, replacement change,
                            wed_error *error) {
    const symbol_list *x = &made->problem->text[WED_X];
    if (change.from < 0 || change.from + change.removed > (int64_t)x->count)
        return FAIL(error, WED_INVALID,
                    "%s: the variant at %lld lies outside the reference, which has %zu bases",
                    made->file.name, (long long)next->at + 1, x->count);
    for (int64_t i = 0; i < change.removed; i++) {
        wed_symbol base = x->items[change.from + i];
        /* VCF writes an ambiguous base as N, or as one of those that it stands for. */
        if (base != (wed_symbol)change.ref[i] && base < 0x80 && strchr("ACGT", (int)base))
            return FAIL(error, WED_INVALID,
                        "%s: REF of the variant at %lld has %c at %lld, where the reference has "
                        "%c; is it the same assembly?",
                        made->file.name, (long long)next->at + 1, change.ref[i],
                        (long long)(made->file.offset + change.from + i + 1), (char)base);
    }
    return WED_OK;
}

/* An indel may be anchored on the last base that is claimed, unless bases were inserted there. */
static bool overlaps(const consensus *made, const variant *next) {
    replacement core = without_common_ends(replacement_of(made, next));
    bool is_anchored_indel =
        *next->ref == *next->alt && (core.removed == 0) != (core.inserted == 0);
    return made->previous &&
           next->at < made->claimed - (is_anchored_indel && !made->has_lengthened);
}

static void claim(consensus *made, const variant *next, int64_t end) {
    made->previous = next;
    made->claimed = end;
}

static void apply(consensus *made, replacement change) {
    change = without_common_ends(change);
    AUTO_FREE symbol_list bases = {0};
    for (int64_t i = 0; i < change.inserted; i++)
        LIST_PUSH(bases, (wed_symbol)change.alt[i]);
    int64_t from = change.from + made->shift;
    instance_put(made->problem, WED_Y, from, from + change.removed, bases.items, bases.count);
    made->has_lengthened = change.inserted > change.removed;
    made->shift += change.inserted - change.removed;
    made->edits += max64(change.removed, change.inserted);
}

static wed_status leave_out(consensus *made, omission reason) {
    made->left_out[reason]++;
    return WED_OK;
}

static wed_status consider(consensus *made, const variant *next, wed_error *error) {
    bool skips = option_whole(made->chosen, "skip");
    int64_t length = (int64_t)made->problem->text[WED_X].count;
    replacement whole = replacement_of(made, next);
    if (made->file.is_region && (whole.from < 0 || whole.from >= length))
        return leave_out(made, OUTSIDE);
    if (allele_is_reference(next->alt)) {
        if (*next->alt == '<' && !overlaps(made, next)) /* a gVCF block vouches for its bases */
            claim(made, next, next->end);
        return leave_out(made, CHANGES_NOTHING);
    }
    if (next->alt[strspn(next->alt, "ABCDEFGHIJKLMNOPQRSTUVWXYZ")])
        return skips ? leave_out(made, SYMBOLIC)
                     : FAIL(error, WED_INVALID,
                            "%s: the variant at %lld has the symbolic allele %.40s, which spells "
                            "no bases" SKIP_HINT,
                            made->file.name, (long long)next->at + 1, next->alt);
    replacement change = made->file.is_region ? clipped(whole, length) : whole;
    TRY(check_ref(made, next, change, error));
    if (max64(whole.removed, whole.inserted) > option_whole_or(made->chosen, "longest", INT64_MAX))
        return leave_out(made, TOO_LONG);
    if (overlaps(made, next))
        return skips ? leave_out(made, OVERLAPS)
                     : FAIL(error, WED_INVALID,
                            "%s: the variant at %lld overlaps the one at %lld" SKIP_HINT,
                            made->file.name, (long long)next->at + 1,
                            (long long)made->previous->at + 1);
    apply(made, change);
    claim(made, next, next->at + change.removed);
    return WED_OK;
}

static void note_count(const consensus *made, size_t count, const char *what, const char *why) {
    if (count > 0)
        note_once("%s: %zu %s%s left out: %s", made->file.name, count, what,
                  count == 1 ? " was" : "s were", why);
}

static void note_omissions(const consensus *made) {
    static const char *const reasons[OMISSIONS] = {
        [OVERLAPS] = "overlapping an earlier one",
        [SYMBOLIC] = "symbolic, and spelling no bases",
        [TOO_LONG] = "longer than the option longest allows",
        [OUTSIDE] = "starting outside the reference's region",
        [CHANGES_NOTHING] = "changing nothing, as with <NON_REF>, <*>, * and ."};
    for (omission reason = 0; reason < OMISSIONS; reason++)
        note_count(made, made->left_out[reason], reason == CHANGES_NOTHING ? "record" : "variant",
                   reasons[reason]);
    note_count(made, made->file.on_other_contigs, "variant", "on other contigs");
    note_count(made, made->file.further_alleles, "allele", "not the first alternative");
}

/* A record that is a region keeps its offset where `contig` only repeats the contig's name. */
static const char *name_among_variants(const char *contig, const char *record) {
    int64_t offset;
    size_t length = region_parse(record, &offset);
    return !*contig || (strlen(contig) == length && starts_with(record, contig)) ? record : contig;
}

static wed_status generate(const option_values *chosen, instance *problem, wed_error *error) {
    sequence_request request = {.path = options_text(chosen, "path"),
                                .record = options_text(chosen, "record"),
                                .format = "auto"};
    consensus made = {.chosen = chosen, .problem = problem};
    const char *path = options_text(chosen, "variants");
    if (!*request.path || !*path)
        return FAIL(error, WED_INVALID, "the family vcf needs path=FASTA and variants=VCF");
    if (!strcmp(request.path, "-") && !strcmp(path, "-"))
        return FAIL(error, WED_INVALID, "only one of path and variants can be standard input");
    AUTO(lexicon) words = {0};
    sequence reference = {0};
    wed_status status = sequence_read(&request, &words, &reference, error);
    problem->text[WED_X] = reference.symbols;
    free(reference.starts.items);
    if (status == WED_OK)
        status =
            variants_read(path, name_among_variants(options_text(chosen, "contig"), reference.name),
                          &made.file, error);
    for (size_t i = 0; status == WED_OK && i < made.file.records.count; i++)
        status = consider(&made, &made.file.records.items[i], error);
    if (status == WED_OK) {
        note_omissions(&made);
        status = family_finish_recorded(chosen, problem, made.edits, &words, error);
    }
    variants_free(&made.file);
    return status;
}

static const wed_option options[] = {
    {.name = "path", .initial = "", .help = "the reference, in FASTA", .type = WED_OPTION_TEXT},
    {.name = "variants", .initial = "", .help = "a VCF or BCF file", .type = WED_OPTION_TEXT},
    {.name = "record",
     .initial = "",
     .help = "the reference's record, where there are several",
     .type = WED_OPTION_TEXT},
    {.name = "contig",
     .initial = "",
     .help =
         "what the variants call that record, if not by its name; may be a region, as in chr1:3-30",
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
