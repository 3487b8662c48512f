/* What "(*" starts: a verb such as (*SKIP:name), or a group with a name such as (*atomic:...). */
#include "parse/parser.h"

typedef struct worded_group {
    char word[32], short_word[6];
    uint8_t kind, flags;
} worded_group;

static const worded_group worded_groups[] = {
    {"positive_lookahead", "pla", TRX_GROUP_LOOKAHEAD, 0},
    {"negative_lookahead", "nla", TRX_GROUP_LOOKAHEAD, TRX_NEGATIVE},
    {"non_atomic_positive_lookahead", "napla", TRX_GROUP_LOOKAHEAD, TRX_NON_ATOMIC},
    {"positive_lookbehind", "plb", TRX_GROUP_LOOKBEHIND, 0},
    {"negative_lookbehind", "nlb", TRX_GROUP_LOOKBEHIND, TRX_NEGATIVE},
    {"non_atomic_positive_lookbehind", "naplb", TRX_GROUP_LOOKBEHIND, TRX_NON_ATOMIC},
    {"scan_substring", "scs", TRX_GROUP_SCAN_SUBSTRING, TRX_NON_ATOMIC},
    {"atomic", "", TRX_GROUP_ATOMIC, 0},
    {"script_run", "sr", TRX_GROUP_SCRIPT_RUN, TRX_NON_ATOMIC},
    {"atomic_script_run", "asr", TRX_GROUP_SCRIPT_RUN, 0},
};

static const struct {
    char word[7];
    uint8_t verb;
    uint32_t contents;
} verbs[] = {
    {"", TRX_VERB_MARK, TRX_HAS_VERB},
    {"MARK", TRX_VERB_MARK, TRX_HAS_VERB},
    {"ACCEPT", TRX_VERB_ACCEPT, TRX_HAS_VERB | TRX_HAS_CONTROL_VERB | TRX_HAS_ACCEPT},
    {"F", TRX_VERB_FAIL, 0},
    {"FAIL", TRX_VERB_FAIL, 0},
    {"COMMIT", TRX_VERB_COMMIT, TRX_HAS_VERB | TRX_HAS_CONTROL_VERB},
    {"PRUNE", TRX_VERB_PRUNE, TRX_HAS_VERB | TRX_HAS_CONTROL_VERB},
    {"SKIP", TRX_VERB_SKIP, TRX_HAS_VERB | TRX_HAS_CONTROL_VERB},
    {"THEN", TRX_VERB_THEN, TRX_HAS_VERB | TRX_HAS_CONTROL_VERB | TRX_HAS_THEN},
};

static const worded_group *find_worded_group(const uint32_t *word, size_t length)
{
    for (size_t index = 0; index < TRX_COUNT(worded_groups); index++) {
        const worded_group *group = &worded_groups[index];
        if (trx_spells(word, length, group->word) || trx_spells(word, length, group->short_word))
            return group;
    }
    return NULL;
}

static void open_script_run(trx_parser *parser, bool is_atomic)
{
    if (!TRX_WITH_UNICODE)
        trx_fail_at(parser, PCRE2_ERROR_SCRIPT_RUN_NOT_AVAILABLE, parser->at - 1);
    trx_note(parser, TRX_HAS_SCRIPT_RUN);
    trx_open_group(parser, TRX_GROUP_SCRIPT_RUN, 0);
    if (is_atomic)
        trx_open_inner_group(parser, TRX_GROUP_ATOMIC, 0);
}

static void read_worded_group(trx_parser *parser, const uint32_t *word, size_t length)
{
    trx_expect_more(parser, PCRE2_ERROR_MISSING_CLOSING_PARENTHESIS);
    if (*parser->at != ':')
        trx_fail_on_next(parser, PCRE2_ERROR_ALPHA_ASSERTION_UNKNOWN);
    const worded_group *group = find_worded_group(word, length);
    if (!group)
        trx_fail(parser, PCRE2_ERROR_ALPHA_ASSERTION_UNKNOWN);
    bool is_atomic = !(group->flags & TRX_NON_ATOMIC);
    if (parser->due && (group->kind < TRX_GROUP_LOOKAHEAD || !is_atomic))
        trx_fail(parser, PCRE2_ERROR_CONDITION_ASSERTION_EXPECTED);
    parser->at++;
    if (group->kind == TRX_GROUP_SCRIPT_RUN) {
        open_script_run(parser, is_atomic);
        return;
    }
    trx_node *node = trx_open_group(parser, group->kind, group->flags);
    if (group->kind == TRX_GROUP_SCAN_SUBSTRING)
        trx_read_group_list(parser, node);
}

