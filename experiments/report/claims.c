#include "experiments/report/claims.h"

#include "experiments/analysis/claim.h"
#include "experiments/analysis/selector.h"
#include "experiments/report/resources.h"
#include "experiments/system/system.h"

static wed_status read_standard(section_list *parts, const char *name, wed_error *error) {
    AUTO_FREE char *path = plots_path(name);
    spec source;
    wed_status status = spec_read(&source, path, error);
    if (status == WED_OK)
        status = claims_read(parts, &source, error);
    spec_free(&source);
    return status == WED_OK ? WED_OK : WED_IO_FAILED;
}

static bool has_records(const spec_section *part, const record_list *records) {
    record_list selected = select_records(records, part_text(part, "of", ""));
    free(selected.items);
    return selected.count > 0;
}

static void add_theory(theory *known, const section_list *parts) {
    FOR_EACH(part, *parts)
        if (is_theory(part))
            LIST_PUSH(known->parts, part);
}

/* Whether a spec from this index on has a claim of that name. */
static bool is_declared(const claim_sheet *sheet, size_t first, const char *name) {
    for (size_t i = first; i < sheet->own.count; i++)
        if (sections_have(&sheet->own.items[i], name))
            return true;
    return false;
}

wed_status claim_sheet_make(claim_sheet *sheet, const results_folder *folder, wed_error *error) {
    *sheet = (claim_sheet){0};
    TRY(read_standard(&sheet->standard, "claims.ini", error));
    FOR_EACH(owner, folder->specs) {
        section_list parts;
        if (claims_read(&parts, &owner->source, error) != WED_OK)
            complain("warning: passing over its claims: %s", error->message);
        LIST_PUSH(sheet->own, parts);
    }
    for (size_t i = 0; i < sheet->own.count; i++) {
        const section_list *parts = &sheet->own.items[i];
        FOR_EACH(part, *parts)
            if (!is_theory(part) && !is_declared(sheet, i + 1, part->name))
                judge_claim(&sheet->rows, part,
                            results_folder_scope_of(folder, &folder->specs.items[i].source));
    }
    bool has_own = sheet->rows.count > 0;
    FOR_EACH(part, sheet->standard)
        if (!is_theory(part) && !is_declared(sheet, 0, part->name) &&
            (!has_own || has_records(part, &folder->whole.records)))
            judge_claim(&sheet->rows, part, &folder->whole);
    sheet->known.rows = &sheet->rows;
    for (size_t i = sheet->own.count; i-- > 0;)
        add_theory(&sheet->known, &sheet->own.items[i]);
    add_theory(&sheet->known, &sheet->standard);
    return WED_OK;
}

void claim_sheet_free(claim_sheet *sheet) {
    judgements_free(&sheet->rows);
    for (size_t i = 0; i < sheet->own.count; i++)
        claims_free(&sheet->own.items[i]);
    free(sheet->own.items);
    free(sheet->known.parts.items);
    claims_free(&sheet->standard);
}

bool claim_sheet_is_measured(const claim_sheet *sheet) {
    FOR_EACH(row, sheet->rows)
        if (row->given != NOT_MEASURED)
            return true;
    return false;
}
