/* Bounds on the length of each node, from those of its children. */
#include "analyse/measure.h"

#include "parse/walk.h"

static void set_bounds(trx_node *node, uint64_t shortest, uint64_t longest)
{
    node->shortest = (uint32_t)TRX_MIN(shortest, TRX_UNBOUNDED - 1);
    node->longest = (uint32_t)TRX_MIN(longest, TRX_UNBOUNDED);
}

static void measure_branch(trx_node *branch)
{
    uint64_t shortest = 0;
    uint64_t longest = 0;
    for (const trx_node *item = branch->child; item; item = item->next) {
        shortest += item->shortest;
        longest += item->longest;
    }
    set_bounds(branch, shortest, longest);
}

static void measure_group(trx_node *group)
{
    uint32_t shortest = TRX_UNBOUNDED;
    uint32_t longest = 0;
    for (const trx_node *branch = group->child; branch; branch = branch->next) {
        shortest = TRX_MIN(shortest, branch->shortest);
        longest = TRX_MAX(longest, branch->longest);
    }
    bool may_be_passed_over = group->which == TRX_GROUP_CONDITIONAL && !group->child->next;
    if (trx_is_assertion(group))
        set_bounds(group, 0, 0);
    else
        set_bounds(group, may_be_passed_over ? 0 : shortest, longest);
}

static void measure_node(trx_node *node)
{
    switch (node->kind) {
    case TRX_NODE_TEXT:
        set_bounds(node, node->text.length, node->text.length);
        break;
    case TRX_NODE_SET:
    case TRX_NODE_CRLF_DOT:
    case TRX_NODE_ANY_UNIT:
        set_bounds(node, 1, 1);
        break;
    case TRX_NODE_LINE_BREAK:
        set_bounds(node, 1, 2);
        break;
    case TRX_NODE_GRAPHEME:
        set_bounds(node, 1, TRX_UNBOUNDED);
        break;
    case TRX_NODE_BACKREFERENCE:
    case TRX_NODE_CALL:
        set_bounds(node, 0, TRX_UNBOUNDED);
        break;
    case TRX_NODE_REPEAT:
        set_bounds(node, (uint64_t)node->repeat.min * node->child->shortest,
                   (uint64_t)node->repeat.max * node->child->longest);
        break;
    case TRX_NODE_BRANCH:
        measure_branch(node);
        break;
    case TRX_NODE_GROUP:
        measure_group(node);
        break;
    default:
        set_bounds(node, 0, 0);
    }
}

void trx_measure(trx_tree *tree)
{
    trx_node **last_repeat = &tree->first_repeat;
    for (trx_node *node = trx_first_upwards(tree->root); node; node = trx_next_upwards(node)) {
        measure_node(node);
        if (node->kind == TRX_NODE_REPEAT) {
            *last_repeat = node;
            last_repeat = &node->repeat.next;
        }
    }
    *last_repeat = NULL;
}
