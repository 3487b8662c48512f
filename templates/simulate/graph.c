/* Lowers a tree to the graph of simulate/graph.h. Tested in tests/simulate/. */
#include "simulate/graph.h"

#include "base/api.h"
#include "parse/walk.h"

/* How a group is repeated, in the terms of the vertices that go around it. */
typedef struct {
    uint32_t min, copies;
    bool loops;      /* the last copy repeats without bound */
    bool possessive; /* and never gives back */
    bool is_atomic;  /* an atomic group goes around all the copies */
    bool is_wrapped; /* a plain group goes around the item */
} repetition;

/* What is known about a node between entering it and leaving it. */
typedef struct {
    uint32_t first;       /* its first vertex */
    uint32_t last_branch; /* of a group: the vertex before the branch being lowered */
    uint32_t copies;      /* of it, counting those of every repeat around it */
} progress;

typedef struct {
    trx_arena *arena;
    trx_path_graph *graph;
    TRX_LIST(trx_vertex) vertices;
    progress *nodes;
} lowering;

static uint32_t here(const lowering *lower)
{
    return (uint32_t)lower->vertices.count;
}

/* The result is valid until the next vertex is added. */
static trx_vertex *add(lowering *lower, trx_vertex_kind kind)
{
    trx_vertex *vertex = TRX_APPEND(lower->arena, lower->vertices);
    *vertex = (trx_vertex){.kind = (uint8_t)kind, .min = 1, .max = 1};
    return vertex;
}

static void refuse(lowering *lower, int error)
{
    add(lower, TRX_VERTEX_REFUSE)->error = error;
    lower->graph->may_refuse = true;
}

static void close_group(lowering *lower, uint32_t head)
{
    lower->vertices.items[head].target = here(lower);
    add(lower, TRX_VERTEX_CLOSE)->target = head;
}

/* Items */

static bool consumes(const trx_node *node)
{
    return node->kind <= TRX_NODE_LINE_BREAK && node->kind != TRX_NODE_ANY_UNIT;
}

static void lower_text(lowering *lower, const trx_node *node)
{
    for (uint32_t index = 0; index < node->text.length; index++) {
        uint32_t *cases = add(lower, TRX_VERTEX_CHARACTER)->cases;
        unsigned count =
            trx_tree_cases(lower->graph->tree, node, node->text.characters[index], cases);
        while (count < TRX_MOST_CASES)
            cases[count++] = cases[0];
    }
}

static void lower_test(lowering *lower, const trx_node *node)
{
    if (node->which == TRX_TEST_IS_SET || (node->which == TRX_TEST_CALLED && node->groups.count))
        refuse(lower, PCRE2_ERROR_DFA_UCOND);
    else
        add(lower, TRX_VERTEX_TEST)->which = node->which;
}

static void lower_call(lowering *lower, const trx_node *node)
{
    lower->graph->may_refuse = true;
    if (node->groups.count)
        refuse(lower, PCRE2_ERROR_DFA_UITEM);
    else /* The group may lie ahead, so the target is its number until all is lowered. */
        add(lower, TRX_VERTEX_CALL)->target = node->number;
}

static void lower_item(lowering *lower, const trx_node *node)
{
    switch (node->kind) {
    case TRX_NODE_TEXT:
        lower_text(lower, node);
        break;
    case TRX_NODE_SET:
        add(lower, TRX_VERTEX_SET)->set = node->set.members;
        break;
    case TRX_NODE_CRLF_DOT:
        add(lower, TRX_VERTEX_CRLF_DOT);
        break;
    case TRX_NODE_GRAPHEME:
        add(lower, TRX_VERTEX_GRAPHEME);
        break;
    case TRX_NODE_LINE_BREAK:
        add(lower, TRX_VERTEX_LINE_BREAK);
        break;
    case TRX_NODE_ANCHOR:
        add(lower, TRX_VERTEX_ANCHOR)->which = node->which;
        break;
    case TRX_NODE_CALLOUT:
        add(lower, TRX_VERTEX_CALLOUT)->callout = node->callout;
        break;
    case TRX_NODE_TEST:
        lower_test(lower, node);
        break;
    case TRX_NODE_CALL:
        lower_call(lower, node);
        break;
    default:
        if (node->kind == TRX_NODE_VERB && node->which == TRX_VERB_FAIL)
            add(lower, TRX_VERTEX_FAIL);
        else
            refuse(lower, PCRE2_ERROR_DFA_UITEM);
    }
}

/* Groups */

