/* A cache of DFA states, which one search owns at a time.
 *
 * Invariants:
 * - All that it has learnt lies in one block, which starts small and doubles. When the block is
 *   full at its largest, it is cleared and used again.
 * - Growing moves the block, so only offsets may be kept across it. Clearing voids those too.
 * - What it does after a reset depends only on what is asked of it, unless memory is lacking.
 *
 * Tested in tests/dfa/cache_test.c.j2.
 */
#ifndef TRX_DFA_CACHE_H
#define TRX_DFA_CACHE_H

#include "dfa/dfa.h"
#include "dfa/state.h"
#include "nfa/step.h"

enum {
    TRX_LARGEST_CACHE = 2 * 1024 * 1024, /* bytes */
    TRX_LARGEST_STRIDE = 288             /* a little more than characters below 256 can need */
};

struct trx_dfa_cache {
    _Atomic uint32_t is_busy; /* a word, since RISC-V cannot exchange a byte without libatomic */
    bool is_temporary, is_reserved; /* see dfa/pool.c */
    uint32_t stride;                /* symbols below this have their transitions in a state's row */
    char *memory;

    /* A symbol for each character below the limit, and one for all the rest. It is unknown if it
     * has not been met yet, or is beyond the stride. */
    const uint16_t *symbols;
    uint32_t symbol_limit;
    trx_state_id roots[2]; /* by direction */
    trx_stepper stepper;

    uint32_t used, capacity; /* bytes; the hash table takes the end of the capacity */
    uint32_t allocated;
    uint32_t symbol_table, symbol_misses; /* the offset of `symbols`, or 0 for the alphabet's own */
    uint32_t clear_count;
    bool has_costly_start; /* has starting an attempt been seen to visit many NFA states? */
    trx_allocator allocator;
    trx_dfa_cache *replaced; /* by this one; it is freed with it */
};

/* Returns NULL if memory is lacking. A reserved cache allocates all that it will ever need. */
trx_dfa_cache *trx_dfa_cache_new(const trx_nfa *nfa, const trx_allocator *allocator,
                                 bool is_reserved);
void trx_dfa_cache_free(trx_dfa_cache *cache);

/* Makes it as good as new, but keeps its memory. */
void trx_dfa_cache_reset(trx_dfa_cache *cache);

/* Takes uncleared bytes, a multiple of 4, or returns 0 rather than clear the cache. */
uint32_t trx_dfa_cache_take(trx_dfa_cache *cache, size_t bytes);

/* Makes room for a state with the stepper's threads, a transition with its queries, and so many
 * more bytes. It may clear the cache. Returns false if memory is lacking. */
bool trx_dfa_cache_make_room(trx_dfa_cache *cache, size_t more);

/* Returns the state with this key and the stepper's threads, or 0. */
trx_state_id trx_dfa_cache_find(const trx_dfa_cache *cache, const trx_state_key *key);

/* The same, adding it if need be. There must be room. */
trx_state_id trx_dfa_cache_add(trx_dfa_cache *cache, const trx_state_key *key);

/* Works for any symbol. If the transition makes queries, this is the root of its decision tree. */
trx_transition trx_dfa_cache_transition(const trx_dfa_cache *cache, trx_state_id from,
                                        unsigned symbol);

/* Records a transition for the answers that the stepper's queries got. There must be room. */
void trx_dfa_cache_set_transition(trx_dfa_cache *cache, trx_state_id from, unsigned symbol,
                                  trx_transition transition);

/* For a character that the table of symbols does not know. It may make the cache grow. */
unsigned trx_dfa_cache_learn_symbol(trx_dfa_cache *cache, uint32_t character);

TRX_INLINE unsigned trx_dfa_symbol_of(trx_dfa_cache *cache, uint32_t character)
{
    unsigned symbol = cache->symbols[TRX_MIN(character, cache->symbol_limit)];
    return TRX_LIKELY(symbol) ? symbol : trx_dfa_cache_learn_symbol(cache, character);
}

TRX_INLINE void *trx_dfa_cache_at(const trx_dfa_cache *cache, uint32_t offset)
{
    return cache->memory + offset;
}

TRX_INLINE trx_dfa_state *trx_state_at(const trx_dfa_cache *cache, trx_state_id id)
{
    return trx_dfa_cache_at(cache, id);
}

TRX_INLINE uint32_t *trx_threads_of(const trx_dfa_cache *cache, trx_dfa_state *state)
{
    return state->transitions + cache->stride;
}

/* Has this state the given key, and the stepper's threads? */
static inline bool trx_state_equals(const trx_dfa_cache *cache, trx_dfa_state *state,
                                    const trx_state_key *key)
{
    return !memcmp(&state->key, key, sizeof *key) &&
           !memcmp(trx_threads_of(cache, state), cache->stepper.threads,
                   key->count * sizeof(uint32_t));
}

/* The inner loops' look-up. The column is worked out first, off the chain from state to state, so
 * that a character costs one dependent load. */
TRX_INLINE trx_transition trx_dense_transition(const char *memory, size_t from, unsigned symbol)
{
    const char *column =
        memory + offsetof(trx_dfa_state, transitions) + symbol * sizeof(trx_transition);
    TRX_KEEP_SCALAR(column);
    return *(const trx_transition *)(const void *)(column + from);
}

#endif
