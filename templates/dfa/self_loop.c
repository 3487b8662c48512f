/* Finds a state's self-loop by trying every symbol. Tested in tests/dfa/. */
#include "dfa/self_loop.h"

#include "dfa/determinize.h"

enum { MOST_WORK = 1 << 16 }; /* NFA states to visit for one loop */

/* Returns false if that takes too long. */
static bool find_looping_symbols(trx_dfa_cache *cache, trx_state_id id, bool *loops)
{
    const trx_stepper *stepper = &cache->stepper;
    uint64_t limit = stepper->work + MOST_WORK;
    cache->stepper.look.answer = NULL;
    for (unsigned symbol = TRX_FIRST_CHARACTER_SYMBOL; symbol < cache->stride; symbol++) {
        trx_state_key next = trx_determinize(cache, id, symbol);
        loops[symbol] =
            !stepper->queries.count && trx_state_equals(cache, trx_state_at(cache, id), &next);
        if (stepper->work > limit)
            return false;
    }
    return true;
}

static trx_set_share share_above_255(const trx_dfa_cache *cache, const bool *loops)
{
    const trx_alphabet *alphabet = &cache->stepper.nfa->alphabet;
    bool some = false, all = true;
    for (size_t cell = 0; cell < (size_t)alphabet->interval_count * alphabet->kind_count; cell++) {
        unsigned symbol = alphabet->cells[cell];
        bool is_looping = symbol < cache->stride && loops[symbol];
        some |= is_looping;
        all &= is_looping || symbol == TRX_SYMBOL_UNKNOWN;
    }
    if (all)
        return TRX_SET_ALL;
    return some ? TRX_SET_SOME : TRX_SET_NONE;
}

bool trx_find_self_loop(trx_dfa_cache *cache, trx_state_id id, bool is_utf8)
{
    const trx_alphabet *alphabet = &cache->stepper.nfa->alphabet;
    bool loops[TRX_LARGEST_STRIDE] = {false};
    unsigned flags = trx_state_at(cache, id)->key.flags;
    /* A state in which a new oldest attempt starts must note each position. */
    bool is_usable = !(flags & TRX_DFA_NEW_OLDEST) && find_looping_symbols(cache, id, loops);
    uint32_t offset = is_usable ? trx_dfa_cache_take(cache, trx_align(sizeof(trx_self_loop))) : 0;
    trx_state_at(cache, id)->self_loop = offset;
    trx_state_at(cache, id)->may_loop = offset != 0;
    if (!offset)
        return false;
    trx_self_loop *loop = trx_dfa_cache_at(cache, offset);
    trx_set_share high = share_above_255(cache, loops);
    bool all_high = high == TRX_SET_ALL;
    uint64_t bits[4] = {0};
    for (uint32_t unit = 0; unit < 256; unit++)
        bits[unit / 64] |= (uint64_t)loops[alphabet->low[unit]] << unit % 64;
    if (is_utf8) {
        all_high &= (bits[2] & bits[3]) == UINT64_MAX;
        bits[2] = bits[3] = all_high ? UINT64_MAX : 0;
    }
    trx_unit_set_fill(&loop->units.low, bits, all_high);
    loop->has_pages = high == TRX_SET_SOME && !is_utf8 && !(flags & TRX_DFA_REVERSE) &&
                      trx_alphabet_find_pages(alphabet, loops, cache->stride, &loop->units.pages);
    return true;
}

/* While a state's score is positive, its transitions to itself stop the inner loop, so that vectors
 * start at once. */
void trx_score_self_loop(trx_dfa_cache *cache, trx_state_id id, int change)
{
    trx_dfa_state *state = trx_state_at(cache, id);
    bool stopped = state->loop_score > 0;
    state->loop_score = (int8_t)(state->loop_score + change);
    if (stopped == (state->loop_score > 0))
        return;
    for (unsigned symbol = TRX_FIRST_CHARACTER_SYMBOL; symbol < cache->stride; symbol++)
        if (trx_target_of(state->transitions[symbol]) == id)
            state->transitions[symbol] = id | (stopped ? 0 : TRX_TRANSITION_STOPS);
}
