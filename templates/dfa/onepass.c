/* Turns a step of the Pike VM into a one-pass transition. Tested in tests/dfa/groups_test.c.j2. */
#include "dfa/onepass.h"

static size_t action_size(const trx_stepper *stepper)
{
    size_t size = sizeof(trx_onepass_action);
    for (uint32_t tag = stepper->last_tags[0]; tag; tag = stepper->tags[tag].earlier)
        size += sizeof(uint32_t);
    return size;
}

static trx_transition add_action(trx_dfa_cache *cache, trx_state_id next)
{
    const trx_stepper *stepper = &cache->stepper;
    uint32_t offset = trx_dfa_cache_take(cache, action_size(stepper));
    trx_onepass_action *action = trx_dfa_cache_at(cache, offset);
    *action = (trx_onepass_action){.next = next};
    for (uint32_t tag = stepper->last_tags[0]; tag; tag = stepper->tags[tag].earlier) {
        const trx_nfa_state *state = &stepper->nfa->states[stepper->tags[tag].state];
        if (state->kind == TRX_NFA_SAVE)
            action->slots[action->count++] = state->slot;
        else if (!action->mark)
            action->mark = state->name;
    }
    return offset | TRX_TRANSITION_STOPS;
}

trx_state_id trx_onepass_add(trx_dfa_cache *cache, trx_state_id from, unsigned symbol)
{
    const trx_stepper *stepper = &cache->stepper;
    trx_state_key key = {.count = 1, .flags = TRX_DFA_ONE_PASS};
    if (trx_nfa_needs_context(stepper->nfa, stepper->threads[0], TRX_FORWARD))
        key.context = stepper->nfa->context_of[symbol];
    uint32_t clear_count = cache->clear_count;
    bool is_recorded = from && !stepper->queries.count;
    if (!trx_dfa_cache_make_room(cache, is_recorded ? action_size(stepper) : 0))
        return 0;
    trx_state_id next = trx_dfa_cache_add(cache, &key);
    if (is_recorded && cache->clear_count == clear_count)
        trx_dfa_cache_set_transition(cache, from, symbol,
                                     stepper->last_tags[0] ? add_action(cache, next) : next);
    return next;
}
