/* Sets of characters: any 32-bit values, with those above U+10FFFF counted as unassigned.
 *
 * A set names general categories rather than listing their ranges, so that \w or \p{L} costs
 * almost nothing to compile. Operations expand categories only where they must.
 *
 * Invariants:
 * - `low` is the whole answer below 256; the other fields speak only of what is above.
 * - Ranges are inclusive and sorted, start at 256 or later, and no two touch or overlap.
 * - `negated` is set only where there are both categories and ranges.
 * - A built set never changes, so threads may share it. It lives as long as its arena.
 *
 * Tested in tests/set/set_test.c.
 */
#ifndef TRX_SET_SET_H
#define TRX_SET_SET_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "base/arena.h"
#include "unicode/case.h"
#include "unicode/category.h"
#include "unicode/property.h"

typedef struct trx_set {
    uint64_t low[4];
    uint32_t categories;
    bool negated; /* turns round the answer of the categories and ranges */
    uint32_t range_count;
    const trx_range *ranges;
} trx_set;

/* Asking */

static inline bool trx_ranges_have(const trx_range *ranges, size_t count, uint32_t c)
{
    if (count == 0)
        return false;
    while (count > 1) {
        size_t half = count / 2;
        ranges += ranges[half].first <= c ? half : 0;
        count -= half;
    }
    return c - ranges->first <= ranges->last - ranges->first;
}

static inline bool trx_set_has(const trx_set *set, uint32_t c)
{
    if (c < 256)
        return (set->low[c >> 6] >> (c & 63)) & 1;
    return set->negated != ((set->categories && trx_categories_have(set->categories, c)) ||
                            trx_ranges_have(set->ranges, set->range_count, c));
}

typedef enum { TRX_SET_NONE, TRX_SET_SOME, TRX_SET_ALL } trx_set_share;

/* How much of what is above 255, or above 127, the set holds. NONE and ALL are certain; an odd
 * mix of categories and ranges that adds up to one of them is reported as SOME. */
trx_set_share trx_set_above_255(const trx_set *set);
trx_set_share trx_set_above_127(const trx_set *set);

/* These compare the form: equal sets have the same members, but the reverse need not hold. */
bool trx_set_equal(const trx_set *a, const trx_set *b);
uint32_t trx_set_hash(const trx_set *set);

/* Cheap: true only if the sets share nothing, but false may mean "hard to tell". */
bool trx_set_surely_disjoint(const trx_set *a, const trx_set *b);

/* Exact, over the characters up to `highest`. */
bool trx_set_disjoint(const trx_set *a, const trx_set *b, uint32_t highest);

/* Finds the first run of members at or after `from`; false if there is none. */
bool trx_set_next_range(const trx_set *set, uint32_t from, trx_range *range);

/* All members up to `highest`, those below 256 too, as sorted ranges that do not touch. */
const trx_range *trx_set_expand(trx_arena *arena, const trx_set *set, uint32_t highest,
                                size_t *count);

/* Building */

typedef struct {
    trx_arena *arena;
    uint64_t low[4];
    uint32_t categories;
    trx_range *items; /* a TRX_LIST of ranges, in any order; they may overlap */
    size_t count, capacity;
} trx_set_builder;

static inline trx_set_builder trx_set_begin(trx_arena *arena)
{
    return (trx_set_builder){.arena = arena};
}

void trx_set_add_range(trx_set_builder *builder, uint32_t first, uint32_t last);

static inline void trx_set_add(trx_set_builder *builder, uint32_t c)
{
    if (c < 256)
        builder->low[c >> 6] |= (uint64_t)1 << (c & 63);
    else
        trx_set_add_range(builder, c, c);
}

/* Adds the range and all its Unicode case partners. The time does not depend on its size. */
void trx_set_add_caseless(trx_set_builder *builder, uint32_t first, uint32_t last,
                          trx_casing casing);

/* Adds a map laid out as in the character tables: bit c % 8 of byte c / 8. With `inverted` it
 * adds what the map lacks instead, everything above 255 included. */
void trx_set_add_map(trx_set_builder *builder, const uint8_t map[32], bool inverted);

void trx_set_add_set(trx_set_builder *builder, const trx_set *set);

/* The builder is spent afterwards. */
const trx_set *trx_set_finish(trx_set_builder *builder);

const trx_set *trx_set_of_range(trx_arena *arena, uint32_t first, uint32_t last);

/* Combining */

const trx_set *trx_set_complement(trx_arena *arena, const trx_set *set);
const trx_set *trx_set_union(trx_arena *arena, const trx_set *a, const trx_set *b);
const trx_set *trx_set_intersection(trx_arena *arena, const trx_set *a, const trx_set *b);
const trx_set *trx_set_difference(trx_arena *arena, const trx_set *a, const trx_set *b);
const trx_set *trx_set_symmetric_difference(trx_arena *arena, const trx_set *a, const trx_set *b);

#endif
