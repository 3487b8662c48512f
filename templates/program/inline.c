/* Inlines calls. Tested by the corpus.
 *
 * What a call captures is forgotten when it returns. So where nothing inside the group can see a
 * capture or the call itself, a copy of the group that captures nothing does the same.
 */
#include "analyse/measure.h"
#include "parse/walk.h"
#include "program/simplify.h"

enum {
    LARGEST_CALLEE = 48, /* nodes */
    MOST_ROUNDS = 4,     /* each frees the callers of one more level of groups */
    NOT_YET_SIZED = 0,
    UNSUITABLE = UINT8_MAX,
};

typedef struct {
    trx_arena *arena;
    trx_tree *tree;
    uint8_t *sizes; /* by group number */
    uint32_t most_nodes;
} inlining;

static bool is_movable(const trx_node *node)
{
    switch (node->kind) {
    case TRX_NODE_BACKREFERENCE:
    case TRX_NODE_CALL:
    case TRX_NODE_CALLOUT:
    case TRX_NODE_TEST:
        return false;
    case TRX_NODE_VERB:
        return node->which == TRX_VERB_FAIL;
    default:
        return !trx_is_group(node, TRX_GROUP_SCAN_SUBSTRING);
    }
}

static uint8_t size_of(trx_node *group)
{
    uint8_t size = 0;
    for (trx_walk walk = trx_walk_from(group); walk.node; trx_walk_on(&walk))
        if (!walk.leaving && (++size > LARGEST_CALLEE || !is_movable(walk.node)))
            return UNSUITABLE;
    return size;
}

static void copy_node(trx_node *copy, const trx_node *node, trx_node *parent, uint32_t index)
{
    *copy = *node;
    copy->parent = parent;
    copy->child = copy->next = NULL;
    copy->index = index;
    if (!trx_is_group(node, TRX_GROUP_CAPTURE))
        return;
    copy->which = TRX_GROUP_PLAIN;
    copy->flags &= (uint8_t)~TRX_IS_CALLED;
    copy->number = 0;
}

static void replace_call(const inlining *inlining, trx_node *call, trx_node *group)
{
    trx_node *next = call->next;
    trx_node *parent = call;
    trx_node **link = &call->child;
    copy_node(call, group, call->parent, call->index);
    call->next = next;
    trx_walk walk = trx_walk_from(group);
    for (trx_walk_on(&walk); walk.node != group; trx_walk_on(&walk)) {
        if (walk.leaving) {
            link = &parent->next;
            parent = parent->parent;
            continue;
        }
        trx_node *copy = *link = trx_arena_take(inlining->arena, sizeof *copy);
        copy_node(copy, walk.node, parent, inlining->tree->node_count++);
        link = &copy->child;
        parent = copy;
    }
}

/* Returns whether it has replaced any call. */
static bool inline_leaves(const inlining *inlining)
{
    trx_tree *tree = inlining->tree;
    bool has_changed = false;
    memset(inlining->sizes, NOT_YET_SIZED, tree->outline.capture_count + 1);
    for (trx_node *node = trx_first_upwards(tree->root); node; node = trx_next_upwards(node)) {
        if (node->kind != TRX_NODE_CALL || node->groups.count)
            continue;
        uint8_t *size = &inlining->sizes[node->number];
        if (*size == NOT_YET_SIZED)
            *size = size_of(tree->groups[node->number]);
        if (*size == UNSUITABLE || tree->node_count + *size > inlining->most_nodes)
            continue;
        replace_call(inlining, node, tree->groups[node->number]);
        has_changed = true;
    }
    return has_changed;
}

static void note_remaining_calls(trx_tree *tree)
{
    tree->outline.contents &= ~(uint32_t)TRX_HAS_CALL;
    for (uint32_t number = 0; number <= tree->outline.capture_count; number++)
        tree->groups[number]->flags &= (uint8_t)~TRX_IS_CALLED;
    for (trx_node *node = trx_first_upwards(tree->root); node; node = trx_next_upwards(node)) {
        if (node->kind != TRX_NODE_CALL)
            continue;
        tree->outline.contents |= TRX_HAS_CALL;
        tree->groups[node->number]->flags |= TRX_IS_CALLED;
    }
}

void trx_inline_calls(trx_arena *arena, trx_tree *tree)
{
    uint32_t node_count = tree->node_count;
    inlining inlining = {arena, tree, trx_arena_take(arena, tree->outline.capture_count + 1),
                         3 * node_count + 4 * LARGEST_CALLEE};
    for (int round = 0; round < MOST_ROUNDS && inline_leaves(&inlining);)
        round++;
    if (tree->node_count == node_count)
        return;
    note_remaining_calls(tree);
    trx_measure(tree);
}
