/* What the automaton can do, and the catalogue of a pattern's sets. Tested in tests/dfa/. */
#include "dfa/survey.h"

#include "base/api.h"
#include "parse/walk.h"
#include "program/contents.h"
#include "set/named.h"

uint16_t trx_catalogue_set(trx_catalogue *catalogue, const trx_set *set)
{
    size_t slot = trx_set_hash(set) % TRX_COUNT(catalogue->by_hash);
    for (; catalogue->by_hash[slot]; slot = (slot + 1) % TRX_COUNT(catalogue->by_hash)) {
        uint16_t number = catalogue->by_hash[slot] - 1;
        if (trx_set_equal(catalogue->sets[number], set))
            return number;
    }
    if (catalogue->count == TRX_MOST_SETS)
        trx_arena_fail(catalogue->arena, TRX_UNSUITABLE);
    catalogue->sets[catalogue->count++] = set;
    catalogue->by_hash[slot] = (uint16_t)catalogue->count;
    return (uint16_t)(catalogue->count - 1);
}

uint16_t trx_catalogue_range(trx_catalogue *catalogue, uint32_t first, uint32_t last)
{
    return trx_catalogue_set(catalogue, trx_set_of_range(catalogue->arena, first, last));
}

uint16_t trx_catalogue_character(trx_catalogue *catalogue, const trx_node *text, uint32_t character)
{
    uint16_t unremembered = 0;
    uint16_t *known = &unremembered;
    if (character < 256 && !(text->flags & TRX_CASELESS_RESTRICT))
        known = &catalogue->by_character[text->flags & TRX_CASELESS][character];
    if (!*known) {
        trx_node single = *text;
        single.text.characters = &character;
        *known = trx_catalogue_set(catalogue,
                                   trx_characters_of(catalogue->arena, catalogue->tree, &single)) +
                 1;
    }
    return *known - 1;
}

bool trx_takes_one_character(const trx_node *node)
{
    if (node->kind != TRX_NODE_GROUP)
        return trx_is_one_character(node);
    for (const trx_node *branch = node->child; branch; branch = branch->next)
        if (!branch->child || branch->child->next || !trx_is_one_character(branch->child))
            return false;
    return true;
}

uint16_t trx_catalogue_node(trx_catalogue *catalogue, const trx_node *node)
{
    if (node->kind == TRX_NODE_SET)
        return trx_catalogue_set(catalogue, node->set.members);
    if (node->kind == TRX_NODE_TEXT)
        return trx_catalogue_character(catalogue, node, node->text.characters[0]);
    trx_set_builder builder = trx_set_begin(catalogue->arena);
    for (const trx_node *branch = node->child; branch; branch = branch->next)
        trx_set_add_set(&builder,
                        trx_characters_of(catalogue->arena, catalogue->tree, branch->child));
    return trx_catalogue_set(catalogue, trx_set_finish(&builder));
}

uint16_t trx_catalogue_newlines(trx_catalogue *catalogue, unsigned newline)
{
    if (newline == PCRE2_NEWLINE_ANY)
        return trx_catalogue_set(catalogue,
                                 trx_set_of_class(catalogue->arena, TRX_NAMED_VERTICAL_SPACE));
    trx_set_builder builder = trx_set_begin(catalogue->arena);
    if (newline == PCRE2_NEWLINE_LF || newline == PCRE2_NEWLINE_ANYCRLF)
        trx_set_add(&builder, '\n');
    if (newline == PCRE2_NEWLINE_CR || newline == PCRE2_NEWLINE_ANYCRLF)
        trx_set_add(&builder, '\r');
    if (newline == PCRE2_NEWLINE_NUL)
        trx_set_add(&builder, 0);
    return trx_catalogue_set(catalogue, trx_set_finish(&builder));
}

