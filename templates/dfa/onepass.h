/* The one-pass matcher's table: the steps of the Pike VM in which one thread leads to one thread.
 *
 * Such a step needs no list of threads and no copy of the slots, so it can be a DFA transition. The
 * table is filled as the Pike VM goes, and lives in the lazy DFA's cache. A pattern need not be
 * one-pass throughout: an ambiguous step is simply never recorded.
 * Tested in tests/dfa/groups_test.c.j2.
 */
#ifndef TRX_DFA_ONEPASS_H
#define TRX_DFA_ONEPASS_H

#include "dfa/cache.h"

/* A one-pass transition that stops leads to one of these, rather than to a state. */
typedef struct trx_onepass_action {
    trx_state_id next;
    uint32_t mark; /* or 0 */
    uint32_t count;
    uint32_t slots[]; /* that take the position before the character */
} trx_onepass_action;

/* Returns the state for the stepper's only thread, which has just read this symbol. With a `from`,
 * it also records the step. It may clear the cache, and returns 0 if memory is lacking. */
trx_state_id trx_onepass_add(trx_dfa_cache *cache, trx_state_id from, unsigned symbol);

TRX_INLINE trx_state_id trx_onepass_apply(const trx_onepass_action *action, size_t *slots,
                                          size_t position)
{
    for (uint32_t index = 0; index < action->count; index++)
        slots[action->slots[index]] = position;
    if (action->mark)
        slots[TRX_SLOT_MARK] = action->mark;
    return action->next;
}

#endif
