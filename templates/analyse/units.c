/* Finds the first and the required code unit in one pass over the pattern, from left to right.
 *
 * Each literal displaces the required unit before it. An item that turns out to be optional puts
 * back what was known at the last checkpoint. Tested in tests/analyse/hints_test.c.
 */
#include "analyse/units.h"

#include "analyse/form.h"
#include "parse/walk.h"
#include "text/encoding.h"

/* A group that is being read. */
typedef struct level {
    trx_units agreed; /* by the branches that have ended */
    trx_units branch;
    trx_unit_hint safe_first, safe_required; /* as at the last checkpoint */
    bool had_started, had_consumed;          /* before the latest item */
    bool accepted;                           /* has the branch passed an (*ACCEPT)? */
    bool floated;                            /* was the length uncertain when the group opened? */
} level;

typedef struct reader {
    const trx_tree *tree;
    TRX_LIST(level) levels;
    bool floats; /* has a repeat with a choice of counts ended, anywhere to the left? */
} reader;

static const trx_unit_hint unknown = {0};

static bool same_unit(trx_unit_hint a, trx_unit_hint b)
{
    return a.known == b.known && a.unit == b.unit && a.caseless == b.caseless;
}

static void checkpoint(level *l)
{
    l->safe_first = l->branch.first;
    l->safe_required = l->branch.required;
}

/* Spells a character of a literal. Returns 0 if its cases keep it from being a hint. */
TRX_INLINE unsigned spell(const reader *r, const trx_node *text, uint32_t character,
                          uint32_t units[TRX_MOST_UNITS])
{
    units[0] = character;
    if (TRX_LIKELY(character < 0x80))
        return !trx_has_special_cases(r->tree, text, character);
    unsigned count =
        trx_spell(character, r->tree->recipe->unit_bits, trx_is_utf_tree(r->tree), units);
    if (!(text->flags & TRX_CASELESS))
        return count;
    return count == 1 && !trx_has_special_cases(r->tree, text, character);
}

TRX_INLINE void read_character(const reader *r, level *l, const trx_node *text, uint32_t index)
{
    uint32_t units[TRX_MOST_UNITS], character = text->text.characters[index];
    unsigned count = spell(r, text, character, units);
    bool caseless = text->flags & TRX_CASELESS;
    bool is_first = !l->branch.started;
    l->branch.started = true;
    if (count == 0 && trx_has_special_cases(r->tree, text, character))
        return;
    checkpoint(l);
    if (count == 0) {
        if (is_first)
            l->branch.required = unknown;
        return;
    }
    bool follows = l->had_consumed || index > 0 || count > 1;
    if (is_first)
        l->branch.first = (trx_unit_hint){units[0], true, caseless, false, false};
    if (!is_first || count > 1)
        l->branch.required = (trx_unit_hint){units[count - 1], true, caseless, r->floats, follows};
}

/* Only the first character and the last two usable ones leave a trace. */
static void read_text(const reader *r, level *l, const trx_node *text)
{
    const uint32_t *characters = text->text.characters;
    uint32_t units[TRX_MOST_UNITS];
    uint32_t from = text->text.length;
    for (unsigned usable = 0; from > 1 && usable < 2;)
        usable += spell(r, text, characters[--from], units) > 0;
    read_character(r, l, text, 0);
    for (; from < text->text.length; from++)
        read_character(r, l, text, from);
}

static void read_anchor(level *l, trx_anchor anchor)
{
    if (anchor == TRX_ANCHOR_LINE_START)
        l->branch.started = true;
    else if (anchor != TRX_ANCHOR_CARET && anchor != TRX_ANCHOR_DOLLAR &&
             anchor != TRX_ANCHOR_LINE_END)
        checkpoint(l);
}

static void begin_item(level *l)
{
    l->had_started = l->branch.started;
    l->had_consumed = l->branch.consumes;
}

static void read_leaf(const reader *r, level *l, const trx_node *leaf)
{
    begin_item(l);
    l->branch.consumes |= leaf->shortest > 0 && !l->accepted;
    switch (leaf->kind) {
    case TRX_NODE_TEXT:
        read_text(r, l, leaf);
        break;
    case TRX_NODE_ANCHOR:
        read_anchor(l, leaf->which);
        break;
    case TRX_NODE_VERB:
        if (leaf->which == TRX_VERB_ACCEPT)
            l->accepted = l->branch.started = true;
        break;
    case TRX_NODE_BACKREFERENCE:
        l->branch.started = true;
        break;
    case TRX_NODE_CALL:
        l->branch.started = true;
        l->safe_first = l->branch.first;
        break;
    case TRX_NODE_CALLOUT:
    case TRX_NODE_TEST:
        break;
    default:
        l->branch.started |= leaf->shortest > 0;
        checkpoint(l);
    }
}

