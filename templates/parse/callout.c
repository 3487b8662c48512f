/* Callouts, explicit and automatic, and the stretch of pattern that each one announces.
 *
 * A callout's next item runs up to the start of the item after it, so it takes in a quantifier and
 * any comments. The callout stays open until then.
 *
 * In PCRE1 a whole group is one item, a bar or a closing parenthesis has no length, and automatic
 * callouts stand beside explicit ones too.
 */
#include "parse/parser.h"

enum { AUTOMATIC = 255, HIGHEST_NUMBER = 255 };

static trx_callout *details_of(const trx_parser *parser, const trx_node *node)
{
    return &parser->tree->callouts.items[node->callout];
}

/* Does an automatic callout stand last, with nothing after it that has any effect? */
static bool automatic_callout_is_idle(const trx_parser *parser)
{
    const trx_node *node = parser->open_callout;
    return node && parser->callout_is_adjacent && parser->tail == &node->next &&
           !trx_is_pcre1(parser) && trx_option(parser, PCRE2_AUTO_CALLOUT) &&
           details_of(parser, node)->number == AUTOMATIC;
}

/* Adds a callout whose next item starts at the cursor. It takes the place of an idle one. */
static void add_callout(trx_parser *parser, trx_callout details)
{
    trx_tree *tree = parser->tree;
    if (!automatic_callout_is_idle(parser)) {
        parser->open_callout = trx_add_item(parser, TRX_NODE_CALLOUT, 0);
        parser->open_callout->callout = (uint32_t)tree->callouts.count;
        parser->callout_is_adjacent = true;
        TRX_RESERVE(parser->arena, tree->callouts, 1);
        tree->callouts.count++;
        trx_note(parser, TRX_HAS_CALLOUT);
    }
    details.pattern_position = trx_offset_of(parser, parser->at);
    *details_of(parser, parser->open_callout) = details;
}

static void close_callout(trx_parser *parser)
{
    trx_callout *details = details_of(parser, parser->open_callout);
    details->next_item_length = trx_offset_of(parser, parser->at) - details->pattern_position;
    if (!trx_option(parser, PCRE2_AUTO_CALLOUT))
        parser->open_callout = NULL;
}

void trx_mark_item(trx_parser *parser)
{
    bool follows_explicit = parser->after_explicit_callout;
    parser->after_explicit_callout = false;
    if (parser->open_callout && !follows_explicit)
        close_callout(parser);
    if (trx_option(parser, PCRE2_AUTO_CALLOUT) && (!follows_explicit || trx_is_pcre1(parser)))
        add_callout(parser, (trx_callout){.number = AUTOMATIC});
}

static trx_callout read_number(trx_parser *parser)
{
    trx_callout details = {0};
    while (trx_is_digit(*parser->at)) {
        details.number = details.number * 10 + (*parser->at++ - '0');
        if (details.number > HIGHEST_NUMBER)
            trx_fail(parser, PCRE2_ERROR_CALLOUT_NUMBER_TOO_BIG);
    }
    return details;
}

static trx_callout read_string(trx_parser *parser)
{
    uint32_t opener = *parser->at++;
    if (opener == 0 || opener > '~' || !strchr("`'\"^%#${", (int)opener))
        trx_fail(parser, PCRE2_ERROR_CALLOUT_BAD_STRING_DELIMITER);
    char closer = (char)(opener == '{' ? '}' : opener);
    uint32_t *string = parser->at;
    size_t length = 0;
    /* A doubled closer stands for one. */
    while (!trx_accept(parser, closer) || *parser->at == (uint32_t)closer) {
        if (trx_at_end(parser))
            trx_fail_at(parser, PCRE2_ERROR_CALLOUT_NO_STRING_DELIMITER, string - 1);
        string[length++] = *parser->at++;
    }
    return (trx_callout){.string_offset = trx_offset_of(parser, string),
                         .string_length = trx_count_units(parser->tree, string, length),
                         .string = trx_add_string(parser, opener, string, length)};
}

void trx_read_callout(trx_parser *parser)
{
    if (trx_extra(parser, PCRE2_EXTRA_NEVER_CALLOUT))
        trx_fail(parser, PCRE2_ERROR_CALLOUT_CALLER_DISABLED);
    if (!trx_is_pcre1(parser))
        trx_expect_more(parser, PCRE2_ERROR_MISSING_CLOSING_PARENTHESIS);
    bool is_numbered = trx_is_pcre1(parser) || *parser->at == ')' || trx_is_digit(*parser->at);
    trx_callout details = is_numbered ? read_number(parser) : read_string(parser);
    trx_expect(parser, ')', PCRE2_ERROR_MISSING_CALLOUT_CLOSING);
    add_callout(parser, details);
    parser->after_explicit_callout = true;
    if (parser->due)
        parser->due = TRX_DUE_ASSERTION;
}
