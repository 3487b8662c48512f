/* Compiles a tree to NFA states: sizes from the leaves up, then states from the root down.
 *
 * Jumps are relative, so the rounds of a repeat are plain copies. Tested in tests/dfa/.
 */
#include "nfa/nfa.h"

#include "base/api.h"
#include "nfa/atomic.h"
#include "parse/walk.h"

enum { CRLF_DOT_SIZE = 6, LINE_BREAK_SIZE = 10, NODES_PER_POLL = 1024 };

typedef struct {
    trx_nfa *nfa;
    trx_set_table *sets;
    trx_nfa_state *states;
    uint32_t *sizes, *offsets; /* by node index */
    uint32_t loop_depth;
    TRX_LIST(trx_lookaround) lookarounds;
    TRX_LIST(trx_nfa_state) items;
} compiler;

/* How a repeat is laid out: its required rounds, then its optional ones or a loop. */
typedef struct {
    uint32_t body, required, optional;
    bool loops, may_skip_loop, checks_empty, is_possessive;
} layout;

static layout layout_of(const compiler *c, const trx_node *repeat)
{
    uint32_t min = repeat->repeat.min;
    layout l = {.body = c->sizes[repeat->child->index], .required = min};
    l.is_possessive = trx_is_possessive_run(repeat);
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

/* Possessive optional rounds end with a jump over the guard that an early exit must pass. */
static uint64_t optional_size(const layout *l)
{
    return l->optional ? (uint64_t)l->optional * (l->body + 1) + 2U * l->is_possessive : 0;
}

static uint32_t loop_size(const layout *l)
{
    return l->loops ? l->may_skip_loop + 2U * l->checks_empty + l->body + 1 + l->is_possessive : 0;
}

static bool captures(const trx_node *node)
{
    return trx_is_group(node, TRX_GROUP_CAPTURE) && node->number > 0;
}

static uint64_t size_of_group(const compiler *c, const trx_node *group)
{
    uint64_t size = captures(group) ? 2 : 0;
    if (trx_is_assertion(group) || trx_takes_one_character(group))
        return size + 1;
    for (const trx_node *branch = group->child; branch; branch = branch->next)
        size += c->sizes[branch->index] + (branch->next ? 2 : 0);
    return size;
}

static uint64_t size_of(const compiler *c, const trx_node *node)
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
        layout l = layout_of(c, node);
        return (uint64_t)l.required * l.body + optional_size(&l) + loop_size(&l);
    }
    case TRX_NODE_BRANCH:
        for (const trx_node *item = node->child; item; item = item->next)
            size += c->sizes[item->index];
        return size;
    case TRX_NODE_GROUP:
        return size_of_group(c, node);
    default:
        return 1;
    }
}

static trx_nfa_state state_of(trx_nfa_kind kind, unsigned operand)
{
    return (trx_nfa_state){.kind = (uint8_t)kind, .operand = (uint16_t)operand};
}

static void put(compiler *c, uint32_t at, trx_nfa_kind kind, unsigned operand)
{
    c->states[at] = state_of(kind, operand);
}

static void put_jump(compiler *c, uint32_t at, trx_nfa_kind kind, uint32_t target)
{
    c->states[at] = (trx_nfa_state){.kind = (uint8_t)kind, .jump = (int32_t)target - (int32_t)at};
}

static void put_save(compiler *c, uint32_t at, uint32_t slot)
{
    c->states[at] = (trx_nfa_state){.kind = TRX_NFA_SAVE, .slot = slot};
}

/* Puts a branch that opens with CR, then tests or consumes LF, and jumps to the exit. */
static uint32_t put_cr_branch(compiler *c, uint32_t at, trx_nfa_kind then, uint32_t exit)
{
    put_jump(c, at, TRX_NFA_SPLIT, at + 4);
    put(c, at + 1, TRX_NFA_CHARACTER, trx_number_range(c->sets, '\r', '\r'));
    put(c, at + 2, then, trx_number_range(c->sets, '\n', '\n'));
    put_jump(c, at + 3, TRX_NFA_JUMP, exit);
    return at + 4;
}

