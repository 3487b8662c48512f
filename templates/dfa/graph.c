/* Builds a graph from a tree: sizes from the leaves up, then vertices from the root down.
 *
 * Jumps are relative, so the turns of a repeat are plain copies. Tested in tests/dfa/.
 */
#include "dfa/graph.h"

#include "base/api.h"
#include "parse/walk.h"

enum { CRLF_DOT_SIZE = 6, LINE_BREAK_SIZE = 10 };

typedef struct {
    trx_graph *graph;
    trx_catalogue *catalogue;
    trx_vertex *vertices;
    uint32_t *sizes, *offsets; /* by node index */
    uint32_t loop_depth;
} builder;

/* How a repeat is laid out: its required turns, then its optional ones or a loop. */
typedef struct {
    uint32_t body, required, optional;
    bool loops, may_skip_loop, checks_empty, possessive;
} layout;

static layout layout_of(const builder *b, const trx_node *repeat)
{
    uint32_t min = repeat->repeat.min;
    layout l = {.body = b->sizes[repeat->child->index], .required = min};
    l.possessive = trx_never_gives_back(repeat) && repeat->shortest != repeat->longest;
    l.loops = repeat->repeat.max == TRX_UNBOUNDED;
    if (l.loops) {
        l.may_skip_loop = min == 0;
        l.required -= !l.may_skip_loop;
        l.checks_empty = repeat->child->shortest == 0;
    } else {
        l.optional = repeat->repeat.max - min;
    }
    return l;
}

static uint32_t optional_size(const layout *l)
{
    return l->body + (l->possessive ? 3 : 1);
}

static uint32_t loop_size(const layout *l)
{
    return l->loops ? l->may_skip_loop + 2U * l->checks_empty + l->body + 1 + l->possessive : 0;
}

static uint64_t size_of(const builder *b, const trx_node *node)
{
    uint64_t size = 0;
    switch (node->kind) {
    case TRX_NODE_TEXT:
        return node->text.length;
    case TRX_NODE_CRLF_DOT:
        return CRLF_DOT_SIZE;
    case TRX_NODE_LINE_BREAK:
        return LINE_BREAK_SIZE;
    case TRX_NODE_CALLOUT:
        return 0;
    case TRX_NODE_REPEAT: {
        layout l = layout_of(b, node);
        return (uint64_t)l.required * l.body + (uint64_t)l.optional * optional_size(&l) +
               loop_size(&l);
    }
    case TRX_NODE_BRANCH:
        for (const trx_node *item = node->child; item; item = item->next)
            size += b->sizes[item->index];
        return size;
    case TRX_NODE_GROUP:
        if (trx_takes_one_character(node))
            return 1;
        for (const trx_node *branch = node->child; branch; branch = branch->next)
            size += b->sizes[branch->index] + (branch->next ? 2 : 0);
        return size;
    default:
        return 1;
    }
}

static void put(builder *b, uint32_t at, trx_vertex_kind kind, unsigned operand)
{
    b->vertices[at] = (trx_vertex){.kind = (uint8_t)kind, .operand = (uint16_t)operand};
}

static void put_jump(builder *b, uint32_t at, trx_vertex_kind kind, uint32_t target)
{
    b->vertices[at] = (trx_vertex){.kind = (uint8_t)kind, .jump = (int32_t)target - (int32_t)at};
}

/* Puts a branch that opens with CR, then tests or consumes LF, and jumps to the exit. */
static uint32_t put_cr_branch(builder *b, uint32_t at, trx_vertex_kind then, uint32_t exit)
{
    bool backwards = b->graph->backwards;
    put_jump(b, at, TRX_VERTEX_FORK, at + 4);
    put(b, at + 1 + backwards, TRX_VERTEX_CHARACTER, trx_catalogue_range(b->catalogue, '\r', '\r'));
    put(b, at + 2 - backwards, then, trx_catalogue_range(b->catalogue, '\n', '\n'));
    put_jump(b, at + 3, TRX_VERTEX_JUMP, exit);
    return at + 4;
}

/* \R is CR LF, a CR without LF, or another break. A CRLF dot lacks the first of those. */
static void put_line_item(builder *b, uint32_t at, const trx_node *node)
{
    trx_catalogue *catalogue = b->catalogue;
    bool backwards = b->graph->backwards;
    uint32_t exit = at + b->sizes[node->index];
    uint16_t others = trx_catalogue_range(catalogue, 0, UINT32_MAX);
    if (node->kind == TRX_NODE_LINE_BREAK) {
        bool any = catalogue->tree->outline.bsr == PCRE2_BSR_UNICODE;
        others = trx_catalogue_newlines(catalogue, any ? PCRE2_NEWLINE_ANY : PCRE2_NEWLINE_ANYCRLF);
        at = put_cr_branch(b, at, TRX_VERTEX_CHARACTER, exit);
    }
    at = put_cr_branch(b, at, TRX_VERTEX_NOT_AHEAD, exit);
    put(b, at + backwards, TRX_VERTEX_NOT_AHEAD, trx_catalogue_range(catalogue, '\r', '\r'));
    put(b, at + !backwards, TRX_VERTEX_CHARACTER, others);
}

