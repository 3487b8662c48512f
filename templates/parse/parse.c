/* The parser's main loop, which reads one item at a time, and the steps before and after it.
 *
 * Groups open and close as the loop meets their parentheses, so nesting uses no C stack.
 */
#include "parse/parser.h"

#include "text/encoding.h"

enum { ALWAYS = 1, IF_EXTENDED = 2 };

/* The ASCII characters that end a run of plain text. Zero is one, since it follows the pattern. */
static const uint8_t ends_run[128] = {
    [0] = ALWAYS,         ['\n'] = ALWAYS,      ['\r'] = ALWAYS,      ['$'] = ALWAYS,
    ['('] = ALWAYS,       [')'] = ALWAYS,       ['*'] = ALWAYS,       ['+'] = ALWAYS,
    ['.'] = ALWAYS,       ['?'] = ALWAYS,       ['['] = ALWAYS,       ['\\'] = ALWAYS,
    [']'] = ALWAYS,       ['^'] = ALWAYS,       ['{'] = ALWAYS,       ['|'] = ALWAYS,
    ['\t'] = IF_EXTENDED, ['\v'] = IF_EXTENDED, ['\f'] = IF_EXTENDED, [' '] = IF_EXTENDED,
    ['#'] = IF_EXTENDED,
};

static bool watches_items(const trx_parser *parser)
{
    return parser->open_callout || trx_option(parser, PCRE2_AUTO_CALLOUT);
}

static void start_item(trx_parser *parser)
{
    parser->item = parser->at;
    if (TRX_UNLIKELY(watches_items(parser)))
        trx_mark_item(parser);
}

/* Reads a literal character and, unless callouts must come between them, the plain ones after. */
static void read_text(trx_parser *parser, uint32_t first)
{
    trx_add_character(parser, first, trx_case_flags(parser));
    if (watches_items(parser))
        return;
    trx_node *text = parser->open_text;
    uint32_t *to = parser->start + (text->text.characters - parser->start) + text->text.length;
    uint32_t *at = parser->at;
    if (trx_option(parser, PCRE2_EXTENDED)) {
        while (*at < 128 && !ends_run[*at])
            *to++ = *at++;
    } else {
        while (*at >= 128 || ends_run[*at] != ALWAYS)
            *to++ = *at++;
    }
    text->text.length += (uint32_t)(at - parser->at);
    parser->at = at;
}

static void read_verbatim_character(trx_parser *parser)
{
    start_item(parser);
    trx_add_character(parser, *parser->at++, trx_case_flags(parser));
}

static void read_quoted_text(trx_parser *parser)
{
    parser->at += 2;
    while (!trx_at_end(parser) && !trx_accept_text(parser, "\\E"))
        read_verbatim_character(parser);
}

static void add_caret(trx_parser *parser)
{
    bool multiline = trx_option(parser, PCRE2_MULTILINE);
    trx_add_anchor(parser, multiline ? TRX_ANCHOR_LINE_START : TRX_ANCHOR_CARET);
}

static void add_dollar(trx_parser *parser)
{
    bool multiline = trx_option(parser, PCRE2_MULTILINE);
    trx_add_anchor(parser, multiline ? TRX_ANCHOR_LINE_END : TRX_ANCHOR_DOLLAR);
}

static void read_item(trx_parser *parser)
{
    start_item(parser);
    uint32_t c = *parser->at++;
    switch (c) {
    case '\\':
        trx_read_escaped_item(parser);
        break;
    case '[':
        trx_read_class(parser);
        break;
    case '(':
        trx_read_parenthesis(parser);
        break;
    case ')':
        if (parser->depth == 0)
            trx_fail(parser, PCRE2_ERROR_UNMATCHED_CLOSING_PARENTHESIS);
        trx_close_group(parser);
        break;
    case '|':
        trx_open_branch(parser);
        break;
    case '.':
        trx_add_dot(parser, trx_option(parser, PCRE2_DOTALL));
        break;
    case '^':
        add_caret(parser);
        break;
    case '$':
        add_dollar(parser);
        break;
    case ']':
        if (trx_is_pcre1(parser) && trx_option(parser, PCRE2_ALT_BSUX))
            trx_fail(parser, TRX_ERROR_LONE_BRACKET);
        read_text(parser, c);
        break;
    default:
        read_text(parser, c);
    }
}

