/* The methods of `auto`. Each is one file of this folder, which alone knows its state. */
#ifndef AUTO_METHODS_METHODS_H
#define AUTO_METHODS_METHODS_H

#include "auto/state.h"

/* X(name). The first keeps the ropes, which the others rest on. */
#define METHOD_LIST(X) X(ropes) X(flat) X(cursor) X(repair) X(corridor) X(matrices)

#define DECLARE_METHOD(name) extern const method method_##name;
METHOD_LIST(DECLARE_METHOD)

#endif
