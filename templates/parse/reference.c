/* References to groups: noted while the pattern is read, and resolved once all groups are known. */
#include "parse/parser.h"

bool trx_at_group_number(const trx_parser *parser)
{
    const uint32_t *at = parser->at;
    return trx_is_digit(at[*at == '+' || *at == '-']);
}

int trx_read_group_number(trx_parser *parser, uint32_t *number)
{
    bool ahead = trx_accept(parser, '+');
    bool behind = trx_accept(parser, '-');
    uint32_t base = ahead ? parser->group_number : 0;
    uint32_t written = trx_read_decimal(parser);
    if (written > TRX_MOST_GROUPS - base)
        return trx_is_pcre1(parser) && written <= INT32_MAX ? PCRE2_ERROR_BAD_SUBPATTERN_REFERENCE
                                                            : PCRE2_ERROR_SUBPATTERN_NUMBER_TOO_BIG;
    if (written == 0 && (ahead || behind))
        return PCRE2_ERROR_ZERO_RELATIVE_REFERENCE;
    if (behind && written > parser->group_number)
        return PCRE2_ERROR_BAD_SUBPATTERN_REFERENCE;
    *number = behind ? parser->group_number + 1 - written : base + written;
    return 0;
}

void trx_refer(trx_parser *parser, trx_node *node, trx_reference reference)
{
    trx_reference *kept = trx_arena_take(parser->arena, sizeof *kept);
    *kept = reference;
    kept->node = node;
    *(parser->last_reference ? &parser->last_reference->next : &parser->references) = kept;
    parser->last_reference = kept;
}

trx_node *trx_add_call(trx_parser *parser, trx_reference target)
{
    trx_node *call = trx_add_atom(parser, TRX_NODE_CALL, 0);
    trx_note(parser, TRX_HAS_CALL);
    target.is_target = true;
    trx_refer(parser, call, target);
    return call;
}

void trx_add_backreference(trx_parser *parser, trx_reference reference)
{
    trx_node *node = trx_add_atom(parser, TRX_NODE_BACKREFERENCE, 0);
    node->flags = trx_case_flags(parser);
    trx_note(parser, TRX_HAS_BACKREFERENCE);
    trx_refer(parser, node, reference);
}

static int read_list_item(trx_parser *parser, trx_reference *item)
{
    *item = (trx_reference){.position = parser->at};
    if (trx_accept(parser, '<'))
        return trx_read_name(parser, '>', item);
    if (trx_accept(parser, '\''))
        return trx_read_name(parser, '\'', item);
    if (!trx_at_group_number(parser))
        return PCRE2_ERROR_EXPECTED_CAPTURE_GROUP;
    int error = trx_read_group_number(parser, &item->number);
    return error || item->number ? error : PCRE2_ERROR_BAD_SUBPATTERN_REFERENCE;
}

/* Reads a list such as (1,-2,<name>). */
void trx_read_group_list(trx_parser *parser, trx_node *node)
{
    trx_expect(parser, '(', PCRE2_ERROR_MISSING_OPENING_PARENTHESIS);
    do {
        trx_reference item;
        int error = read_list_item(parser, &item);
        if (error)
            trx_fail(parser, error);
        trx_refer(parser, node, item);
        trx_expect_more(parser, PCRE2_ERROR_MISSING_CLOSING_PARENTHESIS);
    } while (trx_accept(parser, ','));
    trx_expect(parser, ')', PCRE2_ERROR_MISSING_CONDITION_CLOSING);
}

/* Turns (?(R)...) or (?(R1)...) into a test of calls, now that no group has that name. */
static void read_as_recursion_test(trx_reference *reference)
{
    reference->node->which = TRX_TEST_CALLED;
    for (uint32_t index = 1; index < reference->name_length; index++) {
        reference->number = reference->number * 10 + (reference->position[index] - '0');
        if (reference->number > TRX_MOST_GROUPS) {
            reference->error = PCRE2_ERROR_SUBPATTERN_NUMBER_TOO_BIG;
            reference->position += index;
            break;
        }
    }
}