static void end_repeat(reader *r, level *l, const trx_node *repeat)
{
    const trx_node *body = repeat->child;
    uint32_t units[TRX_MOST_UNITS];
    if (repeat->repeat.min == 0) {
        l->branch.first = l->safe_first;
        l->branch.required = l->safe_required;
        l->branch.consumes = l->had_consumed;
    } else if (repeat->repeat.min > 1 && !l->had_started && l->branch.first.known) {
        /* The second round has the first unit again. */
        if (body->kind == TRX_NODE_GROUP && !l->branch.required.known)
            l->branch.required = l->branch.first;
        if (body->kind == TRX_NODE_TEXT && spell(r, body, body->text.characters[0], units) == 1) {
            l->branch.required = l->branch.first;
            l->branch.required.floats = r->floats;
        }
        l->branch.required.follows = true;
    }
    r->floats |= repeat->repeat.min != repeat->repeat.max;
}

/* A first unit that cannot serve as one is still a required unit. */
static void demote_first(trx_units *units)
{
    if (!units->required.known && units->first.known)
        units->required = units->first;
    units->first = unknown;
}

static void end_branch(level *l, const trx_node *branch)
{
    trx_units *agreed = &l->agreed;
    if (branch == branch->parent->child) {
        *agreed = l->branch;
    } else {
        if (!same_unit(agreed->first, l->branch.first)) {
            demote_first(agreed);
            demote_first(&l->branch);
        }
        agreed->required.floats |= l->branch.required.floats;
        agreed->required.follows &= l->branch.required.follows;
        agreed->required.known &= same_unit(agreed->required, l->branch.required);
        agreed->started |= l->branch.started;
        agreed->consumes &= l->branch.consumes;
    }
    l->branch = (trx_units){0};
    checkpoint(l);
    l->accepted = false;
}

/* Takes what an inner group has found into the branch around it. */
static void end_group(const reader *r, level *l, const trx_node *group, const level *inner)
{
    bool is_pcre1 = trx_is_pcre1_tree(r->tree);
    trx_units found = inner->agreed;
    begin_item(l);
    if (group->which == TRX_GROUP_CONDITIONAL && !group->child->next) {
        const trx_node *test = group->child->child;
        if (test->kind == TRX_NODE_TEST && test->which == TRX_TEST_DEFINE)
            return;
        found = (trx_units){.started = true};
    }
    checkpoint(l);
    if (trx_is_assertion(group)) {
        if (trx_is_positive_lookahead(group) && (found.first.known || is_pcre1) &&
            found.required.known)
            l->branch.required = found.required;
        return;
    }
    if (!l->branch.started) {
        l->branch.first = found.first;
        l->branch.started = found.started || is_pcre1;
    } else {
        found.first.floats = inner->floated;
        demote_first(&found);
    }
    found.required.follows |= l->had_consumed;
    if (found.required.known)
        l->branch.required = found.required;
    l->branch.consumes |= found.consumes && !l->accepted;
}

trx_units trx_find_units(trx_arena *arena, const trx_tree *tree)
{
    reader r = {.tree = tree};
    level *top = TRX_APPEND(arena, r.levels);
    *top = (level){0};
    trx_walk walk = trx_walk_from(tree->root);
    for (trx_walk_on(&walk); walk.node != tree->root; trx_walk_on(&walk)) {
        const trx_node *node = walk.node;
        if (node->kind < TRX_NODE_REPEAT) {
            read_leaf(&r, top, node);
            trx_walk_skip(&walk);
        } else if (!walk.leaving) {
            if (node->kind == TRX_NODE_GROUP) {
                top = TRX_APPEND(arena, r.levels);
                *top = (level){.floated = r.floats};
            }
        } else if (node->kind == TRX_NODE_REPEAT) {
            end_repeat(&r, top, node);
        } else if (node->kind == TRX_NODE_BRANCH) {
            end_branch(top, node);
        } else {
            r.levels.count--;
            top--;
            end_group(&r, top, node, top + 1);
        }
    }
    return top->agreed;
}
