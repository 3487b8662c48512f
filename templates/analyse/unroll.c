/* X{2,4} becomes XX(?:XX?)?, and X{2,} becomes XX+, within a budget of nodes.
 *
 * Tested by the callout and DFA cases of the corpus.
 */
#include "analyse/unroll.h"

#include "analyse/form.h"
#include "analyse/measure.h"
#include "parse/walk.h"
#include "text/encoding.h"

enum { MOST_NEW_NODES = 4096 };

typedef struct facts {
    uint32_t size;     /* nodes in it, copies included */
    bool ends_loosely; /* can it end with a repeat that might be made possessive? */
    bool has_name;     /* of a verb, which a callout may be shown */
} facts;

typedef struct unroller {
    trx_arena *arena;
    trx_tree *tree;
    facts *facts; /* by index, for the nodes of the original tree */
    uint32_t nodes_left;
    TRX_LIST(uint8_t) strings; /* the tree's, once they have had to grow */
} unroller;

/* The end of a row of items that is being built. */
typedef struct tail {
    trx_node *parent;
    trx_node **link;
} tail;

static trx_node *attach(tail *end, trx_node *node)
{
    node->parent = end->parent;
    node->next = NULL;
    *end->link = node;
    end->link = &node->next;
    return node;
}

/* Returns the index of a new copy of a verb's name, with its length before it and a zero after. */
static uint32_t copy_name(unroller *u, uint32_t name)
{
    trx_tree *tree = u->tree;
    unsigned unit_bits = tree->recipe->unit_bits;
    size_t unit = unit_bits / 8;
    size_t units = trx_load_unit(tree->strings, unit_bits, name - 1) + 2;
    size_t earlier = tree->strings_length;
    if (u->strings.count == 0) {
        TRX_RESERVE(u->arena, u->strings, earlier * unit);
        memcpy(u->strings.items, tree->strings, earlier * unit);
        u->strings.count = earlier * unit;
    }
    TRX_RESERVE(u->arena, u->strings, units * unit);
    memcpy(u->strings.items + earlier * unit, u->strings.items + (name - 1) * unit, units * unit);
    u->strings.count += units * unit;
    tree->strings = u->strings.items;
    tree->strings_length += units;
    return (uint32_t)earlier + 1;
}

static trx_node *new_node(unroller *u, trx_node model)
{
    trx_node *node = trx_arena_take(u->arena, sizeof *node);
    *node = model;
    node->child = NULL;
    node->index = u->tree->node_count++;
    node->flags &= ~TRX_IS_CALLED;
    if (node->kind == TRX_NODE_VERB && node->name)
        node->name = copy_name(u, node->name);
    return node;
}

/* Adds a node, and returns where its children go. */
static tail open_node(unroller *u, tail *end, trx_node model)
{
    trx_node *node = attach(end, new_node(u, model));
    return (tail){node, &node->child};
}

static tail open_group(unroller *u, tail *end, trx_group_kind kind)
{
    tail branches = open_node(u, end, (trx_node){.kind = TRX_NODE_GROUP, .which = kind});
    return open_node(u, &branches, (trx_node){.kind = TRX_NODE_BRANCH});
}

static tail open_repeat(unroller *u, tail *end, uint32_t min, uint32_t max, trx_greed greed)
{
    return open_node(
        u, end,
        (trx_node){.kind = TRX_NODE_REPEAT, .which = greed, .repeat = {.min = min, .max = max}});
}

static void attach_copy(unroller *u, tail *end, trx_node *group)
{
    for (trx_walk walk = trx_walk_from(group); walk.node; trx_walk_on(&walk)) {
        if (walk.leaving)
            *end = (tail){end->parent->parent, &end->parent->next};
        else
            *end = open_node(u, end, *walk.node);
    }
}

/* The group itself serves as the first copy. */
static void attach_round(unroller *u, tail *end, trx_node *group, uint32_t round)
{
    if (round == 1)
        attach(end, group);
    else
        attach_copy(u, end, group);
}

