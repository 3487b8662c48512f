/* Classes in square brackets, with the nesting and the operators of PCRE2_ALT_EXTENDED_CLASS. */
#include "parse/class.h"

/* What a hyphen would mean here, or what the one just read is waiting for. */
typedef enum {
    NO_RANGE,
    AFTER_CHARACTER,
    AFTER_SET,
    IN_RANGE,
    IN_RANGE_FROM_SET /* a mistake, unless the hyphen turns out to be last */
} range_state;

/* Members that stand side by side: a whole class, or one operand in it. */
typedef struct member_list {
    trx_set_builder builder;
    range_state state;
    uint32_t previous;            /* the character that may start a range */
    const uint32_t *after_hyphen; /* where a range from a set is reported */
    bool is_empty;
} member_list;

uint32_t *trx_find_posix_end(const trx_parser *parser)
{
    uint32_t mark = *parser->at;
    if (mark != ':' && mark != '.' && mark != '=')
        return NULL;
    for (uint32_t *at = parser->at + 1; at < parser->end; at++) {
        if (at[0] == '\\' && (at[1] == ']' || at[1] == '\\'))
            at++;
        else if (at[0] == ']' || (at[0] == '[' && at[1] == mark))
            break;
        else if (at[0] == mark && at[1] == ']')
            return at;
    }
    return NULL;
}

trx_member trx_read_posix_class(trx_parser *parser, uint32_t *end)
{
    trx_member member = {0};
    const uint32_t *name = parser->at + 1;
    parser->at = end + 2;
    if (*end != ':')
        trx_fail(parser, PCRE2_ERROR_POSIX_NO_SUPPORT_COLLATING);
    if (!trx_posix_set(parser, name, (size_t)(end - name), &member.set))
        trx_fail(parser, PCRE2_ERROR_UNKNOWN_POSIX_CLASS);
    return member;
}

static trx_member read_class_symbol(trx_parser *parser, uint32_t letter)
{
    trx_member member = {letter, {0}};
    if (letter == 'b') {
        member.character = '\b';
    } else if (letter == 'p' || letter == 'P') {
        int error = trx_read_property(parser, letter == 'P', &member.set);
        if (error)
            trx_fail(parser, error);
    } else if (strchr("dswhv", (int)letter | 0x20)) {
        member.set = trx_escape_set(parser, letter);
    } else if (letter == 'N') {
        trx_fail(parser, PCRE2_ERROR_BACKSLASH_N_IN_CLASS);
    } else if (letter != 'g' &&
               !(trx_is_pcre1(parser) ? !trx_extra(parser, TRX_PCRE1_STRICT_ESCAPES)
                                      : letter == 'k')) {
        trx_fail(parser, PCRE2_ERROR_ESCAPE_INVALID_IN_CLASS);
    }
    return member;
}

trx_member trx_read_class_escape(trx_class_reader *reader)
{
    trx_parser *parser = reader->parser;
    uint32_t *after_backslash = parser->at;
    trx_escaped escape;
    int error = trx_read_escape(parser, true, &escape);
    if (error && reader->is_perl)
        trx_fail(parser, error);
    if (error)
        return (trx_member){.character = trx_forgive_escape(parser, error, after_backslash)};
    if (escape.kind == TRX_ESCAPE_SYMBOL)
        return read_class_symbol(parser, escape.value);
    return (trx_member){.character = escape.value};
}

static void add_range(trx_parser *parser, trx_set_builder *builder, uint32_t first, uint32_t last)
{
    if (last == '\r' || last == '\n')
        trx_note(parser, TRX_HAS_CR_OR_LF);
    bool caseless = trx_option(parser, PCRE2_CASELESS);
    if (TRX_WITH_UNICODE && caseless && parser->unicode_case)
        trx_set_add_caseless(builder, first, last,
                             trx_casing_of(parser->tree, trx_case_flags(parser)));
    else if (first == last)
        trx_set_add(builder, first);
    else
        trx_set_add_range(builder, first, last);
    if (caseless && !parser->unicode_case)
        for (uint32_t c = first; c <= last && c < 256; c++)
            trx_set_add(builder, parser->tree->tables->other_case[c]);
}