/* \R is CR LF, a CR without LF, or another break. A CRLF dot lacks the first of those. */
static void put_line_item(compiler *c, uint32_t at, const trx_node *node)
{
    uint32_t exit = at + c->sizes[node->index];
    uint16_t others = trx_number_range(c->sets, 0, UINT32_MAX);
    if (node->kind == TRX_NODE_LINE_BREAK) {
        bool any = c->sets->tree->outline.bsr == PCRE2_BSR_UNICODE;
        others = trx_number_newlines(c->sets, any ? PCRE2_NEWLINE_ANY : PCRE2_NEWLINE_ANYCRLF);
        at = put_cr_branch(c, at, TRX_NFA_CHARACTER, exit);
    }
    at = put_cr_branch(c, at, TRX_NFA_NOT_AHEAD, exit);
    put(c, at, TRX_NFA_NOT_AHEAD, trx_number_range(c->sets, '\r', '\r'));
    put(c, at + 1, TRX_NFA_CHARACTER, others);
}

/* The set of the character at an index in text, a single character or a fixed repeat of one. */
static uint16_t set_at(compiler *c, const trx_node *node, uint32_t index)
{
    if (node->kind == TRX_NODE_TEXT)
        return trx_number_literal(c->sets, node, node->text.characters[index]);
    return trx_number_node(c->sets, node->kind == TRX_NODE_REPEAT ? node->child : node);
}

static void add_lookaround_branch(compiler *c, const trx_node *branch, bool is_behind)
{
    trx_arena *arena = c->sets->arena;
    size_t first = c->items.count;
    for (const trx_node *item = branch->child; item; item = item->next) {
        if (item->kind == TRX_NODE_ANCHOR)
            *TRX_APPEND(arena, c->items) = state_of(TRX_NFA_ANCHOR, item->which);
        for (uint32_t index = 0; index < item->longest; index++)
            *TRX_APPEND(arena, c->items) = state_of(TRX_NFA_CHARACTER, set_at(c, item, index));
    }
    for (size_t end = c->items.count; is_behind && first + 1 < end; first++, end--) {
        trx_nfa_state item = c->items.items[first];
        c->items.items[first] = c->items.items[end - 1];
        c->items.items[end - 1] = item;
    }
    *TRX_APPEND(arena, c->items) = state_of(TRX_NFA_MATCH, 0);
}

static bool are_equal(const compiler *c, const trx_lookaround *a, const trx_lookaround *b)
{
    uint32_t count = a->end_item - a->first_item;
    return a->is_behind == b->is_behind && a->is_negative == b->is_negative &&
           count == b->end_item - b->first_item &&
           !memcmp(&c->items.items[a->first_item], &c->items.items[b->first_item],
                   count * sizeof *c->items.items);
}

static unsigned number_lookaround(compiler *c, const trx_node *group)
{
    trx_lookaround added = {.first_item = (uint32_t)c->items.count,
                            .is_behind = group->which == TRX_GROUP_LOOKBEHIND,
                            .is_negative = group->flags & TRX_NEGATIVE};
    for (const trx_node *branch = group->child; branch; branch = branch->next)
        add_lookaround_branch(c, branch, added.is_behind);
    added.end_item = (uint32_t)c->items.count;
    for (unsigned number = 0; number < c->lookarounds.count; number++) {
        if (are_equal(c, &c->lookarounds.items[number], &added)) {
            c->items.count = added.first_item;
            return number;
        }
    }
    if (TRX_FIRST_LOOKAROUND_QUERY + c->lookarounds.count == TRX_MOST_QUERIES)
        trx_arena_fail(c->sets->arena, TRX_UNSUITABLE);
    *TRX_APPEND(c->sets->arena, c->lookarounds) = added;
    return (unsigned)c->lookarounds.count - 1;
}

