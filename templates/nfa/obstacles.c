/* Looks through a tree for what an NFA cannot express. Tested in tests/dfa/. */
#include "nfa/obstacles.h"

#include "nfa/atomic.h"
#include "nfa/sets.h"
#include "parse/walk.h"
#include "program/contents.h"

enum { LONGEST_LOOKAROUND = 128 }; /* in characters and anchors, over all its branches */

static bool is_plain_character(const trx_node *node)
{
    return trx_is_one_character(node) ||
           (trx_is_group(node, TRX_GROUP_PLAIN) && trx_takes_one_character(node));
}

static bool fits_in_lookaround(const trx_node *item)
{
    if (item->kind == TRX_NODE_REPEAT)
        return trx_has_fixed_length(item) && is_plain_character(item->child);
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
    switch (group->which) {
    case TRX_GROUP_PLAIN:
    case TRX_GROUP_CAPTURE:
    case TRX_GROUP_ATOMIC:
        return NULL;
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

const char *trx_nfa_obstacle(trx_arena *scratch, const trx_tree *tree)
{
    if (!TRX_WITH_AUTOMATON)
        return "anything in this build";
    bool has_cuts = false;
    for (const trx_node *node = trx_first_upwards(tree->root); node;
         node = trx_next_upwards(node)) {
        const char *obstacle = obstacle_in(node);
        if (obstacle)
            return obstacle;
        has_cuts |= trx_cuts_alternatives(node);
    }
    const trx_node *cut = has_cuts ? trx_find_needed_cut(scratch, tree) : NULL;
    if (!cut)
        return NULL;
    return cut->kind == TRX_NODE_GROUP ? "an atomic group" : "a possessive repeat of a group";
}
