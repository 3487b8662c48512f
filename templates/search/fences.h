/* Bounds how far an attempt can read, so that a search need validate no further than that, and
 * only the last attempts of a partial match need look out for the end.
 *
 * A fence is an ASCII character that no unbounded repeat of the pattern can consume.
 * Tested in tests/search/fragment_test.c.j2 and partial_test.c.j2.
 */
#ifndef TRX_SEARCH_FENCES_H
#define TRX_SEARCH_FENCES_H

#include "parse/tree.h"
#include "set/unit_set.h"

typedef struct trx_fences {
    trx_unit_set units;
    uint32_t most_crossed; /* by one attempt, its lookaheads included */
} trx_fences;

/* Returns NULL if the pattern has no fences that help. */
const trx_fences *trx_find_fences(trx_arena *lasting, trx_arena *scratch, const trx_tree *tree);

#endif
