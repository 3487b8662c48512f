/* Looks at the leading item of every alternative, through the groups that it opens with.
 *
 * Tested in tests/analyse/hints_test.c.
 */
#include "analyse/prefix.h"

#include "analyse/form.h"
#include "parse/walk.h"
#include "text/encoding.h"

/* A branch, which stands for those after it too, and what surrounds it. */
typedef struct pending_branch {
    const trx_node *branch;
    uint32_t captures; /* a group_bit for each capture group */
    bool in_lookahead, in_atomic_group;
} pending_branch;

typedef TRX_LIST(pending_branch) branch_stack;

/* As in PCRE2, all groups from 32 up share a bit. */
static uint32_t group_bit(uint32_t number)
{
    return number < 32 ? (uint32_t)1 << number : 1;
}

static void push_branches(trx_arena *arena, branch_stack *stack, pending_branch around,
                          const trx_node *item)
{
    const trx_node *group = trx_unrepeated(item);
    around.branch = group->child;
    if (group->which == TRX_GROUP_CAPTURE)
        around.captures |= group_bit(group->number);
    around.in_lookahead |= group->which == TRX_GROUP_LOOKAHEAD;
    around.in_atomic_group |=
        group->which == TRX_GROUP_ATOMIC || (item != group && item->which == TRX_POSSESSIVE);
    *TRX_APPEND(arena, *stack) = around;
}

/* Moves on to the next branch that waits; false if none does. */
static bool pop_branch(branch_stack *stack, pending_branch *current)
{
    if (stack->count == 0)
        return false;
    pending_branch *last = &stack->items[stack->count - 1];
    *current = *last;
    last->branch = last->branch->next;
    stack->count -= !last->branch;
    return true;
}

/* PCRE1 looks past no verb, and no group that is repeated zero times. */
static bool is_insignificant(const trx_tree *tree, const trx_node *item)
{
    bool is_pcre1 = trx_is_pcre1_tree(tree);
    if (item->kind == TRX_NODE_VERB)
        return item->name != 0 && !is_pcre1;
    if (is_pcre1 && trx_most_times(item) == 0 && item->child->kind == TRX_NODE_GROUP)
        return false;
    return item->kind == TRX_NODE_CALLOUT || item->kind == TRX_NODE_TEST ||
           trx_most_times(item) == 0 || trx_is_never_entered(trx_unrepeated(item));
}

static const trx_node *skip_insignificant(const trx_tree *tree, const trx_node *item)
{
    while (item && is_insignificant(tree, item))
        item = item->next;
    return item;
}

/* Anchoring */

/* Would a later attempt see something that giving back from a leading .* does not? */
static bool is_dot_star_observed(trx_arena *arena, const trx_tree *tree, uint32_t captures)
{
    uint32_t readers = TRX_HAS_BACKREFERENCE | TRX_HAS_SCAN_SUBSTRING;
    if (!(tree->outline.contents & (TRX_HAS_VERB | (captures ? readers : 0))))
        return false;
    /* By its first group, the list last read: all the references to a name share one. */
    const uint32_t **seen = TRX_NEW_ARRAY(arena, const uint32_t *, tree->outline.capture_count + 1);
    for (trx_node *node = trx_first_upwards(tree->root); node; node = trx_next_upwards(node)) {
        if (node->kind == TRX_NODE_VERB &&
            (node->which == TRX_VERB_PRUNE || node->which == TRX_VERB_SKIP))
            return true;
        if (node->kind != TRX_NODE_BACKREFERENCE && !trx_is_group(node, TRX_GROUP_SCAN_SUBSTRING))
            continue;
        if (seen[node->groups.numbers[0]] == node->groups.numbers)
            continue;
        seen[node->groups.numbers[0]] = node->groups.numbers;
        for (uint32_t index = 0; index < node->groups.count; index++)
            if (captures & group_bit(node->groups.numbers[index]))
                return true;
    }
    return false;
}

static bool is_star(const trx_node *item)
{
    return trx_fewest_times(item) == 0 && trx_most_times(item) == TRX_UNBOUNDED;
}

static bool passes_anchoring_on(const trx_node *item)
{
    const trx_node *group = trx_unrepeated(item);
    if (group->kind != TRX_NODE_GROUP || trx_fewest_times(item) == 0)
        return false;
    if (group->which == TRX_GROUP_CONDITIONAL)
        return group->child->next != NULL;
    return group->which <= TRX_GROUP_ATOMIC || trx_is_positive_lookahead(group);
}

/* PCRE2 finds line starts in a conditional group only if its condition asserts one. */
static bool hides_line_starts(const trx_node *group)
{
    if (group->which != TRX_GROUP_CONDITIONAL)
        return false;
    return group->child->child->kind == TRX_NODE_TEST;
}

