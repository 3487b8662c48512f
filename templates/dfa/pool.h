/* Lends a DFA's caches to searches, without locks and without waiting.
 *
 * Tested in tests/dfa/cache_test.c.j2.
 */
#ifndef TRX_DFA_POOL_H
#define TRX_DFA_POOL_H

#include "dfa/cache.h"

trx_dfa_cache *trx_pool_take_slowly(trx_dfa *dfa, const trx_allocator *for_one_search);

/* Frees every cache. */
void trx_pool_release(trx_dfa *dfa);

TRX_INLINE bool trx_claim_cache(trx_dfa_cache *cache)
{
    return !atomic_exchange_explicit(&cache->is_busy, true, memory_order_acquire);
}

/* Returns a cache for this search alone, or NULL if memory is lacking. */
TRX_INLINE trx_dfa_cache *trx_pool_take(trx_dfa *dfa, const trx_allocator *for_one_search)
{
    trx_dfa_cache *cache = atomic_load_explicit(&dfa->first_cache, memory_order_acquire);
    if (TRX_LIKELY(cache && !atomic_load_explicit(&dfa->pool, memory_order_relaxed) &&
                   trx_claim_cache(cache)))
        return cache;
    return trx_pool_take_slowly(dfa, for_one_search);
}

/* Returns what the NFA states that the search has visited count for, in steps. */
TRX_INLINE uint64_t trx_pool_give_back(trx_dfa_cache *cache)
{
    uint64_t steps = 2 * cache->stepper.work;
    cache->stepper.work = 0;
    if (TRX_UNLIKELY(cache->is_temporary))
        trx_dfa_cache_free(cache);
    else
        atomic_store_explicit(&cache->is_busy, false, memory_order_release);
    return steps;
}

#endif
