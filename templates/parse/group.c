/* What an opening parenthesis starts: a group of some kind, a call, or a change of options. */
#include "parse/parser.h"

#define ASCII_POSIX_OPTIONS (PCRE2_EXTRA_ASCII_POSIX | PCRE2_EXTRA_ASCII_DIGIT)

/* After the letter a, at most one capital picks among the ASCII options. */
static uint32_t read_ascii_options(trx_parser *parser)
{
    if (trx_accept(parser, 'D'))
        return PCRE2_EXTRA_ASCII_BSD;
    if (trx_accept(parser, 'S'))
        return PCRE2_EXTRA_ASCII_BSS;
    if (trx_accept(parser, 'W'))
        return PCRE2_EXTRA_ASCII_BSW;
    if (trx_accept(parser, 'T'))
        return PCRE2_EXTRA_ASCII_DIGIT;
    if (trx_accept(parser, 'P'))
        return ASCII_POSIX_OPTIONS;
    return PCRE2_EXTRA_ASCII_BSD | PCRE2_EXTRA_ASCII_BSS | PCRE2_EXTRA_ASCII_BSW |
           ASCII_POSIX_OPTIONS;
}

static trx_mode read_option_letter(trx_parser *parser)
{
    switch (*parser->at++) {
    case 'i':
        return (trx_mode){PCRE2_CASELESS, 0};
    case 'm':
        return (trx_mode){PCRE2_MULTILINE, 0};
    case 'n':
        return (trx_mode){PCRE2_NO_AUTO_CAPTURE, 0};
    case 's':
        return (trx_mode){PCRE2_DOTALL, 0};
    case 'x':
        return (trx_mode){PCRE2_EXTENDED | (trx_accept(parser, 'x') ? PCRE2_EXTENDED_MORE : 0), 0};
    case 'J':
        trx_note(parser, TRX_HAS_J_CHANGED);
        return (trx_mode){PCRE2_DUPNAMES, 0};
    case 'U':
        return (trx_mode){PCRE2_UNGREEDY, 0};
    case 'a':
        return (trx_mode){0, read_ascii_options(parser)};
    case 'r':
        return (trx_mode){0, PCRE2_EXTRA_CASELESS_RESTRICT};
    default:
        trx_fail(parser, PCRE2_ERROR_INVALID_AFTER_PARENS_QUERY);
    }
}

static trx_mode read_option_letters(trx_parser *parser)
{
    trx_mode all = {0, 0};
    while (*parser->at != ')' && *parser->at != ':' && *parser->at != '-') {
        trx_expect_more(parser, PCRE2_ERROR_MISSING_CLOSING_PARENTHESIS);
        trx_mode one = read_option_letter(parser);
        all.options |= one.options;
        all.extra |= one.extra;
    }
    return all;
}

/* Returns the mode that the letters make of the current one. */
static trx_mode read_mode(trx_parser *parser)
{
    trx_mode mode = parser->mode;
    bool resets = trx_accept(parser, '^');
    if (resets) {
        mode.options &= ~(PCRE2_CASELESS | PCRE2_MULTILINE | PCRE2_NO_AUTO_CAPTURE | PCRE2_DOTALL |
                          PCRE2_EXTENDED | PCRE2_EXTENDED_MORE);
        mode.extra &= ~PCRE2_EXTRA_CASELESS_RESTRICT;
    }
    trx_mode on = read_option_letters(parser);
    trx_mode off = {0, 0};
    if (!resets && trx_accept(parser, '-'))
        off = read_option_letters(parser);
    if (trx_accept(parser, '-'))
        trx_fail(parser, PCRE2_ERROR_INVALID_HYPHEN_IN_OPTIONS);
    if (on.options & PCRE2_EXTENDED)
        mode.options &= ~PCRE2_EXTENDED_MORE;
    if (off.options & PCRE2_EXTENDED)
        off.options |= PCRE2_EXTENDED_MORE;
    return (trx_mode){(mode.options | on.options) & ~off.options,
                      (mode.extra | on.extra) & ~off.extra};
}

/* PCRE1 has fewer letters and one of its own, and does not mind several hyphens. */
static trx_mode read_pcre1_mode(trx_parser *parser)
{
    trx_mode mode = parser->mode;
    for (bool turns_off = false; *parser->at != ')' && *parser->at != ':';) {
        trx_mode one = {0, 0};
        if (trx_accept(parser, '-'))
            turns_off = true;
        else if (trx_accept(parser, 'X'))
            one.extra = TRX_PCRE1_STRICT_ESCAPES;
        else if (*parser->at != 'n' && *parser->at != 'a' && *parser->at != 'r')
            one = read_option_letter(parser);
        else
            trx_fail(parser, PCRE2_ERROR_INVALID_AFTER_PARENS_QUERY);
        mode.options = turns_off ? mode.options & ~one.options : mode.options | one.options;
        mode.extra = turns_off ? mode.extra & ~one.extra : mode.extra | one.extra;
    }
    mode.options &= ~PCRE2_EXTENDED_MORE;
    return mode;
}

/* (?i) and (?i:...), and (?:...) as the case with no letters. */
static void read_options(trx_parser *parser)
{
    trx_mode mode = parser->mode;
    if (*parser->at != ':')
        mode = trx_is_pcre1(parser) ? read_pcre1_mode(parser) : read_mode(parser);
    if (*parser->at++ == ':') {
        trx_open_group(parser, TRX_GROUP_PLAIN, 0);
    } else {
        parser->repeatable = NULL;
        parser->open_text = NULL;
        if (mode.options != parser->mode.options || mode.extra != parser->mode.extra)
            parser->callout_is_adjacent = false;
    }
    parser->mode = mode;
}

