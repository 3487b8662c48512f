/* Turns a step of the Pike VM into a tagged transition. Tested in tests/dfa/groups_test.c.j2. */
#include "dfa/tagged.h"

enum { MOST_WORDS = 4096 }; /* a step that needs more is not recorded */

/* Counts the saves and marks of the step, and lists them too if there are lists. Of the marks on a
 * thread's path, which is walked from its end, only the last counts. */
static void list_tags(const trx_stepper *stepper, trx_slot_actions *counts, uint32_t *saves,
                      uint32_t *marks)
{
    const trx_nfa *nfa = stepper->nfa;
    counts->save_count = counts->mark_count = 0;
    for (uint32_t thread = 0; thread < stepper->count && counts->save_count <= MOST_WORDS;
         thread++) {
        uint32_t mark = 0;
        for (uint32_t tag = stepper->last_tags[thread]; tag; tag = stepper->tags[tag].earlier) {
            const trx_nfa_state *state = &nfa->states[stepper->tags[tag].state];
            if (state->kind == TRX_NFA_MARK)
                mark = mark ? mark : state->name;
            else if (saves)
                *saves++ = thread * nfa->slot_count + state->slot;
            counts->save_count += state->kind == TRX_NFA_SAVE;
        }
        counts->mark_count += mark != 0;
        if (mark && marks) {
            *marks++ = thread * nfa->slot_count + TRX_SLOT_MARK;
            *marks++ = mark;
        }
    }
}

static size_t word_count(const trx_slot_actions *actions)
{
    return (size_t)actions->parent_count + actions->save_count + 2 * (size_t)actions->mark_count;
}

static size_t size_of(const trx_slot_actions *actions)
{
    return sizeof *actions + word_count(actions) * sizeof *actions->words;
}

static trx_transition add_actions(trx_dfa_cache *cache, const trx_pikevm *vm,
                                  const trx_slot_actions *header)
{
    uint32_t offset = trx_dfa_cache_take(cache, size_of(header));
    trx_slot_actions *actions = memcpy(trx_dfa_cache_at(cache, offset), header, sizeof *header);
    uint32_t *saves = actions->words + header->parent_count;
    memcpy(actions->words, vm->parents, header->parent_count * sizeof *vm->parents);
    list_tags(&cache->stepper, actions, saves, saves + header->save_count);
    return offset | TRX_TRANSITION_STOPS;
}

trx_state_id trx_add_tagged(trx_dfa_cache *cache, const trx_pikevm *vm, trx_state_id from,
                            unsigned symbol)
{
    const trx_stepper *stepper = &cache->stepper;
    const trx_nfa *nfa = stepper->nfa;
    trx_state_key key = {.count = vm->count, .flags = TRX_DFA_TAGGED};
    if (trx_threads_need_context(stepper, TRX_FORWARD))
        key.context = nfa->context_of[symbol];
    trx_slot_actions actions = {.parent_count = vm->kept_order ? 0 : vm->count};
    list_tags(stepper, &actions, NULL, NULL);
    bool is_recorded = from && !stepper->queries.count && word_count(&actions) <= MOST_WORDS &&
                       (uint64_t)vm->count * nfa->slot_count <= UINT32_MAX;
    uint32_t clear_count = cache->clear_count;
    if (!trx_dfa_cache_make_room(cache, is_recorded ? size_of(&actions) : 0))
        return 0;
    actions.next = trx_dfa_cache_add(cache, &key);
    if (is_recorded && cache->clear_count == clear_count)
        trx_dfa_cache_set_transition(cache, from, symbol,
                                     word_count(&actions) ? add_actions(cache, vm, &actions)
                                                          : actions.next);
    return actions.next;
}
