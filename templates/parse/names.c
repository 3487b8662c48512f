/* The names of groups: reading one, giving it to a group, and the table that lists them all. */
#include "parse/parser.h"

#include "text/encoding.h"

enum { MOST_NAMES = 10000, LONGEST_PCRE1_NAME = 32 };

static bool takes_any_script(const trx_parser *parser)
{
    return TRX_WITH_UNICODE && parser->utf && !trx_is_pcre1(parser);
}

static bool is_name_digit(const trx_parser *parser, uint32_t c)
{
    if (takes_any_script(parser))
        return trx_category_of(c) == TRX_CATEGORY_ND;
    return trx_is_digit(c);
}

int trx_read_name(trx_parser *parser, char terminator, trx_reference *name)
{
    if (terminator == '}')
        trx_skip_blanks(parser);
    const uint32_t *first = parser->at;
    if (is_name_digit(parser, *first)) {
        parser->at++;
        return PCRE2_ERROR_INVALID_SUBPATTERN_NAME;
    }
    while (!trx_at_end(parser) &&
           trx_is_name_character(parser->tree->tables, takes_any_script(parser), *parser->at))
        parser->at++;
    *name = (trx_reference){.position = first, .name_length = (uint32_t)(parser->at - first)};
    if (name->name_length == 0)
        return PCRE2_ERROR_SUBPATTERN_NAME_EXPECTED;
    if (trx_count_units(parser->tree, first, name->name_length) >
        (size_t)trx_by_dialect(parser, TRX_LONGEST_NAME, LONGEST_PCRE1_NAME))
        return PCRE2_ERROR_SUBPATTERN_NAME_TOO_LONG;
    if (terminator == '}')
        trx_skip_blanks(parser);
    return !terminator || trx_accept(parser, terminator) ? 0 : PCRE2_ERROR_MISSING_NAME_TERMINATOR;
}

/* Names the group that has just opened. In a branch reset its number may have a name already. */
void trx_name_group(trx_parser *parser, const trx_reference *name)
{
    trx_outline *outline = &parser->tree->outline;
    uint32_t number = parser->group_number;
    if (outline->name_count == MOST_NAMES)
        trx_fail(parser, PCRE2_ERROR_TOO_MANY_NAMED_SUBPATTERNS);
    while (parser->group_names.count <= number)
        *TRX_APPEND(parser->arena, parser->group_names) = NULL;
    trx_word **known = &parser->group_names.items[number];
    trx_word *word =
        trx_dictionary_enter(parser->arena, &parser->names, name->position, name->name_length);
    if (*known == word)
        return;
    bool is_duplicate = word->values.count > 0 && !trx_option(parser, PCRE2_DUPNAMES);
    if (*known && !(is_duplicate && word->values.items[0] < number))
        trx_fail(parser, PCRE2_ERROR_SUBPATTERN_NAMES_MISMATCH);
    if (is_duplicate)
        trx_fail(parser, PCRE2_ERROR_DUPLICATE_SUBPATTERN_NAME);
    *known = word;
    *TRX_APPEND(parser->arena, word->values) = number;
    word->highest_value = TRX_MAX(word->highest_value, number);
    outline->name_count++;
}

/* An entry is the number, high byte first if it takes two units, then the name and zeros. */
static void store_entry(const trx_tree *tree, void *table, size_t at, const trx_word *word,
                        uint32_t number)
{
    unsigned unit_bits = tree->recipe->unit_bits;
    if (unit_bits == 8)
        trx_store_unit(table, unit_bits, at++, number >> 8);
    trx_store_unit(table, unit_bits, at++, number);
    for (size_t index = 0; index < word->length; index++) {
        uint32_t units[TRX_MOST_UNITS];
        unsigned count = trx_spell(word->characters[index], unit_bits, tree->outline.utf, units);
        for (unsigned unit = 0; unit < count; unit++)
            trx_store_unit(table, unit_bits, at++, units[unit]);
    }
}

void trx_build_name_table(trx_arena *arena, trx_tree *tree, trx_dictionary *names)
{
    unsigned unit_bits = tree->recipe->unit_bits;
    trx_dictionary_sort(names, tree->outline.utf && unit_bits == 16);
    size_t longest = 0;
    for (const trx_word *word = names->words; word; word = word->next) {
        size_t length = trx_count_units(tree, word->characters, word->length);
        longest = TRX_MAX(longest, length);
    }
    size_t entry_size = (unit_bits == 8 ? 2 : 1) + longest + 1;
    void *table = trx_arena_take_zeros(arena, tree->outline.name_count * entry_size, unit_bits / 8);
    size_t at = 0;
    for (const trx_word *word = names->words; word; word = word->next)
        for (size_t index = 0; index < word->values.count; index++, at += entry_size)
            store_entry(tree, table, at, word, word->values.items[index]);
    tree->outline.name_entry_size = (uint32_t)entry_size;
    tree->name_table = table;
}
