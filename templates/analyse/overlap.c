/* PCRE2 compares only certain pairs of forms. This file knows which, and lets the sets decide.
 *
 * Tested in tests/analyse/possess_test.c.
 */
#include "analyse/overlap.h"

#include "base/api.h"

#define FORM(name) (1U << TRX_FORM_##name)
#define KIND(name) (1U << TRX_PROPERTY_##name)

enum {
    ESCAPES = FORM(TABLE_ESCAPE) | FORM(SPACE_ESCAPE) | FORM(LINE_BREAK),
    MAPPED_CLASSES = FORM(LOW_CLASS) | FORM(OPEN_CLASS) | FORM(WIDE_CLASS),
    CATEGORIES = KIND(MAJOR_CATEGORY) | KIND(CATEGORY),
    SCRIPTS = KIND(SCRIPT) | KIND(SCRIPT_EXTENSION),
};

/* For each form of repeated item, the forms of follower that it is compared with. */
static const uint16_t compared_forms[] = {
    [TRX_FORM_LITERAL] = FORM(LITERAL) | FORM(ALL_BUT_ONE) | ESCAPES | FORM(PROPERTY) |
                         MAPPED_CLASSES | FORM(PROPERTY_CLASS),
    [TRX_FORM_ALL_BUT_ONE] = FORM(LITERAL),
    [TRX_FORM_DOT] = FORM(LINE_BREAK),
    [TRX_FORM_TABLE_ESCAPE] = FORM(LITERAL) | ESCAPES | FORM(LOW_CLASS),
    [TRX_FORM_SPACE_ESCAPE] = FORM(LITERAL) | ESCAPES,
    [TRX_FORM_LINE_BREAK] = FORM(LITERAL) | FORM(DOT) | ESCAPES,
    [TRX_FORM_PROPERTY] = FORM(LITERAL) | FORM(PROPERTY),
    [TRX_FORM_LOW_CLASS] = FORM(LITERAL) | FORM(TABLE_ESCAPE) | MAPPED_CLASSES,
    [TRX_FORM_OPEN_CLASS] = FORM(LITERAL) | FORM(LOW_CLASS),
    [TRX_FORM_WIDE_CLASS] = FORM(LITERAL) | FORM(LOW_CLASS),
    [TRX_FORM_PROPERTY_CLASS] = FORM(LITERAL),
};

/* Likewise for two properties. */
static const uint16_t compared_kinds[] = {
    [TRX_PROPERTY_CASED_LETTER] = KIND(CASED_LETTER) | KIND(ALPHANUMERIC) | KIND(SPACE),
    [TRX_PROPERTY_MAJOR_CATEGORY] = CATEGORIES | KIND(ALPHANUMERIC) | KIND(SPACE) | KIND(WORD),
    [TRX_PROPERTY_CATEGORY] = CATEGORIES | KIND(ALPHANUMERIC) | KIND(SPACE) | KIND(WORD),
    [TRX_PROPERTY_SCRIPT] = SCRIPTS,
    [TRX_PROPERTY_SCRIPT_EXTENSION] = SCRIPTS,
    [TRX_PROPERTY_ALPHANUMERIC] =
        KIND(CASED_LETTER) | CATEGORIES | KIND(ALPHANUMERIC) | KIND(SPACE),
    [TRX_PROPERTY_SPACE] =
        KIND(CASED_LETTER) | CATEGORIES | KIND(ALPHANUMERIC) | KIND(SPACE) | KIND(WORD),
    [TRX_PROPERTY_WORD] = CATEGORIES | KIND(SPACE) | KIND(WORD),
    [TRX_PROPERTY_UNIVERSAL_NAME] = KIND(UNIVERSAL_NAME),
    [TRX_PROPERTY_POSIX] = 0,
};

static unsigned cases_of(const trx_tree *tree, const trx_node *text, uint32_t cases[TRX_MOST_CASES])
{
    cases[0] = text->text.characters[0];
    return text->flags & TRX_CASELESS ? trx_tree_cases(tree, text, cases[0], cases) : 1;
}

static bool can_match(trx_arena *arena, const trx_tree *tree, const trx_node *node,
                      uint32_t character)
{
    if (node->kind != TRX_NODE_TEXT)
        return trx_set_has(trx_form_members(arena, node), character);
    uint32_t cases[TRX_MOST_CASES];
    for (unsigned count = cases_of(tree, node, cases); count > 0; count--)
        if (cases[count - 1] == character)
            return true;
    return false;
}

