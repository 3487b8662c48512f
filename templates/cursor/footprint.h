/* What text a pattern's attempts can depend on, which tells a cursor how little it need hold.
 *
 * Tested in tests/cursor/.
 */
#ifndef TRX_CURSOR_FOOTPRINT_H
#define TRX_CURSOR_FOOTPRINT_H

#include "program/pattern.h"

typedef struct trx_footprint {
    uint64_t lookbehind; /* the most characters before its start that an attempt can go back */
    bool has_graphemes;  /* \X also counts back over any number of regional indicators */

    /* A character outside this set is a separator: no match holds it, and the matches after it do
     * not depend on those before it. NULL if the pattern has no separators. */
    const trx_set *consumed;
} trx_footprint;

#define TRX_ENDLESS_LOOKBEHIND UINT32_MAX

/* The set is kept in the arena. Returns 0 or PCRE2_ERROR_NOMEMORY. */
int trx_find_footprint(trx_footprint *footprint, trx_arena *lasting, const trx_pattern *pattern);

#endif
