/* Memory that one search needs. The match data owns it all, so nothing leaks when a callout leaves
 * by longjmp or by an exception. Blocks that are given back serve later searches, which spares an
 * allocator that never frees.
 *
 * Tested in tests/search/callout_test.c.j2.
 */
#ifndef TRX_MATCH_SCRATCH_H
#define TRX_MATCH_SCRATCH_H

#include "base/memory.h"

/* All but the allocator starts as zeros. */
typedef struct trx_scratch {
    trx_allocator allocator;
    struct trx_scratch_block *in_use, *spare;
    const void *caller; /* an address on the stack of the search that may call out; or NULL */
} trx_scratch;

/* These have the form of an allocator's functions, and preserve errno. */
void *trx_scratch_take(size_t bytes, void *scratch);
void trx_scratch_give_back(void *block, void *scratch);

static inline trx_allocator trx_scratch_allocator(trx_scratch *scratch)
{
    return (trx_allocator){trx_scratch_take, trx_scratch_give_back, scratch};
}

/* Gives back the blocks that were taken under this caller. */
void trx_scratch_reclaim(trx_scratch *scratch, const void *caller);

/* Begins a search that may call out, and returns the caller to restore when it ends. Two live
 * searches never have one address, so an earlier one with this address was left by a jump. */
static inline const void *trx_scratch_enter(trx_scratch *scratch, const void *caller)
{
    const void *outer = scratch->caller == caller ? NULL : scratch->caller;
    if (TRX_UNLIKELY(scratch->in_use))
        trx_scratch_reclaim(scratch, caller);
    scratch->caller = caller;
    return outer;
}

/* Is no search that may call out under way, or left by a jump? */
static inline bool trx_scratch_is_idle(const trx_scratch *scratch)
{
    return !scratch->caller && !scratch->in_use;
}

size_t trx_scratch_spare_bytes(const trx_scratch *scratch);

/* Frees every block, whether it is in use or not. */
void trx_scratch_free(trx_scratch *scratch);

#endif
