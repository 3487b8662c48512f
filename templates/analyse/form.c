/* The form of an item, from its syntax and its members. Tested in tests/analyse/. */
#include "analyse/form.h"

#include "base/api.h"
#include "set/named.h"
#include "text/encoding.h"

static bool has_every_low_character(const trx_set *set)
{
    return (set->low[0] & set->low[1] & set->low[2] & set->low[3]) == UINT64_MAX;
}

static trx_set_share share_above_255(const trx_set *set, uint32_t highest)
{
    trx_set_share share = trx_set_above_255(set);
    trx_range run;
    if (share != TRX_SET_SOME)
        return share;
    if (!trx_set_next_range(set, 256, &run) || run.first > highest)
        return TRX_SET_NONE;
    return run.first == 256 && run.last >= highest ? TRX_SET_ALL : TRX_SET_SOME;
}

static trx_form form_of_class(const trx_tree *tree, const trx_node *item)
{
    const trx_set *members = item->set.members;
    if (item->set.detail & TRX_CLASS_HAS_PROPERTY) {
        /* PCRE2 does not notice when properties add up to everything. */
        bool is_full = (item->set.detail & TRX_CLASS_HAS_OPEN_SET) &&
                       has_every_low_character(members) &&
                       trx_set_above_255(members) == TRX_SET_ALL;
        return is_full ? TRX_FORM_ANYTHING : TRX_FORM_PROPERTY_CLASS;
    }
    uint32_t highest = trx_highest_character(tree);
    if (highest < 256)
        return has_every_low_character(members) ? TRX_FORM_ANYTHING : TRX_FORM_LOW_CLASS;
    switch (share_above_255(members, highest)) {
    case TRX_SET_NONE:
        return TRX_FORM_LOW_CLASS;
    case TRX_SET_ALL:
        return has_every_low_character(members) ? TRX_FORM_ANYTHING : TRX_FORM_OPEN_CLASS;
    default:
        return TRX_FORM_WIDE_CLASS;
    }
}

static trx_form form_of_set(const trx_tree *tree, const trx_node *item)
{
    uint32_t detail = item->set.detail;
    switch (item->which) {
    case TRX_WRITTEN_AS_ALL_BUT_ONE:
        return TRX_FORM_ALL_BUT_ONE;
    case TRX_WRITTEN_AS_DOT:
        return TRX_FORM_DOT;
    case TRX_WRITTEN_AS_ANY:
        return TRX_FORM_ANYTHING;
    case TRX_WRITTEN_AS_ESCAPE:
        if (detail == 'h' || detail == 'H' || detail == 'v' || detail == 'V')
            return TRX_FORM_SPACE_ESCAPE;
        return TRX_FORM_TABLE_ESCAPE;
    case TRX_WRITTEN_AS_PROPERTY:
        if (detail != TRX_PROPERTY_ANY)
            return TRX_FORM_PROPERTY;
        return trx_set_has(item->set.members, 0) ? TRX_FORM_ANYTHING : TRX_FORM_LOW_CLASS;
    default:
        return form_of_class(tree, item);
    }
}

trx_form trx_form_of(const trx_tree *tree, const trx_node *item)
{
    switch (item->kind) {
    case TRX_NODE_TEXT:
        return TRX_FORM_LITERAL;
    case TRX_NODE_SET:
        return form_of_set(tree, item);
    case TRX_NODE_CRLF_DOT:
        return TRX_FORM_DOT;
    case TRX_NODE_LINE_BREAK:
        return TRX_FORM_LINE_BREAK;
    case TRX_NODE_GRAPHEME:
        return TRX_FORM_GRAPHEME;
    default:
        return TRX_FORM_OTHER;
    }
}

const trx_set *trx_form_members(trx_arena *arena, const trx_node *item)
{
    /* PCRE2 does not narrow \R for PCRE2_BSR_ANYCRLF here. */
    if (item->kind == TRX_NODE_LINE_BREAK)
        return trx_set_of_class(arena, TRX_NAMED_VERTICAL_SPACE);
    return item->set.members;
}

bool trx_has_special_unicode_cases(const trx_tree *tree, const trx_node *text, uint32_t character)
{
    uint32_t cases[TRX_MOST_CASES];
    unsigned count = trx_case_partners(character, trx_casing_of(tree, text->flags), cases);
    return count > 2 || (count == 2 && (cases[0] < 128) != (cases[1] < 128));
}

uint32_t trx_other_case_unit(const trx_tree *tree, uint32_t unit)
{
    if (unit < 128 || !trx_uses_unicode_cases(tree))
        return unit < 256 ? tree->tables->other_case[unit] : unit;
    uint32_t other = trx_case_other(unit);
    return other <= trx_largest_unit(tree->recipe->unit_bits) ? other : unit;
}

uint32_t trx_copies_of(const trx_node *item)
{
    uint32_t most = trx_most_times(item);
    return TRX_MAX(most == TRX_UNBOUNDED ? item->repeat.min : most, 1);
}
