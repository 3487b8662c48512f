/* Looks through a tree for what an NFA cannot express. Tested in tests/dfa/. */
#include "nfa/obstacles.h"

#include "nfa/sets.h"
#include "parse/walk.h"
#include "program/contents.h"

enum { LONGEST_LOOKAROUND = 128 }; /* in characters and anchors, over all its branches */

/* The one item of a group that has one branch, or NULL. */
static const trx_node *only_item(const trx_node *group)
{
    const trx_node *branch = group->child;
    return !branch->next && branch->child && !branch->child->next ? branch->child : NULL;
}

/* Every way through a part of fixed length ends at the same place, so none needs cutting off. */
static bool has_fixed_length(const trx_node *node)
{
    return node->shortest == node->longest && node->longest != TRX_UNBOUNDED;
}

bool trx_is_possessive_run(const trx_node *repeat)
{
    if (repeat->kind != TRX_NODE_REPEAT || has_fixed_length(repeat) ||
        !trx_takes_one_character(repeat->child))
        return false;
    const trx_node *group = repeat->parent->parent;
    return repeat->which == TRX_POSSESSIVE ||
           (repeat->which == TRX_GREEDY && trx_is_group(group, TRX_GROUP_ATOMIC) &&
            only_item(group) == repeat);
}

static bool is_plain_character(const trx_node *node)
{
    return trx_is_one_character(node) ||
           (trx_is_group(node, TRX_GROUP_PLAIN) && trx_takes_one_character(node));
}

static bool fits_in_lookaround(const trx_node *item)
{
    if (item->kind == TRX_NODE_REPEAT)
        return has_fixed_length(item) && is_plain_character(item->child);
    if (item->kind == TRX_NODE_ANCHOR)
        return item->which != TRX_ANCHOR_ORIGIN;
    return item->kind == TRX_NODE_TEXT || item->kind == TRX_NODE_CALLOUT ||
           is_plain_character(item);
}

static const char *obstacle_in_lookaround(const trx_node *group)
{
    if (trx_takes_one_character(group))
        return NULL;
    uint64_t length = 0;
    for (const trx_node *branch = group->child; branch; branch = branch->next) {
        for (const trx_node *item = branch->child; item; item = item->next) {
            if (!fits_in_lookaround(item))
                return "a lookaround that holds more than characters and anchors";
            length += item->longest + (item->kind == TRX_NODE_ANCHOR);
        }
    }
    return length > LONGEST_LOOKAROUND ? "a long lookaround" : NULL;
}

static const char *obstacle_in_group(const trx_node *group)
{
    const trx_node *item = only_item(group);
    switch (group->which) {
    case TRX_GROUP_PLAIN:
    case TRX_GROUP_CAPTURE:
        return NULL;
    case TRX_GROUP_ATOMIC:
        if (has_fixed_length(group) || (item && trx_is_possessive_run(item)))
            return NULL;
        return "an atomic group";
    case TRX_GROUP_LOOKAHEAD:
    case TRX_GROUP_LOOKBEHIND:
        return obstacle_in_lookaround(group);
    case TRX_GROUP_CONDITIONAL:
        return "a condition";
    default:
        return group->which == TRX_GROUP_SCRIPT_RUN ? "a script run" : "a scan-substring";
    }
}

static const char *obstacle_in(const trx_node *node)
{
    switch (node->kind) {
    case TRX_NODE_GROUP:
        return obstacle_in_group(node);
    case TRX_NODE_REPEAT:
        if (node->which != TRX_POSSESSIVE || has_fixed_length(node) || trx_is_possessive_run(node))
            return NULL;
        return "a possessive repeat of more than one character";
    case TRX_NODE_VERB:
        return node->which == TRX_VERB_FAIL || node->which == TRX_VERB_MARK ? NULL : "a verb";
    case TRX_NODE_ANY_UNIT:
        return "\\C";
    case TRX_NODE_GRAPHEME:
        return "\\X";
    case TRX_NODE_BACKREFERENCE:
        return "a backreference";
    case TRX_NODE_CALL:
        return "a call to a group";
    default:
        return NULL;
    }
}

const char *trx_nfa_obstacle(const trx_tree *tree)
{
    if (!TRX_WITH_AUTOMATON)
        return "anything in this build";
    for (trx_walk walk = trx_walk_from(tree->root); walk.node; trx_walk_on(&walk)) {
        const char *obstacle = walk.leaving ? NULL : obstacle_in(walk.node);
        if (obstacle)
            return obstacle;
    }
    return NULL;
}
