/* First sets: what each node takes and passes, from the leaves up; then what follows it. */
#include "program/first_set.h"

#include "base/api.h"
#include "parse/walk.h"
#include "program/contents.h"
#include "text/encoding.h"

enum { CALL_ROUNDS = 3 }; /* each sees through one more level of calls or references */

typedef struct {
    trx_arena *arena;
    const trx_tree *tree;
    const uint32_t *contents;
    trx_node_sets *table;
    bool knows_groups;
    TRX_LIST(const trx_node *) items;
} analysis;

static const trx_first_set nothing;

static trx_first_set without(trx_first_set first_set, unsigned bit)
{
    first_set.bits[bit / 64] &= ~((uint64_t)1 << bit % 64);
    return first_set;
}

/* Consuming a character says nothing about word boundaries. */
static trx_first_set anywhere_in_words(trx_first_set first_set)
{
    trx_first_set_add(&first_set, TRX_INSIDE_WORD);
    trx_first_set_add(&first_set, TRX_INSIDE_UNICODE_WORD);
    return first_set;
}

static uint32_t first_unit(const trx_tree *tree, uint32_t character)
{
    uint32_t units[TRX_MOST_UNITS];
    trx_spell(character, tree->recipe->unit_bits, tree->outline.utf, units);
    return units[0];
}

static void add_lead_bytes(const trx_tree *tree, trx_first_set *first_set, trx_range range)
{
    uint32_t last = first_unit(tree, TRX_MIN(range.last, TRX_UNICODE_MAX));
    for (uint32_t unit = first_unit(tree, TRX_MIN(range.first, TRX_UNICODE_MAX)); unit <= last;)
        trx_first_set_add(first_set, unit++);
}

trx_first_set trx_first_set_of_set(const trx_tree *tree, const trx_set *set)
{
    trx_first_set first_set = {.bits = {set->low[0], set->low[1], set->low[2], set->low[3]}};
    bool has_high = trx_set_above_255(set) != TRX_SET_NONE;
    if (tree->recipe->unit_bits > 8 && has_high)
        trx_first_set_add(&first_set, TRX_NEXT_IS_HIGH);
    if (tree->recipe->unit_bits > 8 || !tree->outline.utf)
        return anywhere_in_words(first_set);

    first_set.bits[2] = first_set.bits[3] = 0;
    if (set->low[2] | set->low[3])
        add_lead_bytes(tree, &first_set, (trx_range){0x80, 0xFF});
    if (has_high && set->categories)
        add_lead_bytes(tree, &first_set, (trx_range){0x100, TRX_UNICODE_MAX});
    for (uint32_t index = 0; !set->categories && index < set->range_count; index++)
        add_lead_bytes(tree, &first_set, set->ranges[index]);
    return anywhere_in_words(first_set);
}

static trx_first_set first_set_of_text(const trx_tree *tree, const trx_node *text)
{
    trx_first_set first_set = nothing;
    uint32_t cases[TRX_MOST_CASES];
    unsigned count = trx_tree_cases(tree, text, text->text.characters[0], cases);
    for (unsigned index = 0; index < count; index++)
        trx_first_set_add_unit(&first_set, first_unit(tree, cases[index]));
    return anywhere_in_words(first_set);
}

static trx_first_set first_set_of_newline(const trx_tree *tree, unsigned newline)
{
    static const uint32_t vertical_space[] = {'\v', '\f', 0x85, 0x2028};
    trx_first_set first_set = nothing;
    if (newline == PCRE2_NEWLINE_NUL)
        trx_first_set_add(&first_set, 0);
    else if (newline != PCRE2_NEWLINE_LF)
        trx_first_set_add(&first_set, '\r');
    if (newline == PCRE2_NEWLINE_LF || newline == PCRE2_NEWLINE_ANYCRLF ||
        newline == PCRE2_NEWLINE_ANY)
        trx_first_set_add(&first_set, '\n');
    for (size_t index = 0; newline == PCRE2_NEWLINE_ANY && index < TRX_COUNT(vertical_space);)
        trx_first_set_add_unit(&first_set, first_unit(tree, vertical_space[index++]));
    return anywhere_in_words(first_set);
}