static void put_lookaround(compiler *c, uint32_t at, const trx_node *group)
{
    bool is_negative = group->flags & TRX_NEGATIVE;
    if (!trx_takes_one_character(group))
        put(c, at, TRX_NFA_LOOKAROUND, number_lookaround(c, group));
    else if (group->which == TRX_GROUP_LOOKAHEAD)
        put(c, at, is_negative ? TRX_NFA_NOT_AHEAD : TRX_NFA_AHEAD, set_at(c, group, 0));
    else
        put(c, at, is_negative ? TRX_NFA_NOT_BEHIND : TRX_NFA_BEHIND, set_at(c, group, 0));
}

/* Returns whether its branches have still to be put. */
static bool enter_group(compiler *c, uint32_t at, const trx_node *group)
{
    uint32_t exit = at + c->sizes[group->index];
    if (trx_is_assertion(group)) {
        put_lookaround(c, at, group);
        return false;
    }
    if (captures(group)) {
        put_save(c, at++, 2 * group->number);
        put_save(c, --exit, 2 * group->number + 1);
    }
    if (trx_takes_one_character(group)) {
        put(c, at, TRX_NFA_CHARACTER, set_at(c, group, 0));
        return false;
    }
    for (const trx_node *branch = group->child; branch; branch = branch->next) {
        uint32_t size = c->sizes[branch->index];
        c->offsets[branch->index] = at + (branch->next != NULL);
        if (branch->next) {
            put_jump(c, at, TRX_NFA_SPLIT, at + size + 2);
            put_jump(c, at + size + 1, TRX_NFA_JUMP, exit);
            at += size + 2;
        }
    }
    return true;
}

static void enter_branch(compiler *c, uint32_t at, const trx_node *branch)
{
    for (const trx_node *item = branch->child; item; item = item->next) {
        c->offsets[item->index] = at;
        at += c->sizes[item->index];
    }
}

static void enter_repeat(compiler *c, uint32_t at, const trx_node *repeat)
{
    layout l = layout_of(c, repeat);
    if (!l.required)
        at += l.loops ? l.may_skip_loop + l.checks_empty : 1;
    c->offsets[repeat->child->index] = at;
    c->loop_depth += l.checks_empty;
    c->nfa->loop_depth = TRX_MAX(c->nfa->loop_depth, c->loop_depth);
}

static uint32_t copy_body(compiler *c, uint32_t at, const trx_node *repeat)
{
    uint32_t index = repeat->child->index;
    memmove(&c->states[at], &c->states[c->offsets[index]], c->sizes[index] * sizeof *c->states);
    return at + c->sizes[index];
}

static void put_optional_rounds(compiler *c, uint32_t at, const trx_node *repeat, const layout *l)
{
    uint32_t exit = at + (uint32_t)optional_size(l) - l->is_possessive;
    for (uint32_t round = 0; round < l->optional; round++) {
        put_jump(c, at, repeat->which == TRX_LAZY ? TRX_NFA_SPLIT_JUMP : TRX_NFA_SPLIT, exit);
        at = copy_body(c, at + 1, repeat);
    }
    if (l->is_possessive)
        put_jump(c, at, TRX_NFA_JUMP, exit + 1);
}

static void put_loop(compiler *c, uint32_t at, const trx_node *repeat, const layout *l)
{
    bool is_lazy = repeat->which == TRX_LAZY;
    uint32_t exit = at + loop_size(l) - l->is_possessive;
    if (l->may_skip_loop)
        put_jump(c, at++, is_lazy ? TRX_NFA_SPLIT_JUMP : TRX_NFA_SPLIT, exit);
    copy_body(c, at + l->checks_empty, repeat);
    if (l->checks_empty) {
        put(c, at, TRX_NFA_BEGIN_ROUND, 0);
        put_jump(c, exit - 2, TRX_NFA_END_ROUND, exit);
    }
    put_jump(c, exit - 1, is_lazy ? TRX_NFA_SPLIT : TRX_NFA_SPLIT_JUMP, at);
}