static bool excludes_literal(trx_arena *arena, const trx_tree *tree, const trx_node *node,
                             const trx_node *text)
{
    uint32_t cases[TRX_MOST_CASES];
    for (unsigned count = cases_of(tree, text, cases); count > 0; count--)
        if (can_match(arena, tree, node, cases[count - 1]))
            return false;
    return true;
}

static bool can_start_newline(trx_arena *arena, const trx_tree *tree, const trx_node *node)
{
    static const uint32_t vertical_space[] = {'\n', '\v', '\f', '\r', 0x85, 0x2028, 0x2029};
    bool has_all = node->kind == TRX_NODE_TEXT || tree->outline.newline == PCRE2_NEWLINE_ANY;
    for (size_t index = 0; index < (has_all ? TRX_COUNT(vertical_space) : 4); index++)
        if (can_match(arena, tree, node, vertical_space[index]))
            return true;
    return tree->outline.newline == PCRE2_NEWLINE_NUL && can_match(arena, tree, node, 0);
}

static bool excludes_anchor(trx_arena *arena, const trx_tree *tree, const trx_node *repeated,
                            trx_form form, trx_anchor anchor)
{
    switch (anchor) {
    case TRX_ANCHOR_SUBJECT_END:
        return form != TRX_FORM_ALL_BUT_ONE && form < TRX_FORM_LOW_CLASS;
    case TRX_ANCHOR_FINAL_NEWLINE:
    case TRX_ANCHOR_DOLLAR:
        return (form == TRX_FORM_LITERAL || form == TRX_FORM_TABLE_ESCAPE) &&
               !can_start_newline(arena, tree, repeated);
    case TRX_ANCHOR_LINE_END:
        return form == TRX_FORM_TABLE_ESCAPE && !can_start_newline(arena, tree, repeated);
    default:
        return false;
    }
}

/* PCRE2 knows of the word property only that it has some punctuation and some marks. */
static bool is_near_word(const trx_node *word, const trx_node *other)
{
    uint32_t near = TRX_CATEGORY_SPAN(PC, PS) | TRX_CATEGORY_SPAN(MC, MN);
    return word->set.detail == TRX_PROPERTY_WORD && trx_set_has(word->set.members, '_') &&
           other->set.detail == TRX_PROPERTY_CATEGORY && (other->set.members->categories & near);
}

/* PCRE2 does not look a literal up in these properties. */
static bool is_opaque(const trx_node *node)
{
    return node->kind == TRX_NODE_SET && node->which == TRX_WRITTEN_AS_PROPERTY &&
           node->set.detail >= TRX_PROPERTY_UNIVERSAL_NAME;
}

static bool compares_properties(const trx_node *a, const trx_node *b)
{
    return (compared_kinds[a->set.detail] >> b->set.detail & 1) && !is_near_word(a, b) &&
           !is_near_word(b, a);
}

bool trx_excludes(trx_arena *arena, const trx_tree *tree, const trx_node *repeated, trx_form form,
                  const trx_node *follower)
{
    if (follower->kind == TRX_NODE_ANCHOR)
        return excludes_anchor(arena, tree, repeated, form, follower->which);
    trx_form other = trx_form_of(tree, follower);
    if (!(compared_forms[form] >> other & 1))
        return false;
    if ((form == TRX_FORM_LITERAL && is_opaque(follower)) ||
        (other == TRX_FORM_LITERAL && is_opaque(repeated)))
        return false;
    if (other == TRX_FORM_LITERAL)
        return excludes_literal(arena, tree, repeated, follower);
    if (form == TRX_FORM_LITERAL)
        return excludes_literal(arena, tree, follower, repeated);
    if (form == TRX_FORM_PROPERTY && !compares_properties(repeated, follower))
        return false;
    if (form == TRX_FORM_LINE_BREAK && other == TRX_FORM_SPACE_ESCAPE &&
        follower->set.detail == 'V')
        return false;
    return trx_set_disjoint(trx_form_members(arena, repeated), trx_form_members(arena, follower),
                            trx_highest_character(tree));
}
