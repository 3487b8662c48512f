/* What the text must have next for a part of the pattern, and all after it, to get anywhere.
 *
 * A first set errs on the side of admitting. To skip a path that it does not admit changes nothing:
 * the path would have failed before it reached a callout, a verb or the end of an atomic group.
 */
#ifndef TRX_PROGRAM_FIRST_SET_H
#define TRX_PROGRAM_FIRST_SET_H

#include "program/program.h"

/* Beyond the next unit, a first set says whether it admits a position between two word characters.
 */
enum { TRX_INSIDE_WORD = TRX_NEXT_COUNT, TRX_INSIDE_UNICODE_WORD };

/* A bit for each TRX_NEXT_* and TRX_INSIDE_*. */
typedef struct trx_first_set {
    uint64_t bits[5];
} trx_first_set;

typedef struct trx_node_sets {
    trx_first_set takes;  /* where the node can begin by doing something itself */
    trx_first_set passes; /* where it can match nothing, and leave the answer to what follows */
    trx_first_set after;  /* of what follows it */
    uint32_t lookahead;   /* how many characters its assertions can read beyond what it consumes */
} trx_node_sets;

/* A path that a first set rules out may have run into the end of the text in an assertion, which
 * matters to a partial match. An assertion that reads further than this is never ruled out so. */
enum { TRX_LONGEST_HIDDEN_LOOKAHEAD = 256 };

/* Returns a table by node index. `contents` is that of trx_list_contents. */
const trx_node_sets *trx_find_first_sets(trx_arena *arena, const trx_tree *tree,
                                         const uint32_t *contents);

/* The units with which a member of the set can begin. */
trx_first_set trx_first_set_of_set(const trx_tree *tree, const trx_set *set);

#define TRX_ANY_FIRST_SET ((trx_first_set){{~0ULL, ~0ULL, ~0ULL, ~0ULL, ~0ULL}})

static inline bool trx_first_set_has(trx_first_set first_set, unsigned bit)
{
    return first_set.bits[bit / 64] >> bit % 64 & 1;
}

static inline void trx_first_set_add(trx_first_set *first_set, unsigned bit)
{
    first_set->bits[bit / 64] |= (uint64_t)1 << bit % 64;
}

static inline void trx_first_set_add_unit(trx_first_set *first_set, uint32_t unit)
{
    trx_first_set_add(first_set, TRX_MIN(unit, (uint32_t)TRX_NEXT_IS_HIGH));
}

static inline trx_first_set trx_first_set_either(trx_first_set a, trx_first_set b)
{
    for (size_t word = 0; word < TRX_COUNT(a.bits); word++)
        a.bits[word] |= b.bits[word];
    return a;
}

static inline trx_first_set trx_first_set_both(trx_first_set a, trx_first_set b)
{
    for (size_t word = 0; word < TRX_COUNT(a.bits); word++)
        a.bits[word] &= b.bits[word];
    return a;
}

static inline trx_first_set trx_first_set_opposite(trx_first_set first_set)
{
    for (size_t word = 0; word < TRX_COUNT(first_set.bits); word++)
        first_set.bits[word] = ~first_set.bits[word];
    return first_set;
}

/* Is there a next unit, or end, that both admit? */
static inline bool trx_first_sets_meet(trx_first_set a, trx_first_set b)
{
    const uint64_t *both = (a = trx_first_set_both(a, b)).bits;
    return both[0] | both[1] | both[2] | both[3] | (both[4] & ((1U << TRX_NEXT_COUNT % 64) - 1));
}

/* Does the first admit every next unit that the second does? */
static inline bool trx_first_set_covers(trx_first_set a, trx_first_set b)
{
    return !trx_first_sets_meet(trx_first_set_opposite(a), b);
}

/* Where some branch of the group can get anywhere, whatever follows. */
static inline trx_first_set trx_first_set_of_body(const trx_node_sets *table, const trx_node *group)
{
    trx_first_set body = {{0}};
    for (const trx_node *branch = group->child; branch; branch = branch->next) {
        const trx_node_sets *own = &table[branch->index];
        body = trx_first_set_either(body, trx_first_set_either(own->takes, own->passes));
    }
    return body;
}

/* The first set at the start of a node, given the one at its end. */
static inline trx_first_set trx_first_set_through(const trx_node_sets *node, trx_first_set after)
{
    return trx_first_set_either(node->takes, trx_first_set_both(node->passes, after));
}

#endif
