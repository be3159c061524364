/* Planting and lifting the tolls of kept.h. */
#ifndef AUTO_TOLLS_H
#define AUTO_TOLLS_H

#include "auto/certificate.h"

/* Frees a cluster's tolls. The caller removes it, or queues it to be certified. */
void tolls_lift(certificate *alignment, cluster *member);
/* Plants tolls around an uncertified cluster. That splits it wherever it has a cut, and merges it
 * with the neighbours that it needs. */
bool tolls_certify(certificate *alignment, cluster *member);

#endif
