/* A DFA has one cache until two searches overlap. From then on each thread looks first in a slot of
 * its own, so that threads do not fight over one line of the processor's cache.
 *
 * Tested in tests/dfa/cache_test.c.j2.
 */
#include "dfa/pool.h"

enum { POOL_BITS = 7, POOL_SIZE = 1 << POOL_BITS };

typedef _Atomic(trx_dfa_cache *) cache_slot;

struct trx_cache_pool {
    cache_slot slots[POOL_SIZE];
};

/* Claims the cache in a slot, or fills an empty slot with a claimed one. Returns NULL if another
 * search has it, or if memory is lacking, which it notes. */
static trx_dfa_cache *claim_slot(trx_dfa *dfa, cache_slot *slot, bool *lacks_memory)
{
    trx_dfa_cache *cache = atomic_load_explicit(slot, memory_order_acquire);
    if (cache)
        return trx_claim_cache(cache) ? cache : NULL;
    trx_dfa_cache *added = trx_dfa_cache_new(&dfa->nfa, &dfa->allocator, false);
    *lacks_memory = !added;
    if (added && trx_claim_cache(added) && atomic_compare_exchange_strong(slot, &cache, added))
        return added;
    trx_dfa_cache_free(added);
    return NULL;
}

static struct trx_cache_pool *add_pool(trx_dfa *dfa)
{
    struct trx_cache_pool *earlier = NULL;
    struct trx_cache_pool *pool = trx_allocate(&dfa->allocator, sizeof *pool);
    if (!pool)
        return NULL;
    for (size_t index = 0; index < POOL_SIZE; index++)
        atomic_init(&pool->slots[index], NULL);
    if (atomic_compare_exchange_strong(&dfa->pool, &earlier, pool))
        return pool;
    trx_release(&dfa->allocator, pool);
    return earlier;
}

/* A thread is told by its stack, which needs no thread-local storage. A wrong guess costs little.
 */
static size_t slot_of_this_thread(void)
{
    char on_stack;
    return (size_t)((uint64_t)((uintptr_t)&on_stack >> 17) * 0x9E3779B97F4A7C15 >>
                    (64 - POOL_BITS));
}

static trx_dfa_cache *take_lasting(trx_dfa *dfa)
{
    bool lacks_memory = false;
    struct trx_cache_pool *pool = atomic_load_explicit(&dfa->pool, memory_order_acquire);
    trx_dfa_cache *cache = pool ? NULL : claim_slot(dfa, &dfa->first_cache, &lacks_memory);
    if (cache || lacks_memory || (!pool && !(pool = add_pool(dfa))))
        return cache;
    size_t first = slot_of_this_thread();
    for (size_t tried = 0; tried < POOL_SIZE && !cache && !lacks_memory; tried++)
        cache = claim_slot(dfa, &pool->slots[(first + tried) % POOL_SIZE], &lacks_memory);
    return cache;
}

trx_dfa_cache *trx_pool_take_slowly(trx_dfa *dfa, const trx_allocator *for_one_search)
{
    trx_dfa_cache *cache = atomic_load_explicit(&dfa->first_cache, memory_order_acquire);
    if (cache && cache->is_reserved ? trx_claim_cache(cache) : (cache = take_lasting(dfa)) != NULL)
        return cache;
    cache = trx_dfa_cache_new(&dfa->nfa, for_one_search, false);
    if (cache)
        cache->is_temporary = true;
    return cache;
}

/* A search may be using the present first cache, so that is kept until the end. */
bool trx_dfa_reserve(trx_dfa *dfa)
{
    trx_dfa_cache *present = atomic_load(&dfa->first_cache);
    if (present && present->is_reserved)
        return true;
    trx_dfa_cache *reserved = trx_dfa_cache_new(&dfa->nfa, &dfa->allocator, true);
    if (!reserved)
        return false;
    do
        reserved->replaced = present;
    while (!atomic_compare_exchange_weak(&dfa->first_cache, &present, reserved));
    return true;
}

void trx_pool_release(trx_dfa *dfa)
{
    struct trx_cache_pool *pool = atomic_load(&dfa->pool);
    for (size_t index = 0; pool && index < POOL_SIZE; index++)
        trx_dfa_cache_free(atomic_load(&pool->slots[index]));
    trx_release(&dfa->allocator, pool);
    trx_dfa_cache_free(atomic_load(&dfa->first_cache));
}
