/* Builds a DFA as one block, without any cache yet. Tested in tests/dfa/. */
#include "dfa/dfa.h"

#include "dfa/pool.h"

typedef struct {
    const trx_tree *tree;
    trx_nfa nfa;
} job;

static void build_nfa(trx_arena *scratch, void *argument)
{
    job *work = argument;
    if (trx_nfa_obstacle(scratch, work->tree))
        trx_arena_fail(scratch, TRX_UNSUITABLE);
    trx_nfa_build(&work->nfa, scratch, work->tree);
}

static void release(trx_cached *cached)
{
    trx_dfa *dfa = (trx_dfa *)cached;
    trx_allocator allocator = dfa->allocator;
    trx_pool_release(dfa);
    trx_release(&allocator, dfa);
}

trx_dfa *trx_dfa_build(trx_arena *scratch, const trx_tree *tree, const trx_allocator *allocator,
                       bool *is_unsuitable)
{
    job work = {.tree = tree};
    int error = trx_arena_run(scratch, build_nfa, &work);
    *is_unsuitable = error == TRX_UNSUITABLE;
    size_t header = trx_align(sizeof(trx_dfa));
    trx_dfa *dfa = error ? NULL : trx_allocate(allocator, header + trx_nfa_pack(&work.nfa, NULL));
    if (!dfa)
        return NULL;
    trx_nfa_pack(&work.nfa, (char *)dfa + header);
    *dfa = (trx_dfa){.cached = {release},
                     .nfa_size = (uint32_t)trx_most_visits(&work.nfa),
                     .nfa = work.nfa,
                     .allocator = *allocator};
    return dfa;
}
