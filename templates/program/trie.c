/* Factors the common prefixes of alternatives. Tested by tests/corpus/engines.cases.
 *
 * Branches that begin with different characters exclude each other, so among neighbours that all
 * begin with text only the order of those with the same first character matters. Each such bucket
 * becomes one branch: its common prefix, and a new group that the walk then factors in turn.
 */
#include "analyse/measure.h"
#include "parse/walk.h"
#include "program/simplify.h"

/* Neighbours that begin with text get a group of their own from this many, so that it can be
 * dispatched on whole characters. */
enum { FEWEST_FOR_OWN_GROUP = 8 };

typedef struct {
    uint32_t key;
    trx_node *first, *last; /* branches, linked in their order */
} bucket;

typedef struct {
    trx_arena *arena;
    trx_tree *tree;
    TRX_LIST(bucket) buckets;
    TRX_LIST(uint32_t) slots; /* a hash table of indexes into those, plus one */
} factoring;

/* The caller's own tables need not sort characters into classes of cases. */
static bool begins_with_text(const trx_tree *tree, const trx_node *branch)
{
    const trx_node *item = branch ? branch->child : NULL;
    return item && item->kind == TRX_NODE_TEXT &&
           !(item->flags & TRX_CASELESS && tree->recipe->tables);
}

/* The lowest of the characters that a character of a text matches. */
static uint32_t key_at(const trx_tree *tree, const trx_node *text, uint32_t index)
{
    uint32_t cases[TRX_MOST_CASES];
    uint32_t key = text->text.characters[index];
    if (text->flags & TRX_CASELESS)
        for (unsigned count = trx_tree_cases(tree, text, key, cases); count--;)
            key = TRX_MIN(key, cases[count]);
    return key;
}

static trx_node *new_node(factoring *factoring, trx_node contents)
{
    trx_node *node = trx_arena_take(factoring->arena, sizeof *node);
    *node = contents;
    node->index = factoring->tree->node_count++;
    for (trx_node *child = node->child; child; child = child->next)
        child->parent = node;
    return node;
}

static trx_node *new_group(factoring *factoring, trx_node *branches)
{
    return new_node(
        factoring, (trx_node){.kind = TRX_NODE_GROUP, .which = TRX_GROUP_PLAIN, .child = branches});
}

static trx_node *new_branch(factoring *factoring, trx_node *parent, trx_node *items)
{
    return new_node(factoring,
                    (trx_node){.kind = TRX_NODE_BRANCH, .parent = parent, .child = items});
}

static void add_to_bucket(factoring *factoring, trx_node *branch, size_t slot_count)
{
    uint32_t key = key_at(factoring->tree, branch->child, 0);
    uint32_t *slots = factoring->slots.items;
    size_t slot = (size_t)(key * (uint64_t)0x9E3779B97F4A7C15 >> 32) & (slot_count - 1);
    while (slots[slot] && factoring->buckets.items[slots[slot] - 1].key != key)
        slot = (slot + 1) & (slot_count - 1);
    branch->next = NULL;
    if (slots[slot]) {
        bucket *known = &factoring->buckets.items[slots[slot] - 1];
        known->last = known->last->next = branch;
    } else {
        *TRX_APPEND(factoring->arena, factoring->buckets) = (bucket){key, branch, branch};
        slots[slot] = (uint32_t)factoring->buckets.count;
    }
}

static void sort_into_buckets(factoring *factoring, trx_node *branch, size_t count)
{
    size_t slot_count = (size_t)4 << trx_highest_bit(count);
    TRX_RESERVE(factoring->arena, factoring->slots, slot_count);
    memset(factoring->slots.items, 0, slot_count * sizeof(uint32_t));
    factoring->buckets.count = 0;
    for (trx_node *next; count--; branch = next) {
        next = branch->next;
        add_to_bucket(factoring, branch, slot_count);
    }
}

static bool agree_at(const trx_tree *tree, const trx_node *branches, uint32_t index)
{
    const trx_node *first = branches->child;
    for (const trx_node *branch = branches; branch; branch = branch->next) {
        const trx_node *text = branch->child;
        if (index == text->text.length ||
            (text->text.characters[index] != first->text.characters[index] &&
             key_at(tree, text, index) != key_at(tree, first, index)))
            return false;
    }
    return true;
}

/* Returns one branch that stands for the whole bucket. */
static trx_node *join(factoring *factoring, trx_node *branches)
{
    if (!branches->next)
        return branches;
    trx_node *parent = branches->parent;
    trx_node *prefix = new_node(factoring, *branches->child);
    for (prefix->text.length = 1; agree_at(factoring->tree, branches, prefix->text.length);)
        prefix->text.length++;
    for (trx_node *branch = branches; branch; branch = branch->next) {
        trx_node *text = branch->child;
        text->text.characters += prefix->text.length;
        text->text.length -= prefix->text.length;
        if (!text->text.length)
            branch->child = text->next;
    }
    prefix->next = new_group(factoring, branches);
    return new_branch(factoring, parent, prefix);
}

/* Factors the neighbours that start at this link, and returns the link after them. */
static trx_node **factor_neighbours(factoring *factoring, trx_node *group, trx_node **link)
{
    trx_node *first = *link;
    trx_node *rest = first->next;
    size_t count = 1;
    for (; begins_with_text(factoring->tree, rest) && rest->child->flags == first->child->flags;
         rest = rest->next)
        count++;
    if (count == 1)
        return &first->next;
    sort_into_buckets(factoring, first, count);
    trx_node **end = link;
    for (size_t index = 0; index < factoring->buckets.count; index++) {
        *end = join(factoring, factoring->buckets.items[index].first);
        end = &(*end)->next;
    }
    if (factoring->buckets.count >= FEWEST_FOR_OWN_GROUP && (rest || link != &group->child)) {
        *link = new_branch(factoring, group, new_group(factoring, *link));
        end = &(*link)->next;
    }
    *end = rest;
    return end;
}

static bool has_free_branches(const trx_node *node)
{
    return node->kind == TRX_NODE_GROUP && node->child->next &&
           node->which != TRX_GROUP_CONDITIONAL && node->which != TRX_GROUP_LOOKBEHIND;
}

bool trx_factor_prefixes(trx_arena *arena, trx_tree *tree)
{
    /* These can tell one alternation from another. */
    if (tree->outline.contents & (TRX_HAS_CALLOUT | TRX_HAS_THEN))
        return false;
    factoring factoring = {.arena = arena, .tree = tree};
    uint32_t node_count = tree->node_count;
    for (trx_walk walk = trx_walk_from(tree->root); walk.node; trx_walk_on(&walk)) {
        if (walk.leaving || !has_free_branches(walk.node))
            continue;
        trx_arena_poll(arena);
        for (trx_node **link = &walk.node->child; *link;)
            link = begins_with_text(tree, *link) ? factor_neighbours(&factoring, walk.node, link)
                                                 : &(*link)->next;
    }
    if (tree->node_count == node_count)
        return false;
    trx_measure(tree);
    return true;
}
