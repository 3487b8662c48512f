/* Sorts the items that match one character into the forms that PCRE2's optimisations tell apart.
 *
 * PCRE2 reasons from how an item was written, not from what it matches: \d and [0-9] are treated
 * differently. Tested in tests/analyse/.
 */
#ifndef TRX_ANALYSE_FORM_H
#define TRX_ANALYSE_FORM_H

#include "base/api.h"
#include "parse/tree.h"

typedef enum {
    TRX_FORM_OTHER,
    TRX_FORM_LITERAL,
    TRX_FORM_ALL_BUT_ONE,
    TRX_FORM_DOT,
    TRX_FORM_ANYTHING,     /* however it was written */
    TRX_FORM_TABLE_ESCAPE, /* \d \s \w and their opposites, by the character tables */
    TRX_FORM_SPACE_ESCAPE, /* \h \v and their opposites */
    TRX_FORM_LINE_BREAK,
    TRX_FORM_GRAPHEME,
    TRX_FORM_PROPERTY,
    TRX_FORM_LOW_CLASS,      /* has nothing above 255 */
    TRX_FORM_OPEN_CLASS,     /* has everything above 255 */
    TRX_FORM_WIDE_CLASS,     /* lists characters above 255 */
    TRX_FORM_PROPERTY_CLASS, /* names a property */
} trx_form;

trx_form trx_form_of(const trx_tree *tree, const trx_node *item);

/* The characters with which an item of any form but OTHER, LITERAL and GRAPHEME can start. */
const trx_set *trx_form_members(trx_arena *arena, const trx_node *item);

static inline bool trx_uses_unicode_cases(const trx_tree *tree)
{
    return TRX_WITH_UNICODE && tree->outline.options & (PCRE2_UTF | PCRE2_UCP);
}

/* Does the character of a literal have more cases than a pair of code units can stand for? */
bool trx_has_special_unicode_cases(const trx_tree *tree, const trx_node *text, uint32_t character);

static inline bool trx_has_special_cases(const trx_tree *tree, const trx_node *text,
                                         uint32_t character)
{
    return text->flags & TRX_CASELESS && trx_uses_unicode_cases(tree) &&
           trx_has_special_unicode_cases(tree, text, character);
}

/* The partner of a code unit that is a whole character, or the unit itself. */
uint32_t trx_other_case_unit(const trx_tree *tree, uint32_t unit);

/* How many copies of a group, with or without a quantifier, PCRE2 would compile. */
uint32_t trx_copies_of(const trx_node *item);

/* An item without its quantifier. */
static inline const trx_node *trx_unrepeated(const trx_node *item)
{
    return item->kind == TRX_NODE_REPEAT ? item->child : item;
}

/* The item that a node is part of: its repeat, or the node itself. */
static inline const trx_node *trx_item_of(const trx_node *node)
{
    return node->parent && node->parent->kind == TRX_NODE_REPEAT ? node->parent : node;
}

static inline uint32_t trx_fewest_times(const trx_node *item)
{
    return item->kind == TRX_NODE_REPEAT ? item->repeat.min : 1;
}

static inline uint32_t trx_most_times(const trx_node *item)
{
    return item->kind == TRX_NODE_REPEAT ? item->repeat.max : 1;
}

static inline bool trx_is_word_boundary(const trx_node *node)
{
    return node->kind == TRX_NODE_ANCHOR && node->which >= TRX_ANCHOR_BOUNDARY;
}

static inline bool trx_is_positive_lookahead(const trx_node *node)
{
    return trx_is_group(node, TRX_GROUP_LOOKAHEAD) && !(node->flags & TRX_NEGATIVE);
}

/* PCRE2 has a possessive loop for * and +. It puts other possessive repeats of a group inside an
 * atomic group. */
static inline bool trx_is_wrapped_atomically(const trx_node *item)
{
    return item->kind == TRX_NODE_REPEAT && item->which == TRX_POSSESSIVE &&
           (item->repeat.min > 1 || item->repeat.max != TRX_UNBOUNDED);
}

/* Is the item a group that loops without limit, and must look out for an empty round? PCRE2's
 * analyses do not go into the copy of such a group that does the looping. */
static inline bool trx_loops_over_nothing(const trx_node *item)
{
    if (trx_most_times(item) != TRX_UNBOUNDED || item->child->shortest > 0)
        return false;
    if (trx_is_group(item->child, TRX_GROUP_ATOMIC))
        return item->which == TRX_POSSESSIVE;
    return !trx_is_group(item->child, TRX_GROUP_SCRIPT_RUN);
}

#endif
