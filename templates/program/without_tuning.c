/* What the lowering needs to link in a build that never tunes a program.
 *
 * Tested in tests/build/variant_test.py.
 */
#include "program/first_set.h"
#include "program/simplify.h"

const trx_node_sets *trx_find_first_sets(trx_arena *arena, const trx_tree *tree,
                                         const uint32_t *contents)
{
    (void)arena, (void)tree, (void)contents;
    return NULL;
}

trx_first_set trx_first_set_of_set(const trx_tree *tree, const trx_set *set)
{
    (void)tree, (void)set;
    return TRX_ANY_FIRST_SET;
}

bool trx_factor_prefixes(trx_arena *arena, trx_tree *tree)
{
    (void)arena, (void)tree;
    return false;
}
