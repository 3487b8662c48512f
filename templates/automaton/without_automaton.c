/* Builds no automaton, in a build that leaves it out. Tested in tests/build/variant_test.py. */
#include "automaton/automaton.h"
#include "automaton/survey.h"

const char *trx_automaton_obstacle(const trx_tree *tree)
{
    (void)tree;
    return "anything in this build";
}

trx_automaton *trx_automaton_build(trx_arena *scratch, const trx_tree *tree,
                                   const trx_allocator *allocator, size_t budget)
{
    (void)scratch;
    (void)tree;
    (void)allocator;
    (void)budget;
    return NULL;
}
