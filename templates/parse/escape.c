/* Reads what follows a backslash, as far as that is the same inside and outside a class.
 *
 * Mistakes are returned rather than raised, because an option turns bad escapes into literals.
 */
#include "parse/parser.h"

enum { MOST_HEXADECIMAL_DIGITS = 8 }; /* that 32 bits can hold */

static int digit_value(uint32_t c, unsigned base)
{
    unsigned value = trx_is_digit(c) ? c - '0' : trx_is_letter(c) ? (c | 0x20) - 'a' + 10 : base;
    return value < base ? (int)value : -1;
}

/* Reads up to `most` digits. A value too big for 32 bits stays too big. */
static uint64_t read_digits(trx_parser *parser, unsigned base, size_t most)
{
    uint64_t value = 0;
    for (int digit; most > 0 && (digit = digit_value(*parser->at, base)) >= 0; most--) {
        value = TRX_MIN(value * base + (unsigned)digit, (uint64_t)UINT32_MAX + 1);
        parser->at++;
    }
    return value;
}

static size_t count_digits(const uint32_t *at, unsigned base, size_t most)
{
    size_t count = 0;
    while (count < most && digit_value(at[count], base) >= 0)
        count++;
    return count;
}

static bool is_forbidden_surrogate(const trx_parser *parser, uint64_t c)
{
    return parser->utf && c >= 0xD800 && c <= 0xDFFF && !parser->tree->outline.lone_surrogates &&
           !trx_extra(parser, PCRE2_EXTRA_ALLOW_SURROGATE_ESCAPES);
}

/* The digits and the closing brace of \x{...}, \o{...} or \N{U+...}. */
static int read_braced_code(trx_parser *parser, unsigned base, uint32_t *c)
{
    if (*parser->at == '}' || (trx_at_end(parser) && !trx_is_pcre1(parser)))
        return PCRE2_ERROR_MISSING_OCTAL_OR_HEX_DIGITS;
    uint64_t value = read_digits(parser, base, SIZE_MAX);
    if (value > trx_highest_character(parser->tree))
        return PCRE2_ERROR_CODE_POINT_TOO_BIG;
    trx_skip_blanks(parser);
    if (is_forbidden_surrogate(parser, value) && (*parser->at == '}' || !trx_is_pcre1(parser)))
        return PCRE2_ERROR_UNICODE_DISALLOWED_CODE_POINT;
    *c = (uint32_t)value;
    if (*parser->at++ != '}')
        return base == 8 ? PCRE2_ERROR_INVALID_OCTAL : PCRE2_ERROR_INVALID_HEXADECIMAL;
    return 0;
}

static bool has_javascript_escapes(const trx_parser *parser)
{
    return trx_option(parser, PCRE2_ALT_BSUX) || trx_extra(parser, PCRE2_EXTRA_ALT_BSUX);
}

static int read_hexadecimal(trx_parser *parser, uint32_t *c)
{
    size_t digits = count_digits(parser->at, 16, 2);
    if (has_javascript_escapes(parser)) {
        if (digits < 2)
            return 0;
    } else if (trx_accept(parser, '{')) {
        trx_skip_blanks(parser);
        return read_braced_code(parser, 16, c);
    } else if (digits == 0 && !trx_is_pcre1(parser)) {
        return PCRE2_ERROR_MISSING_OCTAL_OR_HEX_DIGITS;
    }
    *c = (uint32_t)read_digits(parser, 16, 2);
    return 0;
}

static int read_braced_octal(trx_parser *parser, uint32_t *c)
{
    if (!trx_accept(parser, '{'))
        return PCRE2_ERROR_BACKSLASH_O_MISSING_BRACE;
    trx_skip_blanks(parser);
    return read_braced_code(parser, 8, c);
}

/* As under JavaScript's u flag, two escapes of four digits may be the halves of one character. */
static uint32_t read_four_digit_code(trx_parser *parser)
{
    uint32_t first = (uint32_t)read_digits(parser, 16, 4);
    uint32_t *after_first = parser->at;
    if (parser->tree->outline.lone_surrogates && trx_accept_text(parser, "\\u")) {
        uint32_t second = (uint32_t)read_digits(parser, 16, 4);
        if (trx_is_surrogate_pair(first, second))
            return trx_join_surrogates(first, second);
    }
    parser->at = after_first;
    return first;
}

