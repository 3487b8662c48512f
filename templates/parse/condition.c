/* The condition of a conditional group. An assertion is left to the main loop, as due. */
#include "parse/parser.h"

enum { HIGHEST_VERSION_PART = 1000 };

static trx_node *add_test(trx_parser *parser, trx_test test)
{
    trx_node *node = trx_add_item(parser, TRX_NODE_TEST, test);
    node->flags = TRX_IS_CONDITION;
    return node;
}

static void read_numbered_condition(trx_parser *parser)
{
    trx_reference group = {0};
    int error = trx_read_group_number(parser, &group.number);
    if (trx_is_pcre1(parser) &&
        (error ? error == PCRE2_ERROR_ZERO_RELATIVE_REFERENCE : !group.number))
        trx_fail(parser, TRX_ERROR_ZERO_CONDITION);
    if (error || group.number == 0)
        trx_fail(parser, error ? error : PCRE2_ERROR_BAD_SUBPATTERN_REFERENCE);
    group.position = parser->at - 2; /* as PCRE2 has it, however long the number is */
    trx_refer(parser, add_test(parser, TRX_TEST_IS_SET), group);
}

static uint32_t read_version_part(trx_parser *parser)
{
    if (!trx_is_digit(*parser->at))
        trx_fail_on_next(parser, PCRE2_ERROR_VERSION_CONDITION_SYNTAX);
    uint32_t part = trx_read_decimal(parser);
    if (part > HIGHEST_VERSION_PART)
        trx_fail(parser, PCRE2_ERROR_VERSION_CONDITION_SYNTAX);
    return part;
}

static void read_version_condition(trx_parser *parser)
{
    bool or_later = trx_accept(parser, '>');
    if (!trx_accept(parser, '=') || !trx_is_digit(*parser->at))
        trx_fail_at(parser, PCRE2_ERROR_VERSION_CONDITION_SYNTAX, parser->at + !or_later);
    uint32_t wanted = read_version_part(parser) << 16;
    if (trx_accept(parser, '.'))
        wanted |= read_version_part(parser);
    if (*parser->at != ')')
        trx_fail_on_next(parser, PCRE2_ERROR_VERSION_CONDITION_SYNTAX);
    uint32_t ours = PCRE2_MAJOR << 16 | PCRE2_MINOR;
    bool holds = or_later ? ours >= wanted : ours == wanted;
    add_test(parser, holds ? TRX_TEST_TRUE : TRX_TEST_FALSE);
}

static bool accept_version(trx_parser *parser)
{
    size_t length = strlen("VERSION");
    return parser->end - parser->at >= (ptrdiff_t)strlen("VERSION=1)") &&
           parser->at[length] != ')' && trx_accept_text(parser, "VERSION");
}

/* R, or R and digits. */
static bool may_test_recursion(const trx_reference *name)
{
    for (uint32_t index = 1; index < name->name_length; index++)
        if (!trx_is_digit(name->position[index]))
            return false;
    return name->position[0] == 'R';
}

static void read_named_condition(trx_parser *parser)
{
    bool tests_call = trx_accept_text(parser, "R&");
    char terminator = ')';
    if (!tests_call && trx_accept(parser, '<'))
        terminator = '>';
    else if (!tests_call && trx_accept(parser, '\''))
        terminator = '\'';
    trx_reference name;
    int error = trx_read_name(parser, terminator, &name);
    if (error == PCRE2_ERROR_MISSING_NAME_TERMINATOR)
        error = trx_by_dialect(parser, error, PCRE2_ERROR_MISSING_CONDITION_CLOSING);
    else if (error == PCRE2_ERROR_SUBPATTERN_NAME_EXPECTED)
        error = trx_by_dialect(parser, error, PCRE2_ERROR_CONDITION_ASSERTION_EXPECTED);
    if (error)
        trx_fail(parser, error);
    bool is_bare = terminator == ')' && !tests_call;
    if (terminator == ')')
        parser->at--;
    if (is_bare && trx_spells(name.position, name.name_length, "DEFINE")) {
        add_test(parser, TRX_TEST_DEFINE);
        return;
    }
    name.may_test_recursion = is_bare && may_test_recursion(&name);
    trx_refer(parser, add_test(parser, tests_call ? TRX_TEST_CALLED : TRX_TEST_IS_SET), name);
}

void trx_read_condition(trx_parser *parser)
{
    if (!trx_is_pcre1(parser))
        trx_expect_more(parser, PCRE2_ERROR_MISSING_CLOSING_PARENTHESIS);
    trx_open_group(parser, TRX_GROUP_CONDITIONAL, 0);
    trx_note(parser, TRX_HAS_CONDITION);
    if (*parser->at == '?' || *parser->at == '*') {
        if (trx_is_pcre1(parser) && (parser->at[0] == '*' || parser->at[1] == '#'))
            trx_fail(parser, PCRE2_ERROR_CONDITION_ASSERTION_EXPECTED);
        parser->at--;
        parser->due = TRX_DUE_CALLOUT_OR_ASSERTION;
        return;
    }
    if (trx_at_group_number(parser))
        read_numbered_condition(parser);
    else if (!trx_is_pcre1(parser) && accept_version(parser))
        read_version_condition(parser);
    else
        read_named_condition(parser);
    trx_expect(parser, ')', PCRE2_ERROR_MISSING_CONDITION_CLOSING);
}

static bool opens_what_is_due(const trx_parser *parser)
{
    const uint32_t *at = parser->at;
    if (parser->end - at < trx_by_dialect(parser, 4, 3) || at[0] != '(')
        return false;
    if (at[1] == '*')
        return !trx_is_pcre1(parser) && trx_has_type(parser, at[2], TRX_TYPE_LOWER);
    if (at[1] != '?')
        return false;
    if (at[2] == 'C')
        return parser->due == TRX_DUE_CALLOUT_OR_ASSERTION &&
               (!trx_is_pcre1(parser) || trx_is_digit(at[3]) || at[3] == ')');
    uint32_t sign = at[2] == '<' ? at[3] : at[2];
    return sign == '=' || sign == '!';
}

void trx_check_due_assertion(trx_parser *parser)
{
    bool is_first = parser->due == TRX_DUE_CALLOUT_OR_ASSERTION && *parser->at == '(';
    if (!opens_what_is_due(parser))
        trx_fail_at(parser, PCRE2_ERROR_CONDITION_ASSERTION_EXPECTED, parser->at + is_first);
}
