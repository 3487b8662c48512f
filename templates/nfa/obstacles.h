/* Which patterns an NFA can express. Tested in tests/dfa/. */
#ifndef TRX_NFA_OBSTACLES_H
#define TRX_NFA_OBSTACLES_H

#include "parse/tree.h"

/* Says in a phrase what keeps a measured tree from becoming an NFA, or gives NULL. It takes no
 * notice of callouts. */
const char *trx_nfa_obstacle(const trx_tree *tree);

/* Is this a repeat of one character that is possessive, by its own `+` or as all that an atomic
 * group holds? It then stops only where the next character is not one of its own. */
bool trx_is_possessive_run(const trx_node *repeat);

#endif