static trx_first_set passed_by_anchor(const trx_tree *tree, trx_anchor anchor)
{
    trx_first_set first_set = anywhere_in_words(nothing);
    switch (anchor) {
    case TRX_ANCHOR_BOUNDARY:
        return without(TRX_ANY_FIRST_SET, TRX_INSIDE_WORD);
    case TRX_ANCHOR_UNICODE_BOUNDARY:
        return without(TRX_ANY_FIRST_SET, TRX_INSIDE_UNICODE_WORD);
    case TRX_ANCHOR_FINAL_NEWLINE:
    case TRX_ANCHOR_DOLLAR:
    case TRX_ANCHOR_LINE_END:
        first_set = first_set_of_newline(tree, tree->outline.newline);
        break;
    case TRX_ANCHOR_SUBJECT_END:
        break;
    default:
        return TRX_ANY_FIRST_SET;
    }
    trx_first_set_add(&first_set, TRX_NEXT_IS_END);
    return first_set;
}

static void summarise_branch(const analysis *analysis, const trx_node *branch, trx_node_sets *own)
{
    own->passes = TRX_ANY_FIRST_SET;
    for (const trx_node *item = branch->child; item; item = item->next) {
        const trx_node_sets *next = &analysis->table[item->index];
        own->takes = trx_first_set_through(own, next->takes);
        own->passes = trx_first_set_both(own->passes, next->passes);
    }
}

/* The branches of a lookbehind whose length varies can run past the position. */
static uint32_t own_lookahead(const trx_node *group)
{
    uint32_t longest = 0;
    for (const trx_node *branch = group->child; branch; branch = branch->next)
        longest = TRX_MAX(longest, group->which == TRX_GROUP_LOOKBEHIND ? branch->branch.max
                                                                        : branch->longest);
    if (group->which == TRX_GROUP_LOOKBEHIND && trx_shortest_varying(group) == TRX_UNBOUNDED)
        return 0;
    return TRX_MIN(longest, TRX_LONGEST_HIDDEN_LOOKAHEAD + 1);
}

/* An assertion consumes nothing. Only a lookahead says anything about the next unit. */
static void summarise_assertion(const analysis *analysis, const trx_node *group, trx_node_sets *own)
{
    bool is_ahead = group->which == TRX_GROUP_LOOKAHEAD;
    bool must_hold = is_ahead && !(group->flags & (TRX_NEGATIVE | TRX_IS_CONDITION));
    own->lookahead += own_lookahead(group);
    own->passes = must_hold ? trx_first_set_either(own->takes, own->passes) : TRX_ANY_FIRST_SET;
    if (trx_contains(analysis->contents, group, TRX_VISIBLE_CONTENTS))
        own->takes = TRX_ANY_FIRST_SET;
    else if (own->lookahead <= TRX_LONGEST_HIDDEN_LOOKAHEAD)
        own->takes = nothing;
    else
        own->takes = is_ahead ? own->takes : TRX_ANY_FIRST_SET;
}

static void summarise_group(const analysis *analysis, const trx_node *group, trx_node_sets *own)
{
    for (const trx_node *branch = group->child; branch; branch = branch->next) {
        own->takes = trx_first_set_either(own->takes, analysis->table[branch->index].takes);
        own->passes = trx_first_set_either(own->passes, analysis->table[branch->index].passes);
    }
    if (trx_is_assertion(group))
        summarise_assertion(analysis, group, own);
    else if (group->which == TRX_GROUP_CONDITIONAL && !group->child->next)
        own->passes = TRX_ANY_FIRST_SET;
}

/* Captured text starts as its group does. */
static void summarise_reference(const analysis *analysis, const trx_node *node, trx_node_sets *own)
{
    const trx_outline *outline = &analysis->tree->outline;
    own->takes = TRX_ANY_FIRST_SET;
    if (!analysis->knows_groups || node->flags & TRX_CASELESS || node->groups.count != 1 ||
        outline->contents & TRX_HAS_BRANCH_RESET || outline->options & PCRE2_MATCH_UNSET_BACKREF)
        return;
    const trx_node *group = analysis->tree->groups[node->groups.numbers[0]];
    if (group->shortest > 0)
        own->takes = analysis->table[group->index].takes;
}