/* JavaScript's \uhhhh and \u{h...}. In any other form the u is a literal. */
static int read_javascript_code(trx_parser *parser, bool in_class, trx_escaped *escape)
{
    uint64_t value;
    if (*parser->at == '{' && trx_extra(parser, PCRE2_EXTRA_ALT_BSUX)) {
        uint32_t *brace = parser->at++;
        while (trx_accept(parser, '0'))
            continue;
        value = read_digits(parser, 16, MOST_HEXADECIMAL_DIGITS + 1);
        if (value <= UINT32_MAX && (parser->at == brace + 1 || !trx_accept(parser, '}'))) {
            parser->at = brace;
            escape->kind = in_class ? TRX_ESCAPE_CHARACTER : TRX_ESCAPE_SYMBOL;
            return 0;
        }
    } else if (count_digits(parser->at, 16, 4) == 4) {
        value = read_four_digit_code(parser);
    } else {
        return 0;
    }
    if (value > trx_highest_character(parser->tree))
        return PCRE2_ERROR_BACKSLASH_U_CODE_POINT_TOO_BIG;
    escape->value = (uint32_t)value;
    return is_forbidden_surrogate(parser, value) ? PCRE2_ERROR_UNICODE_DISALLOWED_CODE_POINT : 0;
}

/* \N{U+h...} is a character; any other \N is a dot, and a brace after it must open counts. */
static int read_capital_n(trx_parser *parser, bool in_class, trx_escaped *escape)
{
    uint32_t *brace = parser->at;
    if (*brace != '{' ||
        ((!in_class || trx_is_pcre1(parser)) && trx_starts_counts(parser, brace))) {
        escape->kind = TRX_ESCAPE_SYMBOL;
        return 0;
    }
    parser->at++;
    trx_skip_blanks(parser);
    if (trx_is_pcre1(parser) || !trx_accept_text(parser, "U+")) {
        parser->at = brace + 1;
        return PCRE2_ERROR_UNSUPPORTED_ESCAPE_SEQUENCE;
    }
    if (parser->utf)
        return read_braced_code(parser, 16, &escape->value);
    read_digits(parser, 16, SIZE_MAX);
    trx_skip_blanks(parser);
    trx_accept(parser, '}');
    return PCRE2_ERROR_SUPPORTED_ONLY_IN_UNICODE;
}

static int read_control(trx_parser *parser, uint32_t *c)
{
    if (trx_at_end(parser))
        return PCRE2_ERROR_END_BACKSLASH_C;
    uint32_t key = *parser->at++;
    if (trx_is_pcre1(parser) ? key > 0x7F : key < ' ' || key > '~')
        return PCRE2_ERROR_BACKSLASH_C_SYNTAX;
    *c = (trx_is_letter(key) ? key & ~0x20U : key) ^ 0x40;
    return 0;
}

static int read_octal(trx_parser *parser, uint32_t *c)
{
    bool is_lone_zero = *parser->at == '0' && count_digits(parser->at, 8, 2) == 1;
    *c = (uint32_t)read_digits(parser, 8, 3);
    if (is_lone_zero && trx_extra(parser, PCRE2_EXTRA_NO_BS0))
        return PCRE2_ERROR_MISSING_OCTAL_DIGIT;
    if (*c > 0xFF && trx_extra(parser, PCRE2_EXTRA_PYTHON_OCTAL))
        return PCRE2_ERROR_OVERSIZE_PYTHON_OCTAL;
    return *c > trx_highest_character(parser->tree) ? PCRE2_ERROR_OCTAL_BYTE_TOO_BIG : 0;
}

static bool is_backreference(const trx_parser *parser, const uint32_t *digits, uint32_t number)
{
    if (trx_extra(parser, PCRE2_EXTRA_PYTHON_OCTAL))
        return count_digits(digits, 8, 3) < 3;
    if (trx_is_pcre1(parser))
        return number < 8 || number <= parser->group_number || number > INT32_MAX;
    return number < 10 || *digits >= '8' || number <= parser->group_number;
}

