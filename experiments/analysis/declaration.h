/* Figures as a spec declares them, in [figure: NAME] sections.
 *
 * Sections of one name are the parts of one figure. Each adds panels, and starts from the keys of
 * the part before it. */
#ifndef EXPERIMENTS_ANALYSIS_DECLARATION_H
#define EXPERIMENTS_ANALYSIS_DECLARATION_H

#include "experiments/sweep/spec.h"
#include "wed_backend.h"

/* X(key, flag, value, choices, help). `wedbench plot` takes each key as a flag. */
#define FIGURE_KEYS(X) \
    X("of", "of", "SELECTOR", NULL, "the records to draw, such as 'family=periodic k=64'") \
    X("x", "x", "EXPRESSION", NULL, "a field, or arithmetic over fields") \
    X("y", "y", "EXPRESSION", NULL, "the same; op_ns by default") \
    X("series", "series", "KEYS", NULL, "one curve for each value; the backend by default") \
    X("panels", "panels", "KEYS", NULL, "one panel for each value") \
    X("along", "along", "KEYS", NULL, "what changes along a curve, where x is measured") \
    X("pool", "pool", "KEYS", NULL, "take the median over these, as over seeds") \
    X("worst", "worst", "yes|no", "yes|no", \
      "take the costliest instance, in place of a panel each") \
    X("largest", "largest", "KEYS", NULL, "keep only the largest values of these") \
    X("with", "with", "SELECTOR", NULL, "keep only panels that have such a record") \
    X("needs", "needs", "N", NULL, "keep only panels that have a curve of this many points") \
    X("over", "over", "SELECTOR", NULL, "divide y by that of this baseline, on each instance") \
    X("kind", "kind", "KIND", "lines|dots|quantiles|fits|map|stack|total|performance|table|claim", \
      "lines, dots, quantiles, fits, map, stack, total, performance, table or claim") \
    X("claim", "claim", "NAME", NULL, "claim: whose phases x and y are") \
    X("once", "once", "EXPRESSION", NULL, "total: what is paid once; the build by default") \
    X("layers", "layers", "FIELDS", NULL, "stack: the fields that make up each bar") \
    X("against", "against", "KEY", NULL, "fits: x and y are slopes against this; k by default") \
    X("value", "value", "EXPRESSION", NULL, "map: what the series are ranked by") \
    X("show", "show", "least|all", "least|all", "map: the series with the least value, or all") \
    X("beside", "beside", "SELECTOR", NULL, "map: add each cell's speed-up over this baseline") \
    X("fastest", "fastest", "yes|no", "yes|no", \
      "a baseline is the fastest of the backends that it selects") \
    X("pareto", "pareto", "yes|no", "yes|no", "join the points that none beats in both x and y") \
    X("guide", "guide", "EXPRESSION", NULL, "theory, drawn apart") \
    X("guide_x", "guide-x", "EXPRESSION", NULL, "its x, where that is theory too") \
    X("guide_through", "guide-through", "WHERE", "first|median|none", \
      "scale it through each curve's first point, a panel's median, or none") \
    X("guide_label", "guide-label", "TEXT", NULL, "its name in the legend") \
    X("excluded", "excluded", "X Y, ...", NULL, "shade what lies below this line, as ruled out") \
    X("x_scale", "x-scale", "log|linear", "log|linear", "chosen from the values by default") \
    X("y_scale", "y-scale", "log|linear", "log|linear", "the same") \
    X("x_label", "x-label", "TEXT", NULL, "chosen from the field by default") \
    X("y_label", "y-label", "TEXT", NULL, "the same") \
    X("heading", "heading", "TEXT", NULL, "goes before each panel's title") \
    X("rename", "rename", "OLD -> NEW | ...", NULL, "replace text in titles, names and legends") \
    X("width", "width", "INCHES", NULL, "of the whole figure; at most 7 by default") \
    X("columns", "columns", "N", NULL, "panels in a row") \
    X("most_panels", "most-panels", "N", NULL, "12 by default; the others are named") \
    X("like", "like", "FIGURE", NULL, "start from this standard figure, and narrow its `of`")

/* Keys, with spaces between them, and what they take, as in FIGURE_KEYS. */
typedef struct key_kind {
    const char *names, *value, *choices;
} key_kind;

/* `kinds` ends with an empty one, and `noun` is what the section declares. */
wed_status section_check_keys(const spec_section *section, const char *noun, const key_kind *kinds,
                              wed_error *error);

typedef struct declaration {
    char *name;
    const spec *source;       /* only to tell specs apart, as it may have been freed */
    LIST(spec_section) parts; /* each with all its keys */
} declaration;

typedef LIST(declaration) declaration_list;

/* Checks a spec's figures and adds them; one of an earlier spec with the same name is replaced.
 * `standard` is what `like` refers to. */
wed_status declarations_add(declaration_list *list, const spec *source,
                            const declaration_list *standard, wed_error *error);
void declaration_list_free(declaration_list *list);
/* As sections of a spec. The caller frees it. */
char *declaration_text(const declaration *figure);

#endif
