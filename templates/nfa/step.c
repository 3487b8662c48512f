/* Follows the paths that consume nothing, depth first and best first. A state that a better path
 * has reached is not visited again, which is what bounds a step. Tested in tests/dfa/.
 */
#include "nfa/step.h"

/* A path is a state and, in its low bits, how many enclosing rounds have consumed nothing yet. */
enum { DEPTH_BITS = 4, DEPTH_MASK = (1 << DEPTH_BITS) - 1, NEXT_STATE = 1 << DEPTH_BITS };

#define DEAD_END UINT32_MAX
#define DROP_TAG (UINT32_MAX - 1) /* on the stack: the paths below have not passed the last tag */

size_t trx_stepper_size(const trx_nfa *nfa)
{
    return trx_align(nfa->state_count * (sizeof(trx_visit) + sizeof(uint32_t)) +
                     trx_most_visits(nfa) * sizeof(uint32_t));
}

void trx_stepper_open(trx_stepper *stepper, const trx_nfa *nfa, void *memory)
{
    trx_visit *visits = memset(memory, 0, nfa->state_count * sizeof *visits);
    uint32_t *threads = (uint32_t *)(visits + nfa->state_count);
    *stepper = (trx_stepper){
        .nfa = nfa, .visits = visits, .threads = threads, .stack = threads + nfa->state_count};
}

void trx_step_begin(trx_stepper *stepper, const trx_look *look)
{
    if (++stepper->step == 0) {
        memset(stepper->visits, 0, stepper->nfa->state_count * sizeof *stepper->visits);
        stepper->step = 1;
    }
    stepper->look = *look;
    stepper->queries.asked = stepper->queries.answers = 0;
    stepper->queries.count = stepper->count = stepper->tag_count = stepper->last_tag = 0;
}

TRX_INLINE trx_visit *visit_of(const trx_stepper *stepper, uint32_t state)
{
    trx_visit *visit = &stepper->visits[state];
    if (visit->step != stepper->step)
        *visit = (trx_visit){.step = stepper->step};
    return visit;
}

TRX_INLINE bool is_first_visit(trx_stepper *stepper, uint32_t state, unsigned depth)
{
    trx_visit *visit = visit_of(stepper, state);
    if (visit->depths >> depth & 1)
        return false;
    visit->depths |= (uint16_t)(1U << depth);
    stepper->work++;
    return true;
}

TRX_INLINE void list_thread(trx_stepper *stepper, uint32_t state)
{
    trx_visit *visit = visit_of(stepper, state);
    if (visit->is_listed)
        return;
    visit->is_listed = true;
    if (stepper->tags)
        stepper->last_tags[stepper->count] = stepper->last_tag;
    stepper->threads[stepper->count++] = state;
}

void trx_step_add(trx_stepper *stepper, const uint32_t *threads, uint32_t count)
{
    stepper->work += count;
    for (uint32_t index = 0; index < count; index++)
        list_thread(stepper, threads[index]);
}

static bool is_tag(const trx_nfa_state *state)
{
    return state->kind == TRX_NFA_SAVE || state->kind == TRX_NFA_MARK;
}

/* A few jumps are taken at once, so that the ends of alternatives become one thread. */
TRX_INLINE void consume(trx_stepper *stepper, uint32_t index)
{
    const trx_nfa_state *states = stepper->nfa->states;
    const trx_nfa_state *state = &states[index];
    if (!trx_symbol_is_in(&stepper->nfa->alphabet, stepper->look.ahead, state++->operand))
        return;
    for (unsigned left = 8; left > 0; left--) {
        if (state->kind == TRX_NFA_JUMP)
            state += state->jump;
        else if (is_tag(state) && !stepper->tags)
            state++;
        else
            break;
    }
    list_thread(stepper, (uint32_t)(state - states));
}