void trx_add_member(trx_class_reader *reader, trx_set_builder *builder, trx_member member)
{
    if (!member.set.members) {
        reader->characters[reader->character_count++ % 2] = member.character;
        add_range(reader->parser, builder, member.character, member.character);
        return;
    }
    reader->has_several = true;
    if (member.set.property)
        reader->detail |= TRX_CLASS_HAS_PROPERTY;
    if (member.set.property ? member.set.property->kind == TRX_PROPERTY_ANY
                            : trx_set_above_255(member.set.members) == TRX_SET_ALL)
        reader->detail |= TRX_CLASS_HAS_OPEN_SET;
    trx_set_add_set(builder, member.set.members);
}

/* A set cannot end a range, and nothing can end one that starts at a set. */
static void check_range_end(trx_parser *parser, const member_list *list, bool is_set,
                            const uint32_t *after)
{
    if (list->state == IN_RANGE_FROM_SET)
        trx_fail_at(parser, PCRE2_ERROR_CLASS_INVALID_RANGE, list->after_hyphen);
    if (list->state == IN_RANGE && is_set)
        trx_fail_at(parser, PCRE2_ERROR_CLASS_INVALID_RANGE, after);
}

static void take_member(trx_class_reader *reader, member_list *list, trx_member member)
{
    trx_parser *parser = reader->parser;
    check_range_end(parser, list, member.set.members, parser->at);
    list->is_empty = false;
    if (list->state != IN_RANGE) {
        trx_add_member(reader, &list->builder, member);
        list->previous = member.character;
        list->state =
            member.set.members ? trx_by_dialect(parser, AFTER_SET, NO_RANGE) : AFTER_CHARACTER;
        return;
    }
    if (member.character < list->previous)
        trx_fail(parser, PCRE2_ERROR_CLASS_RANGE_ORDER);
    reader->has_several |= member.character > list->previous;
    add_range(parser, &list->builder, list->previous, member.character);
    list->state = NO_RANGE;
}

/* A hyphen that is still waiting for the end of its range stands for itself. */
static void drop_range(trx_class_reader *reader, member_list *list)
{
    if (list->state == IN_RANGE || list->state == IN_RANGE_FROM_SET)
        trx_add_member(reader, &list->builder, (trx_member){.character = '-'});
    list->state = NO_RANGE;
}

static void read_quoted_members(trx_class_reader *reader, member_list *list)
{
    trx_parser *parser = reader->parser;
    while (!trx_at_end(parser) && !trx_accept_text(parser, "\\E"))
        take_member(reader, list, (trx_member){.character = *parser->at++});
}

static void read_inner_bracket(trx_class_reader *reader, member_list *list)
{
    trx_parser *parser = reader->parser;
    uint32_t *posix_end = trx_find_posix_end(parser);
    if (posix_end) {
        check_range_end(parser, list, true, posix_end + 2);
        take_member(reader, list, trx_read_posix_class(parser, posix_end));
    } else if (reader->can_nest) {
        drop_range(reader, list);
        trx_set_add_set(&list->builder, trx_read_brackets(reader));
        reader->has_nested = true;
        list->is_empty = false;
    } else {
        take_member(reader, list, (trx_member){.character = '['});
    }
}

static void read_member(trx_class_reader *reader, member_list *list)
{
    trx_parser *parser = reader->parser;
    uint32_t c = *parser->at++;
    if (c == '\\') {
        if (trx_accept(parser, 'Q'))
            read_quoted_members(reader, list);
        else
            take_member(reader, list, trx_read_class_escape(reader));
    } else if (c == '[') {
        read_inner_bracket(reader, list);
    } else if (c == '-' && (list->state == AFTER_CHARACTER || list->state == AFTER_SET)) {
        list->state = list->state == AFTER_SET ? IN_RANGE_FROM_SET : IN_RANGE;
        list->after_hyphen = parser->at;
    } else {
        take_member(reader, list, (trx_member){.character = c});
    }
}

/* Moves to the next character that counts. There must be one. */
TRX_INLINE void skip_to_member(const trx_class_reader *reader)
{
    trx_parser *parser = reader->parser;
    do {
        if (reader->is_perl || trx_option(parser, PCRE2_EXTENDED_MORE))
            trx_skip_blanks(parser);
    } while (*parser->at == '\\' && trx_skip_empty_quote(parser));
    if (!trx_at_end(parser))
        return;
    /* As in [a[b], where the inner bracket was probably meant for a member. */
    if (reader->depth == 1 && reader->deepest == 2)
        trx_fail(parser, PCRE2_ERROR_ECLASS_HINT_SQUARE_BRACKET);
    trx_fail(parser, PCRE2_ERROR_MISSING_SQUARE_BRACKET);
}

