/* Follows the paths that consume nothing, depth first and best first. A state that a better path
 * has reached is not visited again, which is what bounds a step. Tested in tests/dfa/.
 */
#include "nfa/step.h"

/* A path is a state and, in its low bits, how many enclosing rounds have consumed nothing yet. */
enum { DEPTH_BITS = 4, DEPTH_MASK = (1 << DEPTH_BITS) - 1, NEXT_STATE = 1 << DEPTH_BITS };

#define DEAD_END UINT32_MAX
#define DROP_TAG (UINT32_MAX - 1) /* on the stack: the paths below have not passed the last tag */

/* What the loops use of a stepper, copied so that it can live in registers. */
typedef struct {
    trx_stepper *stepper;
    const trx_nfa_state *states;
    uint32_t *top; /* of the stack */
    uint32_t count, work;
    unsigned symbol;
    uint16_t step;
    bool has_tags; /* a constant, wherever speed matters */
} closure;

static size_t size_of_history(const trx_nfa *nfa)
{
    return trx_align(nfa->state_count * (sizeof(uint32_t) + sizeof(uint16_t)));
}

size_t trx_stepper_size(const trx_nfa *nfa)
{
    return size_of_history(nfa) + (nfa->state_count + trx_most_visits(nfa)) * sizeof(uint32_t);
}

void trx_stepper_open(trx_stepper *stepper, const trx_nfa *nfa, void *memory)
{
    uint32_t *visits = memset(memory, 0, size_of_history(nfa));
    uint32_t *threads = visits + size_of_history(nfa) / sizeof *visits;
    *stepper = (trx_stepper){.nfa = nfa,
                             .visits = visits,
                             .listings = (uint16_t *)(visits + nfa->state_count),
                             .threads = threads,
                             .stack = threads + nfa->state_count};
}

void trx_step_begin(trx_stepper *stepper)
{
    if (++stepper->step == 0) {
        memset(stepper->visits, 0, size_of_history(stepper->nfa));
        stepper->step = 1;
    }
    stepper->queries.asked = stepper->queries.answers = 0;
    stepper->queries.count = stepper->count = stepper->tag_count = stepper->last_tag = 0;
}

TRX_INLINE closure open_closure(trx_stepper *stepper, unsigned symbol, bool has_tags)
{
    return (closure){stepper, stepper->nfa->states, stepper->stack, stepper->count, 0,
                     symbol,  stepper->step,        has_tags};
}

TRX_INLINE void close_closure(const closure *c)
{
    c->stepper->count = c->count;
    c->stepper->work += c->work;
}

TRX_INLINE bool is_first_visit(closure *c, uint32_t state, unsigned depth)
{
    uint32_t *visit = &c->stepper->visits[state];
    uint32_t before = TRX_MAX(*visit, (uint32_t)c->step << 16);
    if (before >> depth & 1)
        return false;
    *visit = before | 1U << depth;
    c->work++;
    return true;
}

TRX_INLINE void list_thread(closure *c, uint32_t state)
{
    trx_stepper *stepper = c->stepper;
    if (stepper->listings[state] == c->step)
        return;
    stepper->listings[state] = c->step;
    if (c->has_tags)
        stepper->last_tags[c->count] = stepper->last_tag;
    stepper->threads[c->count++] = state;
}

void trx_step_add(trx_stepper *stepper, const uint32_t *threads, uint32_t count)
{
    closure c = open_closure(stepper, TRX_SYMBOL_UNKNOWN, false);
    for (; c.work < count; c.work++)
        list_thread(&c, threads[c.work]);
    close_closure(&c);
}

TRX_INLINE bool takes_symbol(const closure *c, const trx_nfa_state *character)
{
    return trx_symbol_is_in(&c->stepper->nfa->alphabet, c->symbol, character->operand);
}

TRX_INLINE void consume(closure *c, uint32_t index)
{
    if (takes_symbol(c, &c->states[index]))
        list_thread(c, c->has_tags ? index + 1 : c->states[index].next);
}

TRX_INLINE void pass_tag(closure *c, uint32_t state)
{
    trx_stepper *stepper = c->stepper;
    stepper->tags[++stepper->tag_count] = (trx_tag){state, stepper->last_tag};
    stepper->last_tag = stepper->tag_count;
    *c->top++ = DROP_TAG;
}

