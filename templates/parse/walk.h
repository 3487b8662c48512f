/* Visits each node twice, on the way in and on the way out, without using the C stack:
 *
 *     for (trx_walk walk = trx_walk_from(top); walk.node; trx_walk_on(&walk))
 *         walk.leaving ? leave(walk.node) : enter(walk.node);
 */
#ifndef TRX_PARSE_WALK_H
#define TRX_PARSE_WALK_H

#include "parse/tree.h"

typedef struct trx_walk {
    trx_node *node; /* NULL once the top has been left */
    const trx_node *top;
    bool leaving;
} trx_walk;

static inline trx_walk trx_walk_from(trx_node *top)
{
    return (trx_walk){top, top, false};
}

/* Goes on as if the node just entered had been left: neither it nor its children are seen again. */
static inline void trx_walk_skip(trx_walk *walk)
{
    walk->leaving = true;
}

static inline void trx_walk_on(trx_walk *walk)
{
    trx_node *node = walk->node;
    if (!walk->leaving) {
        if (node->child)
            walk->node = node->child;
        else
            walk->leaving = true;
    } else if (node == walk->top) {
        walk->node = NULL;
    } else if (node->next) {
        walk->node = node->next;
        walk->leaving = false;
    } else {
        walk->node = node->parent;
    }
}

/* The first node below the top, or the top itself, in an order that has children before parents. */
static inline trx_node *trx_first_upwards(trx_node *top)
{
    while (top->child)
        top = top->child;
    return top;
}

/* The next node in that order, or NULL after the root. */
static inline trx_node *trx_next_upwards(const trx_node *node)
{
    return node->next ? trx_first_upwards(node->next) : node->parent;
}

#endif
