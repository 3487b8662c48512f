/* Runs the parser and the analyses in their order. Tested in tests/analyse/. */
#include "analyse/analyse.h"

#include "analyse/measure.h"
#include "analyse/twin.h"
#include "analyse/unroll.h"
#include "base/api.h"

trx_tree *trx_analyse(trx_arena *arena, const trx_recipe *recipe, const trx_nesting_guard *guard,
                      size_t *error_offset, trx_hints *hints)
{
    bool is_twin = recipe->source_bits != 0;
    if (is_twin && !TRX_WITH_TWINS)
        trx_arena_fail(arena, TRIREX_ERROR_LEFT_OUT);
    trx_recipe wide;
    if (is_twin)
        wide = trx_wide_recipe(*recipe);
    trx_tree *tree = trx_parse(arena, is_twin ? &wide : recipe, guard, error_offset);
    *error_offset = 0;
    trx_measure(tree);
    if (hints)
        trx_find_hints(arena, tree, hints);
    if (tree->outline.contents & TRX_HAS_CALLOUT)
        trx_unroll(arena, tree);
    trx_possessify(arena, tree);
#if TRX_WITH_TWINS
    if (is_twin)
        trx_narrow(arena, tree, hints, recipe);
#endif
    return tree;
}
