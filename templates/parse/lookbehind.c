/* Finds how far back each branch of each lookbehind reaches, and refuses those without a bound.
 *
 * A call or a backreference is as long as its group, so measuring jumps about the tree. It keeps
 * its own stack of walks, and measures no group twice. A reference to a group that some walk is
 * still inside is recursion, which has no bound.
 */
#include "parse/parser.h"

#include "parse/walk.h"

enum { LONGEST_LOOKBEHIND = 65535 };

/* What is known of one node. */
typedef struct extent {
    uint32_t min, max; /* in characters */
    bool is_open, is_measured, is_searched;
    bool has_ended; /* a branch, after (*ACCEPT) or (*FAIL) */
} extent;

/* A walk that measures its nodes for a lookbehind or, with none, only searches for lookbehinds. */
typedef struct survey {
    trx_walk walk;
    const trx_node *lookbehind;
} survey;

typedef struct surveyor {
    trx_parser *parser;
    extent *extents; /* by node */
    TRX_LIST(survey) stack;
} surveyor;

static _Noreturn void refuse(const surveyor *self, int error, const trx_node *lookbehind)
{
    const trx_lookbehind *known = self->parser->lookbehinds.items;
    while (known->group != lookbehind)
        known++;
    trx_fail_at(self->parser, error, known->position);
}

static _Noreturn void refuse_unbounded(const surveyor *self, const trx_node *lookbehind)
{
    refuse(self, PCRE2_ERROR_LOOKBEHIND_NOT_FIXED_LENGTH, lookbehind);
}

static void start_survey(surveyor *self, trx_node *top, const trx_node *lookbehind)
{
    *TRX_APPEND(self->parser->arena, self->stack) = (survey){trx_walk_from(top), lookbehind};
}

/* The group whose length a call or a backreference has. */
static trx_node *group_behind(const surveyor *self, const trx_node *node,
                              const trx_node *lookbehind)
{
    trx_parser *parser = self->parser;
    uint32_t number = node->number;
    if (node->kind == TRX_NODE_BACKREFERENCE) {
        const trx_outline *outline = &parser->tree->outline;
        if (node->groups.count > 1 || outline->options & PCRE2_MATCH_UNSET_BACKREF ||
            outline->contents & TRX_HAS_BRANCH_RESET || trx_is_pcre1(parser))
            refuse_unbounded(self, lookbehind);
        number = node->groups.count ? node->groups.numbers[0] : TRX_UNKNOWN_GROUP;
    }
    if (number != TRX_UNKNOWN_GROUP)
        return parser->groups.items[number];
    const trx_reference *reference = parser->references;
    while (reference->node != node)
        reference = reference->next;
    trx_fail_at(parser, reference->error, reference->position);
}

static bool is_reference(const trx_node *node)
{
    return node->kind == TRX_NODE_CALL || node->kind == TRX_NODE_BACKREFERENCE;
}

/* Is this an item that adds nothing to its branch, whatever is in it? */
static bool is_weightless(const surveyor *self, const trx_node *node)
{
    if (self->extents[node->parent->index].has_ended)
        return true;
    if (node->kind == TRX_NODE_REPEAT)
        return trx_is_assertion(node->child) && node->child->which != TRX_GROUP_LOOKBEHIND;
    if (!trx_is_group(node, TRX_GROUP_CONDITIONAL))
        return trx_is_assertion(node);
    const trx_node *condition = node->child->child;
    return condition->kind == TRX_NODE_TEST && condition->which == TRX_TEST_DEFINE;
}

static extent extent_of_group(const surveyor *self, const trx_node *group)
{
    extent all = {.min = UINT32_MAX};
    for (const trx_node *branch = group->child; branch; branch = branch->next) {
        all.min = TRX_MIN(all.min, self->extents[branch->index].min);
        all.max = TRX_MAX(all.max, self->extents[branch->index].max);
    }
    return all;
}

static extent extent_of(surveyor *self, const trx_node *node, const trx_node *lookbehind)
{
    extent inner;
    switch (node->kind) {
    case TRX_NODE_TEXT:
        return (extent){.min = node->text.length, .max = node->text.length};
    case TRX_NODE_SET:
    case TRX_NODE_CRLF_DOT:
        return (extent){.min = 1, .max = 1};
    case TRX_NODE_LINE_BREAK:
        return (extent){.min = 1, .max = 2};
    case TRX_NODE_ANY_UNIT:
        refuse(self, PCRE2_ERROR_LOOKBEHIND_INVALID_BACKSLASH_C, lookbehind);
    case TRX_NODE_GRAPHEME:
        refuse_unbounded(self, lookbehind);
    case TRX_NODE_CALL:
    case TRX_NODE_BACKREFERENCE:
        return self->extents[group_behind(self, node, lookbehind)->index];
    case TRX_NODE_GROUP:
        return extent_of_group(self, node);
    case TRX_NODE_REPEAT:
        if (node->repeat.max == TRX_UNBOUNDED)
            refuse_unbounded(self, lookbehind);
        inner = self->extents[node->child->index];
        return (extent){.min = inner.min * node->repeat.min, .max = inner.max * node->repeat.max};
    default:
        return self->extents[node->index];
    }
}

