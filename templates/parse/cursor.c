/* The cursor over the decoded pattern: moving it, and turning its positions into error offsets. */
#include "parse/parser.h"

#include "text/encoding.h"
#include "text/validate.h"

enum { PADDING = 4 }; /* zeros after the pattern: the farthest that anything looks ahead blindly */

enum { BLOCK = 16 };

/* Returns all the units ORed together. */
TRX_INLINE uint32_t widen_from(uint32_t *restrict characters, const void *restrict source,
                               unsigned unit_bits, size_t length)
{
    uint32_t bits = 0;
    size_t done = 0;
    /* Compilers turn a loop of fixed length into vector code. */
    for (; length - done >= BLOCK; done += BLOCK)
        for (size_t index = 0; index < BLOCK; index++)
            bits |= characters[done + index] = trx_load_unit(source, unit_bits, done + index);
    for (; done < length; done++)
        bits |= characters[done] = trx_load_unit(source, unit_bits, done);
    return bits;
}

static uint32_t widen(uint32_t *characters, const trx_recipe *recipe)
{
    if (recipe->unit_bits == 8)
        return widen_from(characters, recipe->source, 8, recipe->length);
    if (recipe->unit_bits == 16)
        return widen_from(characters, recipe->source, 16, recipe->length);
    return widen_from(characters, recipe->source, 32, recipe->length);
}

/* These turn widened units into characters, in place, and return the new end. */

static uint32_t *decode_utf8(uint32_t *characters, const uint8_t *unit, size_t length)
{
    for (const uint8_t *end = unit + length; unit < end;) {
        uint32_t first = *unit++;
        *characters++ = first < 0x80 ? first : trx_utf8_read_rest(first, &unit);
    }
    return characters;
}

static uint32_t *decode_utf16(uint32_t *characters, size_t length)
{
    for (const uint32_t *unit = characters, *end = unit + length; unit < end;) {
        uint32_t first = *unit++;
        bool is_pair = unit < end && trx_is_surrogate_pair(first, *unit);
        *characters++ = is_pair ? trx_join_surrogates(first, *unit++) : first;
    }
    return characters;
}

/* The units before the first are ASCII. UTF is checked whatever PCRE2_NO_UTF_CHECK says, because
 * it costs little and all that follows relies on it. */
void trx_decode_pattern(trx_parser *parser, size_t first_unit)
{
    const trx_recipe *recipe = parser->tree->recipe;
    if (recipe->length > INT32_MAX)
        trx_fail_at_offset(parser, PCRE2_ERROR_PATTERN_TOO_LARGE, 0);
    parser->start = trx_arena_take_array(parser->arena, recipe->length + PADDING, sizeof(uint32_t));
    parser->end = parser->start + recipe->length;
    uint32_t bits = widen(parser->start, recipe);
    if (TRX_WITH_UNICODE && parser->utf && bits >= 0x80) {
        size_t offset = 0;
        int error = (parser->tree->outline.lone_surrogates ? trx_wtf_check : trx_utf_check)(
            recipe->source, recipe->length, recipe->unit_bits, &offset);
        if (error)
            trx_fail_at_offset(parser, error, offset);
        if (recipe->unit_bits == 8)
            parser->end = decode_utf8(parser->start, recipe->source, recipe->length);
        else if (recipe->unit_bits == 16)
            parser->end = decode_utf16(parser->start, recipe->length);
    }
    memset(parser->end, 0, PADDING * sizeof(uint32_t));
    parser->at = parser->start + first_unit;
}

static bool continues_character(const trx_recipe *recipe, size_t offset)
{
    if (offset == recipe->length)
        return false;
    uint32_t unit = trx_load_unit(recipe->source, recipe->unit_bits, offset);
    if (recipe->unit_bits == 8)
        return unit >> 6 == 2;
    return trx_is_surrogate_pair(trx_load_unit(recipe->source, 16, offset - 1), unit);
}

/* Counts on from the position last asked about: only an error asks about an earlier one. */
size_t trx_offset_of(trx_parser *parser, const uint32_t *position)
{
    const trx_recipe *recipe = parser->tree->recipe;
    size_t index = (size_t)(position - parser->start);
    if ((size_t)(parser->end - parser->start) == recipe->length)
        return index;
    if (index < parser->known_index)
        parser->known_index = parser->known_offset = 0;
    for (; parser->known_index < index; parser->known_index++) {
        do
            parser->known_offset++;
        while (continues_character(recipe, parser->known_offset));
    }
    return parser->known_offset;
}

_Noreturn void trx_fail_at_offset(trx_parser *parser, int error, size_t offset)
{
    *parser->error_offset = offset;
    trx_arena_fail(parser->arena, error);
}