static bool at_operator(const trx_class_reader *reader)
{
    const uint32_t *at = reader->parser->at;
    return reader->can_nest && at[0] == at[1] &&
           (*at == '|' || *at == '&' || *at == '-' || *at == '~');
}

/* Reads up to an operator or the closing bracket. Returns NULL if nothing is there. */
static const trx_set *read_members(trx_class_reader *reader, bool bracket_is_member)
{
    trx_parser *parser = reader->parser;
    member_list list = {.builder = trx_set_begin(parser->arena), .is_empty = true};
    for (skip_to_member(reader); !at_operator(reader); skip_to_member(reader)) {
        if (*parser->at == ']' && !(bracket_is_member && list.is_empty))
            break;
        read_member(reader, &list);
    }
    drop_range(reader, &list);
    return list.is_empty ? NULL : trx_set_finish(&list.builder);
}

/* Reads the operators and their right operands. One level of brackets has one kind of operator. */
static const trx_set *read_operations(trx_class_reader *reader, const trx_set *operand)
{
    trx_parser *parser = reader->parser;
    trx_set_chain chain = {.result = operand};
    uint32_t first_symbol = *parser->at;
    reader->has_operator = true;
    while (at_operator(reader)) {
        const uint32_t *symbol = parser->at;
        while (*parser->at == *symbol)
            parser->at++;
        if (parser->at - symbol > 2)
            trx_fail(parser, PCRE2_ERROR_ECLASS_INVALID_OPERATOR);
        if (!operand)
            trx_fail(parser, PCRE2_ERROR_ECLASS_UNEXPECTED_OPERATOR);
        if (*symbol != first_symbol)
            trx_fail(parser, PCRE2_ERROR_ECLASS_MIXED_OPERATORS);
        operand = read_members(reader, false);
        if (operand)
            trx_chain_apply(parser->arena, &chain, first_symbol, operand);
    }
    if (!operand)
        trx_fail_on_next(parser, PCRE2_ERROR_ECLASS_EXPECTED_OPERAND);
    return trx_chain_result(parser->arena, &chain);
}

void trx_enter_class_level(trx_class_reader *reader)
{
    if (++reader->depth > TRX_DEEPEST_CLASS)
        trx_fail_at(reader->parser, PCRE2_ERROR_ECLASS_NEST_TOO_DEEP, reader->parser->at - 1);
}

const trx_set *trx_read_brackets(trx_class_reader *reader)
{
    static const trx_set no_character = {{0}, 0, false, 0, NULL};
    trx_parser *parser = reader->parser;
    trx_enter_class_level(reader);
    skip_to_member(reader);
    bool negated = trx_accept(parser, '^');
    bool may_be_empty = trx_option(parser, PCRE2_ALLOW_EMPTY_CLASS) && !reader->is_perl;
    const trx_set *set = read_members(reader, !may_be_empty);
    if (at_operator(reader))
        set = read_operations(reader, set);
    parser->at++;
    if (set)
        reader->deepest = TRX_MAX(reader->deepest, reader->depth);
    reader->depth--;
    reader->negated = negated;
    set = set ? set : &no_character;
    return negated ? trx_set_complement(parser->arena, set) : set;
}

/* [[:<:]] is \b(?=\w), and [[:>:]] is \b(?<=\w). */
static void add_word_edge(trx_parser *parser, bool is_start)
{
    trx_add_word_boundary(parser, false);
    trx_open_group(parser, is_start ? TRX_GROUP_LOOKAHEAD : TRX_GROUP_LOOKBEHIND, 0);
    trx_add_named_set(parser, trx_escape_set(parser, 'w'), 'w');
    trx_close_group(parser);
}

/* Are these the two cases of a letter that has no third one? */
static bool is_case_pair(const trx_parser *parser, uint32_t a, uint32_t b, uint8_t flags)
{
    uint32_t cases[TRX_MOST_CASES];
    unsigned count = 0;
    if (TRX_WITH_UNICODE)
        count = trx_case_partners(a, trx_casing_of(parser->tree, flags), cases);
    if (parser->unicode_case)
        return count == 2 && cases[1] == b;
    return count <= 2 && a < 256 && a != b && parser->tree->tables->other_case[a] == b;
}

