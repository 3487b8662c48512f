/* Adds up the shortest way through a pattern, following calls and backreferences.
 *
 * A branch that comes back to a group which is being measured cannot be that group's shortest,
 * so it is left out. Tested in tests/analyse/hints_test.c.
 */
#include "analyse/min_length.h"

#include "analyse/form.h"
#include "base/api.h"
#include "parse/walk.h"

enum {
    LONGEST = 65535,
    NOWHERE = UINT16_MAX,
    MOST_VISITS = 1001,      /* to groups; PCRE2 gives up after that */
    HIGHEST_REFERENCE = 128, /* and on a pattern that refers to a higher group */
};

typedef enum { BY_NESTING, BY_CALL, BY_BACKREFERENCE } approach;

/* A group that is being measured. A depth is an index into the stack of visits, or NOWHERE. */
typedef struct visit {
    const trx_node *branch, *item; /* the item is the next to be added */
    uint32_t sum, shortest;
    uint32_t times;                    /* how often the group counts in the sum around it */
    uint32_t earlier_visits;           /* the total when this one began */
    uint32_t last_called, last_length; /* spares a run of equal calls; 0 for none */
    uint16_t back_to;                  /* the least depth to which the branch comes back */
    uint16_t assumes;                  /* likewise, of all the branches that were left out */
    uint8_t approach;
} visit;

typedef struct group_state {
    uint32_t length; /* for backreferences, once known */
    uint16_t open;   /* visits that have not ended */
    uint16_t depth;  /* of the first of those */
    bool is_known, is_followed, is_duplicated;
} group_state;

typedef struct measurer {
    trx_arena *arena;
    const trx_tree *tree;
    TRX_LIST(visit) stack;
    group_state *groups; /* by number; NULL if nothing refers to a group */
    uint64_t visits;
    int64_t steps_left; /* keeps the time linear, however large the groups that are called */
} measurer;

static void add(visit *v, uint32_t length, uint32_t times)
{
    v->sum = (uint32_t)TRX_MIN(v->sum + (uint64_t)length * times, LONGEST);
}

/* The state of the group that references to its number lead to; NULL for any other. */
static group_state *state_of(const measurer *m, const trx_node *group)
{
    if (!m->groups || group->which != TRX_GROUP_CAPTURE || m->tree->groups[group->number] != group)
        return NULL;
    return &m->groups[group->number];
}

static void begin_visit(measurer *m, const trx_node *group, uint32_t times, approach how)
{
    group_state *state = state_of(m, group);
    if (state) {
        if (state->open++ == 0)
            state->depth = (uint16_t)m->stack.count;
        state->is_followed |= how != BY_NESTING;
    }
    *TRX_APPEND(m->arena, m->stack) = (visit){.branch = group->child,
                                              .item = group->child->child,
                                              .shortest = UINT32_MAX,
                                              .times = times,
                                              .earlier_visits = (uint32_t)m->visits++,
                                              .back_to = NOWHERE,
                                              .assumes = NOWHERE,
                                              .approach = how};
}

static void end_visit(measurer *m, const visit *ended, visit *outer)
{
    const trx_node *group = ended->branch->parent;
    group_state *state = state_of(m, group);
    if (state) {
        state->open--;
        state->is_followed &= ended->approach == BY_NESTING;
    }
    if (state && ended->approach == BY_BACKREFERENCE) {
        /* A length that assumes something of a group around it does not hold elsewhere. */
        bool holds = ended->assumes >= m->stack.count;
        state->length = holds ? ended->shortest : 0;
        state->is_known = true;
        return;
    }
    add(outer, ended->shortest, ended->times);
    outer->assumes = TRX_MIN(outer->assumes, ended->assumes);
    if (ended->approach == BY_CALL) {
        outer->last_called = group->number;
        outer->last_length = ended->shortest;
    } else if (group->which != TRX_GROUP_CAPTURE) {
        /* PCRE2 visits each of its copies of such a group. */
        m->visits += (m->visits - ended->earlier_visits) * (ended->times - 1);
    }
}

static bool encloses(measurer *m, const trx_node *group, const trx_node *node)
{
    for (; node && node != group; node = node->parent)
        m->steps_left--;
    return node != NULL;
}

/* Can the group that a reference names be measured from here? If not, it counts for nothing. */
static bool may_follow(measurer *m, visit *v, const trx_node *reference, uint32_t number)
{
    const trx_node *group = m->tree->groups[number];
    if (m->groups[number].is_followed || encloses(m, group, reference)) {
        if (m->groups[number].open > 0)
            v->back_to = TRX_MIN(v->back_to, m->groups[number].depth);
        return false;
    }
    const trx_node *item = trx_item_of(group);
    return !(trx_fewest_times(item) <= 1 && trx_loops_over_nothing(item));
}

static void add_call(measurer *m, visit *v, const trx_node *call, uint32_t times)
{
    if (call->number != 0 && call->number == v->last_called)
        add(v, v->last_length, times);
    else if (may_follow(m, v, call, call->number))
        begin_visit(m, m->tree->groups[call->number], times, BY_CALL);
}