static trx_vertex_kind head_of(const trx_node *group)
{
    switch (group->which) {
    case TRX_GROUP_ATOMIC:
        return TRX_VERTEX_ATOMIC;
    case TRX_GROUP_CONDITIONAL:
        return TRX_VERTEX_CONDITIONAL;
    case TRX_GROUP_LOOKAHEAD:
        return TRX_VERTEX_LOOKAHEAD;
    case TRX_GROUP_LOOKBEHIND:
        return TRX_VERTEX_LOOKBEHIND;
    default:
        return TRX_VERTEX_OPEN;
    }
}

/* A group that is refused is still lowered, since a call may run a group within it. */
static bool is_refused(const trx_node *node)
{
    return trx_is_group(node, TRX_GROUP_SCRIPT_RUN) ||
           trx_is_group(node, TRX_GROUP_SCAN_SUBSTRING) ||
           (node->kind == TRX_NODE_GROUP && (node->flags & TRX_NON_ATOMIC));
}

static void enter_group(lowering *lower, const trx_node *group)
{
    if (is_refused(group))
        refuse(lower, PCRE2_ERROR_DFA_UITEM);
    lower->nodes[group->index].first = lower->nodes[group->index].last_branch = here(lower);
    add(lower, head_of(group))->negative = group->flags & TRX_NEGATIVE;
    lower->graph->has_lookbehind |= group->which == TRX_GROUP_LOOKBEHIND;
}

static void enter_branch(lowering *lower, const trx_node *branch)
{
    uint32_t *last_branch = &lower->nodes[branch->parent->index].last_branch;
    if (branch != branch->parent->child) {
        lower->vertices.items[*last_branch].sibling = here(lower);
        *last_branch = here(lower);
        add(lower, TRX_VERTEX_BRANCH);
    }
    if (branch->parent->which != TRX_GROUP_LOOKBEHIND)
        return;
    if (branch->branch.min == branch->branch.max)
        lower->vertices.items[*last_branch].back = branch->branch.max;
    else
        refuse(lower, PCRE2_ERROR_DFA_UITEM);
}

static void leave_group(lowering *lower, const trx_node *group)
{
    uint32_t head = lower->nodes[group->index].first;
    trx_vertex *vertices = lower->vertices.items;
    for (uint32_t branch = vertices[head].sibling; branch; branch = vertices[branch].sibling)
        vertices[branch].target = here(lower);
    close_group(lower, head);
}

/* Repeats */

static repetition repetition_of(const trx_node *repeat)
{
    const trx_node *item = repeat->child;
    uint32_t min = repeat->repeat.min;
    uint32_t max = repeat->repeat.max;
    if (max == TRX_UNBOUNDED && trx_is_assertion(item))
        max = min + 1;

    bool loops = max == TRX_UNBOUNDED;
    bool possessive = repeat->which == TRX_POSSESSIVE;
    return (repetition){.min = min,
                        .copies = loops ? TRX_MAX(min, 1) : max,
                        .loops = loops,
                        .possessive = loops && possessive,
                        .is_atomic = possessive && (!loops || min > 1),
                        .is_wrapped =
                            item->kind != TRX_NODE_GROUP || is_refused(item) ||
                            (loops && possessive && item->which == TRX_GROUP_CONDITIONAL)};
}

static void add_counting(lowering *lower, trx_vertex_kind kind, repetition how, uint32_t target)
{
    trx_vertex *vertex = add(lower, kind);
    vertex->min = how.min;
    vertex->max = how.copies;
    vertex->target = target;
}

static void enter_repeat(lowering *lower, const trx_node *repeat)
{
    repetition how = repetition_of(repeat);
    progress *own = &lower->nodes[repeat->index];

    /* A path has 32 bits for the number of its copy. */
    if (how.copies > UINT32_MAX / own->copies)
        refuse(lower, PCRE2_ERROR_DFA_WSSIZE);
    else if (how.copies > 1)
        own->copies *= how.copies;

    own->first = here(lower);
    if (how.is_atomic)
        add(lower, TRX_VERTEX_ATOMIC);
    if (how.copies > 1) {
        add_counting(lower, TRX_VERTEX_FIRST_COPY, how, 0);
        add_counting(lower, TRX_VERTEX_OPTIONAL_COPY, how, 0);
        add_counting(lower, TRX_VERTEX_JUMP, how, here(lower) + 1);
    } else if (how.min == 0 && !how.possessive) {
        add(lower, how.copies ? TRX_VERTEX_SPLIT : TRX_VERTEX_JUMP);
    }
    own->last_branch = here(lower);
    if (how.is_wrapped)
        add(lower, TRX_VERTEX_OPEN);
}

