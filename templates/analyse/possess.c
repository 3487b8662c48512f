/* Auto-possessification: a repeat of one character need not give back what nothing after it could
 * use. Every path onward from the repeat is followed, up to the first item that must match.
 *
 * Callouts and pcre2_dfa_match show where this happens, so it stops wherever PCRE2 stops.
 * Tested in tests/analyse/possess_test.c.
 */
#include "analyse/hints.h"

#include "analyse/overlap.h"

enum { MOST_PATHS = 999 }; /* that PCRE2 follows in one pattern */

typedef enum { GO_ON, HARMLESS, HARMFUL } decision;

typedef struct path {
    const trx_node *branch, *item; /* no item at the end of the branch */
    uint32_t depth;                /* groups entered from the front, and not left again */
    bool entered;                  /* has it gone into the last branch of any group? */
} path;

typedef struct prover {
    trx_arena *arena;
    const trx_tree *tree;
    const trx_node *repeat;
    trx_form form; /* of what is repeated */
    TRX_LIST(path) waiting;
    int paths_left;
    int64_t steps_left; /* keeps the time linear, however long the paths are */
} prover;

static bool fork_path(prover *p, path fork)
{
    if (p->paths_left-- <= 0)
        return false;
    fork.entered = false;
    *TRX_APPEND(p->arena, p->waiting) = fork;
    return true;
}

/* Goes into the last branch, and leaves the others waiting. */
static decision enter_branches(prover *p, path *way, const trx_node *group)
{
    way->depth++;
    for (way->branch = group->child;; way->branch = way->branch->next) {
        way->item = way->branch->child;
        if (!way->branch->next)
            break;
        if (!fork_path(p, *way))
            return HARMFUL;
    }
    way->entered = true;
    return GO_ON;
}

static decision enter_group(prover *p, path *way)
{
    const trx_node *item = way->item;
    const trx_node *group = trx_unrepeated(item);
    if (group->which > TRX_GROUP_ATOMIC || trx_most_times(item) == 0)
        return HARMFUL;
    bool loops_at_once = trx_most_times(item) == TRX_UNBOUNDED && trx_fewest_times(item) <= 1;
    if (loops_at_once && (item->which == TRX_POSSESSIVE || trx_loops_over_nothing(item)))
        return HARMFUL;
    if (trx_fewest_times(item) == 0) {
        /* Passing over it means leaving the atomic group that a possessive repeat is wrapped in. */
        if (item->which == TRX_POSSESSIVE ||
            !fork_path(p, (path){way->branch, item->next, way->depth, false}))
            return HARMFUL;
    }
    return enter_branches(p, way, group);
}

static bool is_variable_lookbehind(prover *p, const trx_node *group)
{
    if (group->which != TRX_GROUP_LOOKBEHIND)
        return false;
    for (const trx_node *branch = group->child; branch; branch = branch->next, p->steps_left--)
        if (branch->branch.min != branch->branch.max)
            return true;
    return false;
}

/* Nothing comes back into an atomic group, so what follows it does not matter. That holds only
 * for one that has the repeat inside. */
static decision leave_atomic(const path *way)
{
    return way->entered || way->depth > 0 ? HARMFUL : HARMLESS;
}

/* What the end of a group means, whatever its quantifier. */
static decision decide_end(prover *p, const path *way, const trx_node *group)
{
    switch (group->which) {
    case TRX_GROUP_CAPTURE:
        if (!group->parent)
            return group->flags & TRX_IS_CALLED ? HARMFUL : HARMLESS;
        return p->tree->outline.contents & TRX_HAS_CALL ? HARMFUL : GO_ON;
    case TRX_GROUP_SCRIPT_RUN:
        /* Giving back can mend a run, unless a character of the same script stays in it. */
        return p->form == TRX_FORM_LITERAL && p->repeat->repeat.min > 0 ? GO_ON : HARMFUL;
    case TRX_GROUP_ATOMIC:
        return leave_atomic(way);
    case TRX_GROUP_LOOKAHEAD:
    case TRX_GROUP_LOOKBEHIND:
        if ((group->flags & TRX_NON_ATOMIC) || is_variable_lookbehind(p, group))
            return HARMFUL;
        return leave_atomic(way);
    case TRX_GROUP_SCAN_SUBSTRING:
        return HARMFUL;
    default:
        return GO_ON;
    }
}

static decision leave_group(prover *p, path *way)
{
    const trx_node *group = way->branch->parent;
    const trx_node *item = trx_item_of(group);
    bool loops = trx_most_times(item) == TRX_UNBOUNDED;
    if (p->repeat->which == TRX_LAZY || (loops && item->which != TRX_POSSESSIVE))
        return HARMFUL;
    decision outcome = decide_end(p, way, group);
    if (outcome != GO_ON)
        return outcome;
    bool has_copies = loops ? item->repeat.min > 1 : trx_most_times(item) > 1;
    if (has_copies && way->depth == 0) {
        path again = *way;
        if (group->which > TRX_GROUP_ATOMIC || enter_branches(p, &again, group) != GO_ON)
            return HARMFUL;
        *TRX_APPEND(p->arena, p->waiting) = again;
    }
    if (trx_is_wrapped_atomically(item))
        return leave_atomic(way);
    way->depth -= way->depth > 0;
    way->branch = item->parent;
    way->item = item->next;
    return GO_ON;
}

static decision pass_item(prover *p, path *way)
{
    const trx_node *item = way->item;
    const trx_node *node = trx_unrepeated(item);
    if (node->kind == TRX_NODE_GROUP)
        return enter_group(p, way);
    way->item = item->next;
    if (node->kind == TRX_NODE_CALLOUT)
        return GO_ON;
    if (trx_most_times(item) == 0)
        return node->kind == TRX_NODE_CALL ? HARMFUL : GO_ON;
    if (!trx_excludes(p->arena, p->tree, p->repeat->child, p->form, node))
        return HARMFUL;
    return trx_fewest_times(item) > 0 ? HARMLESS : GO_ON;
}

static bool may_be_possessive(prover *p)
{
    path way = {.branch = p->repeat->parent, .item = p->repeat->next};
    p->waiting.count = 0;
    while (p->steps_left-- > 0) {
        decision outcome = way.item ? pass_item(p, &way) : leave_group(p, &way);
        if (outcome == HARMFUL)
            return false;
        if (outcome == HARMLESS) {
            if (p->waiting.count == 0)
                return true;
            way = p->waiting.items[--p->waiting.count];
        }
    }
    return false;
}

void trx_possessify(trx_arena *arena, trx_tree *tree)
{
    if (!(tree->outline.optimizations & TRX_OPTIMIZE_POSSESS))
        return;
    prover p = {.arena = arena,
                .tree = tree,
                .paths_left = MOST_PATHS,
                .steps_left = 100 * (MOST_PATHS + (int64_t)tree->node_count / 16)};
    for (trx_node *node = tree->first_repeat; node; node = node->repeat.next) {
        if (node->which == TRX_POSSESSIVE || node->repeat.min == node->repeat.max)
            continue;
        p.repeat = node;
        p.form = trx_form_of(tree, node->child);
        if (p.form == TRX_FORM_OTHER)
            continue;
        if (p.paths_left-- <= 0)
            return;
        if (may_be_possessive(&p))
            node->flags |= TRX_AUTO_POSSESSIVE;
    }
}
