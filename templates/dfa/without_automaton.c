/* Builds no automaton, in a build that leaves it out. Tested in tests/build/variant_test.py. */
#include "dfa/dfa.h"

trx_dfa *trx_dfa_build(trx_arena *scratch, const trx_tree *tree, const trx_allocator *allocator,
                       size_t budget)
{
    (void)scratch;
    (void)tree;
    (void)allocator;
    (void)budget;
    return NULL;
}
