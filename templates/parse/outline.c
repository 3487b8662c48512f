/* What holds for a whole pattern: its options, and leading items such as (*UTF) and (*CRLF).
 *
 * The items are read as code units, because they decide how the rest is decoded.
 */
#include "parse/parser.h"

#include "text/encoding.h"

typedef enum {
    SETS_OPTION,
    SETS_EXTRA_OPTION,
    SETS_MATCH_OPTION,
    SETS_UTF_AT_WIDTH,
    SETS_NO_JIT,
    SETS_NEWLINE,
    SETS_BSR,
    SETS_MATCH_LIMIT,
    SETS_DEPTH_LIMIT,
    SETS_HEAP_LIMIT
} leading_effect;

typedef struct leading_item {
    char text[20];
    leading_effect effect;
    uint32_t value;
    enum { BOTH, ONLY_PCRE2 } dialects;
} leading_item;

static const leading_item leading_items[] = {
    {"UTF)", SETS_OPTION, PCRE2_UTF, BOTH},
    {"UTF8)", SETS_UTF_AT_WIDTH, 8, BOTH},
    {"UTF16)", SETS_UTF_AT_WIDTH, 16, BOTH},
    {"UTF32)", SETS_UTF_AT_WIDTH, 32, BOTH},
    {"UCP)", SETS_OPTION, PCRE2_UCP, BOTH},
    {"NO_AUTO_POSSESS)", SETS_OPTION, PCRE2_NO_AUTO_POSSESS, BOTH},
    {"NO_DOTSTAR_ANCHOR)", SETS_OPTION, PCRE2_NO_DOTSTAR_ANCHOR, ONLY_PCRE2},
    {"NO_START_OPT)", SETS_OPTION, PCRE2_NO_START_OPTIMIZE, BOTH},
    {"CASELESS_RESTRICT)", SETS_EXTRA_OPTION, PCRE2_EXTRA_CASELESS_RESTRICT, ONLY_PCRE2},
    {"TURKISH_CASING)", SETS_EXTRA_OPTION, PCRE2_EXTRA_TURKISH_CASING, ONLY_PCRE2},
    {"NOTEMPTY)", SETS_MATCH_OPTION, PCRE2_NOTEMPTY, ONLY_PCRE2},
    {"NOTEMPTY_ATSTART)", SETS_MATCH_OPTION, PCRE2_NOTEMPTY_ATSTART, ONLY_PCRE2},
    {"NO_JIT)", SETS_NO_JIT, 0, ONLY_PCRE2},
    {"CR)", SETS_NEWLINE, PCRE2_NEWLINE_CR, BOTH},
    {"LF)", SETS_NEWLINE, PCRE2_NEWLINE_LF, BOTH},
    {"CRLF)", SETS_NEWLINE, PCRE2_NEWLINE_CRLF, BOTH},
    {"ANY)", SETS_NEWLINE, PCRE2_NEWLINE_ANY, BOTH},
    {"ANYCRLF)", SETS_NEWLINE, PCRE2_NEWLINE_ANYCRLF, BOTH},
    {"NUL)", SETS_NEWLINE, PCRE2_NEWLINE_NUL, ONLY_PCRE2},
    {"BSR_ANYCRLF)", SETS_BSR, PCRE2_BSR_ANYCRLF, BOTH},
    {"BSR_UNICODE)", SETS_BSR, PCRE2_BSR_UNICODE, BOTH},
    {"LIMIT_MATCH=", SETS_MATCH_LIMIT, 0, BOTH},
    {"LIMIT_DEPTH=", SETS_DEPTH_LIMIT, 0, ONLY_PCRE2},
    {"LIMIT_RECURSION=", SETS_DEPTH_LIMIT, 0, BOTH},
    {"LIMIT_HEAP=", SETS_HEAP_LIMIT, 0, ONLY_PCRE2},
};

static uint32_t unit_at(const trx_recipe *recipe, size_t offset)
{
    return offset < recipe->length ? trx_load_unit(recipe->source, recipe->unit_bits, offset) : 0;
}

static bool accept_units(const trx_recipe *recipe, size_t *offset, const char *text)
{
    size_t at = *offset;
    for (; *text; text++, at++)
        if (unit_at(recipe, at) != (uint32_t)*text)
            return false;
    *offset = at;
    return true;
}

static const leading_item *accept_leading_item(const trx_recipe *recipe, size_t *offset)
{
    size_t at = *offset;
    if (!accept_units(recipe, &at, "(*"))
        return NULL;
    for (size_t index = 0; index < TRX_COUNT(leading_items); index++) {
        const leading_item *item = &leading_items[index];
        if (item->effect == SETS_UTF_AT_WIDTH && item->value != recipe->unit_bits)
            continue;
        if (item->dialects == ONLY_PCRE2 && recipe->dialect == TRX_DIALECT_PCRE1)
            continue;
        if (accept_units(recipe, &at, item->text)) {
            *offset = at;
            return item;
        }
    }
    return NULL;
}

/* Of several settings, PCRE2 takes the last and PCRE1 the lowest. */
static void read_limit(trx_parser *parser, size_t *offset, uint32_t *setting)
{
    const trx_recipe *recipe = parser->tree->recipe;
    size_t first = *offset;
    uint32_t limit = 0;
    while (trx_is_digit(unit_at(recipe, *offset)) && limit < UINT32_MAX / 10)
        limit = limit * 10 + (unit_at(recipe, (*offset)++) - '0');
    if ((*offset == first && !trx_is_pcre1(parser)) || !accept_units(recipe, offset, ")"))
        trx_fail_at_offset(parser, PCRE2_ERROR_VERB_UNKNOWN, *offset);
    *setting = trx_is_pcre1(parser) ? TRX_MIN(*setting, limit) : limit;
}