/* Returns false if a group has to be measured first. */
static bool add_backreference(measurer *m, visit *v, const trx_node *reference, uint32_t times)
{
    const trx_outline *outline = &m->tree->outline;
    bool has_choice = reference->groups.count > 1;
    if ((outline->options & PCRE2_MATCH_UNSET_BACKREF) ||
        (has_choice && (outline->contents & TRX_HAS_BRANCH_RESET)))
        return true;
    uint16_t back_to = v->back_to;
    uint32_t shortest = LONGEST;
    for (uint32_t index = 0; index < reference->groups.count && shortest > 0; index++) {
        uint32_t number = reference->groups.numbers[index];
        group_state *state = &m->groups[number];
        if (!state->is_known && !state->is_duplicated && may_follow(m, v, reference, number)) {
            begin_visit(m, m->tree->groups[number], 1, BY_BACKREFERENCE);
            return false;
        }
        state->is_known = true;
        shortest = TRX_MIN(shortest, state->length);
    }
    if (has_choice || times == 0) /* then the branch need not come back */
        v->back_to = back_to;
    add(v, shortest, times);
    return true;
}

static void add_group(measurer *m, const trx_node *item)
{
    const trx_node *group = trx_unrepeated(item);
    uint32_t times = trx_fewest_times(item);
    if (times == 0 || trx_is_assertion(group) ||
        (group->which == TRX_GROUP_CONDITIONAL && !group->child->next))
        return;
    if (trx_loops_over_nothing(item) && (times == 1 || group->which != TRX_GROUP_CAPTURE))
        times--;
    if (times > 0)
        begin_visit(m, group, times, BY_NESTING);
}

/* A plain group that holds just a call counts as that call. */
static const trx_node *unwrap_call(const trx_node *node)
{
    if (!trx_is_group(node, TRX_GROUP_PLAIN) || node->child->next)
        return node;
    const trx_node *only = node->child->child;
    return only && !only->next && only->kind == TRX_NODE_CALL ? only : node;
}

static void add_item(measurer *m, visit *v)
{
    const trx_node *item = v->item;
    const trx_node *node = unwrap_call(trx_unrepeated(item));
    uint32_t times = trx_fewest_times(item);
    bool loops_at_once = times == 1 && trx_most_times(item) == TRX_UNBOUNDED;
    if (node->kind == TRX_NODE_BACKREFERENCE && trx_most_times(item) > 0 &&
        !add_backreference(m, v, node, times))
        return;
    v->item = item->next;
    if (node->kind == TRX_NODE_GROUP)
        add_group(m, item);
    else if (node->kind == TRX_NODE_CALL && times > 0 && !loops_at_once)
        add_call(m, v, node, times);
    else if (node->kind == TRX_NODE_ANY_UNIT && times == 1 && !loops_at_once)
        m->steps_left = 0; /* \C may be less than a character */
    else
        add(v, node->shortest, times);
}

/* Returns false if that was the last branch that matters. */
static bool end_branch(visit *v)
{
    if (v->shortest == UINT32_MAX || v->back_to == NOWHERE)
        v->shortest = TRX_MIN(v->shortest, v->sum);
    else if (v->back_to > 0) /* what is assumed of the whole pattern holds everywhere */
        v->assumes = TRX_MIN(v->assumes, v->back_to);
    if (!v->branch->next || v->shortest == 0)
        return false;
    v->branch = v->branch->next;
    v->item = v->branch->child;
    v->sum = 0;
    v->back_to = NOWHERE;
    return true;
}

/* PCRE2 takes its own copies of a group for duplicates too. */
static void mark_duplicates(const trx_tree *tree, group_state *groups)
{
    int copying_repeats = 0;
    for (trx_walk walk = trx_walk_from(tree->root); walk.node; trx_walk_on(&walk)) {
        const trx_node *node = walk.node;
        if (node->kind == TRX_NODE_REPEAT && trx_copies_of(node) > 1)
            copying_repeats += walk.leaving ? -1 : 1;
        if (trx_is_group(node, TRX_GROUP_CAPTURE))
            groups[node->number].is_duplicated |=
                copying_repeats > 0 || tree->groups[node->number] != node;
    }
}

static group_state *make_group_states(trx_arena *arena, const trx_tree *tree)
{
    const trx_outline *outline = &tree->outline;
    if (!(outline->contents & (TRX_HAS_BACKREFERENCE | TRX_HAS_CALL)))
        return NULL;
    group_state *groups = TRX_NEW_ARRAY(arena, group_state, outline->capture_count + 1);
    if (outline->contents & TRX_HAS_BRANCH_RESET)
        mark_duplicates(tree, groups);
    return groups;
}

/* Most patterns meet none of the cases in which PCRE2 finds other than the measured length. */
static bool is_as_measured(const trx_tree *tree)
{
    uint32_t special =
        TRX_HAS_BACKREFERENCE | TRX_HAS_CALL | TRX_HAS_BACKSLASH_C | TRX_HAS_COUNTED_GROUP;
    return !(tree->outline.contents & special) && tree->group_count <= MOST_VISITS;
}

uint32_t trx_find_min_length(trx_arena *arena, const trx_tree *tree)
{
    if ((tree->outline.contents & TRX_HAS_ACCEPT) ||
        tree->outline.highest_backreference > HIGHEST_REFERENCE)
        return 0;
    if (is_as_measured(tree))
        return TRX_MIN(tree->root->shortest, LONGEST);
    measurer m = {.arena = arena,
                  .tree = tree,
                  .groups = make_group_states(arena, tree),
                  .steps_left = 100 * (MOST_VISITS + (int64_t)tree->node_count / 16)};
    begin_visit(&m, tree->root, 1, BY_NESTING);
    while (m.steps_left-- > 0 && m.visits <= MOST_VISITS) {
        visit *top = &m.stack.items[m.stack.count - 1];
        if (top->item && top->sum < LONGEST) {
            add_item(&m, top);
        } else if (!end_branch(top)) {
            if (--m.stack.count == 0)
                return top->shortest;
            end_visit(&m, top, top - 1);
        }
    }
    return 0;
}
