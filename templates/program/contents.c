/* What each node contains, and whether calls can go round in a circle without consuming. */
#include "program/contents.h"

#include "parse/walk.h"

static uint32_t own_contents(const trx_tree *tree, const trx_node *node)
{
    switch (node->kind) {
    case TRX_NODE_BACKREFERENCE:
        return TRX_HAS_BACKREFERENCE;
    case TRX_NODE_CALL:
        return TRX_HAS_CALL | (tree->outline.contents & TRX_VISIBLE_CONTENTS);
    case TRX_NODE_CALLOUT:
        return TRX_HAS_CALLOUT;
    case TRX_NODE_TEST:
        return TRX_HAS_CONDITION;
    case TRX_NODE_VERB:
        if (node->which == TRX_VERB_FAIL)
            return 0;
        return node->which == TRX_VERB_THEN ? TRX_HAS_VERB | TRX_HAS_THEN : TRX_HAS_VERB;
    default:
        return trx_is_group(node, TRX_GROUP_SCAN_SUBSTRING) ? TRX_HAS_SCAN_SUBSTRING : 0;
    }
}

const uint32_t *trx_list_contents(trx_arena *arena, const trx_tree *tree)
{
    if (!(tree->outline.contents & (TRX_VISIBLE_CONTENTS | TRX_OBSERVING_CONTENTS)))
        return NULL;
    uint32_t *contents = TRX_NEW_ARRAY(arena, uint32_t, tree->node_count);
    for (trx_node *node = trx_first_upwards(tree->root); node; node = trx_next_upwards(node)) {
        contents[node->index] |= own_contents(tree, node);
        if (node->parent)
            contents[node->parent->index] |= contents[node->index];
    }
    return contents;
}

/* The graph in which a node points to those that can start where it does. */
typedef struct {
    const trx_tree *tree;
    uint32_t *arrivals; /* by node index */
    bool *consumes;     /* likewise: must the node consume something? */
    TRX_LIST(const trx_node *) unreached;
    trx_arena *arena;
} start_graph;

static void change_arrivals(start_graph *graph, const trx_node *node, int change)
{
    graph->arrivals[node->index] += (uint32_t)change;
    if (!graph->arrivals[node->index])
        *TRX_APPEND(graph->arena, graph->unreached) = node;
}

static void follow_edges(start_graph *graph, const trx_node *node, int change)
{
    if (node->kind == TRX_NODE_CALL)
        change_arrivals(graph, graph->tree->groups[node->number], change);
    for (const trx_node *child = node->child; child; child = child->next) {
        change_arrivals(graph, child, change);
        if (node->kind == TRX_NODE_BRANCH && graph->consumes[child->index])
            break;
    }
}

static bool must_consume(const start_graph *graph, const trx_node *node)
{
    if (node->shortest || graph->tree->outline.contents & TRX_HAS_ACCEPT)
        return node->shortest;
    if (node->kind == TRX_NODE_CALL)
        return graph->consumes[graph->tree->groups[node->number]->index];
    bool any = false;
    bool all = true;
    for (const trx_node *child = node->child; child; child = child->next) {
        any |= graph->consumes[child->index];
        all &= graph->consumes[child->index];
    }
    if (node->kind == TRX_NODE_GROUP)
        return all && node->which <= TRX_GROUP_ATOMIC;
    return any && (node->kind == TRX_NODE_BRANCH || node->repeat.min);
}

/* Measuring takes every call to be possibly empty. Each round here sees through one more level. */
static void find_consumers(start_graph *graph)
{
    enum { ROUNDS = 4 };
    graph->consumes = TRX_NEW_ARRAY(graph->arena, bool, graph->tree->node_count);
    for (int round = 0; round < ROUNDS; round++)
        for (trx_node *node = trx_first_upwards(graph->tree->root); node;
             node = trx_next_upwards(node))
            graph->consumes[node->index] = must_consume(graph, node);
}

bool trx_may_recurse_in_place(trx_arena *arena, const trx_tree *tree)
{
    start_graph graph = {.tree = tree, .arena = arena};
    graph.arrivals = TRX_NEW_ARRAY(arena, uint32_t, tree->node_count);
    const uint32_t *contents = trx_list_contents(arena, tree);
    size_t remaining = 0;
    find_consumers(&graph);
    for (trx_node *node = trx_first_upwards(tree->root); node; node = trx_next_upwards(node)) {
        bool goes_back = trx_is_assertion(node) && node->which != TRX_GROUP_LOOKAHEAD;
        if (goes_back && trx_contains(contents, node, TRX_HAS_CALL))
            return true;
        follow_edges(&graph, node, 1);
        remaining++;
    }
    /* Peeling off the nodes that nothing points to leaves only circles. */
    for (trx_node *node = trx_first_upwards(tree->root); node; node = trx_next_upwards(node))
        change_arrivals(&graph, node, 0);
    for (; graph.unreached.count; remaining--)
        follow_edges(&graph, graph.unreached.items[--graph.unreached.count], -1);
    return remaining > 0;
}

uint32_t trx_shortest_varying(const trx_node *lookbehind)
{
    uint32_t shortest = TRX_UNBOUNDED;
    bool varies = false;
    for (const trx_node *branch = lookbehind->child; branch; branch = branch->next) {
        shortest = TRX_MIN(shortest, branch->branch.min);
        varies |= branch->branch.min != branch->branch.max;
    }
    return varies ? shortest : TRX_UNBOUNDED;
}