static void apply_leading_item(trx_parser *parser, const leading_item *item, size_t *offset)
{
    trx_outline *outline = &parser->tree->outline;
    switch (item->effect) {
    case SETS_OPTION:
        outline->options |= item->value;
        break;
    case SETS_EXTRA_OPTION:
        outline->extra_options |= item->value;
        break;
    case SETS_MATCH_OPTION:
        outline->match_options |= item->value;
        break;
    case SETS_UTF_AT_WIDTH:
        outline->options |= PCRE2_UTF;
        break;
    case SETS_NO_JIT:
        outline->no_jit = true;
        break;
    case SETS_NEWLINE:
        outline->newline = (uint8_t)item->value;
        trx_note(parser, TRX_HAS_NEWLINE_SETTING);
        break;
    case SETS_BSR:
        outline->bsr = (uint8_t)item->value;
        trx_note(parser, TRX_HAS_BSR_SETTING);
        break;
    case SETS_MATCH_LIMIT:
        read_limit(parser, offset, &outline->match_limit);
        break;
    case SETS_DEPTH_LIMIT:
        read_limit(parser, offset, &outline->depth_limit);
        break;
    case SETS_HEAP_LIMIT:
        read_limit(parser, offset, &outline->heap_limit);
        break;
    }
}

/* Returns the offset after the items. */
static size_t read_leading_items(trx_parser *parser)
{
    const trx_recipe *recipe = parser->tree->recipe;
    size_t offset = 0;
    if (recipe->options & PCRE2_LITERAL)
        return 0;
    for (const leading_item *item; (item = accept_leading_item(recipe, &offset));)
        apply_leading_item(parser, item, &offset);
    return offset;
}

static void check_unicode_options(trx_parser *parser)
{
    unsigned unit_bits = parser->tree->recipe->unit_bits;
    if (parser->utf && unit_bits == 16 && !parser->tree->outline.lone_surrogates &&
        trx_extra(parser, PCRE2_EXTRA_ALLOW_SURROGATE_ESCAPES))
        trx_fail_at_offset(parser, PCRE2_ERROR_NO_SURROGATES_IN_UTF16, 0);
    if (trx_option(parser, PCRE2_UCP) && trx_option(parser, PCRE2_NEVER_UCP))
        trx_fail(parser, PCRE2_ERROR_UCP_IS_DISABLED);
    if (!trx_extra(parser, PCRE2_EXTRA_TURKISH_CASING))
        return;
    if (!parser->unicode_case)
        trx_fail_at_offset(parser, PCRE2_ERROR_EXTRA_CASING_REQUIRES_UNICODE, 0);
    if (!parser->utf && unit_bits == 8)
        trx_fail_at_offset(parser, PCRE2_ERROR_TURKISH_CASING_REQUIRES_UTF, 0);
    if (trx_extra(parser, PCRE2_EXTRA_CASELESS_RESTRICT))
        trx_fail_at_offset(parser, PCRE2_ERROR_EXTRA_CASING_INCOMPATIBLE, 0);
}

static void settle_pcre1_options(const trx_recipe *recipe, trx_outline *outline)
{
    if (outline->options & PCRE2_UCP)
        outline->extra_options |= TRX_PCRE1_UCP;
    outline->options &= ~PCRE2_UCP;
    if (recipe->match_newline)
        outline->newline = recipe->match_newline;
    if (recipe->match_bsr)
        outline->bsr = recipe->match_bsr;
}

static void settle_options(trx_parser *parser, trx_outline *outline)
{
    if (outline->options & PCRE2_NO_AUTO_POSSESS)
        outline->optimizations &= ~TRX_OPTIMIZE_POSSESS;
    if (outline->options & PCRE2_NO_DOTSTAR_ANCHOR)
        outline->optimizations &= ~TRX_OPTIMIZE_DOTSTAR;
    if (outline->options & PCRE2_NO_START_OPTIMIZE)
        outline->optimizations &= ~TRX_OPTIMIZE_START;
    parser->mode = (trx_mode){outline->options, outline->extra_options};
    if (trx_option(parser, PCRE2_EXTENDED_MORE))
        parser->mode.options |= PCRE2_EXTENDED;
    parser->utf = outline->utf = trx_option(parser, PCRE2_UTF);
    outline->lone_surrogates =
        outline->utf && parser->tree->recipe->trirex_options & TRIREX_LONE_SURROGATES;
    parser->comment_newline = outline->newline;
    if (trx_is_pcre1(parser))
        settle_pcre1_options(parser->tree->recipe, outline);
    parser->unicode_case = outline->options & (PCRE2_UTF | PCRE2_UCP);
}

void trx_read_outline(trx_parser *parser)
{
    const trx_recipe *recipe = parser->tree->recipe;
    trx_outline *outline = &parser->tree->outline;
    outline->options = recipe->options;
    outline->extra_options = recipe->extra_options;
    outline->match_limit = outline->depth_limit = outline->heap_limit = UINT32_MAX;
    outline->newline = recipe->newline;
    outline->bsr = recipe->bsr;
    outline->optimizations = recipe->optimizations;

    size_t offset = read_leading_items(parser);
    settle_options(parser, outline);
    if (!TRX_WITH_UNICODE && trx_option(parser, PCRE2_UTF | PCRE2_UCP))
        trx_fail_at_offset(parser, PCRE2_ERROR_UNICODE_NOT_SUPPORTED, offset);
    if (parser->utf && trx_option(parser, PCRE2_NEVER_UTF))
        trx_fail_at_offset(parser, PCRE2_ERROR_UTF_IS_DISABLED, offset);
    trx_decode_pattern(parser, offset);
    check_unicode_options(parser);
}