static void put_text(builder *b, uint32_t at, const trx_node *text)
{
    uint32_t length = text->text.length;
    for (uint32_t index = 0; index < length; index++)
        put(b, at + (b->graph->backwards ? length - 1 - index : index), TRX_VERTEX_CHARACTER,
            trx_catalogue_character(b->catalogue, text, text->text.characters[index]));
}

static void put_one_character(builder *b, uint32_t at, const trx_node *node)
{
    bool negative = node->flags & TRX_NEGATIVE;
    trx_vertex_kind kind = TRX_VERTEX_CHARACTER;
    if (trx_is_group(node, TRX_GROUP_LOOKAHEAD))
        kind = negative ? TRX_VERTEX_NOT_AHEAD : TRX_VERTEX_AHEAD;
    else if (trx_is_group(node, TRX_GROUP_LOOKBEHIND))
        kind = negative ? TRX_VERTEX_NOT_BEHIND : TRX_VERTEX_BEHIND;
    put(b, at, kind, trx_catalogue_node(b->catalogue, node));
}

static void place_branches(builder *b, uint32_t at, const trx_node *group)
{
    uint32_t exit = at + b->sizes[group->index];
    for (const trx_node *branch = group->child; branch; branch = branch->next) {
        uint32_t size = b->sizes[branch->index];
        b->offsets[branch->index] = at + (branch->next != NULL);
        if (branch->next) {
            put_jump(b, at, TRX_VERTEX_FORK, at + size + 2);
            put_jump(b, at + size + 1, TRX_VERTEX_JUMP, exit);
            at += size + 2;
        }
    }
}

static void place_items(builder *b, uint32_t at, const trx_node *branch)
{
    uint32_t before = 0;
    for (const trx_node *item = branch->child; item; item = item->next) {
        uint32_t size = b->sizes[item->index];
        b->offsets[item->index] =
            at + (b->graph->backwards ? b->sizes[branch->index] - before - size : before);
        before += size;
    }
}

/* Read backwards, a possessive loop's guard comes before all its turns. */
static bool has_guard_first(const builder *b, const layout *l)
{
    return l->possessive && l->loops && b->graph->backwards;
}

/* Read backwards, possessive optional turns must precede the required ones, for their guards. */
static bool has_optional_first(const builder *b, const layout *l)
{
    return l->possessive && l->optional && b->graph->backwards;
}

static void enter_repeat(builder *b, uint32_t at, const trx_node *repeat)
{
    layout l = layout_of(b, repeat);
    at += has_guard_first(b, &l);
    if (!l.required || has_optional_first(b, &l))
        at += l.loops ? l.may_skip_loop + l.checks_empty : 1;
    b->offsets[repeat->child->index] = at;
    b->loop_depth += l.checks_empty;
    b->graph->loop_depth = TRX_MAX(b->graph->loop_depth, b->loop_depth);
}

static uint32_t put_body(builder *b, uint32_t at, const trx_node *repeat)
{
    uint32_t index = repeat->child->index;
    memmove(&b->vertices[at], &b->vertices[b->offsets[index]],
            b->sizes[index] * sizeof *b->vertices);
    return at + b->sizes[index];
}

static void put_guard(builder *b, uint32_t at, const trx_node *repeat)
{
    put(b, at, TRX_VERTEX_NOT_AHEAD, b->vertices[b->offsets[repeat->child->index]].operand);
}

static uint32_t put_optional_turns(builder *b, uint32_t at, const trx_node *repeat, const layout *l)
{
    uint32_t exit = at + l->optional * optional_size(l);
    trx_vertex_kind fork = repeat->which == TRX_LAZY ? TRX_VERTEX_FORK_AWAY : TRX_VERTEX_FORK;
    while (at < exit) {
        put_jump(b, at, fork, l->possessive ? at + 3 : exit);
        at = put_body(b, at + 1, repeat);
        if (l->possessive) {
            put_jump(b, at, TRX_VERTEX_JUMP, at + 2);
            put_guard(b, at + 1, repeat);
            at += 2;
        }
    }
    return exit;
}

static uint32_t put_loop(builder *b, uint32_t at, const trx_node *repeat, const layout *l)
{
    bool lazy = repeat->which == TRX_LAZY;
    uint32_t exit = at + loop_size(l) - l->possessive;
    if (l->may_skip_loop)
        put_jump(b, at++, lazy ? TRX_VERTEX_FORK_AWAY : TRX_VERTEX_FORK, exit);
    put_body(b, at + l->checks_empty, repeat);
    if (l->checks_empty) {
        put(b, at, TRX_VERTEX_ENTER, 0);
        put_jump(b, exit - 2, TRX_VERTEX_LEAVE, exit);
    }
    put_jump(b, exit - 1, lazy ? TRX_VERTEX_FORK : TRX_VERTEX_FORK_AWAY, at);
    return exit;
}

