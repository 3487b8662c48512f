/* Things that are built once and shared between threads without locks.
 *
 * Threads may race to build the same thing: the first to publish wins, and the others use that.
 */
#ifndef TRX_MATCH_CACHE_H
#define TRX_MATCH_CACHE_H

#include "base/memory.h"

#include <stdatomic.h>

/* The first member of anything that is cached. */
typedef struct trx_cached {
    void (*release)(struct trx_cached *);
} trx_cached;

typedef _Atomic(trx_cached *) trx_slot;

/* Where pcre2_dfa_match keeps what it builds for a pattern. */
typedef struct trx_cache {
    trx_slot simulation;
    const trx_allocator *allocator;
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

/* Counters stop at their largest value, and threads may lose each other's updates. */

static inline uint32_t trx_counter_get(const _Atomic uint32_t *counter)
{
    return atomic_load_explicit((_Atomic uint32_t *)counter, memory_order_relaxed);
}

static inline uint32_t trx_counter_set(_Atomic uint32_t *counter, uint64_t value)
{
    uint32_t bounded = (uint32_t)TRX_MIN(value, UINT32_MAX);
    atomic_store_explicit(counter, bounded, memory_order_relaxed);
    return bounded;
}

static inline uint32_t trx_counter_add(_Atomic uint32_t *counter, uint64_t amount)
{
    return trx_counter_set(counter, trx_counter_get(counter) + amount);
}

#endif
