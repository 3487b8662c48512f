/* The stack of open groups: opening one, starting its next branch, and closing it. */
#include "parse/parser.h"

static void start_branch(trx_parser *parser, trx_node *group, trx_node **slot)
{
    trx_node *branch = trx_new_node(parser, TRX_NODE_BRANCH, 0, group);
    *slot = branch;
    parser->scope->branch = branch;
    parser->tail = &branch->child;
    parser->repeatable = NULL;
    parser->open_text = NULL;
}

static void push_scope(trx_parser *parser, trx_node *group, trx_node **slot)
{
    trx_scope *outer = parser->scope;
    trx_scope *scope = outer ? outer->spare : NULL;
    if (!scope) {
        scope = trx_arena_take(parser->arena, sizeof *scope);
        scope->outer = outer;
        scope->spare = NULL;
        if (outer)
            outer->spare = scope;
    }
    scope->slot = slot;
    scope->opening = parser->item;
    scope->outer_mode = parser->mode;
    if (trx_is_pcre1(parser)) {
        scope->outer_callout = parser->open_callout;
        parser->open_callout = NULL;
    }
    scope->resets_numbers = scope->shares_parenthesis = false;
    parser->scope = scope;
    start_branch(parser, group, &group->child);
    if (parser->guard && !parser->late.error &&
        parser->guard->refuses(parser->depth, parser->guard->data))
        trx_fail_later(parser, PCRE2_ERROR_PARENTHESES_STACK_CHECK, parser->start);
}

void trx_open_root(trx_parser *parser)
{
    trx_tree *tree = parser->tree;
    tree->root = trx_new_node(parser, TRX_NODE_GROUP, TRX_GROUP_CAPTURE, NULL);
    *TRX_APPEND(parser->arena, parser->groups) = tree->root;
    push_scope(parser, tree->root, &tree->root);
}

static void note_assertion(trx_parser *parser, trx_node *group)
{
    parser->assertion_depth++;
    if (parser->due)
        group->flags |= TRX_IS_CONDITION;
    parser->due = TRX_DUE_NOTHING;
    bool scans = group->which == TRX_GROUP_SCAN_SUBSTRING;
    trx_note(parser, scans ? TRX_HAS_SCAN_SUBSTRING : TRX_HAS_LOOKAROUND);
    if (group->which != TRX_GROUP_LOOKBEHIND)
        return;
    /* PCRE2 counts back the length of "(?<=", from the end of a worded opening too. */
    const uint32_t *position = TRX_MAX(parser->item, parser->at - strlen("(?<="));
    *TRX_APPEND(parser->arena, parser->lookbehinds) = (trx_lookbehind){group, position};
}

trx_node *trx_open_group(trx_parser *parser, trx_group_kind kind, uint8_t flags)
{
    trx_node **slot = parser->tail;
    trx_node *group = trx_add_item(parser, TRX_NODE_GROUP, kind);
    group->flags = flags;
    if (trx_is_assertion(group))
        note_assertion(parser, group);
    parser->depth++;
    push_scope(parser, group, slot);
    return group;
}

void trx_open_capture(trx_parser *parser)
{
    if (parser->group_number == TRX_MOST_GROUPS)
        trx_fail(parser, PCRE2_ERROR_TOO_MANY_CAPTURES);
    trx_node *group = trx_open_group(parser, TRX_GROUP_CAPTURE, 0);
    group->number = ++parser->group_number;
    if (group->number == parser->groups.count)
        *TRX_APPEND(parser->arena, parser->groups) = group;
}

void trx_open_branch_reset(trx_parser *parser)
{
    trx_open_group(parser, TRX_GROUP_PLAIN, 0);
    trx_note(parser, TRX_HAS_BRANCH_RESET);
    parser->scope->resets_numbers = true;
    parser->scope->first_number = parser->scope->highest_number = parser->group_number;
}

void trx_open_branch(trx_parser *parser)
{
    trx_scope *scope = parser->scope;
    if (trx_is_pcre1(parser))
        parser->open_callout = NULL;
    if (scope->resets_numbers) {
        scope->highest_number = TRX_MAX(scope->highest_number, parser->group_number);
        parser->group_number = scope->first_number;
    }
    start_branch(parser, scope->branch->parent, &scope->branch->next);
}

static void check_conditional_branches(trx_parser *parser, const trx_node *group)
{
    const trx_node *first = group->child;
    const trx_node *condition = first->child;
    const uint32_t *opening = parser->scope->opening;
    if (!first->next || parser->extra_branch.error)
        return;
    if (condition->kind == TRX_NODE_TEST && condition->which == TRX_TEST_DEFINE) {
        parser->extra_branch.error = PCRE2_ERROR_DEFINE_TOO_MANY_BRANCHES;
        parser->extra_branch.position = opening + strlen("(?(");
    } else if (first->next->next) {
        parser->extra_branch.error = PCRE2_ERROR_TOO_MANY_CONDITION_BRANCHES;
        parser->extra_branch.position = opening;
    }
}

static void pop_scope(trx_parser *parser)
{
    trx_scope *scope = parser->scope;
    trx_node *group = scope->branch->parent;
    if (scope->resets_numbers)
        parser->group_number = TRX_MAX(scope->highest_number, parser->group_number);
    parser->mode = scope->outer_mode;
    if (trx_is_pcre1(parser))
        parser->open_callout = scope->outer_callout;
    parser->scope = scope->outer;
    parser->assertion_depth -= trx_is_assertion(group);
    parser->tail = &group->next;
    parser->repeatable = group->flags & TRX_IS_CONDITION ? NULL : scope->slot;
    parser->open_text = NULL;
}

void trx_close_group(trx_parser *parser)
{
    trx_node *group = parser->scope->branch->parent;
    bool shares_parenthesis = parser->scope->shares_parenthesis;
    if (group->which == TRX_GROUP_CONDITIONAL)
        check_conditional_branches(parser, group);

    if (group->which == TRX_GROUP_LOOKAHEAD && group->flags == TRX_NEGATIVE &&
        !group->child->child && !group->child->next)
        *TRX_APPEND(parser->arena, parser->empty_negations) = group;
    parser->depth--;
    pop_scope(parser);
    if (shares_parenthesis)
        pop_scope(parser);
}

void trx_open_inner_group(trx_parser *parser, trx_group_kind kind, uint8_t flags)
{
    trx_open_group(parser, kind, flags);
    parser->scope->shares_parenthesis = true;
    parser->depth--;
}

/* (?!) is (*FAIL), unless it is repeated. To a lookbehind it is not, so those come first. */
void trx_simplify_empty_negations(trx_parser *parser)
{
    for (size_t index = 0; index < parser->empty_negations.count; index++) {
        trx_node *node = parser->empty_negations.items[index];
        if (node->parent->kind == TRX_NODE_REPEAT)
            continue;
        node->kind = TRX_NODE_VERB;
        node->which = TRX_VERB_FAIL;
        node->flags = 0;
        node->child = NULL;
    }
}
