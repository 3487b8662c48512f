/* What follows from the items with which all the alternatives of a pattern open. */
#ifndef TRX_ANALYSE_PREFIX_H
#define TRX_ANALYSE_PREFIX_H

#include "analyse/units.h"

typedef struct trx_anchoring {
    bool at_start; /* only the first attempt can match */
    bool at_line;  /* only the first, or one after a newline */
} trx_anchoring;

trx_anchoring trx_find_anchoring(trx_arena *arena, const trx_tree *tree);

/* The first code unit, if every alternative opens with a lookahead for the same one. */
trx_unit_hint trx_find_asserted_unit(trx_arena *arena, const trx_tree *tree);

#endif
