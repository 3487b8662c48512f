/* Gathers first code units along each alternative, until an item must take a character.
 *
 * One item that PCRE2 cannot describe spoils the whole set. Tested in tests/analyse/hints_test.c.
 */
#include "analyse/bitmap.h"

#include "analyse/form.h"
#include "text/encoding.h"

enum { MOST_GROUPS = 1000 }; /* PCRE2 gives up after so many */

typedef enum { GO_ON, STOP, GO_IN, GIVE_UP } decision;

/* A group that has been entered. */
typedef struct level {
    const trx_node *branch;
    const trx_node *unhelpful; /* the item that the latest look past a lookahead ended on */
    bool looked;               /* is that item still ahead? */
    bool may_be_empty;
} level;

typedef struct gatherer {
    trx_arena *arena;
    const trx_tree *tree;
    uint64_t *bitmap;
    bool is_utf8;
} gatherer;

static void add_units(const gatherer *g, uint32_t first, uint32_t last)
{
    for (uint32_t unit = TRX_MIN(first, 255); unit <= TRX_MIN(last, 255); unit++)
        g->bitmap[unit >> 6] |= (uint64_t)1 << (unit & 63);
}

static void add_characters(const gatherer *g, uint32_t first, uint32_t last)
{
    uint32_t from[TRX_MOST_UNITS];
    uint32_t to[TRX_MOST_UNITS];
    trx_spell(first, 8, g->is_utf8, from);
    trx_spell(last, 8, g->is_utf8, to);
    add_units(g, from[0], to[0]);
}

static void add_literal(const gatherer *g, const trx_node *text)
{
    uint32_t cases[TRX_MOST_CASES] = {text->text.characters[0]};
    unsigned count = 1;
    if (trx_has_special_cases(g->tree, text, cases[0])) /* even those too big for a code unit */
        count = trx_case_partners(cases[0], trx_casing_of(g->tree, text->flags), cases);
    else if (text->flags & TRX_CASELESS)
        count = trx_tree_cases(g->tree, text, cases[0], cases);
    for (unsigned index = 0; index < count; index++)
        add_characters(g, cases[index], cases[index]);
}

static void add_low_members(const gatherer *g, const trx_set *set)
{
    for (unsigned word = 0; word < 4; word++) {
        if (!g->is_utf8 || word < 2)
            g->bitmap[word] |= set->low[word];
        else if (set->low[word])
            add_characters(g, word * 64, word * 64);
    }
}

static void add_high_members(const gatherer *g, const trx_set *set)
{
    if (!g->is_utf8) {
        if (g->tree->recipe->unit_bits > 8)
            add_units(g, 255, 255);
        return;
    }
    trx_range run = {0, 255};
    while (run.last < TRX_UNICODE_MAX && trx_set_next_range(set, run.last + 1, &run) &&
           run.first <= TRX_UNICODE_MAX)
        add_characters(g, run.first, TRX_MIN(run.last, TRX_UNICODE_MAX));
}

/* In UTF-8 that is every byte from `lowest` up, whether or not it can start a character. */
static void add_all_high(const gatherer *g, uint32_t lowest)
{
    if (g->is_utf8)
        g->bitmap[3] |= UINT64_MAX << (lowest & 63);
    else if (g->tree->recipe->unit_bits > 8)
        add_units(g, 255, 255);
}

static bool is_negated_escape(const trx_node *node)
{
    return node->kind == TRX_NODE_SET && node->set.detail < 'a';
}

static bool add_wide_class(const gatherer *g, const trx_node *class)
{
    const uint64_t *low = class->set.members->low;
    if (!(class->set.detail & TRX_CLASS_IS_NEGATED)) {
        add_high_members(g, class->set.members);
        return true;
    }
    add_all_high(g, 0xC4);
    return (low[0] & low[1] & low[2] & low[3]) != UINT64_MAX;
}

/* Adds what an item that is not a literal can start with; false if PCRE2 would not. */
static bool add_set(const gatherer *g, const trx_node *node, trx_form form)
{
    switch (form) {
    case TRX_FORM_LOW_CLASS:
        break;
    case TRX_FORM_OPEN_CLASS:
        add_all_high(g, 0xC4);
        break;
    case TRX_FORM_WIDE_CLASS:
        if (!add_wide_class(g, node))
            return false;
        break;
    case TRX_FORM_TABLE_ESCAPE:
        if (is_negated_escape(node))
            add_all_high(g, 0xC0);
        break;
    case TRX_FORM_SPACE_ESCAPE:
    case TRX_FORM_LINE_BREAK:
        if (is_negated_escape(node))
            return false;
        add_high_members(g, trx_form_members(g->arena, node));
        break;
    default:
        return false;
    }
    add_low_members(g, trx_form_members(g->arena, node));
    return true;
}

/* PCRE2 matches a character with special cases as a property, and knows that only when it must
 * occur. */
static decision add_item(const gatherer *g, const trx_node *item)
{
    const trx_node *node = trx_unrepeated(item);
    bool is_optional = trx_fewest_times(item) == 0;
    if (node->kind != TRX_NODE_TEXT) {
        if (!add_set(g, node, trx_form_of(g->tree, node)))
            return GIVE_UP;
    } else if (is_optional && trx_has_special_cases(g->tree, node, node->text.characters[0])) {
        return GIVE_UP;
    } else {
        add_literal(g, node);
    }
    return is_optional ? GO_ON : STOP;
}