static bool at_quantifier(const trx_parser *parser)
{
    const uint32_t *at = parser->at;
    return *at == '*' || *at == '+' || *at == '?' || (*at == '{' && trx_starts_counts(parser, at));
}

static void read_items(trx_parser *parser)
{
    for (trx_skip_any_ignored(parser); !trx_at_end(parser); trx_skip_any_ignored(parser)) {
        if (TRX_UNLIKELY(parser->due))
            trx_check_due_assertion(parser);
        if (at_quantifier(parser))
            trx_read_quantifier(parser);
        else if (parser->at[0] == '\\' && parser->at[1] == 'Q')
            read_quoted_text(parser);
        else
            read_item(parser);
    }
    if (parser->depth > 0)
        trx_fail(parser, PCRE2_ERROR_MISSING_CLOSING_PARENTHESIS);
}

static void read_body(trx_parser *parser)
{
    if (trx_option(parser, PCRE2_LITERAL)) {
        while (!trx_at_end(parser))
            read_verbatim_character(parser);
    } else {
        read_items(parser);
    }
    start_item(parser);
}

/* Reads the pattern as ^(?:...)$ or \b(?:...)\b, whose group does not count as nesting. */
static void read_enclosed_body(trx_parser *parser, bool as_line)
{
    as_line ? add_caret(parser) : trx_add_word_boundary(parser, false);
    trx_open_group(parser, TRX_GROUP_PLAIN, 0);
    parser->depth--;
    read_body(parser);
    parser->depth++;
    trx_close_group(parser);
    as_line ? add_dollar(parser) : trx_add_word_boundary(parser, false);
}

static void finish_tree(trx_parser *parser)
{
    trx_tree *tree = parser->tree;
    tree->groups = parser->groups.items;
    tree->outline.capture_count = (uint32_t)parser->groups.count - 1;
    trx_resolve_references(parser);
    if (parser->lookbehinds.count)
        trx_measure_lookbehinds(parser);
    trx_report_late_errors(parser);
    if (trx_is_pcre1(parser) && parser->references)
        trx_apply_pcre1_self_references(parser);
    trx_simplify_empty_negations(parser);
    if (parser->names.count)
        trx_build_name_table(parser->arena, tree, &parser->names);
    trx_keep_strings(parser->arena, tree, parser->strings.items, parser->strings.count);
    /* As a code unit, a lone surrogate would also match half of a pair. */
    if (TRX_WITH_UNICODE && tree->outline.lone_surrogates)
        trx_turn_into_sets(parser->arena, tree, (trx_range){0xD800, 0xDFFF});
}

trx_tree *trx_parse(trx_arena *arena, const trx_recipe *recipe, const trx_nesting_guard *guard,
                    size_t *error_offset)
{
    trx_parser parser = {.arena = arena};
    parser.guard = guard && guard->refuses ? guard : NULL;
    parser.error_offset = error_offset;
    parser.pcre1 = recipe->dialect == TRX_DIALECT_PCRE1;
    parser.tree = TRX_NEW(arena, trx_tree);
    parser.tree->recipe = recipe;
    parser.tree->tables = trx_tables_or_default(recipe->tables);

    trx_read_outline(&parser);
    trx_open_root(&parser);
    if (trx_extra(&parser, PCRE2_EXTRA_MATCH_LINE | PCRE2_EXTRA_MATCH_WORD))
        read_enclosed_body(&parser, trx_extra(&parser, PCRE2_EXTRA_MATCH_LINE));
    else
        read_body(&parser);
    finish_tree(&parser);
    return parser.tree;
}
