/* A twin is a pattern compiled for subjects with narrower units than its text has, in which each
 * unit is a character: Latin-1 at 8 bits.
 *
 * It is parsed and analysed at the width of its text, so that it means the same and makes the same
 * callouts. Then its tree is narrowed, and no engine can tell that it is a twin.
 */
#ifndef TRX_ANALYSE_TWIN_H
#define TRX_ANALYSE_TWIN_H

#include "analyse/hints.h"

/* The recipe by which a twin's text is parsed. */
static inline trx_recipe trx_wide_recipe(trx_recipe twin)
{
    twin.unit_bits = twin.source_bits;
    twin.source_bits = 0;
    return twin;
}

/* Makes what was found with the wide recipe serve the twin's. The hints may be NULL. */
void trx_narrow(trx_arena *arena, trx_tree *tree, trx_hints *hints, const trx_recipe *twin);

#endif
