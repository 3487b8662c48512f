/* The lazy DFA: a constant NFA, and caches of the DFA states that searches have needed so far.
 *
 * Threads share it without locks: each search takes a cache for itself. See docs/lazy-dfa.md.
 * Tested in tests/dfa/.
 */
#ifndef TRX_DFA_DFA_H
#define TRX_DFA_DFA_H

#include "match/cache.h"
#include "nfa/nfa.h"
#include "nfa/obstacles.h"

typedef struct trx_dfa_cache trx_dfa_cache;

typedef struct trx_dfa {
    trx_cached cached;
    _Atomic(trx_dfa_cache *) first_cache;
    _Atomic(struct trx_cache_pool *) pool; /* more caches, once two searches have overlapped */
    uint32_t nfa_size;                     /* the most work that one character can cost */
    trx_nfa nfa;
    trx_allocator allocator;
} trx_dfa;

/* Returns NULL if memory is lacking, if the arena's poll interrupts it or, as it then notes, if the
 * pattern is unsuitable. The tree must be measured. */
trx_dfa *trx_dfa_build(trx_arena *scratch, const trx_tree *tree, const trx_allocator *allocator,
                       bool *is_unsuitable);

/* Allocates a cache of full size now, or returns false. After that the DFA's allocator is not
 * called again: a search that finds the cache busy makes one from its match data's allocator. */
bool trx_dfa_reserve(trx_dfa *dfa);

#endif