/* The first turn is in place: this adds the others, and all that joins them. */
static void leave_repeat(builder *b, uint32_t at, const trx_node *repeat)
{
    layout l = layout_of(b, repeat);
    b->loop_depth -= l.checks_empty;
    if (has_guard_first(b, &l))
        put_guard(b, at++, repeat);
    if (has_optional_first(b, &l))
        at = put_optional_turns(b, at, repeat, &l);
    for (uint32_t turn = 0; l.body && turn < l.required; turn++)
        at = put_body(b, at, repeat);
    if (!has_optional_first(b, &l))
        at = put_optional_turns(b, at, repeat, &l);
    if (l.loops)
        at = put_loop(b, at, repeat, &l);
    if (l.loops && l.possessive && !has_guard_first(b, &l))
        put_guard(b, at, repeat);
}

/* Returns whether the node's children have still to be put. */
static bool enter(builder *b, uint32_t at, const trx_node *node)
{
    if (node->kind == TRX_NODE_TEXT) {
        put_text(b, at, node);
    } else if (trx_takes_one_character(node)) {
        put_one_character(b, at, node);
    } else if (node->kind == TRX_NODE_ANCHOR) {
        put(b, at, TRX_VERTEX_ANCHOR, node->which);
        b->graph->anchors |= 1U << node->which;
    } else if (node->kind == TRX_NODE_VERB) {
        put(b, at, TRX_VERTEX_FAIL, 0);
    } else if (node->kind == TRX_NODE_GROUP) {
        place_branches(b, at, node);
    } else if (node->kind == TRX_NODE_BRANCH) {
        place_items(b, at, node);
    } else if (node->kind == TRX_NODE_REPEAT) {
        enter_repeat(b, at, node);
    } else {
        put_line_item(b, at, node);
    }
    return node->child && !trx_takes_one_character(node);
}

bool trx_vertex_tests_context(const trx_graph *graph, const trx_vertex *vertex)
{
    switch (vertex->kind) {
    case TRX_VERTEX_AHEAD:
    case TRX_VERTEX_NOT_AHEAD:
        return graph->backwards;
    case TRX_VERTEX_BEHIND:
    case TRX_VERTEX_NOT_BEHIND:
        return !graph->backwards;
    case TRX_VERTEX_ANCHOR:
        if (vertex->operand <= TRX_ANCHOR_CARET)
            return !graph->backwards;
        if (vertex->operand >= TRX_ANCHOR_SUBJECT_END && vertex->operand <= TRX_ANCHOR_LINE_END)
            return graph->backwards;
        return vertex->operand != TRX_ANCHOR_ORIGIN;
    default:
        return false;
    }
}

static bool leads_to_context_test(const trx_graph *graph, const trx_vertex *vertex)
{
    if (vertex->kind == TRX_VERTEX_CHARACTER || vertex->kind >= TRX_VERTEX_FAIL)
        return false;
    return trx_vertex_tests_context(graph, vertex) || vertex[vertex->jump].needs_context ||
           (vertex->kind != TRX_VERTEX_JUMP && vertex[1].needs_context);
}

/* States that forget the last character when nothing will ask about it are fewer, and loop more. */
static void find_context_needs(builder *b)
{
    for (bool changed = true; changed;) {
        changed = false;
        for (uint32_t index = b->graph->count; index-- > 0;) {
            trx_vertex *vertex = &b->vertices[index];
            if (!vertex->needs_context && leads_to_context_test(b->graph, vertex))
                changed = vertex->needs_context = true;
        }
    }
}

void trx_graph_build(trx_graph *graph, trx_arena *lasting, trx_catalogue *catalogue, bool backwards)
{
    trx_arena *scratch = catalogue->arena;
    trx_node *root = catalogue->tree->root;
    builder b = {.graph = graph, .catalogue = catalogue};
    b.sizes = TRX_NEW_ARRAY(scratch, uint32_t, catalogue->tree->node_count);
    b.offsets = TRX_NEW_ARRAY(scratch, uint32_t, catalogue->tree->node_count);
    for (const trx_node *node = trx_first_upwards(root); node; node = trx_next_upwards(node)) {
        uint64_t size = size_of(&b, node);
        if (size >= TRX_MOST_VERTICES)
            trx_arena_fail(scratch, TRX_UNSUITABLE);
        b.sizes[node->index] = (uint32_t)size;
    }
    *graph = (trx_graph){.count = b.sizes[root->index] + 1, .backwards = backwards};
    graph->vertices = b.vertices = TRX_NEW_ARRAY(lasting, trx_vertex, graph->count);
    for (trx_walk walk = trx_walk_from(root); walk.node; trx_walk_on(&walk)) {
        uint32_t at = b.offsets[walk.node->index];
        if (walk.leaving && walk.node->kind == TRX_NODE_REPEAT)
            leave_repeat(&b, at, walk.node);
        else if (!walk.leaving && (!b.sizes[walk.node->index] || !enter(&b, at, walk.node)))
            trx_walk_skip(&walk);
    }
    put(&b, graph->count - 1, TRX_VERTEX_MATCH, 0);
    if (graph->loop_depth > TRX_DEEPEST_EMPTY_LOOP)
        trx_arena_fail(scratch, TRX_UNSUITABLE);
    find_context_needs(&b);
}