/* PCRE2 takes [a] and [Aa] for literals, which shows in its optimisations. */
static bool add_as_literal(const trx_class_reader *reader)
{
    trx_parser *parser = reader->parser;
    uint8_t flags = trx_case_flags(parser);
    if (reader->character_count == 2 && !trx_is_pcre1(parser)) {
        flags = TRX_CASELESS;
        if (trx_extra(parser, PCRE2_EXTRA_CASELESS_RESTRICT))
            flags |= TRX_CASELESS_RESTRICT;
        if (!is_case_pair(parser, reader->characters[0], reader->characters[1], flags))
            return false;
    } else if (reader->character_count != 1) {
        return false;
    }
    trx_add_character(parser, reader->characters[0], flags);
    return true;
}

/* Returns the node, if the class is a set of its own. */
static const trx_node *read_ordinary_class(trx_parser *parser)
{
    uint32_t contents = parser->tree->outline.contents;
    trx_class_reader reader = {parser, .can_nest = trx_option(parser, PCRE2_ALT_EXTENDED_CLASS)};
    const trx_set *members = trx_read_brackets(&reader);
    bool is_extended = reader.has_nested || reader.has_operator;
    bool has_only_characters = !is_extended && !reader.has_several;
    if (has_only_characters && !reader.negated && add_as_literal(&reader))
        return NULL;
    if (has_only_characters && reader.negated && reader.character_count == 0) {
        trx_add_dot(parser, true);
        return NULL;
    }
    trx_node *node = trx_add_atom(
        parser, TRX_NODE_SET, is_extended ? TRX_WRITTEN_AS_EXTENDED_CLASS : TRX_WRITTEN_AS_CLASS);
    node->set.members = members;
    node->set.detail = reader.detail | (reader.negated ? TRX_CLASS_IS_NEGATED : 0);
    if (has_only_characters && reader.character_count == 1) {
        node->which = TRX_WRITTEN_AS_ALL_BUT_ONE;
        if (!trx_is_pcre1(parser)) /* to PCRE2, [^\n] does not count as naming a newline */
            parser->tree->outline.contents = contents;
    }
    return node;
}

static bool is_at_known_class(const trx_parser *parser, const trx_known_class *known)
{
    if (!known->node || known->mode.options != parser->mode.options ||
        known->mode.extra != parser->mode.extra ||
        known->length > (size_t)(parser->end - parser->at))
        return false;
    return memcmp(known->text, parser->at, known->length * sizeof *parser->at) == 0;
}

static void read_or_recall_class(trx_parser *parser)
{
    const uint32_t *text = parser->at;
    if (!parser->known_classes)
        parser->known_classes = TRX_NEW_ARRAY(parser->arena, trx_known_class, TRX_KNOWN_CLASSES);
    uint32_t hash = text[0] + text[1] * 3 + text[2] * 5 + text[3] * 7;
    trx_known_class *known = &parser->known_classes[hash % TRX_KNOWN_CLASSES];
    if (is_at_known_class(parser, known)) {
        trx_add_atom(parser, TRX_NODE_SET, known->node->which)->set = known->node->set;
        parser->at += known->length;
        return;
    }
    const trx_node *node = read_ordinary_class(parser);
    if (node)
        *known = (trx_known_class){node, text, (size_t)(parser->at - text), parser->mode};
}

void trx_read_class(trx_parser *parser)
{
    uint32_t *posix_end = trx_find_posix_end(parser);
    if (posix_end)
        trx_fail_at(parser,
                    *posix_end == ':' ? PCRE2_ERROR_POSIX_CLASS_NOT_IN_CLASS
                                      : PCRE2_ERROR_POSIX_NO_SUPPORT_COLLATING,
                    posix_end + 2);
    if (*parser->at == '[' && trx_accept_text(parser, "[:<:]]"))
        add_word_edge(parser, true);
    else if (*parser->at == '[' && trx_accept_text(parser, "[:>:]]"))
        add_word_edge(parser, false);
    else
        read_or_recall_class(parser);
}
