/* Facts about a whole pattern by which its engines are chosen. Tested in tests/search/. */
#ifndef TRX_SEARCH_TRAITS_H
#define TRX_SEARCH_TRAITS_H

#include "parse/tree.h"

/* Is some group set in every match? Then a caller with no room for groups need not find them. */
bool trx_always_captures(trx_arena *scratch, const trx_tree *tree);

/* About how many NFA states the pattern has, with its counted repeats written out. */
uint32_t trx_unrolled_size(trx_arena *scratch, const trx_tree *tree);

#endif
