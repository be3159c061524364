/* Alphabets: sorted lists of distinct symbols. */
#ifndef GEN_ALPHABET_H
#define GEN_ALPHABET_H

#include "gen/support/support.h"

/* The symbols of two strings. `second` may be NULL. */
symbol_list alphabet_of(const symbol_list *first, const symbol_list *second);
bool alphabet_has(const symbol_list *alphabet, wed_symbol symbol);

#endif