_Noreturn void trx_fail_at(trx_parser *parser, int error, const uint32_t *position)
{
    trx_fail_at_offset(parser, error, trx_offset_of(parser, TRX_MIN(position, parser->end)));
}

_Noreturn void trx_fail(trx_parser *parser, int error)
{
    trx_fail_at(parser, error, parser->at);
}

_Noreturn void trx_fail_on_next(trx_parser *parser, int error)
{
    trx_fail_at(parser, error, parser->at + 1);
}

void trx_fail_later(trx_parser *parser, int error, const uint32_t *position)
{
    if (parser->late.error)
        return;
    parser->late.error = error;
    parser->late.position = position;
    parser->late.after = parser->last_reference;
}

bool trx_accept_text(trx_parser *parser, const char *text)
{
    uint32_t *at = parser->at;
    for (; *text; text++, at++)
        if (*at != (uint32_t)*text)
            return false;
    parser->at = at;
    return true;
}

bool trx_spells(const uint32_t *characters, size_t length, const char *text)
{
    for (size_t index = 0; index < length; index++)
        if (!text[index] || characters[index] != (uint32_t)text[index])
            return false;
    return !text[length];
}

uint32_t trx_read_decimal(trx_parser *parser)
{
    uint64_t number = 0;
    for (; trx_is_digit(*parser->at); parser->at++)
        number = TRX_MIN(number * 10 + (*parser->at - '0'), UINT32_MAX);
    return (uint32_t)number;
}

/* PCRE1 allows blanks in none of the positions where PCRE2 does. */
void trx_skip_blanks(trx_parser *parser)
{
    while ((*parser->at == ' ' || *parser->at == '\t') && !trx_is_pcre1(parser))
        parser->at++;
}

static bool is_unicode_newline(uint32_t c)
{
    return (c >= '\n' && c <= '\r') || c == 0x85 || c == 0x2028 || c == 0x2029;
}

static bool accept_newline(trx_parser *parser)
{
    uint32_t c = *parser->at;
    switch (parser->comment_newline) {
    case PCRE2_NEWLINE_CR:
        return trx_accept(parser, '\r');
    case PCRE2_NEWLINE_LF:
        return trx_accept(parser, '\n');
    case PCRE2_NEWLINE_NUL:
        return trx_accept(parser, '\0');
    case PCRE2_NEWLINE_CRLF:
        return trx_accept_text(parser, "\r\n");
    case PCRE2_NEWLINE_ANYCRLF:
        return trx_accept_text(parser, "\r\n") || trx_accept(parser, '\r') ||
               trx_accept(parser, '\n');
    default:
        if (is_unicode_newline(c) && !trx_accept_text(parser, "\r\n"))
            parser->at++;
        return is_unicode_newline(c);
    }
}

static bool is_pattern_space(const trx_parser *parser, uint32_t c)
{
    bool is_unicode_space = c == 0x85 || c == 0x200E || c == 0x200F || c == 0x2028 || c == 0x2029;
    return trx_has_type(parser, c, TRX_TYPE_SPACE) || (is_unicode_space && !trx_is_pcre1(parser));
}

/* In extended mode, skips one white space character or one # comment. */
bool trx_skip_layout(trx_parser *parser)
{
    if (!trx_option(parser, PCRE2_EXTENDED) || trx_at_end(parser))
        return false;
    if (is_pattern_space(parser, *parser->at)) {
        parser->at++;
        return true;
    }
    if (!trx_accept(parser, '#'))
        return false;
    while (!trx_at_end(parser) && !accept_newline(parser))
        parser->at++;
    return true;
}

/* Skips a stray \E, or \Q with nothing to quote. */
bool trx_skip_empty_quote(trx_parser *parser)
{
    const uint32_t *at = parser->at;
    if (at[0] != '\\')
        return false;
    bool is_empty = at[1] == 'Q' && (at + 2 == parser->end || (at[2] == '\\' && at[3] == 'E'));
    if (at[1] != 'E' && !is_empty)
        return false;
    parser->at += 2;
    return true;
}

static bool skip_comment_group(trx_parser *parser)
{
    if (!trx_accept_text(parser, "(?#"))
        return false;
    for (; !trx_accept(parser, ')'); parser->at++)
        trx_expect_more(parser, PCRE2_ERROR_MISSING_COMMENT_CLOSING);
    return true;
}

/* Skips all that may stand between two items, or between an item and its quantifier. */
void trx_skip_ignored(trx_parser *parser)
{
    while (trx_skip_layout(parser) || trx_skip_empty_quote(parser) || skip_comment_group(parser))
        continue;
}
