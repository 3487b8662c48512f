/* Says whether the item after a repeat could use a character that the repeat gives back. */
#ifndef TRX_ANALYSE_OVERLAP_H
#define TRX_ANALYSE_OVERLAP_H

#include "analyse/form.h"

/* True if PCRE2 would find that it cannot, and would be right. Neither node is a repeat. */
bool trx_excludes(trx_arena *arena, const trx_tree *tree, const trx_node *repeated, trx_form form,
                  const trx_node *follower);

#endif
