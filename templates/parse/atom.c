/* Dots, and the items that escapes stand for outside a class. */
#include "parse/parser.h"

#define ALL_BUT(bits_0_to_63, bits_128_to_191)                                                     \
    .low = {~(uint64_t)(bits_0_to_63), UINT64_MAX, ~(uint64_t)(bits_128_to_191), UINT64_MAX}

static const trx_set any_character = {ALL_BUT(0, 0), .categories = TRX_CATEGORIES_ALL};

static const trx_range around_separators[] = {{0x100, 0x2027}, {0x202A, UINT32_MAX}};

static const trx_set not_newline[] = {
    [PCRE2_NEWLINE_CR] = {ALL_BUT(1 << '\r', 0), .categories = TRX_CATEGORIES_ALL},
    [PCRE2_NEWLINE_LF] = {ALL_BUT(1 << '\n', 0), .categories = TRX_CATEGORIES_ALL},
    [PCRE2_NEWLINE_ANY] = {ALL_BUT(1 << '\n' | 1 << '\v' | 1 << '\f' | 1 << '\r',
                                   1 << (0x85 - 128)),
                           .range_count = TRX_COUNT(around_separators),
                           .ranges = around_separators},
    [PCRE2_NEWLINE_ANYCRLF] = {ALL_BUT(1 << '\r' | 1 << '\n', 0), .categories = TRX_CATEGORIES_ALL},
    [PCRE2_NEWLINE_NUL] = {ALL_BUT(1, 0), .categories = TRX_CATEGORIES_ALL},
};

void trx_add_dot(trx_parser *parser, bool matches_newline)
{
    unsigned newline = parser->tree->outline.newline;
    if (matches_newline)
        trx_add_atom(parser, TRX_NODE_SET, TRX_WRITTEN_AS_ANY)->set.members = &any_character;
    else if (newline == PCRE2_NEWLINE_CRLF)
        trx_add_atom(parser, TRX_NODE_CRLF_DOT, TRX_WRITTEN_AS_DOT)->set.members = &any_character;
    else
        trx_add_atom(parser, TRX_NODE_SET, TRX_WRITTEN_AS_DOT)->set.members = &not_newline[newline];
}

static int add_code_unit(trx_parser *parser)
{
    if (trx_option(parser, PCRE2_NEVER_BACKSLASH_C))
        return PCRE2_ERROR_BACKSLASH_C_CALLER_DISABLED;
    trx_note(parser, TRX_HAS_BACKSLASH_C);
    if (parser->utf && parser->tree->recipe->unit_bits < 32)
        trx_add_atom(parser, TRX_NODE_ANY_UNIT, 0);
    else
        trx_add_dot(parser, true);
    return 0;
}

static int add_keep(trx_parser *parser)
{
    if (parser->assertion_depth > 0 && !trx_is_pcre1(parser) &&
        !trx_extra(parser, PCRE2_EXTRA_ALLOW_LOOKAROUND_BSK))
        trx_fail_later(parser, PCRE2_ERROR_BACKSLASH_K_IN_LOOKAROUND, parser->end);
    trx_note(parser, TRX_HAS_KEEP);
    trx_add_item(parser, TRX_NODE_KEEP, 0);
    return 0;
}

static int read_property_item(trx_parser *parser, bool negated)
{
    trx_named_set set;
    int error = trx_read_property(parser, negated, &set);
    if (error)
        return error;
    if (set.property->kind == TRX_PROPERTY_ANY && !set.negated)
        trx_add_dot(parser, true);
    else
        trx_add_named_set(parser, set, 'p');
    return 0;
}

static char closer_of(uint32_t opener)
{
    return (char)(opener == '{' ? '}' : opener == '<' ? '>' : opener == '\'' ? '\'' : 0);
}

static int read_named_backreference(trx_parser *parser)
{
    char closer = closer_of(*parser->at);
    if (!closer)
        return PCRE2_ERROR_BACKSLASH_K_SYNTAX;
    parser->at++;
    trx_reference name;
    int error = trx_read_name(parser, closer, &name);
    if (!error)
        trx_add_backreference(parser, name);
    return error;
}

static bool at_backreference_number(const trx_parser *parser)
{
    return trx_at_group_number(parser) && !(trx_is_pcre1(parser) && *parser->at == '+');
}