static trx_node_sets summarise(const analysis *analysis, const trx_node *node)
{
    const trx_tree *tree = analysis->tree;
    trx_node_sets own = {0};
    for (const trx_node *child = node->child; child; child = child->next)
        own.lookahead = TRX_MAX(own.lookahead, analysis->table[child->index].lookahead);
    switch (node->kind) {
    case TRX_NODE_TEXT:
        own.takes = first_set_of_text(tree, node);
        break;
    case TRX_NODE_SET:
        own.takes = trx_first_set_of_set(tree, node->set.members);
        break;
    case TRX_NODE_LINE_BREAK:
        own.takes = first_set_of_newline(tree, PCRE2_NEWLINE_ANY);
        break;
    case TRX_NODE_ANCHOR:
        own.passes = passed_by_anchor(tree, node->which);
        break;
    case TRX_NODE_KEEP:
    case TRX_NODE_TEST:
        own.passes = TRX_ANY_FIRST_SET;
        break;
    case TRX_NODE_REPEAT:
        own = node->repeat.max ? analysis->table[node->child->index] : own;
        own.passes = node->repeat.min ? own.passes : TRX_ANY_FIRST_SET;
        break;
    case TRX_NODE_BRANCH:
        summarise_branch(analysis, node, &own);
        break;
    case TRX_NODE_GROUP:
        summarise_group(analysis, node, &own);
        break;
    case TRX_NODE_BACKREFERENCE:
        summarise_reference(analysis, node, &own);
        break;
    default:
        if (node->kind == TRX_NODE_CALL && analysis->knows_groups)
            return analysis->table[tree->groups[node->number]->index];
        if (node->kind == TRX_NODE_CALL)
            own.lookahead = TRX_LONGEST_HIDDEN_LOOKAHEAD + 1;
        if (node->kind != TRX_NODE_VERB || node->which != TRX_VERB_FAIL)
            own.takes = TRX_ANY_FIRST_SET;
    }
    return own;
}

static void follow_items(analysis *analysis, const trx_node *branch, trx_first_set after)
{
    analysis->items.count = 0;
    for (const trx_node *item = branch->child; item; item = item->next)
        *TRX_APPEND(analysis->arena, analysis->items) = item;
    while (analysis->items.count) {
        trx_node_sets *item =
            &analysis->table[analysis->items.items[--analysis->items.count]->index];
        item->after = after;
        after = trx_first_set_through(item, after);
    }
}

/* Does reaching the end of this node count for something, whatever comes next? */
static bool has_decisive_end(const trx_node *node)
{
    if (node->kind == TRX_NODE_REPEAT)
        return trx_is_possessive(node);
    return node->flags & TRX_IS_CALLED || node->which == TRX_GROUP_ATOMIC || trx_is_assertion(node);
}

static void follow_children(analysis *analysis, const trx_node *node)
{
    trx_first_set after = analysis->table[node->index].after;
    if (node->kind == TRX_NODE_BRANCH) {
        follow_items(analysis, node, after);
        return;
    }
    if (has_decisive_end(node))
        after = TRX_ANY_FIRST_SET;
    if (node->kind == TRX_NODE_REPEAT && node->repeat.max > 1)
        after = trx_first_set_either(after, analysis->table[node->child->index].takes);
    for (const trx_node *child = node->child; child; child = child->next)
        analysis->table[child->index].after = after;
}

const trx_node_sets *trx_find_first_sets(trx_arena *arena, const trx_tree *tree,
                                         const uint32_t *contents)
{
    analysis analysis = {.arena = arena, .tree = tree, .contents = contents};
    analysis.table = trx_arena_take_array(arena, tree->node_count, sizeof *analysis.table);
    int rounds = tree->outline.contents & (TRX_HAS_CALL | TRX_HAS_BACKREFERENCE) ? CALL_ROUNDS : 1;
    for (; rounds--; analysis.knows_groups = true)
        for (trx_node *node = trx_first_upwards(tree->root); node; node = trx_next_upwards(node))
            analysis.table[node->index] = summarise(&analysis, node);

    analysis.table[tree->root->index].after = TRX_ANY_FIRST_SET;
    for (trx_walk walk = trx_walk_from(tree->root); walk.node; trx_walk_on(&walk))
        if (!walk.leaving && walk.node->child)
            follow_children(&analysis, walk.node);
    return analysis.table;
}