static void make_loop(trx_vertex *vertex, repetition how)
{
    vertex->loops = true;
    vertex->possessive = how.possessive;
    vertex->min = how.min > 0;
    vertex->max = how.copies;
}

static void leave_repeat(lowering *lower, const trx_node *repeat)
{
    repetition how = repetition_of(repeat);
    uint32_t first = lower->nodes[repeat->index].first;
    uint32_t head = lower->nodes[repeat->index].last_branch;
    uint32_t before = first + how.is_atomic;

    if (how.is_wrapped)
        close_group(lower, head);
    if (how.loops) {
        make_loop(&lower->vertices.items[head], how);
        make_loop(&lower->vertices.items[here(lower) - 1], how);
    }
    if (how.copies > 1) {
        add_counting(lower, TRX_VERTEX_NEXT_COPY, how, before);
        lower->vertices.items[before + 1].target = here(lower);
        add_counting(lower, TRX_VERTEX_LEAVE_COPY, how, 0);
    } else if (before != head) {
        lower->vertices.items[before].target = here(lower);
    }
    if (how.is_atomic)
        close_group(lower, first);
}

/* PCRE2 makes an atomic group of .{1,3}+ and its like, which shows in callouts and partial
 * matches. It does not do so for literals or classes. */
static bool is_made_atomic(const trx_node *repeat)
{
    const trx_node *item = repeat->child;
    return repeat->which == TRX_POSSESSIVE && repeat->repeat.min == 1 && repeat->repeat.max > 1 &&
           repeat->repeat.max != TRX_UNBOUNDED && item->kind != TRX_NODE_TEXT &&
           (item->kind != TRX_NODE_SET || item->which >= TRX_WRITTEN_AS_DOT);
}

/* A repeat of one character, \R or \X is a single vertex that counts. */
static void lower_simple_repeat(lowering *lower, const trx_node *repeat)
{
    uint32_t first = here(lower);
    bool is_atomic = is_made_atomic(repeat);
    if (repeat->repeat.max == 0)
        return;
    if (is_atomic)
        add(lower, TRX_VERTEX_ATOMIC);
    lower_item(lower, repeat->child);
    trx_vertex *vertex = &lower->vertices.items[here(lower) - 1];
    vertex->min = repeat->repeat.min;
    vertex->max = repeat->repeat.max;
    vertex->possessive =
        !is_atomic && (repeat->which == TRX_POSSESSIVE || (repeat->flags & TRX_AUTO_POSSESSIVE));
    if (is_atomic)
        close_group(lower, first);
}

/* The whole */

static void enter(lowering *lower, trx_walk *walk)
{
    const trx_node *node = walk->node;
    lower->nodes[node->index].copies = node->parent ? lower->nodes[node->parent->index].copies : 1;
    if (node->kind == TRX_NODE_GROUP) {
        enter_group(lower, node);
    } else if (node->kind == TRX_NODE_BRANCH) {
        enter_branch(lower, node);
    } else if (node->kind != TRX_NODE_REPEAT) {
        lower_item(lower, node);
    } else if (consumes(node->child)) {
        lower_simple_repeat(lower, node);
        trx_walk_skip(walk);
    } else {
        enter_repeat(lower, node);
    }
}

const trx_path_graph *trx_path_graph_build(trx_arena *arena, const trx_tree *tree)
{
    trx_path_graph *graph = TRX_NEW(arena, trx_path_graph);
    lowering lower = {arena, graph, .nodes = TRX_NEW_ARRAY(arena, progress, tree->node_count)};
    graph->tree = tree;

    add(&lower, TRX_VERTEX_ANY_START);
    for (trx_walk walk = trx_walk_from(tree->root); walk.node; trx_walk_on(&walk)) {
        if (!walk.leaving)
            enter(&lower, &walk);
        else if (walk.node->kind == TRX_NODE_GROUP)
            leave_group(&lower, walk.node);
        else if (walk.node->kind == TRX_NODE_REPEAT)
            leave_repeat(&lower, walk.node);
    }
    for (trx_vertex *vertex = lower.vertices.items; vertex < lower.vertices.items + here(&lower);
         vertex++) {
        if (vertex->kind == TRX_VERTEX_CALL)
            vertex->target = lower.nodes[tree->groups[vertex->target]->index].first;
        graph->has_nested_runs |=
            (vertex->kind >= TRX_VERTEX_ATOMIC && vertex->kind <= TRX_VERTEX_CALL) ||
            (vertex->kind == TRX_VERTEX_OPEN && vertex->possessive);
    }

    graph->vertices = lower.vertices.items;
    graph->vertex_count = here(&lower);
    return graph;
}
