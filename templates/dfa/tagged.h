/* Tagged transitions: steps of the Pike VM, recorded in the lazy DFA's cache with what they do to
 * the capture slots.
 *
 * Where one thread leads to one thread, a transition only writes positions into one set of slots.
 * That is the one-pass matcher of RE2 and Rust's regex, but the pattern need not be one-pass
 * throughout: other transitions also say whose slots each thread inherits, as in a tagged DFA.
 * Tested in tests/dfa/groups_test.c.j2.
 */
#ifndef TRX_DFA_TAGGED_H
#define TRX_DFA_TAGGED_H

#include "dfa/cache.h"
#include "nfa/pikevm.h"

/* A tagged transition that stops leads to one of these, rather than to a state. Its slots are
 * counted through all threads. */
typedef struct trx_slot_actions {
    trx_state_id next;
    uint32_t parent_count; /* 0 if each thread keeps the slots that it has */
    uint32_t save_count, mark_count;
    uint32_t words[]; /* the parents; the slots of the saves; then each mark's slot and name */
} trx_slot_actions;

/* Returns the state for the threads of the VM, which has just read this symbol. With a `from`, it
 * also records that step. It may clear the cache, and returns 0 if memory is lacking. */
trx_state_id trx_add_tagged(trx_dfa_cache *cache, const trx_pikevm *vm, trx_state_id from,
                            unsigned symbol);

/* The slots must have been inherited already. */
TRX_INLINE void trx_write_slots(const trx_slot_actions *actions, size_t *slots, size_t position)
{
    const uint32_t *word = actions->words + actions->parent_count;
    for (uint32_t left = actions->save_count; left > 0; left--)
        slots[*word++] = position;
    for (uint32_t left = actions->mark_count; left > 0; left--, word += 2)
        slots[word[0]] = word[1];
}

#endif
