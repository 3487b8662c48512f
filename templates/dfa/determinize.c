/* Steps the threads of a DFA state, and keeps track of matches and of the oldest attempt.
 *
 * Tested in tests/dfa/.
 */
#include "dfa/determinize.h"

enum { CHEAP_START = 12 }; /* visits, which cost about as much as looking up a state */

static trx_direction direction_of(const trx_state_key *key)
{
    return key->flags & TRX_DFA_REVERSE ? TRX_REVERSE : TRX_FORWARD;
}

/* Drops the context if no thread will test it, and marks a state without threads. */
static void finish_key(const trx_dfa_cache *cache, trx_state_key *key)
{
    const trx_nfa *nfa = cache->stepper.nfa;
    trx_direction direction = direction_of(key);
    bool starts = key->flags & TRX_DFA_STARTS;
    if (!(starts && trx_nfa_needs_context(nfa, trx_nfa_start(nfa, direction), direction)) &&
        !(key->count && trx_threads_need_context(&cache->stepper, direction)))
        key->context = TRX_SYMBOL_UNKNOWN;
    if (!key->count && !starts)
        key->flags |= TRX_DFA_DEAD;
    else if (!key->count && (key->flags & TRX_SIGNAL_FLAG(STOP_WHEN_IDLE)))
        key->flags |= TRX_DFA_IDLE;
}

/* Where a new attempt leads is often known from the state that has no other threads. Reusing that
 * spares a pattern of many alternatives a visit to each one at every step. */
static trx_dfa_state *known_start(const trx_dfa_cache *cache, const trx_state_key *from,
                                  unsigned symbol)
{
    trx_state_key idle = {.flags = from->flags & (TRX_ALL_SIGNALS | TRX_DFA_STARTS),
                          .context = from->context};
    finish_key(cache, &idle);
    trx_state_id id = trx_dfa_cache_find(cache, &idle);
    trx_transition known =
        id ? trx_dfa_cache_transition(cache, id, symbol) : TRX_TRANSITION_UNKNOWN;
    return known & TRX_TRANSITION_INDIRECT ? NULL : trx_state_at(cache, trx_target_of(known));
}

static bool start_attempt(trx_dfa_cache *cache, const trx_state_key *from, unsigned symbol,
                          bool may_match)
{
    trx_stepper *stepper = &cache->stepper;
    uint32_t start = trx_nfa_start(stepper->nfa, TRX_FORWARD);
    trx_dfa_state *known = cache->has_costly_start ? known_start(cache, from, symbol) : NULL;
    if (known) {
        trx_step_add(stepper, trx_threads_of(cache, known), known->key.count);
        return known->key.flags & TRX_DFA_MATCHED;
    }
    if (from->flags & (TRX_SIGNAL_FLAG(NOT_EMPTY) | TRX_SIGNAL_FLAG(NOT_EMPTY_HERE)))
        may_match = false;
    uint64_t work = stepper->work;
    bool matches = trx_step_forward(stepper, &start, 1, may_match);
    cache->has_costly_start |= stepper->work - work > CHEAP_START;
    return matches;
}

/* A match cuts off every worse thread, and all later attempts. */
static void step_forward(trx_dfa_cache *cache, trx_dfa_state *state, unsigned symbol,
                         trx_state_key *next)
{
    trx_stepper *stepper = &cache->stepper;
    const trx_state_key *from = &state->key;
    const uint32_t *threads = trx_threads_of(cache, state);
    bool may_match = !(from->flags & TRX_SIGNAL_FLAG(END_ANCHORED)) || trx_is_edge(symbol);
    bool oldest_matches = trx_step_forward(stepper, threads, from->oldest_count, may_match);
    next->oldest_count = stepper->count;
    bool matches = oldest_matches || trx_step_forward(stepper, threads + from->oldest_count,
                                                      from->count - from->oldest_count, may_match);
    if (!matches && (from->flags & TRX_DFA_STARTS)) {
        bool is_alone = stepper->count == 0;
        matches = start_attempt(cache, from, symbol, may_match);
        if (is_alone && (matches || stepper->count)) {
            next->flags |= TRX_DFA_NEW_OLDEST;
            next->oldest_count = stepper->count;
            oldest_matches = matches;
        }
    }
    if (matches) {
        next->flags &= ~TRX_DFA_STARTS;
        next->flags |= TRX_DFA_MATCHED | (oldest_matches ? TRX_DFA_OLDEST_MATCHED : 0);
    }
}

