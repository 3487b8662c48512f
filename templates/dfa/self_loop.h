/* Accelerated states: where a state leads back to itself for long, vectors cross the run.
 *
 * Tested in tests/dfa/.
 */
#ifndef TRX_DFA_SELF_LOOP_H
#define TRX_DFA_SELF_LOOP_H

#include "dfa/cache.h"

/* The code units on which a state leads back to itself, or some of them. */
typedef struct trx_self_loop {
    bool has_pages; /* or else the low set says it all */
    trx_paged_set units;
} trx_self_loop;

/* Works out a state's self-loop and keeps it there, or notes that it is not to be used and returns
 * false. With `is_utf8`, units from 128 up are parts of characters. It may make the cache grow. */
bool trx_find_self_loop(trx_dfa_cache *cache, trx_state_id id, bool is_utf8);

/* Raises or lowers a state's loop score. */
void trx_score_self_loop(trx_dfa_cache *cache, trx_state_id id, int change);

#endif
