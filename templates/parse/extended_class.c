/* Perl's extended classes, (?[...]): expressions over sets.
 *
 *     sum     = product { ("+" | "|" | "-" | "^") product }
 *     product = operand { "&" operand }
 *     operand = { "!" } ( "(" sum ")" | class | POSIX class | escape )
 */
#include "parse/class.h"

const trx_set *trx_chain_result(trx_arena *arena, trx_set_chain *chain)
{
    if (chain->waiting == '|')
        chain->result = trx_set_union(arena, chain->result, trx_set_finish(&chain->gathered));
    else if (chain->waiting == '-')
        chain->result = trx_set_difference(arena, chain->result, trx_set_finish(&chain->gathered));
    chain->waiting = 0;
    return chain->result;
}

void trx_chain_apply(trx_arena *arena, trx_set_chain *chain, uint32_t symbol, const trx_set *set)
{
    if (symbol == '&') {
        chain->result = trx_set_intersection(arena, trx_chain_result(arena, chain), set);
    } else if (symbol == '~') {
        chain->result = trx_set_symmetric_difference(arena, trx_chain_result(arena, chain), set);
    } else {
        if (symbol != chain->waiting) {
            trx_chain_result(arena, chain);
            chain->waiting = symbol;
            chain->gathered = trx_set_begin(arena);
        }
        trx_set_add_set(&chain->gathered, set);
    }
}

/* Moves to the next character that counts, and returns it. There must be one. */
static uint32_t peek_token(trx_parser *parser)
{
    do
        trx_skip_blanks(parser);
    while (trx_skip_empty_quote(parser));
    trx_expect_more(parser, PCRE2_ERROR_MISSING_SQUARE_BRACKET);
    return *parser->at;
}

static bool is_sum_operator(uint32_t c)
{
    return c == '+' || c == '|' || c == '-' || c == '^';
}

/* A closer of the wrong kind is reported before whatever else is amiss there. */
static void check_closer(const trx_class_reader *reader)
{
    trx_parser *parser = reader->parser;
    if (*parser->at == ']' && reader->depth > 1)
        trx_fail(parser, PCRE2_ERROR_MISSING_CLOSING_PARENTHESIS);
    if (*parser->at == ')' && reader->depth == 1)
        trx_fail_on_next(parser, PCRE2_ERROR_UNMATCHED_CLOSING_PARENTHESIS);
}

/* Reads an escape or a POSIX class. Returns false, past the character, at anything else. */
static bool read_lone_member(trx_class_reader *reader, trx_member *member)
{
    trx_parser *parser = reader->parser;
    uint32_t c = *parser->at++;
    uint32_t *posix_end = c == '[' ? trx_find_posix_end(parser) : NULL;
    if (posix_end)
        *member = trx_read_posix_class(parser, posix_end);
    else if (c == '\\' && trx_accept(parser, 'Q'))
        trx_fail_on_next(parser, PCRE2_ERROR_PERL_ECLASS_UNEXPECTED_CHAR);
    else if (c == '\\')
        *member = trx_read_class_escape(reader);
    else if (c != '[' && c != '(' && c != '!')
        trx_fail(parser, PCRE2_ERROR_PERL_ECLASS_UNEXPECTED_CHAR);
    return posix_end || c == '\\';
}

static const trx_set *read_sum(trx_class_reader *reader);

static const trx_set *read_primary(trx_class_reader *reader)
{
    trx_parser *parser = reader->parser;
    uint32_t c = *parser->at;
    check_closer(reader);
    if (c == ']' || c == ')')
        trx_fail_on_next(parser, PCRE2_ERROR_ECLASS_EXPECTED_OPERAND);
    if (c == '&' || is_sum_operator(c))
        trx_fail_on_next(parser, PCRE2_ERROR_ECLASS_UNEXPECTED_OPERATOR);
    trx_member member;
    if (read_lone_member(reader, &member)) {
        trx_set_builder builder = trx_set_begin(parser->arena);
        trx_add_member(reader, &builder, member);
        return trx_set_finish(&builder);
    }
    if (c == '[')
        return trx_read_brackets(reader);
    trx_expect_more(parser, PCRE2_ERROR_MISSING_CLOSING_PARENTHESIS);
    return read_sum(reader);
}

static const trx_set *read_operand(trx_class_reader *reader)
{
    trx_parser *parser = reader->parser;
    bool negated = false;
    for (; peek_token(parser) == '!'; parser->at++)
        negated = !negated;
    const trx_set *set = read_primary(reader);
    return negated ? trx_set_complement(parser->arena, set) : set;
}

static const trx_set *read_product(trx_class_reader *reader)
{
    trx_parser *parser = reader->parser;
    const trx_set *set = read_operand(reader);
    while (peek_token(parser) == '&') {
        parser->at++;
        set = trx_set_intersection(parser->arena, set, read_operand(reader));
    }
    return set;
}

/* Reads a whole level, from after its opener to after its closer. */
static const trx_set *read_sum(trx_class_reader *reader)
{
    trx_parser *parser = reader->parser;
    trx_enter_class_level(reader);
    uint32_t c = peek_token(parser);
    check_closer(reader);
    if (c == ']' || c == ')')
        trx_fail_on_next(parser, PCRE2_ERROR_PERL_ECLASS_EMPTY_EXPR);
    trx_set_chain chain = {.result = read_product(reader)};
    while (is_sum_operator(c = peek_token(parser))) {
        parser->at++;
        uint32_t symbol = c == '+' ? '|' : c == '^' ? '~' : c;
        trx_chain_apply(parser->arena, &chain, symbol, read_product(reader));
    }
    check_closer(reader);
    if (c != ']' && c != ')') {
        trx_member unwanted;
        read_lone_member(reader, &unwanted);
        trx_fail(parser, PCRE2_ERROR_PERL_ECLASS_UNEXPECTED_EXPR);
    }
    parser->at++;
    reader->depth--;
    return trx_chain_result(parser->arena, &chain);
}

void trx_read_extended_class(trx_parser *parser)
{
    trx_class_reader reader = {parser, .is_perl = true};
    const trx_set *members = read_sum(&reader);
    trx_expect(parser, ')', PCRE2_ERROR_PERL_ECLASS_MISSING_CLOSE);
    trx_node *node = trx_add_atom(parser, TRX_NODE_SET, TRX_WRITTEN_AS_EXTENDED_CLASS);
    node->set.members = members;
    node->set.detail = reader.detail;
}
