/* Decides assertions from the symbols on each side of a position. Where those do not settle one, it
 * makes a query. Must agree with match/anchors.c.j2. Tested in tests/dfa/.
 */
#include "nfa/step.h"

static bool ask(trx_stepper *stepper, unsigned query)
{
    trx_queries *queries = &stepper->queries;
    const trx_look *look = &stepper->look;
    uint64_t bit = (uint64_t)1 << query;
    if (!(queries->asked & bit)) {
        queries->asked |= bit;
        queries->order[queries->count++] = (uint8_t)query;
        if (look->answer && look->answer(look->text, query))
            queries->answers |= bit;
    }
    return queries->answers & bit;
}

static bool is_behind(const trx_stepper *stepper, unsigned set)
{
    return trx_symbol_is_in(&stepper->nfa->alphabet, stepper->look.behind, set);
}

static bool is_ahead(const trx_stepper *stepper, unsigned set)
{
    return trx_symbol_is_in(&stepper->nfa->alphabet, stepper->look.ahead, set);
}

static bool is_edge_of_subject(unsigned symbol)
{
    return symbol == TRX_EDGE_OF_LINE || symbol == TRX_EDGE_OF_SUBJECT;
}

static bool is_boundary(const trx_stepper *stepper, unsigned words)
{
    return is_behind(stepper, words) != is_ahead(stepper, words);
}

static bool is_line_start(trx_stepper *stepper)
{
    const trx_nfa *nfa = stepper->nfa;
    if (!is_behind(stepper, nfa->newline_ends))
        return stepper->look.behind == TRX_EDGE_OF_LINE;
    return (nfa->alt_circumflex || !is_edge_of_subject(stepper->look.ahead)) &&
           (!nfa->has_crlf_newline || ask(stepper, TRX_ANCHOR_LINE_START));
}

static bool anchor_holds(trx_stepper *stepper, trx_anchor anchor)
{
    const trx_nfa *nfa = stepper->nfa;
    const trx_look *look = &stepper->look;
    switch (anchor) {
    case TRX_ANCHOR_SUBJECT_START:
        return is_edge_of_subject(look->behind);
    case TRX_ANCHOR_CARET:
        return look->behind == TRX_EDGE_OF_LINE;
    case TRX_ANCHOR_LINE_START:
        return is_line_start(stepper);
    case TRX_ANCHOR_SUBJECT_END:
        return is_edge_of_subject(look->ahead);
    case TRX_ANCHOR_FINAL_NEWLINE:
        return is_edge_of_subject(look->ahead) ||
               (is_ahead(stepper, nfa->newline_starts) && ask(stepper, anchor));
    case TRX_ANCHOR_DOLLAR:
        return look->ahead == TRX_EDGE_OF_LINE ||
               (!nfa->dollar_is_end_only && is_ahead(stepper, nfa->newline_starts) &&
                ask(stepper, anchor));
    case TRX_ANCHOR_LINE_END:
        return look->ahead == TRX_EDGE_OF_LINE ||
               (is_ahead(stepper, nfa->newline_starts) &&
                (!nfa->has_crlf_newline || ask(stepper, anchor)));
    case TRX_ANCHOR_ORIGIN:
        return look->is_origin;
    case TRX_ANCHOR_BOUNDARY:
    case TRX_ANCHOR_NOT_BOUNDARY:
        return is_boundary(stepper, nfa->words) == (anchor == TRX_ANCHOR_BOUNDARY);
    default:
        return is_boundary(stepper, nfa->unicode_words) == (anchor == TRX_ANCHOR_UNICODE_BOUNDARY);
    }
}

/* Most positions are settled by the first character of each branch, and need no query. A branch
 * that reads on is tried even if a later one is sure to match, since reaching the end of the text
 * there makes a partial match. */
static bool lookaround_matches(trx_stepper *stepper, unsigned number)
{
    const trx_nfa *nfa = stepper->nfa;
    const trx_lookaround *lookaround = &nfa->lookarounds[number];
    const trx_nfa_state *item = &nfa->lookaround_items[lookaround->first_item];
    for (; item < nfa->lookaround_items + lookaround->end_item; item++) {
        while (item->kind == TRX_NFA_ANCHOR && anchor_holds(stepper, (trx_anchor)item->operand))
            item++;
        if (item->kind == TRX_NFA_CHARACTER &&
            (lookaround->is_behind ? is_behind : is_ahead)(stepper, item->operand)) {
            item++;
            if (item->kind != TRX_NFA_MATCH)
                return ask(stepper, TRX_FIRST_LOOKAROUND_QUERY + number);
        }
        if (item->kind == TRX_NFA_MATCH)
            return true;
        while (item->kind != TRX_NFA_MATCH)
            item++;
    }
    return false;
}

bool trx_assertion_holds(trx_stepper *stepper, const trx_nfa_state *assertion)
{
    switch (assertion->kind) {
    case TRX_NFA_ANCHOR:
        return anchor_holds(stepper, (trx_anchor)assertion->operand);
    case TRX_NFA_AHEAD:
    case TRX_NFA_NOT_AHEAD:
        return is_ahead(stepper, assertion->operand) == (assertion->kind == TRX_NFA_AHEAD);
    case TRX_NFA_BEHIND:
    case TRX_NFA_NOT_BEHIND:
        return is_behind(stepper, assertion->operand) == (assertion->kind == TRX_NFA_BEHIND);
    default:
        return lookaround_matches(stepper, assertion->operand) !=
               stepper->nfa->lookarounds[assertion->operand].is_negative;
    }
}