/* Reads one piece of a name under PCRE2_ALT_VERBNAMES, and returns the name's new end. */
static uint32_t *read_escapable_piece(trx_parser *parser, uint32_t *to)
{
    if (trx_skip_layout(parser) || trx_skip_empty_quote(parser))
        return to;
    if (trx_accept_text(parser, "\\Q")) {
        while (!trx_at_end(parser) && !trx_accept_text(parser, "\\E"))
            *to++ = *parser->at++;
        return to;
    }
    trx_escaped escape = {TRX_ESCAPE_CHARACTER, *parser->at++};
    int error = escape.value == '\\' ? trx_read_escape(parser, false, &escape) : 0;
    if (error)
        trx_fail(parser, error);
    bool is_malformed_u = escape.kind == TRX_ESCAPE_SYMBOL && escape.value == 'u';
    if (escape.kind != TRX_ESCAPE_CHARACTER && !is_malformed_u)
        trx_fail(parser, PCRE2_ERROR_ESCAPE_INVALID_IN_VERB);
    *to = escape.value;
    return to + 1;
}

/* Reads up to the closing parenthesis, and returns the name's index in the tree's strings. */
static uint32_t read_verb_name(trx_parser *parser)
{
    uint32_t *name = parser->at;
    uint32_t *to = name;
    size_t offset = trx_offset_of(parser, name);
    while (*parser->at != ')') {
        trx_expect_more(parser, PCRE2_ERROR_VERB_UNKNOWN);
        if (trx_option(parser, PCRE2_ALT_VERBNAMES))
            to = read_escapable_piece(parser, to);
        else
            to = ++parser->at;
    }
    size_t longest = parser->tree->recipe->unit_bits == 8 ? UINT8_MAX : UINT16_MAX;
    if (trx_offset_of(parser, parser->at) - offset > longest)
        trx_fail(parser, PCRE2_ERROR_VERB_NAME_TOO_LONG);
    size_t length = (size_t)(to - name);
    return trx_add_string(parser, (uint32_t)trx_count_units(parser->tree, name, length), name,
                          length);
}

static void add_verb(trx_parser *parser, trx_verb verb, uint32_t name)
{
    trx_node **slot = parser->tail;
    if (name && (verb == TRX_VERB_FAIL || verb == TRX_VERB_ACCEPT)) {
        trx_note(parser, TRX_HAS_VERB);
        trx_add_item(parser, TRX_NODE_VERB, TRX_VERB_MARK)->name = name;
        name = 0;
    }
    trx_add_item(parser, TRX_NODE_VERB, verb)->name = name;
    if (name && verb == TRX_VERB_SKIP)
        trx_note(parser, TRX_HAS_NAMED_SKIP);
    if (verb == TRX_VERB_ACCEPT && !trx_is_pcre1(parser))
        parser->repeatable = slot;
}

static void read_verb(trx_parser *parser, const uint32_t *word, size_t length)
{
    size_t index = 0;
    while (index < TRX_COUNT(verbs) && !trx_spells(word, length, verbs[index].word))
        index++;
    if (index == TRX_COUNT(verbs) || (*parser->at != ':' && *parser->at != ')'))
        trx_fail(parser, PCRE2_ERROR_VERB_UNKNOWN);
    bool is_named = trx_accept(parser, ':') && *parser->at != ')';
    if (verbs[index].verb == TRX_VERB_MARK && !is_named)
        trx_fail(parser, PCRE2_ERROR_MARK_MISSING_ARGUMENT);
    trx_note(parser, verbs[index].contents);
    uint32_t name = is_named ? read_verb_name(parser) : 0;
    trx_verb verb = verbs[index].verb;
    if (name && trx_is_pcre1(parser) && (verb <= TRX_VERB_ACCEPT || verb == TRX_VERB_COMMIT))
        trx_fail(parser, PCRE2_ERROR_VERB_ARGUMENT_NOT_ALLOWED);
    add_verb(parser, verb, name);
    parser->at++;
}

void trx_read_starred(trx_parser *parser)
{
    bool is_word = *parser->at == ':' || trx_has_type(parser, *parser->at, TRX_TYPE_LETTER);
    if (trx_is_pcre1(parser) ? !is_word : trx_at_end(parser) || *parser->at == ')')
        trx_fail(parser, PCRE2_ERROR_QUANTIFIER_INVALID);
    const uint32_t *word = parser->at;
    while (!trx_at_end(parser) && trx_has_type(parser, *parser->at, TRX_TYPE_WORD))
        parser->at++;
    size_t length = (size_t)(parser->at - word);
    if (length > TRX_LONGEST_NAME)
        trx_fail(parser, PCRE2_ERROR_SUBPATTERN_NAME_TOO_LONG);
    if (length > 0 && trx_has_type(parser, *word, TRX_TYPE_LOWER) && !trx_is_pcre1(parser))
        read_worded_group(parser, word, length);
    else
        read_verb(parser, word, length);
}