static trx_anchoring anchoring_by(const trx_tree *tree, const trx_node *item, pending_branch around)
{
    if (item->kind == TRX_NODE_ANCHOR) {
        trx_anchor anchor = item->which;
        bool is_caret = anchor == TRX_ANCHOR_CARET;
        return (trx_anchoring){.at_start = is_caret || anchor == TRX_ANCHOR_SUBJECT_START ||
                                           anchor == TRX_ANCHOR_ORIGIN,
                               .at_line = is_caret || anchor == TRX_ANCHOR_LINE_START};
    }
    if (!is_star(item) || around.in_lookahead || around.in_atomic_group ||
        !(tree->outline.optimizations & TRX_OPTIMIZE_DOTSTAR))
        return (trx_anchoring){false, false};
    trx_form form = trx_form_of(tree, item->child);
    /* PCRE1 does not notice that a class has every character. */
    if (trx_is_pcre1_tree(tree) && item->child->which == TRX_WRITTEN_AS_CLASS)
        form = TRX_FORM_OTHER;
    return (trx_anchoring){.at_start = form == TRX_FORM_ANYTHING, .at_line = form == TRX_FORM_DOT};
}

trx_anchoring trx_find_anchoring(trx_arena *arena, const trx_tree *tree)
{
    static const trx_anchoring none = {false, false};
    trx_anchoring found = {true, true};
    bool has_dot_star = false;
    uint32_t dot_star_captures = 0;
    branch_stack stack = {0};
    for (const trx_node *branch = tree->root->child; branch; branch = branch->next) {
        pending_branch current = {.branch = branch};
        do {
            const trx_node *item = skip_insignificant(tree, current.branch->child);
            if (!item)
                return none;
            if (passes_anchoring_on(item)) {
                found.at_line &= !hides_line_starts(trx_unrepeated(item));
                push_branches(arena, &stack, current, item);
                continue;
            }
            trx_anchoring own = anchoring_by(tree, item, current);
            found.at_start &= own.at_start;
            found.at_line &= own.at_line;
            if (!found.at_start && !found.at_line)
                return none;
            if (item->kind == TRX_NODE_REPEAT) {
                has_dot_star = true;
                dot_star_captures |= current.captures;
            }
        } while (pop_branch(&stack, &current));
    }
    return has_dot_star && is_dot_star_observed(arena, tree, dot_star_captures) ? none : found;
}

/* The asserted unit */

static bool says_nothing_of_next_unit(const trx_tree *tree, const trx_node *item)
{
    const trx_node *node = trx_unrepeated(item);
    if (trx_is_group(node, TRX_GROUP_LOOKBEHIND) ||
        (trx_is_group(node, TRX_GROUP_LOOKAHEAD) && (node->flags & TRX_NEGATIVE)))
        return trx_fewest_times(item) == trx_most_times(item);
    return trx_is_word_boundary(item) || is_insignificant(tree, item);
}

static trx_unit_hint first_unit_of(const trx_tree *tree, const trx_node *text)
{
    uint32_t character = text->text.characters[0];
    uint32_t units[TRX_MOST_UNITS];
    unsigned bits = tree->recipe->unit_bits;
    unsigned count = trx_spell(character, bits, trx_is_utf_tree(tree), units);
    bool caseless = text->flags & TRX_CASELESS;
    if (caseless && (count > 1 || (bits == 8 && character > 127) ||
                     trx_has_special_cases(tree, text, character)))
        return (trx_unit_hint){0};
    return (trx_unit_hint){.unit = units[0], .known = true, .caseless = caseless};
}

trx_unit_hint trx_find_asserted_unit(trx_arena *arena, const trx_tree *tree)
{
    static const trx_unit_hint none = {0};
    trx_unit_hint found = none;
    branch_stack stack = {0};
    push_branches(arena, &stack, (pending_branch){0}, tree->root);
    for (pending_branch current; pop_branch(&stack, &current);) {
        const trx_node *item = current.branch->child;
        while (item && says_nothing_of_next_unit(tree, item))
            item = item->next;
        if (!item || trx_fewest_times(item) == 0)
            return none;
        const trx_node *node = trx_unrepeated(item);
        if (trx_fewest_times(item) == 1 && trx_loops_over_nothing(item) &&
            (node->which == TRX_GROUP_PLAIN || node->which == TRX_GROUP_ATOMIC))
            return none;
        if (node->kind == TRX_NODE_GROUP &&
            (node->which <= TRX_GROUP_SCRIPT_RUN || trx_is_positive_lookahead(node))) {
            push_branches(arena, &stack, current, item);
            continue;
        }
        if (node->kind != TRX_NODE_TEXT || !current.in_lookahead)
            return none;
        trx_unit_hint own = first_unit_of(tree, node);
        if (!found.known)
            found = own;
        if (!own.known || own.unit != found.unit || own.caseless > found.caseless)
            return none;
    }
    return found;
}
