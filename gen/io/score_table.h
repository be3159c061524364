/* Costs from a matrix of similarity scores. */
#ifndef GEN_IO_SCORE_TABLE_H
#define GEN_IO_SCORE_TABLE_H

#include "gen/instance.h"
#include "gen/io/lexicon.h"
#include "gen/io/sheet.h"

/* Sets costs with the same optimal global alignments as these scores with a linear gap penalty, for
 * the instance's own strings. The best score is *perfect minus the distance. */
wed_status score_table_convert(instance *problem, const sheet *table, wed_number gap,
                               lexicon *words, wed_number *perfect, wed_error *error);

#endif