/* The name or number of \g{...}, \g<...> or \g'...', with its brackets. */
static int read_bracketed_group(trx_parser *parser, char closer, trx_reference *group)
{
    uint32_t *opener = parser->at++;
    if (closer == '}')
        trx_skip_blanks(parser);
    if (closer == '}' && trx_is_pcre1(parser) && (*parser->at == '}' || trx_at_end(parser)))
        return trx_at_end(parser) ? PCRE2_ERROR_BACKSLASH_G_SYNTAX
                                  : PCRE2_ERROR_ZERO_RELATIVE_REFERENCE;
    if (!(closer == '}' ? at_backreference_number(parser) : trx_at_group_number(parser)))
        return trx_read_name(parser, closer, group);
    int error = trx_read_group_number(parser, &group->number);
    if (error) {
        parser->at = opener;
        return error;
    }
    if (closer == '}')
        trx_skip_blanks(parser);
    group->position = parser->at + (closer == '}');
    return trx_accept(parser, closer) ? 0 : PCRE2_ERROR_MISSING_NUMBER_TERMINATOR;
}

/* \g is a call with angle brackets or quotes, and a backreference with braces or with none. */
static int read_g_reference(trx_parser *parser)
{
    trx_reference group = {0};
    char closer = closer_of(*parser->at);
    int error =
        trx_by_dialect(parser, PCRE2_ERROR_BACKSLASH_G_SYNTAX, PCRE2_ERROR_ZERO_RELATIVE_REFERENCE);
    if (closer) {
        error = read_bracketed_group(parser, closer, &group);
    } else if (at_backreference_number(parser)) {
        error = trx_read_group_number(parser, &group.number);
        group.position = parser->at;
    }
    if (error)
        return error;
    if (closer && closer != '}')
        trx_add_call(parser, group);
    else if (group.name_length || group.number)
        trx_add_backreference(parser, group);
    else
        return trx_by_dialect(parser, PCRE2_ERROR_BAD_SUBPATTERN_REFERENCE,
                              PCRE2_ERROR_ZERO_RELATIVE_REFERENCE);
    return 0;
}

static void add_simple_symbol(trx_parser *parser, uint32_t letter)
{
    switch (letter) {
    case 'A':
        trx_add_anchor(parser, TRX_ANCHOR_SUBJECT_START);
        break;
    case 'G':
        trx_add_anchor(parser, TRX_ANCHOR_ORIGIN);
        break;
    case 'Z':
        trx_add_anchor(parser, TRX_ANCHOR_FINAL_NEWLINE);
        break;
    case 'z':
        trx_add_anchor(parser, TRX_ANCHOR_SUBJECT_END);
        break;
    case 'b':
    case 'B':
        trx_add_word_boundary(parser, letter == 'B');
        break;
    case 'N':
        trx_add_dot(parser, false);
        break;
    case 'R':
        trx_add_atom(parser, TRX_NODE_LINE_BREAK, 0);
        break;
    case 'u': /* a malformed \u{...}, whose brace must not pass for a quantifier */
        trx_add_character(parser, 'u', trx_case_flags(parser));
        trx_add_character(parser, *parser->at++, trx_case_flags(parser));
        break;
    default:
        trx_add_named_set(parser, trx_escape_set(parser, letter), letter);
    }
}

static int read_symbol(trx_parser *parser, uint32_t letter)
{
    switch (letter) {
    case 'C':
        return add_code_unit(parser);
    case 'K':
        return add_keep(parser);
    case 'X':
        if (!TRX_WITH_UNICODE)
            return PCRE2_ERROR_UNICODE_PROPERTIES_UNAVAILABLE;
        trx_note(parser, TRX_HAS_GRAPHEME);
        trx_add_atom(parser, TRX_NODE_GRAPHEME, 0);
        return 0;
    case 'g':
        return read_g_reference(parser);
    case 'k':
        return read_named_backreference(parser);
    case 'p':
    case 'P':
        return read_property_item(parser, letter == 'P');
    default:
        add_simple_symbol(parser, letter);
        return 0;
    }
}

void trx_read_escaped_item(trx_parser *parser)
{
    uint32_t *after_backslash = parser->at;
    trx_escaped escape;
    int error = trx_read_escape(parser, false, &escape);
    if (!error && escape.kind == TRX_ESCAPE_SYMBOL)
        error = read_symbol(parser, escape.value);
    if (error)
        escape = (trx_escaped){.value = trx_forgive_escape(parser, error, after_backslash)};
    if (escape.kind == TRX_ESCAPE_CHARACTER)
        trx_add_character(parser, escape.value, trx_case_flags(parser));
    else if (escape.kind == TRX_ESCAPE_BACKREFERENCE)
        trx_add_backreference(parser,
                              (trx_reference){.position = parser->at, .number = escape.value});
}
