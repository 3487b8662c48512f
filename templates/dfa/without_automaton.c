/* Builds no DFA, in a build that leaves it out. Tested in tests/build/variant_test.py. */
#include "dfa/dfa.h"

trx_dfa *trx_dfa_build(trx_arena *scratch, const trx_tree *tree, const trx_allocator *allocator,
                       bool *is_unsuitable)
{
    (void)scratch;
    (void)tree;
    (void)allocator;
    *is_unsuitable = true;
    return NULL;
}

bool trx_dfa_reserve(trx_dfa *dfa)
{
    (void)dfa;
    return false;
}