/* Returns the best path out of a state, or DEAD_END, and pushes what must be done after that. */
TRX_INLINE uint32_t leave(closure *c, uint32_t path)
{
    const trx_nfa_state *state = &c->states[path >> DEPTH_BITS];
    uint32_t next = path + NEXT_STATE;
    uint32_t target = path + ((uint32_t)state->jump << DEPTH_BITS);
    if (state->kind == TRX_NFA_CHARACTER) {
        consume(c, path >> DEPTH_BITS);
        return DEAD_END;
    }
    switch (state->kind) {
    case TRX_NFA_JUMP:
        return target;
    case TRX_NFA_SPLIT:
        *c->top++ = target;
        return next;
    case TRX_NFA_SPLIT_JUMP:
        *c->top++ = next;
        return target;
    case TRX_NFA_BEGIN_ROUND:
        return next + 1;
    case TRX_NFA_END_ROUND:
        return path & DEPTH_MASK ? target - 1 : next;
    case TRX_NFA_SAVE:
    case TRX_NFA_MARK:
        if (c->has_tags)
            pass_tag(c, path >> DEPTH_BITS);
        return next;
    case TRX_NFA_FAIL:
    case TRX_NFA_MATCH:
        return DEAD_END;
    default:
        return trx_assertion_holds(c->stepper, state) ? next : DEAD_END;
    }
}

TRX_INLINE bool follow_paths(closure *c, uint32_t thread, bool may_match)
{
    trx_stepper *stepper = c->stepper;
    for (uint32_t path = thread << DEPTH_BITS;; path = *--c->top) {
        if (c->has_tags && path == DROP_TAG)
            stepper->last_tag = stepper->tags[stepper->last_tag].earlier;
        while (path < DROP_TAG && is_first_visit(c, path >> DEPTH_BITS, path & DEPTH_MASK)) {
            if (c->states[path >> DEPTH_BITS].kind == TRX_NFA_MATCH && may_match)
                return true;
            path = leave(c, path);
        }
        if (c->top == stepper->stack)
            return false;
    }
}

static bool follow(trx_stepper *stepper, uint32_t thread, bool may_match)
{
    closure c = open_closure(stepper, stepper->look.ahead, false);
    bool matches = follow_paths(&c, thread, may_match);
    close_closure(&c);
    return matches;
}

bool trx_step_with_tags(trx_stepper *stepper, uint32_t thread, bool may_match)
{
    closure c = open_closure(stepper, stepper->look.ahead, true);
    bool matches = follow_paths(&c, thread, may_match);
    close_closure(&c);
    return matches;
}

/* The threads of a counted repeat are many, and stand right at a character. This takes a series of
 * those, and returns its end. */
static const uint32_t *consume_series(trx_stepper *stepper, const uint32_t *thread,
                                      const uint32_t *end)
{
    closure c = open_closure(stepper, stepper->look.ahead, false);
    const uint32_t *first = thread;
    for (; thread < end && c.states[*thread].kind == TRX_NFA_CHARACTER; thread++)
        consume(&c, *thread);
    c.work = (uint32_t)(thread - first);
    close_closure(&c);
    return thread;
}

bool trx_step_forward(trx_stepper *stepper, const uint32_t *threads, uint32_t count, bool may_match)
{
    for (const uint32_t *end = threads + count; threads < end;) {
        if (stepper->nfa->states[*threads].kind == TRX_NFA_CHARACTER)
            threads = consume_series(stepper, threads, end);
        else if (follow(stepper, *threads++, may_match))
            return true;
    }
    return false;
}

TRX_INLINE void push_unvisited(closure *c, uint32_t state)
{
    if (is_first_visit(c, state, 0))
        *c->top++ = state;
}

/* Only the extent matters here, and empty rounds do not change that, so they are not counted. */
TRX_INLINE void push_sources(closure *c, uint32_t index)
{
    const trx_jump_sources *sources = c->stepper->nfa->sources;
    for (uint32_t source = sources[index].first; source; source = sources[source - 1].next)
        push_unvisited(c, source - 1);
    if (index == 0)
        return;
    const trx_nfa_state *before = &c->states[index - 1];
    if (before->kind == TRX_NFA_CHARACTER && takes_symbol(c, before))
        list_thread(c, index - 1);
    else if (trx_nfa_falls_through(before) &&
             (before->kind < TRX_NFA_ANCHOR || trx_assertion_holds(c->stepper, before)))
        push_unvisited(c, index - 1);
}

bool trx_step_reverse(trx_stepper *stepper, const uint32_t *threads, uint32_t count)
{
    closure c = open_closure(stepper, stepper->look.behind, false);
    bool reaches_start = false;
    for (uint32_t index = 0; index < count; index++) {
        for (push_unvisited(&c, threads[index]); c.top > stepper->stack;) {
            uint32_t state = *--c.top;
            reaches_start |= state == 0;
            push_sources(&c, state);
        }
    }
    close_closure(&c);
    return reaches_start;
}

bool trx_threads_need_context(const trx_stepper *stepper, trx_direction direction)
{
    for (uint32_t index = 0; stepper->nfa->has_assertions && index < stepper->count; index++)
        if (trx_nfa_needs_context(stepper->nfa, stepper->threads[index], direction))
            return true;
    return false;
}
