/* A hash table of a pattern's sets. Tested in tests/dfa/. */
#include "nfa/sets.h"

#include "base/api.h"
#include "program/contents.h"
#include "set/named.h"

trx_set_table *trx_set_table_new(trx_arena *arena, const trx_tree *tree)
{
    trx_set_table *table = TRX_NEW(arena, trx_set_table);
    table->arena = arena;
    table->tree = tree;
    return table;
}

/* The slot that holds an equal set, or else the empty one where this set belongs. */
static uint16_t *slot_of(const trx_set_table *table, const trx_set *set)
{
    for (size_t index = trx_set_hash(set);; index++) {
        uint16_t *slot = &table->by_hash[index & (table->hash_size - 1)];
        if (!*slot || trx_set_equal(table->sets.items[*slot - 1], set))
            return slot;
    }
}

static void grow(trx_set_table *table)
{
    table->hash_size = TRX_MAX(4 * table->hash_size, 64);
    table->by_hash = TRX_NEW_ARRAY(table->arena, uint16_t, table->hash_size);
    for (size_t number = 0; number < table->sets.count; number++)
        *slot_of(table, table->sets.items[number]) = (uint16_t)(number + 1);
}

uint16_t trx_number_set(trx_set_table *table, const trx_set *set)
{
    if (2 * table->sets.count >= table->hash_size)
        grow(table);
    uint16_t *slot = slot_of(table, set);
    if (!*slot) {
        if (table->sets.count == UINT16_MAX)
            trx_arena_fail(table->arena, TRX_UNSUITABLE);
        *TRX_APPEND(table->arena, table->sets) = set;
        *slot = (uint16_t)table->sets.count;
    }
    return *slot - 1;
}

uint16_t trx_number_range(trx_set_table *table, uint32_t first, uint32_t last)
{
    return trx_number_set(table, trx_set_of_range(table->arena, first, last));
}

uint16_t trx_number_literal(trx_set_table *table, const trx_node *text, uint32_t character)
{
    uint16_t unremembered = 0;
    uint16_t *known = &unremembered;
    if (character < 256 && !(text->flags & TRX_CASELESS_RESTRICT))
        known = &table->by_character[text->flags & TRX_CASELESS][character];
    if (!*known) {
        trx_node single = *text;
        single.text.characters = &character;
        *known = trx_number_set(table, trx_characters_of(table->arena, table->tree, &single)) + 1;
    }
    return *known - 1;
}

uint16_t trx_number_words(trx_set_table *table, bool unicode)
{
    if (unicode)
        return trx_number_set(table, trx_set_of_class(table->arena, TRX_NAMED_WORD));
    trx_set_builder builder = trx_set_begin(table->arena);
    for (uint32_t character = 0; character < 256; character++)
        if (table->tree->tables->types[character] & TRX_TYPE_WORD)
            trx_set_add(&builder, character);
    return trx_number_set(table, trx_set_finish(&builder));
}

uint16_t trx_number_newlines(trx_set_table *table, unsigned newline)
{
    if (newline == PCRE2_NEWLINE_ANY)
        return trx_number_set(table, trx_set_of_class(table->arena, TRX_NAMED_VERTICAL_SPACE));
    trx_set_builder builder = trx_set_begin(table->arena);
    if (newline == PCRE2_NEWLINE_LF || newline == PCRE2_NEWLINE_ANYCRLF)
        trx_set_add(&builder, '\n');
    if (newline == PCRE2_NEWLINE_CR || newline == PCRE2_NEWLINE_ANYCRLF)
        trx_set_add(&builder, '\r');
    if (newline == PCRE2_NEWLINE_NUL)
        trx_set_add(&builder, 0);
    return trx_number_set(table, trx_set_finish(&builder));
}

uint16_t trx_number_node(trx_set_table *table, const trx_node *node)
{
    if (node->kind == TRX_NODE_SET)
        return trx_number_set(table, node->set.members);
    if (node->kind == TRX_NODE_TEXT)
        return trx_number_literal(table, node, node->text.characters[0]);
    trx_set_builder builder = trx_set_begin(table->arena);
    for (const trx_node *branch = node->child; branch; branch = branch->next)
        trx_set_add_set(&builder, trx_characters_of(table->arena, table->tree, branch->child));
    return trx_number_set(table, trx_set_finish(&builder));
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

void trx_set_table_finish(trx_set_table *table, trx_alphabet *alphabet)
{
    const trx_tree *tree = table->tree;
    trx_alphabet_build(alphabet, table->arena, table->sets.items, table->sets.count,
                       trx_highest_character(tree) > UINT8_MAX);
}