/* Is this one of the items whose own units PCRE2 prefers to those of a lookahead before it? */
static bool outdoes_lookahead(const trx_tree *tree, const trx_node *item)
{
    const trx_node *node = trx_unrepeated(item);
    trx_form form = trx_form_of(tree, node);
    if (form == TRX_FORM_LITERAL && !trx_has_special_cases(tree, node, node->text.characters[0]))
        return trx_fewest_times(item) > 0;
    if (trx_fewest_times(item) != 1 || trx_most_times(item) == TRX_UNBOUNDED)
        return false;
    return form == TRX_FORM_LITERAL || form == TRX_FORM_TABLE_ESCAPE ||
           form == TRX_FORM_LINE_BREAK ||
           (form == TRX_FORM_SPACE_ESCAPE && !is_negated_escape(node));
}

/* Of an item that is repeated zero times, PCRE2 keeps nothing unless it is a group or a call. */
static bool is_left_out(const trx_node *item)
{
    return trx_most_times(item) == 0 && item->child->kind != TRX_NODE_GROUP &&
           item->child->kind != TRX_NODE_CALL;
}

/* Returns the item to go on from: a better one after the lookahead, or the lookahead itself. */
static const trx_node *look_past(const trx_tree *tree, level *l, const trx_node *lookahead)
{
    if (l->looked || trx_is_pcre1_tree(tree))
        return lookahead;
    const trx_node *item = lookahead->next;
    while (item && (trx_is_assertion(item) || trx_is_word_boundary(item) ||
                    item->kind == TRX_NODE_CALLOUT || is_left_out(item)))
        item = item->next;
    if (item && outdoes_lookahead(tree, item))
        return item;
    l->looked = true;
    l->unhelpful = item;
    return lookahead;
}

/* Is the item an optional group that PCRE2 compiles with no other group around it? */
static bool is_bare_option(const trx_node *item)
{
    return trx_fewest_times(item) == 0 && trx_copies_of(item) == 1 &&
           !(item->which == TRX_POSSESSIVE && item->repeat.max == TRX_UNBOUNDED);
}

/* PCRE2 takes (?!) for (*FAIL) as a condition too. */
static bool is_failing_condition(const trx_node *group)
{
    return group->which == TRX_GROUP_LOOKAHEAD &&
           group->flags == (TRX_IS_CONDITION | TRX_NEGATIVE) && !group->child->child &&
           !group->child->next;
}

static decision decide_group(const trx_node *item)
{
    const trx_node *group = trx_unrepeated(item);
    if (group->which == TRX_GROUP_CONDITIONAL)
        return is_bare_option(item) ? GO_IN : GIVE_UP;
    if (is_failing_condition(group))
        return GIVE_UP;
    if (!trx_is_assertion(group) || trx_is_positive_lookahead(group))
        return GO_IN;
    if (trx_fewest_times(item) == trx_most_times(item))
        return GO_ON;
    /* PCRE2 takes an optional assertion for any other optional group. */
    if (group->which == TRX_GROUP_LOOKAHEAD)
        return GO_IN;
    for (const trx_node *branch = group->child; branch; branch = branch->next)
        if (group->which == TRX_GROUP_SCAN_SUBSTRING || branch->branch.max > 0)
            return GIVE_UP;
    return GO_IN;
}

static decision decide(const gatherer *g, const trx_node *item)
{
    if (trx_most_times(item) == 0 || item->kind == TRX_NODE_CALLOUT)
        return GO_ON;
    if (item->kind == TRX_NODE_ANCHOR && item->which == TRX_ANCHOR_CARET)
        return g->tree->recipe->dialect == TRX_DIALECT_PCRE2 ? GO_ON : GIVE_UP;
    if (item->kind == TRX_NODE_ANCHOR)
        return trx_is_word_boundary(item) ? GO_ON : GIVE_UP;
    return trx_unrepeated(item)->kind == TRX_NODE_GROUP ? decide_group(item) : add_item(g, item);
}

/* Reads a branch from an item on, as far as its end (GO_ON) or the item that says otherwise. */
static decision read_items(const gatherer *g, level *l, const trx_node **item)
{
    for (; *item; *item = (*item)->next) {
        if (*item == l->unhelpful)
            l->looked = false;
        if (trx_is_positive_lookahead(*item))
            *item = look_past(g->tree, l, *item);
        decision outcome = decide(g, *item);
        if (outcome != GO_ON)
            return outcome;
    }
    return GO_ON;
}

static bool is_passable(const level *l)
{
    const trx_node *group = l->branch->parent;
    return l->may_be_empty || trx_fewest_times(trx_item_of(group)) == 0 ||
           (trx_is_assertion(group) && !trx_is_positive_lookahead(group));
}

bool trx_find_start_bitmap(trx_arena *arena, const trx_tree *tree, uint64_t bitmap[4])
{
    gatherer g = {arena, tree, bitmap, trx_is_utf_tree(tree) && tree->recipe->unit_bits == 8};
    TRX_LIST(level) outer = {0};
    level current = {.branch = tree->root->child};
    const trx_node *item = current.branch->child;
    memset(bitmap, 0, 4 * sizeof *bitmap);
    for (unsigned groups = 1;;) {
        decision outcome = read_items(&g, &current, &item);
        if (outcome == GIVE_UP || (outcome == GO_IN && ++groups > MOST_GROUPS))
            return false;
        if (outcome == GO_IN) {
            *TRX_APPEND(arena, outer) = current;
            current = (level){.branch = trx_unrepeated(item)->child};
            item = current.branch->child;
            continue;
        }
        current.may_be_empty |= outcome == GO_ON;
        /* A group that must take a character ends the branch around it too. */
        while (!current.branch->next && outer.count > 0 && !is_passable(&current))
            current = outer.items[--outer.count];
        if (current.branch->next) {
            current.branch = current.branch->next;
            current.looked = false;
            item = current.branch->child;
        } else if (outer.count > 0) {
            item = trx_item_of(current.branch->parent)->next;
            current = outer.items[--outer.count];
        } else {
            return !current.may_be_empty;
        }
    }
}
