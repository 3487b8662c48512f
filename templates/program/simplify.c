/* Merges alternatives into sets, and runs into their neighbours. Tested by the corpus. */
#include "program/simplify.h"

#include "parse/walk.h"

static void add_characters(trx_set_builder *set, const trx_tree *tree, const trx_node *node)
{
    if (node->kind == TRX_NODE_SET) {
        trx_set_add_set(set, node->set.members);
        return;
    }
    uint32_t cases[TRX_MOST_CASES];
    unsigned count = trx_tree_cases(tree, node, node->text.characters[0], cases);
    while (count--)
        trx_set_add(set, cases[count]);
}

const trx_set *trx_characters_of(trx_arena *arena, const trx_tree *tree, const trx_node *node)
{
    if (node->kind == TRX_NODE_SET)
        return node->set.members;
    trx_set_builder set = trx_set_begin(arena);
    add_characters(&set, tree, node);
    return trx_set_finish(&set);
}

static bool has_one_character_in_each_branch(const trx_node *group)
{
    for (const trx_node *branch = group->child; branch; branch = branch->next)
        if (!branch->child || branch->child->next || !trx_is_one_character(branch->child))
            return false;
    return true;
}

static void merge_branches(trx_arena *arena, const trx_tree *tree, trx_node *group)
{
    trx_set_builder set = trx_set_begin(arena);
    for (const trx_node *branch = group->child; branch; branch = branch->next)
        add_characters(&set, tree, branch->child);
    trx_node *merged = group->which == TRX_GROUP_PLAIN ? group : group->child->child;
    group->child->next = NULL;
    merged->kind = TRX_NODE_SET;
    merged->which = TRX_WRITTEN_AS_CLASS;
    merged->child = NULL;
    merged->set.members = trx_set_finish(&set);
}

void trx_merge_alternatives(trx_arena *arena, trx_tree *tree)
{
    /* Alternatives that overlap would reach a callout once each. A verb cannot tell a repetition.
     */
    if (tree->outline.contents & TRX_HAS_CALLOUT)
        return;
    for (trx_node *node = trx_first_upwards(tree->root); node; node = trx_next_upwards(node))
        if (node->kind == TRX_NODE_GROUP && has_one_character_in_each_branch(node))
            merge_branches(arena, tree, node);
}

static bool is_open_run(const trx_node *node)
{
    return node && node->kind == TRX_NODE_REPEAT && node->which == TRX_GREEDY &&
           node->repeat.max == TRX_UNBOUNDED && trx_is_one_character(node->child);
}

void trx_merge_runs(trx_arena *arena, trx_tree *tree)
{
    if (tree->outline.contents & TRX_HAS_CALLOUT)
        return;
    for (trx_node *run = trx_first_upwards(tree->root); run; run = trx_next_upwards(run)) {
        const trx_node *next = is_open_run(run) && !trx_is_possessive(run) ? run->next : NULL;
        while (next && trx_is_group(next, TRX_GROUP_PLAIN) && !next->child->next)
            next = next->child->child;
        if (!is_open_run(next))
            continue;
        const trx_set *own = trx_characters_of(arena, tree, run->child);
        const trx_set *later = trx_characters_of(arena, tree, next->child);
        if (trx_set_equal(own, later) ||
            trx_set_surely_disjoint(own, trx_set_complement(arena, later)))
            run->longest = run->repeat.max = run->repeat.min;
    }
}

/* The separator, if the node is a loop over just an optional character and an open run. */
static trx_node *optional_separator(const trx_node *loop)
{
    if (!loop || loop->kind != TRX_NODE_REPEAT || loop->which != TRX_GREEDY || loop->repeat.min ||
        loop->repeat.max != TRX_UNBOUNDED || !trx_is_group(loop->child, TRX_GROUP_PLAIN) ||
        loop->child->child->next)
        return NULL;
    trx_node *separator = loop->child->child->child;
    if (!separator || separator->kind != TRX_NODE_REPEAT || separator->repeat.min ||
        !separator->repeat.max || !trx_is_one_character(separator->child))
        return NULL;
    const trx_node *run = separator->next;
    return is_open_run(run) && run->repeat.min && !run->next ? separator : NULL;
}

void trx_require_separators(trx_arena *arena, trx_tree *tree)
{
    if (tree->outline.contents & TRX_HAS_CALLOUT)
        return;
    for (trx_node *run = trx_first_upwards(tree->root); run; run = trx_next_upwards(run)) {
        trx_node *separator = is_open_run(run) ? optional_separator(run->next) : NULL;
        if (!separator)
            continue;
        const trx_set *members = trx_characters_of(arena, tree, separator->next->child);
        if (trx_set_equal(members, trx_characters_of(arena, tree, run->child)) &&
            trx_set_surely_disjoint(members, trx_characters_of(arena, tree, separator->child)))
            separator->repeat.min = 1;
    }
}

void trx_make_calls_atomic(trx_arena *arena, trx_tree *tree)
{
    for (trx_node *node = trx_first_upwards(tree->root); node; node = trx_next_upwards(node)) {
        if (node->kind != TRX_NODE_CALL)
            continue;
        trx_node *branch = TRX_NEW_ARRAY(arena, trx_node, 2);
        trx_node *call = branch + 1;
        *call = *node;
        call->parent = branch;
        call->next = NULL;
        call->index = tree->node_count++;
        *branch = (trx_node){.parent = node,
                             .child = call,
                             .kind = TRX_NODE_BRANCH,
                             .index = tree->node_count++,
                             .shortest = call->shortest,
                             .longest = call->longest};
        node->kind = TRX_NODE_GROUP;
        node->which = TRX_GROUP_ATOMIC;
        node->child = branch;
        node->number = 0;
    }
}
