/* What the text must have next for a part of the pattern, and all after it, to get anywhere.
 *
 * An outlook errs on the side of admitting. To skip a path that it does not admit changes nothing:
 * the path would have failed before it reached a callout, a verb or the end of an atomic group.
 */
#ifndef TRX_PROGRAM_OUTLOOK_H
#define TRX_PROGRAM_OUTLOOK_H

#include "program/program.h"

/* Beyond the next unit, an outlook says whether it admits a place between two word characters. */
enum { TRX_INSIDE_WORD = TRX_NEXT_COUNT, TRX_INSIDE_UNICODE_WORD };

/* A bit for each TRX_NEXT_* and TRX_INSIDE_*. */
typedef struct trx_outlook {
    uint64_t bits[5];
} trx_outlook;

typedef struct trx_node_outlook {
    trx_outlook takes;  /* where the node can begin by doing something itself */
    trx_outlook passes; /* where it can match nothing, and leave the answer to what follows */
    trx_outlook after;  /* of what follows it */
} trx_node_outlook;

/* Returns a table by node index. `contents` is that of trx_list_contents. */
const trx_node_outlook *trx_find_outlooks(trx_arena *arena, const trx_tree *tree,
                                          const uint32_t *contents);

/* The units with which a member of the set can begin. */
trx_outlook trx_outlook_of_set(const trx_tree *tree, const trx_set *set);

#define TRX_ANY_OUTLOOK ((trx_outlook){{~0ULL, ~0ULL, ~0ULL, ~0ULL, ~0ULL}})

static inline bool trx_outlook_has(trx_outlook outlook, unsigned bit)
{
    return outlook.bits[bit / 64] >> bit % 64 & 1;
}

static inline void trx_outlook_add(trx_outlook *outlook, unsigned bit)
{
    outlook->bits[bit / 64] |= (uint64_t)1 << bit % 64;
}

static inline void trx_outlook_add_unit(trx_outlook *outlook, uint32_t unit)
{
    trx_outlook_add(outlook, TRX_MIN(unit, (uint32_t)TRX_NEXT_IS_HIGH));
}

static inline trx_outlook trx_outlook_either(trx_outlook a, trx_outlook b)
{
    for (size_t word = 0; word < TRX_COUNT(a.bits); word++)
        a.bits[word] |= b.bits[word];
    return a;
}

static inline trx_outlook trx_outlook_both(trx_outlook a, trx_outlook b)
{
    for (size_t word = 0; word < TRX_COUNT(a.bits); word++)
        a.bits[word] &= b.bits[word];
    return a;
}

static inline trx_outlook trx_outlook_opposite(trx_outlook outlook)
{
    for (size_t word = 0; word < TRX_COUNT(outlook.bits); word++)
        outlook.bits[word] = ~outlook.bits[word];
    return outlook;
}

/* Is there a next unit, or end, that both admit? */
static inline bool trx_outlooks_meet(trx_outlook a, trx_outlook b)
{
    const uint64_t *both = (a = trx_outlook_both(a, b)).bits;
    return both[0] | both[1] | both[2] | both[3] | (both[4] & ((1U << TRX_NEXT_COUNT % 64) - 1));
}

/* Does the first admit every next unit that the second does? */
static inline bool trx_outlook_covers(trx_outlook a, trx_outlook b)
{
    return !trx_outlooks_meet(trx_outlook_opposite(a), b);
}

/* Where some branch of the group can get anywhere, whatever follows. */
static inline trx_outlook trx_outlook_of_body(const trx_node_outlook *table, const trx_node *group)
{
    trx_outlook body = {{0}};
    for (const trx_node *branch = group->child; branch; branch = branch->next) {
        const trx_node_outlook *own = &table[branch->index];
        body = trx_outlook_either(body, trx_outlook_either(own->takes, own->passes));
    }
    return body;
}

/* The outlook at the start of a node, given the one at its end. */
static inline trx_outlook trx_outlook_through(const trx_node_outlook *node, trx_outlook after)
{
    return trx_outlook_either(node->takes, trx_outlook_both(node->passes, after));
}

#endif
