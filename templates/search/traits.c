/* Each fact is worked out from the leaves up. */
#include "search/traits.h"

#include "parse/walk.h"

bool trx_always_captures(trx_arena *scratch, const trx_tree *tree)
{
    bool *captures = TRX_NEW_ARRAY(scratch, bool, tree->node_count);
    for (const trx_node *node = trx_first_upwards(tree->root); node;
         node = trx_next_upwards(node)) {
        bool any = false;
        bool all = node->child != NULL;
        for (const trx_node *child = node->child; child; child = child->next) {
            any |= captures[child->index];
            all &= captures[child->index];
        }
        if (node->kind == TRX_NODE_REPEAT)
            captures[node->index] = any && node->repeat.min > 0;
        else if (node->kind == TRX_NODE_GROUP && !trx_is_assertion(node))
            captures[node->index] = all || (node->which == TRX_GROUP_CAPTURE && node->number > 0);
        else
            captures[node->index] = any && node->kind == TRX_NODE_BRANCH;
    }
    return captures[tree->root->index];
}

static uint32_t copies_in(const trx_node *repeat)
{
    return TRX_MAX(repeat->repeat.max == TRX_UNBOUNDED ? repeat->repeat.min : repeat->repeat.max,
                   1);
}

uint32_t trx_unrolled_size(trx_arena *scratch, const trx_tree *tree)
{
    uint32_t *sizes = TRX_NEW_ARRAY(scratch, uint32_t, tree->node_count);
    for (const trx_node *node = trx_first_upwards(tree->root); node;
         node = trx_next_upwards(node)) {
        uint64_t size = node->kind == TRX_NODE_TEXT ? node->text.length : !node->child;
        for (const trx_node *child = node->child; child; child = child->next)
            size += sizes[child->index];
        if (node->kind == TRX_NODE_REPEAT)
            size = (size + (node->repeat.min < node->repeat.max)) * copies_in(node);
        else if (node->kind == TRX_NODE_BRANCH && trx_is_group(node->parent, TRX_GROUP_LOOKBEHIND))
            size *= node->branch.max - node->branch.min + 1;
        sizes[node->index] = (uint32_t)TRX_MIN(size, UINT32_MAX);
    }
    return sizes[tree->root->index];
}
