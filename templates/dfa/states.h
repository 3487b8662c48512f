/* The cache of states, and the workbench in which one thread works out new ones.
 *
 * Tested in tests/dfa/.
 */
#ifndef TRX_DFA_STATES_H
#define TRX_DFA_STATES_H

#include "dfa/dfa.h"

/* What one step has done at a vertex. */
typedef struct trx_visit {
    uint32_t step;
    uint16_t depths; /* a bit for each count of empty turns with which it has been reached */
    bool is_listed;  /* as a thread of the next state */
} trx_visit;

struct trx_workbench {
    trx_state *drafts[2]; /* states outside the cache; all their links stay unknown */
    trx_visit *visits;
    uint32_t *pending;
    uint32_t step;
    uint64_t effort; /* vertices visited */
};

/* Returns a workbench for this thread alone, or NULL if memory is lacking. */
trx_workbench *trx_workbench_take(trx_dfa *automaton);
void trx_workbench_return(trx_dfa *automaton, trx_workbench *workbench);

trx_state *trx_root_state(trx_arena *arena, const trx_dfa *automaton);

/* Returns the cached state that equals the draft, or NULL. */
trx_state *trx_states_find(trx_direction *direction, trx_state *draft);

/* The same, adding it if need be; but returns the draft itself if there is no room. */
trx_state *trx_states_add(trx_dfa *automaton, trx_direction *direction, trx_state *draft);

/* Takes uncleared memory from the budget, or returns NULL. */
void *trx_states_take(trx_dfa *automaton, size_t bytes);

void trx_states_release(trx_dfa *automaton);

static inline bool trx_states_are_equal(const trx_state *a, const trx_state *b)
{
    return a->count == b->count && a->seniors == b->seniors && a->flags == b->flags &&
           a->context == b->context && a->has_new_seniors == b->has_new_seniors &&
           (!a->count || !memcmp(a->threads, b->threads, a->count * sizeof *a->threads));
}

#endif
