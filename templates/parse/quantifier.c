/* Quantifiers: reads one, and puts the item before it under a repeat. */
#include "parse/parser.h"

static const uint32_t *skip_count(const uint32_t *at, bool *has_digits)
{
    while (*at == ' ' || *at == '\t')
        at++;
    for (; trx_is_digit(*at); at++)
        *has_digits = true;
    while (*at == ' ' || *at == '\t')
        at++;
    return at;
}

/* PCRE1 wants the minimum, and no blanks. */
static bool starts_pcre1_counts(const uint32_t *brace)
{
    const uint32_t *at = brace + 1;
    for (bool has_comma = false; trx_is_digit(*at) || (*at == ',' && !has_comma); at++)
        has_comma |= *at == ',';
    return trx_is_digit(brace[1]) && *at == '}';
}

bool trx_starts_counts(const trx_parser *parser, const uint32_t *brace)
{
    if (trx_is_pcre1(parser))
        return starts_pcre1_counts(brace);
    bool has_digits = false;
    const uint32_t *at = skip_count(brace + 1, &has_digits);
    if (*at == ',')
        at = skip_count(at + 1, &has_digits);
    return has_digits && *at == '}';
}

static uint32_t read_count(trx_parser *parser, uint32_t least, uint32_t if_absent)
{
    trx_skip_blanks(parser);
    if (!trx_is_digit(*parser->at))
        return if_absent;
    uint32_t count = trx_read_decimal(parser);
    if (count > TRX_MOST_REPEATS)
        trx_fail(parser, PCRE2_ERROR_QUANTIFIER_TOO_BIG);
    if (count < least)
        trx_fail(parser, PCRE2_ERROR_QUANTIFIER_OUT_OF_ORDER);
    trx_skip_blanks(parser);
    return count;
}

static trx_greed read_greed(trx_parser *parser)
{
    if (!trx_is_pcre1(parser))
        trx_skip_any_ignored(parser);
    else
        while (trx_skip_layout(parser))
            continue;
    if (trx_accept(parser, '+'))
        return TRX_POSSESSIVE;
    return trx_accept(parser, '?') != trx_option(parser, PCRE2_UNGREEDY) ? TRX_LAZY : TRX_GREEDY;
}

static void split_off_last_character(trx_parser *parser, trx_node *text)
{
    trx_node *last = trx_add_atom(parser, TRX_NODE_TEXT, 0);
    last->flags = text->flags;
    last->text.characters = text->text.characters + --text->text.length;
    last->text.length = 1;
}

/* Puts a new node in the place of the last items, which become its children. */
static trx_node *enclose(trx_parser *parser, trx_node_kind kind, unsigned which)
{
    trx_node *node = trx_new_node(parser, kind, which, parser->scope->branch);
    node->child = *parser->repeatable;
    for (trx_node *child = node->child; child; child = child->next)
        child->parent = node;
    *parser->repeatable = node;
    parser->tail = &node->next;
    return node;
}

/* An assertion consumes nothing, so one optional try after the required ones is as good as any.
 * PCRE1 makes one try at most. */
void trx_bound_assertion_repeat(const trx_parser *parser, trx_node *repeat)
{
    if (trx_is_pcre1(parser)) {
        repeat->repeat.min = TRX_MIN(repeat->repeat.min, 1);
        repeat->repeat.max = TRX_MIN(repeat->repeat.max, 1);
    } else if (repeat->repeat.max == TRX_UNBOUNDED) {
        repeat->repeat.max = repeat->repeat.min + 1;
    }
}

static void add_repeat(trx_parser *parser, uint32_t min, uint32_t max, trx_greed greed)
{
    trx_node *item = *parser->repeatable;
    if (trx_is_never_entered(item)) {
        min = max = 1;
    } else if (item->kind == TRX_NODE_TEXT && item->text.length > 1) {
        split_off_last_character(parser, item);
    } else if (item->kind == TRX_NODE_VERB) {
        enclose(parser, TRX_NODE_BRANCH, 0);
        enclose(parser, TRX_NODE_GROUP, TRX_GROUP_PLAIN);
    }
    trx_node *repeat = enclose(parser, TRX_NODE_REPEAT, greed);
    repeat->repeat.min = min;
    repeat->repeat.max = max;
    if (min > 1 && repeat->child->kind == TRX_NODE_GROUP)
        trx_note(parser, TRX_HAS_COUNTED_GROUP);
    /* The repeat of a lookbehind is bounded later: within another one, as written, it is wrong. */
    if (trx_is_assertion(item) && (item->which != TRX_GROUP_LOOKBEHIND || trx_is_pcre1(parser)))
        trx_bound_assertion_repeat(parser, repeat);
    parser->repeatable = NULL;
    parser->open_text = NULL;
}

void trx_read_quantifier(trx_parser *parser)
{
    uint32_t symbol = *parser->at++;
    uint32_t min = symbol == '+';
    uint32_t max = symbol == '?' ? 1 : TRX_UNBOUNDED;
    if (symbol == '{') {
        min = read_count(parser, 0, 0);
        max = trx_accept(parser, ',') ? read_count(parser, min, TRX_UNBOUNDED) : min;
        parser->at++;
    }
    if (!parser->repeatable)
        trx_fail(parser, PCRE2_ERROR_QUANTIFIER_INVALID);
    add_repeat(parser, min, max, read_greed(parser));
}
