/* The way from a recipe to the tree that engines are built from. */
#ifndef TRX_ANALYSE_ANALYSE_H
#define TRX_ANALYSE_ANALYSE_H

#include "analyse/hints.h"

/* Parses, measures and possessifies, and fails as trx_parse does. The hints may be NULL. */
trx_tree *trx_analyse(trx_arena *arena, const trx_recipe *recipe, const trx_nesting_guard *guard,
                      size_t *error_offset, trx_hints *hints);

#endif