/* Digits are a group's number where they plausibly can be, and otherwise a character in octal. */
static int read_numeric(trx_parser *parser, bool in_class, trx_escaped *escape)
{
    uint32_t *first = --parser->at;
    if (!in_class && *first != '0') {
        uint32_t number = trx_read_decimal(parser);
        if (is_backreference(parser, first, number)) {
            *escape = (trx_escaped){TRX_ESCAPE_BACKREFERENCE, number};
            return number > TRX_MOST_GROUPS ? PCRE2_ERROR_SUBPATTERN_NUMBER_TOO_BIG : 0;
        }
        parser->at = first;
    }
    if (*first < '8')
        return read_octal(parser, &escape->value);
    parser->at++;
    return 0;
}

enum { SYMBOL = 1 };

/* The letters that need no more reading here: a symbol, or the character that they stand for. */
static const uint8_t plain_letters[128] = {
    ['a'] = '\a',   ['e'] = 0x1B,   ['f'] = '\f',   ['n'] = '\n',   ['t'] = '\t',   ['A'] = SYMBOL,
    ['B'] = SYMBOL, ['C'] = SYMBOL, ['D'] = SYMBOL, ['E'] = SYMBOL, ['G'] = SYMBOL, ['H'] = SYMBOL,
    ['K'] = SYMBOL, ['P'] = SYMBOL, ['Q'] = SYMBOL, ['R'] = SYMBOL, ['S'] = SYMBOL, ['V'] = SYMBOL,
    ['W'] = SYMBOL, ['X'] = SYMBOL, ['Z'] = SYMBOL, ['b'] = SYMBOL, ['d'] = SYMBOL, ['g'] = SYMBOL,
    ['h'] = SYMBOL, ['k'] = SYMBOL, ['p'] = SYMBOL, ['s'] = SYMBOL, ['v'] = SYMBOL, ['w'] = SYMBOL,
    ['z'] = SYMBOL,
};

static int read_other_letter(trx_parser *parser, bool in_class, trx_escaped *escape)
{
    switch (escape->value) {
    case 'r':
        escape->value = trx_extra(parser, PCRE2_EXTRA_ESCAPED_CR_IS_LF) ? '\n' : '\r';
        return 0;
    case 'c':
        return read_control(parser, &escape->value);
    case 'o':
        return read_braced_octal(parser, &escape->value);
    case 'x':
        return read_hexadecimal(parser, &escape->value);
    case 'N':
        return read_capital_n(parser, in_class, escape);
    case 'u':
        if (has_javascript_escapes(parser))
            return read_javascript_code(parser, in_class, escape);
        return PCRE2_ERROR_UNSUPPORTED_ESCAPE_SEQUENCE;
    case 'U':
        return has_javascript_escapes(parser) ? 0 : PCRE2_ERROR_UNSUPPORTED_ESCAPE_SEQUENCE;
    case 'L':
    case 'l':
        return PCRE2_ERROR_UNSUPPORTED_ESCAPE_SEQUENCE;
    default:
        if (trx_is_pcre1(parser))
            return trx_extra(parser, TRX_PCRE1_STRICT_ESCAPES) ? PCRE2_ERROR_UNKNOWN_ESCAPE : 0;
        return escape->value == 'F' ? PCRE2_ERROR_UNSUPPORTED_ESCAPE_SEQUENCE
                                    : PCRE2_ERROR_UNKNOWN_ESCAPE;
    }
}

int trx_read_escape(trx_parser *parser, bool in_class, trx_escaped *escape)
{
    if (trx_at_end(parser))
        return PCRE2_ERROR_END_BACKSLASH;
    uint32_t c = *parser->at++;
    *escape = (trx_escaped){TRX_ESCAPE_CHARACTER, c};
    if (trx_is_digit(c))
        return read_numeric(parser, in_class, escape);
    if (!trx_is_letter(c))
        return 0;
    if (!plain_letters[c])
        return read_other_letter(parser, in_class, escape);
    if (plain_letters[c] == SYMBOL)
        escape->kind = TRX_ESCAPE_SYMBOL;
    else
        escape->value = plain_letters[c];
    return 0;
}

uint32_t trx_forgive_escape(trx_parser *parser, int error, uint32_t *after_backslash)
{
    if (!trx_extra(parser, PCRE2_EXTRA_BAD_ESCAPE_IS_LITERAL))
        trx_fail(parser, error);
    parser->at = after_backslash;
    return trx_at_end(parser) ? '\\' : *parser->at++;
}
