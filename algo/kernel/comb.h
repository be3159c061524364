/* Combing: the strands of a rectangle, cell by cell and for all sources at once. A cell takes a
 * step for each source that has mass on its two edges, which are few. */
#ifndef KERNEL_COMB_H
#define KERNEL_COMB_H

#include "kernel/rectangle.h"

/* Both put their result on the heap. They are false on failure, and if the edges carry so many
 * strands that the dense forms would be faster. */
bool comb_rectangle(context *ctx, const rectangle *area, strands *result);
/* For the band that joins the top left corner to the bottom right one. Strands that leave by the
 * right are left out, and sources beside the band's top are not told apart. */
bool comb_band(context *ctx, const rectangle *area, strands *result);

#endif
