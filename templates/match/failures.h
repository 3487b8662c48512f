/* What the searches of a find-all loop have seen fail, kept so that later ones do not try it again.
 *
 * On a run of `b`, each search for `.*a|b` reads to the end before it settles for one `b`. With
 * this only the first does. search/find_all.h decides when a loop needs it.
 */
#ifndef TRX_MATCH_FAILURES_H
#define TRX_MATCH_FAILURES_H

#include "base/memory.h"

/* Offsets count from the start of the whole text, of which a search may see only a window. */
typedef struct trx_failures {
    trx_allocator allocator;
    size_t base;  /* the offset of the present input's subject */
    size_t until; /* starts from here on are left to the usual engines */

    /* Each is one block from the allocator, or NULL. */
    void *dead_states; /* see nfa/dead_states.h */
} trx_failures;

static inline void trx_failures_forget(trx_failures *failures)
{
    trx_release(&failures->allocator, failures->dead_states);
    *failures = (trx_failures){.allocator = failures->allocator};
}

#endif
