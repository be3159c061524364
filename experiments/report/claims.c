#include "experiments/report/claims.h"

#include "experiments/analysis/selector.h"
#include "experiments/report/resources.h"
#include "experiments/system/system.h"

/* Whether a later spec has a claim, or a target, of that name. */
static bool is_replaced(const claim_sheet *sheet, size_t owner, const claim *said) {
    for (size_t i = owner + 1; i < sheet->declared.count; i++)
        FOR_EACH(later, sheet->declared.items[i])
            if (later->is_target == said->is_target && !strcmp(later->part.name, said->part.name))
                return true;
    return false;
}

static void judge_specs(claim_sheet *sheet, const results_folder *folder, bool targets) {
    FOR_EACH(owner, folder->specs)
        FOR_EACH(said, sheet->declared.items[owner_at + 1])
            if (said->is_target == targets && !is_replaced(sheet, owner_at + 1, said))
                judge_claim(&sheet->rows, said, results_folder_scope_of(folder, &owner->source));
}

wed_status claim_sheet_make(claim_sheet *sheet, const results_folder *folder, wed_error *error) {
    *sheet = (claim_sheet){0};
    AUTO_FREE char *path = plots_path("claims.ini");
    AUTO(spec) standard;
    claim_list claims;
    if (spec_read(&standard, path, error) != WED_OK ||
        claims_read(&claims, &standard, error) != WED_OK)
        return WED_IO_FAILED;
    LIST_PUSH(sheet->declared, claims);
    FOR_EACH(owner, folder->specs) {
        if (claims_read(&claims, &owner->source, error) != WED_OK)
            complain("warning: passing over its claims: %s", error->message);
        LIST_PUSH(sheet->declared, claims);
    }
    judge_specs(sheet, folder, false);
    bool has_own = sheet->rows.count > 0;
    FOR_EACH(said, sheet->declared.items[0]) {
        AUTO_FREE record_list selected =
            select_records(&folder->whole.records, part_text(&said->part, "of", ""));
        if (!is_replaced(sheet, 0, said) && (!has_own || selected.count > 0))
            judge_claim(&sheet->rows, said, &folder->whole);
    }
    judge_specs(sheet, folder, true);
    return WED_OK;
}

void claim_sheet_free(claim_sheet *sheet) {
    judgement_list_free(&sheet->rows);
    FOR_EACH(claims, sheet->declared)
        claim_list_free(claims);
    free(sheet->declared.items);
}
