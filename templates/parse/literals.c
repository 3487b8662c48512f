/* Turns into sets those literal characters that cannot be searched for as code units.
 *
 * Tested in tests/pcre2/twin_test.c and surrogates_test.c.j2.
 */
#include "parse/walk.h"

static const trx_set *set_of_cases(trx_arena *arena, const trx_tree *tree, const trx_node *text)
{
    uint32_t cases[TRX_MOST_CASES];
    trx_set_builder builder = trx_set_begin(arena);
    for (unsigned count = trx_tree_cases(tree, text, text->text.characters[0], cases); count--;)
        trx_set_add(&builder, cases[count]);
    return trx_set_finish(&builder);
}

/* Moves the characters from `length` on, if there are any, to a new node after this one. */
static void split_text(trx_arena *arena, trx_tree *tree, trx_node *text, uint32_t length)
{
    if (text->text.length == length)
        return;
    trx_node *rest = trx_arena_take(arena, sizeof *rest);
    *rest = *text;
    rest->index = tree->node_count++;
    rest->text.characters += length;
    rest->shortest = rest->longest = rest->text.length -= length;
    text->shortest = text->longest = text->text.length = length;
    text->next = rest;
}

void trx_turn_into_sets(trx_arena *arena, trx_tree *tree, trx_range characters)
{
    for (trx_node *node = trx_first_upwards(tree->root); node; node = trx_next_upwards(node)) {
        if (node->kind != TRX_NODE_TEXT)
            continue;
        uint32_t kept = 0;
        while (kept < node->text.length &&
               !trx_ranges_have(&characters, 1, node->text.characters[kept]))
            kept++;
        split_text(arena, tree, node, TRX_MAX(kept, 1));
        if (kept > 0)
            continue;
        node->set.members = set_of_cases(arena, tree, node);
        node->set.detail = 0;
        node->kind = TRX_NODE_SET;
        node->which = TRX_WRITTEN_AS_CLASS;
        node->flags = 0;
    }
}