static trx_reference expect_name(trx_parser *parser, char terminator)
{
    trx_reference name;
    int error = trx_read_name(parser, terminator, &name);
    if (error)
        trx_fail(parser, error);
    return name;
}

static void read_named_group(trx_parser *parser, char terminator)
{
    trx_reference name = expect_name(parser, terminator);
    trx_open_capture(parser);
    trx_name_group(parser, &name);
}

static void finish_call(trx_parser *parser, trx_reference target)
{
    trx_node *call = trx_add_call(parser, target);
    if (*parser->at == '(' && !trx_is_pcre1(parser))
        trx_read_group_list(parser, call);
    int pcre1_error = target.name_length ? PCRE2_ERROR_MISSING_NAME_TERMINATOR
                                         : PCRE2_ERROR_PARENS_QUERY_R_MISSING_CLOSING;
    trx_expect(parser, ')',
               trx_by_dialect(parser, PCRE2_ERROR_MISSING_CLOSING_PARENTHESIS, pcre1_error));
}

static void read_numbered_call(trx_parser *parser)
{
    trx_reference target = {0};
    int error = trx_read_group_number(parser, &target.number);
    if (error)
        trx_fail(parser, error);
    target.position = parser->at;
    finish_call(parser, target);
}

static void read_whole_pattern_call(trx_parser *parser)
{
    if (*parser->at != ')' && *parser->at != '(')
        trx_fail(parser, PCRE2_ERROR_PARENS_QUERY_R_MISSING_CLOSING);
    finish_call(parser, (trx_reference){.position = parser->at});
}

/* Blames the next character. If there is none, PCRE2 blames the unclosed group instead. */
static _Noreturn void fail_in_group(trx_parser *parser, int error)
{
    if (!trx_is_pcre1(parser))
        trx_expect_more(parser, PCRE2_ERROR_MISSING_CLOSING_PARENTHESIS);
    trx_fail_on_next(parser, error);
}

static void read_python_form(trx_parser *parser)
{
    if (trx_accept(parser, '<'))
        read_named_group(parser, '>');
    else if (trx_accept(parser, '>'))
        finish_call(parser, expect_name(parser, 0));
    else if (trx_accept(parser, '='))
        trx_add_backreference(parser, expect_name(parser, ')'));
    else
        fail_in_group(parser, PCRE2_ERROR_UNRECOGNIZED_AFTER_QUERY_P);
}

static bool accept_lookaround(trx_parser *parser)
{
    bool behind = *parser->at == '<';
    uint32_t sign = parser->at[behind];
    if (sign != '=' && sign != '!' && (sign != '*' || trx_is_pcre1(parser)))
        return false;
    parser->at += 1 + behind;
    trx_group_kind kind = behind ? TRX_GROUP_LOOKBEHIND : TRX_GROUP_LOOKAHEAD;
    if (sign == '!' && parser->due && trx_is_pcre1(parser)) {
        /* PCRE1 keeps no captures from a negative condition, and (?=(?!...)) has none to keep. */
        trx_open_group(parser, TRX_GROUP_LOOKAHEAD, 0);
        trx_open_inner_group(parser, kind, TRX_NEGATIVE);
    } else {
        trx_open_group(parser, kind, sign == '!' ? TRX_NEGATIVE : sign == '*' ? TRX_NON_ATOMIC : 0);
    }
    return true;
}

/* The forms that one character after "(?" tells apart. */
static void read_marked_form(trx_parser *parser)
{
    switch (*parser->at++) {
    case '>':
        trx_open_group(parser, TRX_GROUP_ATOMIC, 0);
        break;
    case '|':
        trx_open_branch_reset(parser);
        break;
    case '<':
        if (trx_is_pcre1(parser) && !trx_has_type(parser, *parser->at, TRX_TYPE_WORD))
            trx_fail(parser, TRX_ERROR_UNRECOGNIZED_AFTER_ANGLE);
        read_named_group(parser, '>');
        break;
    case '\'':
        read_named_group(parser, '\'');
        break;
    case 'P':
        read_python_form(parser);
        break;
    case '&':
        finish_call(parser, expect_name(parser, 0));
        break;
    case 'R':
        read_whole_pattern_call(parser);
        break;
    case '+':
        fail_in_group(parser, PCRE2_ERROR_BAD_RELATIVE_REFERENCE);
    case '(':
        trx_read_condition(parser);
        break;
    case 'C':
        trx_read_callout(parser);
        break;
    case '[':
        if (trx_is_pcre1(parser))
            trx_fail(parser, PCRE2_ERROR_INVALID_AFTER_PARENS_QUERY);
        trx_read_extended_class(parser);
        break;
    default:
        parser->at--;
        read_options(parser);
    }
}

void trx_read_parenthesis(trx_parser *parser)
{
    if (trx_accept(parser, '?')) {
        if (trx_at_group_number(parser))
            read_numbered_call(parser);
        else if (!accept_lookaround(parser))
            read_marked_form(parser);
    } else if (trx_accept(parser, '*')) {
        trx_read_starred(parser);
    } else if (trx_option(parser, PCRE2_NO_AUTO_CAPTURE)) {
        trx_open_group(parser, TRX_GROUP_PLAIN, 0);
    } else {
        trx_open_capture(parser);
    }
    if (parser->depth > parser->tree->recipe->parens_limit && !trx_at_end(parser))
        trx_fail(parser, PCRE2_ERROR_PARENTHESES_NEST_TOO_DEEP);
}