uint16_t trx_catalogue_words(trx_catalogue *catalogue, bool unicode)
{
    if (unicode)
        return trx_catalogue_set(catalogue, trx_set_of_class(catalogue->arena, TRX_NAMED_WORD));
    trx_set_builder builder = trx_set_begin(catalogue->arena);
    for (uint32_t character = 0; character < 256; character++)
        if (catalogue->tree->tables->types[character] & TRX_TYPE_WORD)
            trx_set_add(&builder, character);
    return trx_catalogue_set(catalogue, trx_set_finish(&builder));
}

/* The one item of a group that has one branch, or NULL. */
static const trx_node *only_item(const trx_node *group)
{
    const trx_node *branch = group->child;
    return !branch->next && branch->child && !branch->child->next ? branch->child : NULL;
}

bool trx_never_gives_back(const trx_node *repeat)
{
    const trx_node *group = repeat->parent->parent;
    return repeat->which == TRX_POSSESSIVE ||
           (repeat->which == TRX_GREEDY && trx_is_group(group, TRX_GROUP_ATOMIC) &&
            only_item(group) == repeat);
}

/* Every way through a part of fixed length ends at the same place, so none needs cutting off. */
static bool has_fixed_length(const trx_node *node)
{
    return node->shortest == node->longest && node->longest != TRX_UNBOUNDED;
}

static const char *obstacle_in_group(const trx_node *group)
{
    const trx_node *item = only_item(group);
    switch (group->which) {
    case TRX_GROUP_PLAIN:
    case TRX_GROUP_CAPTURE:
        return NULL;
    case TRX_GROUP_ATOMIC:
        if (has_fixed_length(group) ||
            (item && item->kind == TRX_NODE_REPEAT && trx_never_gives_back(item)))
            return NULL;
        return "an atomic group";
    case TRX_GROUP_LOOKAHEAD:
    case TRX_GROUP_LOOKBEHIND:
        return trx_takes_one_character(group) ? NULL : "a lookaround of more than one character";
    case TRX_GROUP_CONDITIONAL:
        return "a condition";
    default:
        return group->which == TRX_GROUP_SCRIPT_RUN ? "a script run" : "a scan-substring";
    }
}

static const char *obstacle_in_repeat(const trx_node *repeat)
{
    if (!trx_never_gives_back(repeat) || has_fixed_length(repeat) ||
        (trx_takes_one_character(repeat->child) && !trx_is_assertion(repeat->child)))
        return NULL;
    return "a possessive repeat of more than one character";
}

static const char *obstacle_in(const trx_tree *tree, const trx_node *node)
{
    switch (node->kind) {
    case TRX_NODE_GROUP:
        return obstacle_in_group(node);
    case TRX_NODE_REPEAT:
        return obstacle_in_repeat(node);
    case TRX_NODE_ANCHOR:
        if ((node->which == TRX_ANCHOR_LINE_START || node->which == TRX_ANCHOR_LINE_END) &&
            tree->outline.newline == PCRE2_NEWLINE_CRLF)
            return "a line anchor where the newline is CR LF";
        return NULL;
    case TRX_NODE_VERB:
        return node->which == TRX_VERB_FAIL ? NULL : "a verb";
    case TRX_NODE_ANY_UNIT:
        return "\\C";
    case TRX_NODE_GRAPHEME:
        return "\\X";
    case TRX_NODE_KEEP:
        return "\\K";
    case TRX_NODE_BACKREFERENCE:
        return "a backreference";
    case TRX_NODE_CALL:
        return "a call to a group";
    default:
        return NULL;
    }
}

const char *trx_dfa_obstacle(const trx_tree *tree)
{
    if (!TRX_WITH_AUTOMATON)
        return "anything in this build";
    for (trx_walk walk = trx_walk_from(tree->root); walk.node; trx_walk_on(&walk)) {
        const char *obstacle = walk.leaving ? NULL : obstacle_in(tree, walk.node);
        if (obstacle)
            return obstacle;
    }
    return NULL;
}