/* Returns the best path out of a state, or DEAD_END, and pushes what must be done after that. */
TRX_INLINE uint32_t leave(trx_stepper *stepper, uint32_t path, uint32_t **top)
{
    const trx_nfa_state *state = &stepper->nfa->states[path >> DEPTH_BITS];
    uint32_t next = path + NEXT_STATE;
    uint32_t target = path + ((uint32_t)state->jump << DEPTH_BITS);
    switch (state->kind) {
    case TRX_NFA_CHARACTER:
        consume(stepper, path >> DEPTH_BITS);
        return DEAD_END;
    case TRX_NFA_JUMP:
        return target;
    case TRX_NFA_SPLIT:
        *(*top)++ = target;
        return next;
    case TRX_NFA_SPLIT_JUMP:
        *(*top)++ = next;
        return target;
    case TRX_NFA_BEGIN_ROUND:
        return next + 1;
    case TRX_NFA_END_ROUND:
        return path & DEPTH_MASK ? target - 1 : next;
    case TRX_NFA_SAVE:
    case TRX_NFA_MARK:
        if (stepper->tags) {
            stepper->tags[++stepper->tag_count] = (trx_tag){path >> DEPTH_BITS, stepper->last_tag};
            stepper->last_tag = stepper->tag_count;
            *(*top)++ = DROP_TAG;
        }
        return next;
    case TRX_NFA_FAIL:
    case TRX_NFA_MATCH:
        return DEAD_END;
    default:
        return trx_assertion_holds(stepper, state) ? next : DEAD_END;
    }
}

static bool follow_forward(trx_stepper *stepper, uint32_t thread, bool may_match)
{
    uint32_t match = may_match ? stepper->nfa->state_count - 1 : UINT32_MAX;
    uint32_t *top = stepper->stack;
    for (uint32_t path = thread << DEPTH_BITS;; path = *--top) {
        if (path == DROP_TAG)
            stepper->last_tag = stepper->tags[stepper->last_tag].earlier;
        while (path < DROP_TAG && is_first_visit(stepper, path >> DEPTH_BITS, path & DEPTH_MASK)) {
            if (path >> DEPTH_BITS == match)
                return true;
            path = leave(stepper, path, &top);
        }
        if (top == stepper->stack)
            return false;
    }
}

bool trx_step_forward(trx_stepper *stepper, const uint32_t *threads, uint32_t count, bool may_match)
{
    for (uint32_t index = 0; index < count; index++) {
        if (stepper->nfa->states[threads[index]].kind == TRX_NFA_CHARACTER) {
            stepper->work++;
            consume(stepper, threads[index]);
        } else if (follow_forward(stepper, threads[index], may_match)) {
            return true;
        }
    }
    return false;
}

static uint32_t *push_unvisited(trx_stepper *stepper, uint32_t *top, uint32_t state)
{
    if (is_first_visit(stepper, state, 0))
        *top++ = state;
    return top;
}

/* Only the extent matters here, and empty rounds do not change that, so they are not counted. */
static uint32_t *push_sources(trx_stepper *stepper, uint32_t *top, uint32_t index)
{
    const trx_nfa *nfa = stepper->nfa;
    for (uint32_t source = nfa->sources[index].first; source;
         source = nfa->sources[source - 1].next)
        top = push_unvisited(stepper, top, source - 1);
    if (index == 0)
        return top;
    const trx_nfa_state *before = &nfa->states[index - 1];
    if (before->kind == TRX_NFA_CHARACTER) {
        if (trx_symbol_is_in(&nfa->alphabet, stepper->look.behind, before->operand))
            list_thread(stepper, index - 1);
    } else if (trx_nfa_falls_through(before) &&
               (before->kind < TRX_NFA_ANCHOR || trx_assertion_holds(stepper, before))) {
        top = push_unvisited(stepper, top, index - 1);
    }
    return top;
}

bool trx_step_reverse(trx_stepper *stepper, const uint32_t *threads, uint32_t count)
{
    bool reaches_start = false;
    for (uint32_t index = 0; index < count; index++) {
        uint32_t *top = push_unvisited(stepper, stepper->stack, threads[index]);
        while (top > stepper->stack) {
            uint32_t state = *--top;
            reaches_start |= state == 0;
            top = push_sources(stepper, top, state);
        }
    }
    return reaches_start;
}