/* The first round is in place: this adds the others, and all that joins them. */
static void leave_repeat(compiler *c, uint32_t at, const trx_node *repeat)
{
    layout l = layout_of(c, repeat);
    uint32_t last = at + c->sizes[repeat->index] - 1;
    c->loop_depth -= l.checks_empty;
    for (uint32_t round = 0; l.body && round < l.required; round++)
        at = copy_body(c, at, repeat);
    if (l.loops)
        put_loop(c, at, repeat, &l);
    else
        put_optional_rounds(c, at, repeat, &l);
    if (l.is_possessive)
        put(c, last, TRX_NFA_NOT_AHEAD, set_at(c, repeat, 0));
}

/* Returns whether the node's children have still to be put. */
static bool enter(compiler *c, uint32_t at, const trx_node *node)
{
    switch (node->kind) {
    case TRX_NODE_GROUP:
        return enter_group(c, at, node);
    case TRX_NODE_BRANCH:
        enter_branch(c, at, node);
        return true;
    case TRX_NODE_REPEAT:
        enter_repeat(c, at, node);
        return true;
    case TRX_NODE_TEXT:
    case TRX_NODE_SET:
        for (uint32_t index = 0; index < c->sizes[node->index]; index++)
            put(c, at + index, TRX_NFA_CHARACTER, set_at(c, node, index));
        return false;
    case TRX_NODE_ANCHOR:
        put(c, at, TRX_NFA_ANCHOR, node->which);
        return false;
    case TRX_NODE_KEEP:
        put_save(c, at, TRX_SLOT_KEEP);
        return false;
    case TRX_NODE_VERB:
        put(c, at, node->which == TRX_VERB_MARK ? TRX_NFA_MARK : TRX_NFA_FAIL, 0);
        c->states[at].name = node->name;
        return false;
    default:
        put_line_item(c, at, node);
        return false;
    }
}

trx_nfa_state *trx_nfa_compile(trx_nfa *nfa, trx_set_table *sets)
{
    trx_arena *arena = sets->arena;
    trx_node *root = sets->tree->root;
    compiler c = {.nfa = nfa, .sets = sets};
    c.sizes = TRX_NEW_ARRAY(arena, uint32_t, sets->tree->node_count);
    c.offsets = TRX_NEW_ARRAY(arena, uint32_t, sets->tree->node_count);
    for (const trx_node *node = trx_first_upwards(root); node; node = trx_next_upwards(node)) {
        uint64_t size = size_of(&c, node);
        if (size >= TRX_MOST_NFA_STATES)
            trx_arena_fail(arena, TRX_UNSUITABLE);
        c.sizes[node->index] = (uint32_t)size;
    }
    nfa->state_count = c.sizes[root->index] + 1;
    nfa->states = c.states = TRX_NEW_ARRAY(arena, trx_nfa_state, nfa->state_count);
    for (trx_walk walk = trx_walk_from(root); walk.node; trx_walk_on(&walk)) {
        uint32_t at = c.offsets[walk.node->index];
        if (walk.node->index % NODES_PER_POLL == 0)
            trx_arena_poll(arena);
        if (walk.leaving && walk.node->kind == TRX_NODE_REPEAT)
            leave_repeat(&c, at, walk.node);
        else if (!walk.leaving && (!c.sizes[walk.node->index] || !enter(&c, at, walk.node)))
            trx_walk_skip(&walk);
    }
    put(&c, nfa->state_count - 1, TRX_NFA_MATCH, 0);
    if (nfa->loop_depth > TRX_DEEPEST_EMPTY_LOOP)
        trx_arena_fail(arena, TRX_UNSUITABLE);
    nfa->lookarounds = c.lookarounds.items;
    nfa->lookaround_count = (uint32_t)c.lookarounds.count;
    nfa->lookaround_items = c.items.items;
    nfa->lookaround_item_count = (uint32_t)c.items.count;
    return c.states;
}
