/* Among equally cheap alignments, readers expect the one whose gaps are in one piece. */
#ifndef TEXT_GAPS_H
#define TEXT_GAPS_H

#include "text/view.h"

/* Joins gaps of one kind wherever they can slide together over the matches between them. A gap that
 * slides keeps its symbols, so the cost stays. *joined is from malloc, or NULL if it is empty. */
wed_status gaps_join(wed_alignment found, const view text[2], wed_alignment *joined,
                     wed_error *error);

#endif
