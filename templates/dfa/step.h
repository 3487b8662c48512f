/* Works out where a state leads. Tested in tests/dfa/. */
#ifndef TRX_DFA_STEP_H
#define TRX_DFA_STEP_H

#include "dfa/states.h"

/* Returns the state that follows on a symbol, and links the two if both are cached. A draft that
 * is returned stays valid until the step after next. */
trx_state *trx_dfa_step(trx_dfa *automaton, trx_workbench *workbench, trx_state *state,
                        unsigned symbol);

/* Works out, and keeps in a cached state, the code units on which it leads back to itself. Returns
 * NULL if there is no room. */
const trx_loop *trx_dfa_find_loop(trx_dfa *automaton, trx_workbench *workbench, trx_state *state);

#endif
