/* What PCRE1 does about a group that refers to itself.
 *
 * It refuses a call that the group could reach without consuming anything, unless a condition
 * guards it. And it makes a group atomic if the group holds a backreference to itself.
 */
#include "parse/parser.h"

#include "parse/walk.h"

#define NO_GROUP UINT32_MAX

typedef struct node_state {
    uint32_t depth;        /* of a group, while the walk is inside it; else 0 */
    uint32_t empty_before; /* the walk's empty_from on the way in */
    bool must_consume, reads_itself;
} node_state;

typedef struct inspector {
    trx_parser *parser;
    node_state *states;
    uint32_t depth, guards;
    /* The depth of the outermost open group that may have consumed nothing so far. */
    uint32_t empty_from;
} inspector;

static node_state *state_of_group(const inspector *self, uint32_t number)
{
    return &self->states[self->parser->groups.items[number]->index];
}

/* PCRE1 lets the calls in such a branch pass. */
static bool guards_calls(const trx_node *branch)
{
    const trx_node *group = branch->parent;
    return group->which == TRX_GROUP_CONDITIONAL || group->which == TRX_GROUP_LOOKBEHIND ||
           (group->flags & TRX_NEGATIVE && branch != group->child);
}

static void check_call(const inspector *self, const trx_node *call)
{
    if (self->guards > 0 || self->empty_from > state_of_group(self, call->number)->depth)
        return;
    const trx_reference *reference = self->parser->references;
    while (reference->node != call)
        reference = reference->next;
    trx_fail_at(self->parser, TRX_ERROR_LEFT_RECURSION, reference->position);
}

/* A name may stand for thousands of groups, but few are open. */
static void check_backreference(const inspector *self, const trx_node *reference)
{
    const trx_parser *parser = self->parser;
    uint32_t first = reference->groups.numbers[0];
    if (reference->groups.count == 1) {
        state_of_group(self, first)->reads_itself |= state_of_group(self, first)->depth > 0;
        return;
    }
    trx_word *const *names = parser->group_names.items;
    for (const trx_node *open = reference; open; open = open->parent)
        if (trx_is_group(open, TRX_GROUP_CAPTURE) && open->number < parser->group_names.count &&
            names[open->number] == names[first] && parser->groups.items[open->number] == open)
            self->states[open->index].reads_itself = true;
}

static void enter(inspector *self, const trx_node *node)
{
    node_state *state = &self->states[node->index];
    state->empty_before = self->empty_from;
    if (node->kind == TRX_NODE_GROUP) {
        state->depth = ++self->depth;
        bool is_conditional = node->which == TRX_GROUP_CONDITIONAL;
        state->must_consume = !trx_is_assertion(node) && !(is_conditional && !node->child->next);
    } else if (node->kind == TRX_NODE_BRANCH) {
        self->guards += guards_calls(node);
        self->empty_from = TRX_MIN(self->states[node->parent->index].empty_before, self->depth);
    } else if (node->kind == TRX_NODE_CALL) {
        check_call(self, node);
    } else if (node->kind == TRX_NODE_BACKREFERENCE) {
        check_backreference(self, node);
    }
}

static void make_contents_atomic(trx_parser *parser, trx_node *group)
{
    trx_node *branch = trx_new_node(parser, TRX_NODE_BRANCH, 0, group);
    trx_node *atomic = trx_new_node(parser, TRX_NODE_GROUP, TRX_GROUP_ATOMIC, branch);
    atomic->child = group->child;
    for (trx_node *inner = atomic->child; inner; inner = inner->next)
        inner->parent = atomic;
    branch->child = atomic;
    group->child = branch;
}

static void leave(inspector *self, trx_node *node)
{
    node_state *state = &self->states[node->index];
    if (node->kind == TRX_NODE_BRANCH) {
        self->guards -= guards_calls(node);
        if (self->empty_from <= self->depth)
            self->states[node->parent->index].must_consume = false;
        return;
    }
    if (node->kind == TRX_NODE_GROUP) {
        self->depth--;
        state->depth = 0;
        if (state->reads_itself)
            make_contents_atomic(self->parser, node);
    } else if (node->kind == TRX_NODE_REPEAT) {
        state->must_consume = node->repeat.min > 0 && self->states[node->child->index].must_consume;
    } else if (node->kind == TRX_NODE_CALL) {
        const node_state *group = state_of_group(self, node->number);
        state->must_consume = group->must_consume && group->depth == 0;
    } else {
        state->must_consume = node->kind < TRX_NODE_ANCHOR;
    }
    self->empty_from = state->must_consume ? NO_GROUP : state->empty_before;
}

void trx_apply_pcre1_self_references(trx_parser *parser)
{
    inspector self = {.parser = parser, .empty_from = NO_GROUP};
    self.states = TRX_NEW_ARRAY(parser->arena, node_state, parser->tree->node_count);
    for (trx_walk walk = trx_walk_from(parser->tree->root); walk.node; trx_walk_on(&walk))
        walk.leaving ? leave(&self, walk.node) : enter(&self, walk.node);
}
