/* A first alignment in nearly linear time, along a chain of fragments that are unique in Y. It need
 * not be optimal. */
#ifndef AUTO_CHAIN_H
#define AUTO_CHAIN_H

#include "auto/certificate.h"
#include "text/extender.h"

/* Fills the workspace. The index must have been built. */
bool chain_align(certificate *alignment, extender *reader);

#endif