/* The groups that a reference stands for. If there are none, it is given an error. */
static trx_group_list look_up(const trx_parser *parser, trx_reference *reference)
{
    if (reference->name_length) {
        const trx_word *word =
            trx_dictionary_find(&parser->names, reference->position, reference->name_length);
        if (word) {
            reference->may_test_recursion = false;
            reference->number = word->highest_value;
            return (trx_group_list){word->values.items, (uint32_t)word->values.count};
        }
        if (reference->may_test_recursion)
            read_as_recursion_test(reference);
        else
            reference->error = PCRE2_ERROR_BAD_SUBPATTERN_REFERENCE;
    }
    if (reference->may_test_recursion && reference->number >= parser->groups.count &&
        trx_is_pcre1(parser)) {
        reference->node->which = TRX_TEST_FALSE;
        reference->number = 0;
        reference->error = 0;
    }
    if (!reference->error && reference->number >= parser->groups.count)
        reference->error = PCRE2_ERROR_BAD_SUBPATTERN_REFERENCE;
    bool is_any_call = reference->may_test_recursion && reference->number == 0;
    return (trx_group_list){&reference->number, reference->error || is_any_call ? 0 : 1};
}

/* Joins the items of a list, each group once. Returns the last of the node's references. */
static trx_reference *resolve_list(trx_parser *parser, trx_reference *item, uint32_t *listed_by)
{
    TRX_LIST(uint32_t) numbers = {0};
    trx_node *node = item->node;
    for (;; item = item->next) {
        trx_group_list groups = look_up(parser, item);
        for (uint32_t index = 0; index < groups.count; index++) {
            uint32_t number = groups.numbers[index];
            if (listed_by[number] != node->index)
                *TRX_APPEND(parser->arena, numbers) = number;
            listed_by[number] = node->index;
        }
        if (!item->next || item->next->node != node)
            break;
    }
    node->groups = (trx_group_list){numbers.items, (uint32_t)numbers.count};
    return item;
}

static void resolve_call(trx_parser *parser, trx_reference *target)
{
    trx_group_list groups = look_up(parser, target);
    target->node->number = groups.count ? groups.numbers[0] : TRX_UNKNOWN_GROUP;
    if (groups.count)
        parser->groups.items[groups.numbers[0]]->flags |= TRX_IS_CALLED;
}

void trx_resolve_references(trx_parser *parser)
{
    uint32_t *listed_by = NULL; /* for each group, the last node whose list has it */
    for (trx_reference *reference = parser->references; reference; reference = reference->next) {
        trx_node *node = reference->node;
        if (reference->is_target) {
            resolve_call(parser, reference);
            continue;
        }
        if (reference->next && reference->next->node == node) {
            if (!listed_by)
                listed_by = TRX_NEW_ARRAY(parser->arena, uint32_t, parser->groups.count);
            reference = resolve_list(parser, reference, listed_by);
        } else {
            node->groups = look_up(parser, reference);
        }
    }
    uint32_t *highest = &parser->tree->outline.highest_backreference;
    for (const trx_reference *each = parser->references; each; each = each->next)
        if (!each->is_target && !each->may_test_recursion)
            *highest = TRX_MAX(*highest, each->number);
}

/* Raises the first in the pattern of the bad references and the error that was put off. */
void trx_report_late_errors(trx_parser *parser)
{
    const trx_reference *passed = NULL;
    for (const trx_reference *next = parser->references; next; passed = next, next = next->next) {
        if (parser->late.error && parser->late.after == passed)
            break;
        if (next->error)
            trx_fail_at(parser, next->error, next->position);
    }
    if (parser->late.error)
        trx_fail_at(parser, parser->late.error, parser->late.position);
    if (parser->extra_branch.error)
        trx_fail_at(parser, parser->extra_branch.error, parser->extra_branch.position);
}