static void add_to_branch(surveyor *self, const trx_node *item, const trx_node *lookbehind)
{
    const extent *own = &self->extents[item->index];
    extent *branch = &self->extents[item->parent->index];
    if (own->min != own->max && trx_is_pcre1(self->parser))
        refuse_unbounded(self, lookbehind);
    if (own->max > LONGEST_LOOKBEHIND - branch->max)
        refuse(self, PCRE2_ERROR_LOOKBEHIND_TOO_LONG, lookbehind);
    branch->min += own->min;
    branch->max += own->max;
    if (item->kind == TRX_NODE_VERB)
        branch->has_ended |= item->which == TRX_VERB_ACCEPT ||
                             (item->which == TRX_VERB_FAIL && !trx_is_pcre1(self->parser));
}

static void settle_lookbehind(surveyor *self, trx_node *lookbehind)
{
    trx_tree *tree = self->parser->tree;
    bool varies = false;
    uint32_t longest = 0;
    for (trx_node *branch = lookbehind->child; branch; branch = branch->next) {
        branch->branch.min = self->extents[branch->index].min;
        branch->branch.max = self->extents[branch->index].max;
        varies |= branch->branch.min != branch->branch.max;
        longest = TRX_MAX(longest, branch->branch.max);
    }
    if (varies && longest > tree->recipe->max_varlookbehind)
        refuse(self, PCRE2_ERROR_MAX_VAR_LOOKBEHIND_EXCEEDED, lookbehind);
    if (varies)
        tree->outline.contents |= TRX_HAS_VARIABLE_LOOKBEHIND;
    tree->outline.max_lookbehind = TRX_MAX(tree->outline.max_lookbehind, longest);
    self->extents[lookbehind->index].is_searched = true;
}

static void leave_measuring(surveyor *self, trx_node *node, const survey *current)
{
    extent *own = &self->extents[node->index];
    if (node == current->lookbehind) {
        settle_lookbehind(self, node);
        return;
    }
    if (!own->is_measured) {
        extent found = extent_of(self, node, current->lookbehind);
        own->min = found.min;
        own->max = found.max;
        own->is_measured = true;
    }
    if (node != current->walk.top && node->parent->kind == TRX_NODE_BRANCH)
        add_to_branch(self, node, current->lookbehind);
}

/* These two return whether the walk should go into the node. */

static bool enter_measuring(surveyor *self, trx_node *node, const survey *current)
{
    if (node != current->walk.top && is_weightless(self, node)) {
        start_survey(self, node, NULL);
        return false;
    }
    if (self->extents[node->index].is_open)
        refuse_unbounded(self, current->lookbehind);
    if (is_reference(node))
        start_survey(self, group_behind(self, node, current->lookbehind), current->lookbehind);
    return true;
}

static bool enter_searching(surveyor *self, trx_node *node)
{
    if (self->extents[node->index].is_searched)
        return false;
    if (!trx_is_group(node, TRX_GROUP_LOOKBEHIND))
        return true;
    start_survey(self, node, node);
    return false;
}

/* Takes one step of the topmost survey, which may start another. */
static void step(surveyor *self)
{
    size_t level = self->stack.count - 1;
    survey current = self->stack.items[level];
    trx_node *node = current.walk.node;
    extent *own = &self->extents[node->index];
    if (current.walk.leaving) {
        own->is_open = false;
        if (current.lookbehind)
            leave_measuring(self, node, &current);
        else
            own->is_searched = true;
    } else if (current.lookbehind ? enter_measuring(self, node, &current)
                                  : enter_searching(self, node)) {
        own->is_open = true;
        if (own->is_measured && current.lookbehind) {
            self->stack.items[level].walk.leaving = true;
            return;
        }
    } else {
        trx_walk_skip(&current.walk);
    }
    trx_walk_on(&current.walk);
    self->stack.items[level].walk = current.walk;
}

void trx_measure_lookbehinds(trx_parser *parser)
{
    surveyor self = {parser, TRX_NEW_ARRAY(parser->arena, extent, parser->tree->node_count), {0}};
    start_survey(&self, parser->tree->root, NULL);
    while (self.stack.count > 0) {
        if (self.stack.items[self.stack.count - 1].walk.node)
            step(&self);
        else
            self.stack.count--;
    }
    for (size_t index = 0; index < parser->lookbehinds.count; index++) {
        trx_node *parent = parser->lookbehinds.items[index].group->parent;
        if (parent->kind == TRX_NODE_REPEAT)
            trx_bound_assertion_repeat(parser, parent);
    }
}
