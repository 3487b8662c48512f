/* The subset construction, one transition at a time. Tested in tests/dfa/. */
#ifndef TRX_DFA_DETERMINIZE_H
#define TRX_DFA_DETERMINIZE_H

#include "dfa/cache.h"

/* Works out the state that follows on a symbol. Its threads are left in the cache's stepper. The
 * caller must have said in the stepper's look how queries are answered. */
trx_state_key trx_determinize(trx_dfa_cache *cache, trx_state_id from, unsigned symbol);

/* Adds that state and the transition to it. It may clear the cache, and returns 0 if memory is
 * lacking. */
trx_state_id trx_add_successor(trx_dfa_cache *cache, trx_state_id from, unsigned symbol,
                               const trx_state_key *key);

/* Adds the reverse state with the threads of a forward one, at a position with this symbol ahead.
 * It too may clear the cache, or return 0. */
trx_state_id trx_add_reversal(trx_dfa_cache *cache, trx_state_id forward, unsigned ahead);

#endif