/* The earliest start is wanted, so no thread is preferred to another. */
static void step_reverse(trx_dfa_cache *cache, trx_dfa_state *state, trx_state_key *next)
{
    trx_stepper *stepper = &cache->stepper;
    uint32_t start = trx_nfa_start(stepper->nfa, TRX_REVERSE);
    bool matches = trx_step_reverse(stepper, trx_threads_of(cache, state), state->key.count);
    if (state->key.flags & TRX_DFA_STARTS)
        matches |= trx_step_reverse(stepper, &start, 1);
    next->flags |= matches ? TRX_DFA_MATCHED : 0;
}

static trx_state_key after_symbol(trx_dfa_cache *cache, trx_dfa_state *state, unsigned symbol)
{
    unsigned flags = state->key.flags;
    trx_state_key next = {.flags = flags & (TRX_LASTING_SIGNALS | TRX_DFA_REVERSE),
                          .context = cache->stepper.nfa->context_of[symbol]};
    if (!(flags & TRX_SIGNAL_FLAG(LAST_START)))
        next.flags |= flags & TRX_DFA_STARTS;
    if (!(flags & (TRX_DFA_ROOT | TRX_DFA_REVERSE)))
        step_forward(cache, state, symbol, &next);
    else if (!(flags & TRX_DFA_ROOT))
        step_reverse(cache, state, &next);
    /* Signals that can no longer matter are dropped, so that fewer states differ. */
    if (!(next.flags & TRX_DFA_STARTS))
        next.flags &= ~(TRX_SIGNAL_FLAG(NOT_EMPTY) | TRX_SIGNAL_FLAG(STOP_WHEN_IDLE));
    next.count = cache->stepper.count;
    return next;
}

trx_state_key trx_determinize(trx_dfa_cache *cache, trx_state_id from, unsigned symbol)
{
    trx_dfa_state *state = trx_state_at(cache, from);
    trx_state_key next = state->key;
    bool is_reverse = next.flags & TRX_DFA_REVERSE;
    trx_look *look = &cache->stepper.look;
    look->behind = is_reverse ? symbol : next.context;
    look->ahead = is_reverse ? next.context : symbol;
    look->is_origin = next.flags & TRX_SIGNAL_FLAG(ORIGIN);
    trx_step_begin(&cache->stepper);
    if (symbol - TRX_FIRST_SIGNAL < TRX_SIGNAL_COUNT) {
        trx_step_add(&cache->stepper, trx_threads_of(cache, state), next.count);
        next.flags |= (uint16_t)(1U << (symbol - TRX_FIRST_SIGNAL));
    } else {
        next = after_symbol(cache, state, symbol);
    }
    finish_key(cache, &next);
    return next;
}

/* The inner loop notes no matches: it stops when a series of them ends. */
static bool must_stop(const trx_dfa_state *state, const trx_dfa_state *next)
{
    return (next->key.flags & (TRX_DFA_DEAD | TRX_DFA_IDLE)) ||
           (state->key.flags & ~next->key.flags & TRX_DFA_MATCHED) ||
           (state == next && state->loop_score > 0);
}

trx_state_id trx_add_successor(trx_dfa_cache *cache, trx_state_id from, unsigned symbol,
                               const trx_state_key *key)
{
    uint32_t clear_count = cache->clear_count;
    if (!trx_dfa_cache_make_room(cache, 0))
        return 0;
    trx_state_id next = trx_dfa_cache_add(cache, key);
    if (cache->clear_count == clear_count) {
        trx_dfa_state *state = trx_state_at(cache, from);
        bool stops = must_stop(state, trx_state_at(cache, next));
        state->may_loop |= next == from;
        trx_dfa_cache_set_transition(cache, from, symbol,
                                     next | (stops ? TRX_TRANSITION_STOPS : 0));
    }
    return next;
}

trx_state_id trx_add_reversal(trx_dfa_cache *cache, trx_state_id forward, unsigned ahead)
{
    trx_dfa_state *state = trx_state_at(cache, forward);
    trx_state_key key = {.count = state->key.count,
                         .flags = TRX_DFA_REVERSE,
                         .context = cache->stepper.nfa->context_of[ahead]};
    trx_step_begin(&cache->stepper);
    trx_step_add(&cache->stepper, trx_threads_of(cache, state), key.count);
    finish_key(cache, &key);
    return trx_dfa_cache_make_room(cache, 0) ? trx_dfa_cache_add(cache, &key) : 0;
}
