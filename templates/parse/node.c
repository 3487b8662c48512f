/* Adds items to the branch that is being read, and strings to the tree. */
#include "parse/parser.h"

#include "text/encoding.h"

trx_node *trx_add_item(trx_parser *parser, trx_node_kind kind, unsigned which)
{
    trx_node *node = trx_new_node(parser, kind, which, parser->scope->branch);
    *parser->tail = node;
    parser->tail = &node->next;
    parser->repeatable = NULL;
    parser->open_text = NULL;
    return node;
}

trx_node *trx_add_atom(trx_parser *parser, trx_node_kind kind, unsigned which)
{
    trx_node **slot = parser->tail;
    trx_node *node = trx_add_item(parser, kind, which);
    parser->repeatable = slot;
    return node;
}

/* Text is kept where it stood in the pattern. It fits, since no character is written shorter. */
void trx_add_character(trx_parser *parser, uint32_t c, uint8_t flags)
{
    trx_node *text = parser->open_text;
    if (!text || text->flags != flags) {
        text = trx_add_atom(parser, TRX_NODE_TEXT, 0);
        text->flags = flags;
        text->text.characters = parser->item;
        parser->open_text = text;
    }
    parser->start[text->text.characters - parser->start + text->text.length++] = c;
    if (c == '\r' || c == '\n')
        trx_note(parser, TRX_HAS_CR_OR_LF);
}

void trx_add_anchor(trx_parser *parser, trx_anchor anchor)
{
    if (anchor >= TRX_ANCHOR_SUBJECT_END && anchor <= TRX_ANCHOR_LINE_END)
        trx_note(parser, TRX_HAS_END_ANCHOR);
    trx_add_item(parser, TRX_NODE_ANCHOR, anchor);
    /* These need the character before them, or need to know that there is one. */
    if (anchor == TRX_ANCHOR_SUBJECT_START || anchor >= TRX_ANCHOR_BOUNDARY)
        parser->tree->outline.max_lookbehind = 1;
}

void trx_add_word_boundary(trx_parser *parser, bool negated)
{
    if (trx_option(parser, PCRE2_UCP) && !trx_extra(parser, PCRE2_EXTRA_ASCII_BSW))
        trx_add_anchor(parser,
                       negated ? TRX_ANCHOR_NOT_UNICODE_BOUNDARY : TRX_ANCHOR_UNICODE_BOUNDARY);
    else
        trx_add_anchor(parser, negated ? TRX_ANCHOR_NOT_BOUNDARY : TRX_ANCHOR_BOUNDARY);
}

size_t trx_count_units(const trx_tree *tree, const uint32_t *characters, size_t length)
{
    if (!tree->outline.utf)
        return length;
    uint32_t units[TRX_MOST_UNITS];
    size_t count = 0;
    for (size_t index = 0; index < length; index++)
        count += trx_spell(characters[index], tree->recipe->unit_bits, true, units);
    return count;
}

uint32_t trx_add_string(trx_parser *parser, uint32_t prefix, const uint32_t *characters,
                        size_t length)
{
    size_t unit_count = trx_count_units(parser->tree, characters, length);
    TRX_RESERVE(parser->arena, parser->strings, unit_count + 2);
    uint32_t *to = parser->strings.items + parser->strings.count;
    *to++ = prefix;
    for (size_t index = 0; index < length; index++)
        to += trx_spell(characters[index], parser->tree->recipe->unit_bits, parser->utf, to);
    *to = 0;
    size_t string = parser->strings.count + 1;
    parser->strings.count += unit_count + 2;
    return (uint32_t)string;
}

void trx_keep_strings(trx_arena *arena, trx_tree *tree, const uint32_t *units, size_t count)
{
    unsigned unit_bits = tree->recipe->unit_bits;
    void *strings = trx_arena_take_array(arena, count, unit_bits / 8);
    for (size_t index = 0; index < count; index++)
        trx_store_unit(strings, unit_bits, index, units[index]);
    tree->strings = strings;
    tree->strings_length = count;
}
