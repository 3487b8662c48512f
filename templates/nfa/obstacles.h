/* Which patterns an NFA can express. Tested in tests/dfa/. */
#ifndef TRX_NFA_OBSTACLES_H
#define TRX_NFA_OBSTACLES_H

#include "parse/tree.h"

/* Says in a phrase what keeps a measured tree from becoming an NFA, or gives NULL. It takes no
 * notice of callouts. */
const char *trx_nfa_obstacle(trx_arena *scratch, const trx_tree *tree);

#endif
