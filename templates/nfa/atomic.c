/* The LL(1) test, with first and follow sets, on each choice inside an atomic part.
 *
 * Say that the preferred way consumed a character. If no later way can begin with that character,
 * backtracking into the choice would fail anyway. A later way may also reach the end of the pattern
 * without consuming; but then so can the preferred one, and nothing backtracks.
 * Tested in tests/dfa/.
 */
#include "nfa/atomic.h"

#include "base/api.h"
#include "nfa/sets.h"
#include "parse/walk.h"
#include "program/contents.h"

/* A bit for each character below 256, and a word for all the others. */
typedef struct {
    uint64_t bits[5];
} characters;

typedef struct {
    characters first, follow;
    bool is_nullable; /* it can pass without consuming or asserting anything */
} node_sets;

static const characters none, any = {{~0ULL, ~0ULL, ~0ULL, ~0ULL, 1}};

static const trx_node *only_item(const trx_node *group)
{
    const trx_node *branch = group->child;
    return !branch->next && branch->child && !branch->child->next ? branch->child : NULL;
}

bool trx_is_possessive_run(const trx_node *repeat)
{
    if (repeat->kind != TRX_NODE_REPEAT || trx_has_fixed_length(repeat) ||
        !trx_takes_one_character(repeat->child))
        return false;
    const trx_node *group = repeat->parent->parent;
    return repeat->which == TRX_POSSESSIVE ||
           (repeat->which == TRX_GREEDY && trx_is_group(group, TRX_GROUP_ATOMIC) &&
            only_item(group) == repeat);
}

bool trx_cuts_alternatives(const trx_node *node)
{
    if (trx_has_fixed_length(node))
        return false;
    if (trx_is_group(node, TRX_GROUP_ATOMIC))
        return !only_item(node) || !trx_is_possessive_run(only_item(node));
    return node->kind == TRX_NODE_REPEAT && node->which == TRX_POSSESSIVE &&
           !trx_is_possessive_run(node);
}

static characters either(characters a, characters b)
{
    for (size_t word = 0; word < TRX_COUNT(a.bits); word++)
        a.bits[word] |= b.bits[word];
    return a;
}

static bool overlap(characters a, characters b)
{
    for (size_t word = 0; word < TRX_COUNT(a.bits); word++)
        if (a.bits[word] & b.bits[word])
            return true;
    return false;
}

static characters of_set(const trx_set *set)
{
    return (characters){{set->low[0], set->low[1], set->low[2], set->low[3],
                         trx_set_above_255(set) != TRX_SET_NONE}};
}

/* The characters before which an anchor can hold. */
static characters of_anchor(const trx_tree *tree, trx_anchor anchor)
{
    if (anchor == TRX_ANCHOR_SUBJECT_END)
        return none;
    if (anchor < TRX_ANCHOR_FINAL_NEWLINE || anchor > TRX_ANCHOR_LINE_END)
        return any;
    if (tree->outline.newline == PCRE2_NEWLINE_LF)
        return (characters){{1U << '\n'}};
    return (characters){{(2U << '\r') - 1, 0, 1U << 0x85 % 64, 0, 1}};
}

static characters first_of_leaf(trx_arena *scratch, const trx_tree *tree, const trx_node *node)
{
    if (node->kind == TRX_NODE_TEXT || node->kind == TRX_NODE_SET)
        return of_set(trx_characters_of(scratch, tree, node));
    return node->kind == TRX_NODE_ANCHOR ? of_anchor(tree, node->which) : any;
}

static void find_first(trx_arena *scratch, const trx_tree *tree, node_sets *table,
                       const trx_node *node)
{
    node_sets *own = &table[node->index];
    if (node->kind == TRX_NODE_BRANCH) {
        own->is_nullable = true;
        for (const trx_node *item = node->child; item && own->is_nullable; item = item->next) {
            own->first = either(own->first, table[item->index].first);
            own->is_nullable = table[item->index].is_nullable;
        }
    } else if (node->child && !trx_is_assertion(node)) {
        own->is_nullable = node->kind == TRX_NODE_REPEAT && node->repeat.min == 0;
        for (const trx_node *child = node->child; child; child = child->next) {
            own->first = either(own->first, table[child->index].first);
            own->is_nullable |= table[child->index].is_nullable;
        }
    } else {
        own->is_nullable = node->kind == TRX_NODE_KEEP || node->kind == TRX_NODE_CALLOUT ||
                           (node->kind == TRX_NODE_VERB && node->which == TRX_VERB_MARK);
        own->first = own->is_nullable ? none : first_of_leaf(scratch, tree, node);
    }
}

/* What can come next where a node begins. */
static characters entry_of(const node_sets *node)
{
    return node->is_nullable ? either(node->first, node->follow) : node->first;
}

/* The stack has room for every node. */
static void find_follows_of_children(node_sets *table, const trx_node *node, uint32_t *stack)
{
    characters follow = table[node->index].follow;
    if (node->kind == TRX_NODE_REPEAT && node->repeat.max > 1)
        follow = either(follow, table[node->index].first);
    size_t count = 0;
    for (const trx_node *child = node->child; child; child = child->next)
        stack[count++] = child->index;
    while (count--) {
        table[stack[count]].follow = follow;
        if (node->kind == TRX_NODE_BRANCH)
            follow = entry_of(&table[stack[count]]);
    }
}

static bool is_settled_by_next_character(const node_sets *table, const trx_node *node)
{
    const node_sets *own = &table[node->index];
    if (node->kind == TRX_NODE_REPEAT)
        return node->repeat.min == node->repeat.max || trx_is_possessive_run(node) ||
               (node->which != TRX_LAZY && node->child->shortest > 0 &&
                !overlap(own->first, own->follow));
    characters earlier = none;
    for (const trx_node *branch = node->kind == TRX_NODE_GROUP ? node->child : NULL; branch;
         branch = branch->next) {
        if ((branch->next && branch->shortest == 0) ||
            overlap(earlier, entry_of(&table[branch->index])))
            return false;
        earlier = either(earlier, table[branch->index].first);
    }
    return true;
}

const trx_node *trx_find_needed_cut(trx_arena *scratch, const trx_tree *tree)
{
    node_sets *table = TRX_NEW_ARRAY(scratch, node_sets, tree->node_count);
    uint32_t *stack = trx_arena_take_array(scratch, tree->node_count, sizeof *stack);
    for (const trx_node *node = trx_first_upwards(tree->root); node; node = trx_next_upwards(node))
        find_first(scratch, tree, table, node);
    const trx_node *cut = NULL; /* the outermost around the walk */
    for (trx_walk walk = trx_walk_from(tree->root); walk.node; trx_walk_on(&walk)) {
        const trx_node *node = walk.node;
        if (walk.leaving) {
            cut = node == cut ? NULL : cut;
        } else if (trx_has_fixed_length(node)) {
            trx_walk_skip(&walk);
        } else {
            find_follows_of_children(table, node, stack);
            cut = !cut && trx_cuts_alternatives(node) ? node : cut;
            if (cut && !is_settled_by_next_character(table, node))
                return cut;
        }
    }
    return NULL;
}
