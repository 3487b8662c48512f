/* Runs the parser's reader of escapes over a replacement string.
 *
 * Escapes are ASCII, so each code unit passes for a character, and positions are offsets.
 * Tested in tests/pcre2/substitute_test.c.j2.
 */
#include "pcre2/substitute/escape.h"

#include "parse/parser.h"
#include "text/encoding.h"

enum { FINAL_ZEROS = 4 }; /* which the parser's cursor relies on */

struct trx_escape_reader {
    trx_parser parser;
    trx_tree tree;
};

trx_escape_reader *trx_escape_reader_open(trx_arena *arena, const trx_pattern *pattern,
                                          const void *replacement, size_t length)
{
    trx_escape_reader *reader = TRX_NEW(arena, trx_escape_reader);
    reader->tree.recipe = &pattern->recipe;
    reader->tree.outline = pattern->outline;
    trx_parser *parser = &reader->parser;
    parser->tree = &reader->tree;
    parser->utf = pattern->outline.utf;
    parser->group_number = pattern->outline.capture_count;
    parser->mode = (trx_mode){pattern->outline.options & ~PCRE2_ALT_BSUX,
                              pattern->outline.extra_options & ~PCRE2_EXTRA_ALT_BSUX};
    parser->start = TRX_NEW_ARRAY(arena, uint32_t, length + FINAL_ZEROS);
    parser->end = parser->start + length;
    for (size_t index = 0; index < length; index++)
        parser->start[index] = trx_load_unit(replacement, pattern->recipe.unit_bits, index);
    return reader;
}

static trx_escape_meaning read_g(trx_parser *parser, uint32_t *number)
{
    if (*parser->at != '<')
        return TRX_ESCAPE_IS_BAD;
    if (!trx_is_digit(parser->at[1]))
        return TRX_ESCAPE_OPENS_NAME;
    parser->at++;
    *number = trx_read_decimal(parser);
    return *number <= TRX_MOST_GROUPS && trx_accept(parser, '>') ? TRX_ESCAPE_IS_GROUP
                                                                 : TRX_ESCAPE_IS_BAD;
}

static trx_escape_meaning read_escape(trx_parser *parser, uint32_t *value)
{
    trx_escaped escape;
    if (trx_read_escape(parser, false, &escape))
        return TRX_ESCAPE_IS_BAD;
    *value = escape.value;
    if (escape.kind != TRX_ESCAPE_SYMBOL)
        return escape.kind == TRX_ESCAPE_CHARACTER ? TRX_ESCAPE_IS_CHARACTER : TRX_ESCAPE_IS_GROUP;
    if (escape.value == 'g')
        return read_g(parser, value);
    *value = escape.value == 'b' ? '\b' : '\v';
    return escape.value == 'b' || escape.value == 'v' ? TRX_ESCAPE_IS_CHARACTER : TRX_ESCAPE_IS_BAD;
}

trx_escape_meaning trx_escape_reader_take(trx_escape_reader *reader, size_t *offset,
                                          uint32_t *value)
{
    trx_parser *parser = &reader->parser;
    parser->at = parser->start + *offset;
    trx_escape_meaning meaning = read_escape(parser, value);
    *offset = (size_t)(TRX_MIN(parser->at, parser->end) - parser->start);
    return meaning;
}
