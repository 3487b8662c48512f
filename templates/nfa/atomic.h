/* Finds out whether atomic groups and possessive repeats can be taken for ordinary ones.
 *
 * An NFA cannot forget alternatives. It need not, where none of them could lead to a match: in
 * "(?:[^"\\]++|\\.)*+" the next character settles every choice. Tested in tests/dfa/.
 */
#ifndef TRX_NFA_ATOMIC_H
#define TRX_NFA_ATOMIC_H

#include "parse/tree.h"

/* Is this a repeat of one character that is possessive, by its own `+` or as all that an atomic
 * group holds? It then stops only where the next character is not one of its own, which an NFA can
 * test. */
bool trx_is_possessive_run(const trx_node *repeat);

/* Is this atomic or possessive, and neither such a run nor of fixed length? */
bool trx_cuts_alternatives(const trx_node *node);

/* Returns such a node whose alternatives might matter, or NULL. The tree must be measured, and
 * have no other obstacle to an NFA. */
const trx_node *trx_find_needed_cut(trx_arena *scratch, const trx_tree *tree);

/* Every way through such a part ends at the same position, so none needs cutting off. */
static inline bool trx_has_fixed_length(const trx_node *node)
{
    return node->shortest == node->longest && node->longest != TRX_UNBOUNDED;
}

#endif
