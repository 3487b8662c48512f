/* What a pattern has grown since it was compiled, shared between threads without locks.
 *
 * Threads may race to build the same thing: the first to publish wins, and the others use that.
 */
#ifndef TRX_MATCH_CACHE_H
#define TRX_MATCH_CACHE_H

#include "base/compiler.h"

#include <stdatomic.h>

/* The first member of anything that is cached. */
typedef struct trx_cached {
    void (*release)(struct trx_cached *);
} trx_cached;

typedef _Atomic(trx_cached *) trx_slot;

typedef struct trx_cache {
    trx_slot plan, callout_plan, simulation;
    _Atomic uint32_t work;      /* done without a plan; losing a racing update does no harm */
    _Atomic uint32_t jit_modes; /* PCRE2_JIT_* */
    /* Only a pattern from the system's allocator, or a JIT-compiled one, may take more from it. */
    atomic_bool may_grow;
} trx_cache;

static inline trx_cached *trx_slot_read(trx_slot *slot)
{
    return atomic_load_explicit(slot, memory_order_acquire);
}

/* Returns what the slot now holds: the item, or an earlier one, in which case the item is freed. */
static inline trx_cached *trx_slot_publish(trx_slot *slot, trx_cached *item)
{
    trx_cached *earlier = NULL;
    if (atomic_compare_exchange_strong(slot, &earlier, item))
        return item;
    item->release(item);
    return earlier;
}

static inline void trx_slot_release(trx_slot *slot)
{
    trx_cached *item = trx_slot_read(slot);
    if (item)
        item->release(item);
}

static inline void trx_cache_release(trx_cache *cache)
{
    trx_slot_release(&cache->plan);
    trx_slot_release(&cache->callout_plan);
    trx_slot_release(&cache->simulation);
}

#endif