static void write_out(unroller *u, tail *end, const trx_node *repeat)
{
    trx_node *group = repeat->child;
    uint32_t copies = trx_copies_of(repeat);
    trx_greed greed = repeat->which == TRX_LAZY ? TRX_LAZY : TRX_GREEDY;
    tail inner;
    if (repeat->which == TRX_POSSESSIVE) {
        inner = open_group(u, end, TRX_GROUP_ATOMIC);
        end = &inner;
    }
    for (uint32_t round = 1; round <= copies; round++) {
        if (round > repeat->repeat.min) {
            tail optional = open_repeat(u, end, 0, 1, greed);
            inner = round < copies ? open_group(u, &optional, TRX_GROUP_PLAIN) : optional;
            end = &inner;
        } else if (round == copies && repeat->repeat.max == TRX_UNBOUNDED) {
            inner = open_repeat(u, end, 1, TRX_UNBOUNDED, repeat->which);
            end = &inner;
        }
        attach_round(u, end, group, round);
    }
}

/* How many nodes it takes to write an item out; 0 if that is of no use. */
static uint64_t cost_of(const unroller *u, const trx_node *item)
{
    const facts *own = &u->facts[item->index];
    if (item->kind != TRX_NODE_REPEAT || item->child->kind != TRX_NODE_GROUP ||
        !(own->ends_loosely || own->has_name) || trx_copies_of(item) < 2)
        return 0;
    return (uint64_t)trx_copies_of(item) * (own->size + 3);
}

static facts unroll_branch(unroller *u, trx_node *branch)
{
    facts sum = {.size = 1};
    tail end = {branch, &branch->child};
    for (trx_node *item = branch->child, *next; item; item = next) {
        const facts *own = &u->facts[item->index];
        uint64_t cost = cost_of(u, item);
        next = item->next;
        sum.ends_loosely = own->ends_loosely || (sum.ends_loosely && item->shortest == 0);
        sum.has_name |= own->has_name;
        if (cost == 0 || cost > u->nodes_left) {
            sum.size += own->size;
            attach(&end, item);
        } else {
            sum.size += (uint32_t)cost;
            u->nodes_left -= (uint32_t)cost;
            write_out(u, &end, item);
        }
    }
    return sum;
}

static facts facts_of(const unroller *u, const trx_node *node)
{
    facts sum = {.size = 1};
    for (const trx_node *child = node->child; child; child = child->next) {
        sum.size += u->facts[child->index].size;
        sum.ends_loosely |= u->facts[child->index].ends_loosely;
        sum.has_name |= u->facts[child->index].has_name;
    }
    if (node->kind == TRX_NODE_VERB)
        sum.has_name = node->name != 0;
    if (node->kind == TRX_NODE_REPEAT && node->child->kind != TRX_NODE_GROUP)
        sum.ends_loosely = (u->tree->outline.optimizations & TRX_OPTIMIZE_POSSESS) &&
                           node->which == TRX_GREEDY && node->repeat.min < node->repeat.max;
    /* What follows these makes no difference inside them. */
    if (trx_is_assertion(node) || trx_is_group(node, TRX_GROUP_ATOMIC))
        sum.ends_loosely = false;
    return sum;
}

void trx_unroll(trx_arena *arena, trx_tree *tree)
{
    unroller u = {.arena = arena,
                  .tree = tree,
                  .facts = TRX_NEW_ARRAY(arena, facts, tree->node_count),
                  .nodes_left = MOST_NEW_NODES};
    for (trx_node *node = trx_first_upwards(tree->root); node; node = trx_next_upwards(node))
        u.facts[node->index] =
            node->kind == TRX_NODE_BRANCH ? unroll_branch(&u, node) : facts_of(&u, node);
    if (u.nodes_left < MOST_NEW_NODES)
        trx_measure(tree);
}
