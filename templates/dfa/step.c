/* One step of all the threads of a state, in their order of preference.
 *
 * Each thread follows every path that consumes nothing, best first, and a vertex that a better
 * thread has reached is not visited again. Tested in tests/dfa/.
 */
#include "dfa/step.h"

enum { DEPTH_BITS = 4 }; /* a pending path is a vertex, and a count of turns that are still empty */

typedef struct {
    const trx_dfa *automaton;
    const trx_graph *graph;
    trx_workbench *workbench;
    trx_state *next;
    unsigned flags; /* of the state that is being left */
    unsigned symbol, behind, ahead;
    bool may_match;
} stepper;

static bool is_member(const stepper *s, unsigned set, unsigned symbol)
{
    return trx_symbols_have(&s->automaton->alphabet.members[set], symbol);
}

static bool is_edge(unsigned symbol)
{
    return symbol >= TRX_EDGE_OF_LINE && symbol <= TRX_EDGE_OF_FRAGMENT;
}

static bool is_edge_of_subject(unsigned symbol)
{
    return symbol == TRX_EDGE_OF_LINE || symbol == TRX_EDGE_OF_SUBJECT;
}

static bool has_signal(const stepper *s, trx_signal signal)
{
    return s->flags >> signal & 1;
}

static bool is_boundary(const stepper *s, unsigned words)
{
    return is_member(s, words, s->behind) != is_member(s, words, s->ahead);
}

static bool anchor_holds(const stepper *s, trx_anchor anchor)
{
    const trx_dfa *automaton = s->automaton;
    switch (anchor) {
    case TRX_ANCHOR_SUBJECT_START:
        return is_edge_of_subject(s->behind);
    case TRX_ANCHOR_CARET:
        return s->behind == TRX_EDGE_OF_LINE;
    case TRX_ANCHOR_LINE_START:
        return s->behind == TRX_EDGE_OF_LINE || (is_member(s, automaton->newlines, s->behind) &&
                                                 (automaton->alt_circumflex || !is_edge(s->ahead)));
    case TRX_ANCHOR_SUBJECT_END:
        return is_edge_of_subject(s->ahead);
    case TRX_ANCHOR_FINAL_NEWLINE:
        return is_edge_of_subject(s->ahead) || has_signal(s, TRX_SIGNAL_FINAL_NEWLINE);
    case TRX_ANCHOR_DOLLAR:
        return s->ahead == TRX_EDGE_OF_LINE || has_signal(s, TRX_SIGNAL_DOLLAR);
    case TRX_ANCHOR_LINE_END:
        return s->ahead == TRX_EDGE_OF_LINE || is_member(s, automaton->newlines, s->ahead);
    case TRX_ANCHOR_ORIGIN:
        return has_signal(s, TRX_SIGNAL_ORIGIN);
    case TRX_ANCHOR_BOUNDARY:
    case TRX_ANCHOR_NOT_BOUNDARY:
        return is_boundary(s, automaton->words) == (anchor == TRX_ANCHOR_BOUNDARY);
    default:
        return is_boundary(s, automaton->unicode_words) == (anchor == TRX_ANCHOR_UNICODE_BOUNDARY);
    }
}

static bool test_holds(const stepper *s, const trx_vertex *test)
{
    switch (test->kind) {
    case TRX_VERTEX_ANCHOR:
        return anchor_holds(s, (trx_anchor)test->operand);
    case TRX_VERTEX_AHEAD:
    case TRX_VERTEX_NOT_AHEAD:
        return is_member(s, test->operand, s->ahead) == (test->kind == TRX_VERTEX_AHEAD);
    case TRX_VERTEX_BEHIND:
    case TRX_VERTEX_NOT_BEHIND:
        return is_member(s, test->operand, s->behind) == (test->kind == TRX_VERTEX_BEHIND);
    default:
        return false;
    }
}

static trx_visit *visit_of(const stepper *s, uint32_t index)
{
    trx_visit *visit = &s->workbench->visits[index];
    if (visit->step != s->workbench->step)
        *visit = (trx_visit){.step = s->workbench->step};
    return visit;
}

/* Jumps are taken first, so that the ends of alternatives become one thread. */
static void list_thread(stepper *s, uint32_t index)
{
    const trx_vertex *vertices = s->graph->vertices;
    while (vertices[index].kind == TRX_VERTEX_JUMP)
        index += (uint32_t)vertices[index].jump;
    trx_visit *visit = visit_of(s, index);
    if (!visit->is_listed)
        s->next->threads[s->next->count++] = index;
    visit->is_listed = true;
}

/* Puts the paths that leave a vertex on the stack, best last, and returns its new top. */
static uint32_t *push_paths(stepper *s, uint32_t *top, uint32_t path)
{
    const trx_vertex *vertex = &s->graph->vertices[path >> DEPTH_BITS];
    uint32_t onward = path + (1 << DEPTH_BITS);
    uint32_t away = path + ((uint32_t)vertex->jump << DEPTH_BITS);
    switch (vertex->kind) {
    case TRX_VERTEX_CHARACTER:
        if (is_member(s, vertex->operand, s->symbol))
            list_thread(s, onward >> DEPTH_BITS);
        break;
    case TRX_VERTEX_JUMP:
        *top++ = away;
        break;
    case TRX_VERTEX_FORK:
    case TRX_VERTEX_FORK_AWAY:
        *top++ = vertex->kind == TRX_VERTEX_FORK ? away : onward;
        *top++ = vertex->kind == TRX_VERTEX_FORK ? onward : away;
        break;
    case TRX_VERTEX_ENTER:
        *top++ = onward + 1;
        break;
    case TRX_VERTEX_LEAVE:
        *top++ = path % (1 << DEPTH_BITS) ? away - 1 : onward;
        break;
    default:
        if (test_holds(s, vertex))
            *top++ = onward;
    }
    return top;
}

/* Returns whether the thread matches. Going forwards, its worse paths then no longer count. */
static bool follow(stepper *s, uint32_t thread)
{
    trx_workbench *workbench = s->workbench;
    bool matches = false;
    uint32_t *top = workbench->pending;
    for (*top++ = thread << DEPTH_BITS; top > workbench->pending;) {
        uint32_t path = *--top;
        trx_visit *visit = visit_of(s, path >> DEPTH_BITS);
        unsigned depth = 1U << path % (1 << DEPTH_BITS);
        if (visit->depths & depth)
            continue;
        visit->depths |= (uint16_t)depth;
        workbench->effort++;
        if (path >> DEPTH_BITS != s->graph->count - 1)
            top = push_paths(s, top, path);
        else if ((matches = s->may_match) && !s->graph->backwards)
            break;
    }
    return matches;
}

static uint8_t context_for(const trx_graph *graph, const trx_state *state, uint8_t context)
{
    bool is_needed = (state->flags & TRX_STATE_STARTS) && graph->vertices[0].needs_context;
    for (uint32_t index = 0; !is_needed && index < state->count; index++)
        is_needed = graph->vertices[state->threads[index]].needs_context;
    return is_needed ? context : 0;
}

/* Where a new attempt leads is often known from the state that has no other threads. Reusing that
 * spares a pattern of many alternatives a visit to each one at every step. */
static const trx_state *known_start(trx_direction *direction, const trx_state *state,
                                    unsigned symbol)
{
    trx_state idle = {.flags = state->flags & ((1 << TRX_SIGNAL_COUNT) - 1 + TRX_STATE_STARTS)};
    if (idle.flags >> TRX_SIGNAL_WATCH & 1)
        idle.flags |= TRX_STATE_IDLE;
    idle.context = context_for(&direction->graph, &idle, state->context);
    trx_state *known = trx_states_find(direction, &idle);
    return known
               ? trx_link_target(atomic_load_explicit(&known->links[symbol], memory_order_acquire))
               : NULL;
}

static bool start_attempt(stepper *s, trx_direction *direction, const trx_state *state)
{
    const trx_state *known = known_start(direction, state, s->symbol);
    if (known) {
        for (uint32_t index = 0; index < known->count; index++)
            list_thread(s, known->threads[index]);
        return known->flags & TRX_STATE_MATCHED;
    }
    if (has_signal(s, TRX_SIGNAL_NOT_EMPTY) || has_signal(s, TRX_SIGNAL_NOT_EMPTY_HERE))
        s->may_match = false;
    return follow(s, 0);
}

/* Going backwards, the longest match is wanted, so no thread is preferred to another. */
static void step_backwards(stepper *s, trx_direction *direction, const trx_state *state)
{
    bool matches = false;
    for (uint32_t index = 0; index < state->count; index++)
        matches |= follow(s, state->threads[index]);
    if (state->flags & TRX_STATE_STARTS)
        matches |= start_attempt(s, direction, state);
    s->next->flags |= matches ? TRX_STATE_MATCHED : 0;
}

/* Going forwards, a match cuts off every worse thread, and all later attempts. */
static void step_forwards(stepper *s, trx_direction *direction, const trx_state *state)
{
    trx_state *next = s->next;
    bool matches = false;
    bool by_senior = false;
    for (uint32_t index = 0; !matches && index < state->count; index++) {
        matches = follow(s, state->threads[index]);
        by_senior = index < state->seniors;
        next->seniors = by_senior ? next->count : next->seniors;
    }
    if (!matches && (state->flags & TRX_STATE_STARTS)) {
        by_senior = next->count == 0;
        matches = start_attempt(s, direction, state);
        next->has_new_seniors = by_senior && (matches || next->count);
        next->seniors = by_senior ? next->count : next->seniors;
    }
    if (matches) {
        next->flags &= ~TRX_STATE_STARTS;
        next->flags |= TRX_STATE_MATCHED | (by_senior ? TRX_STATE_BY_SENIOR : 0);
    }
}

static void begin_step(trx_workbench *workbench, const trx_graph *graph)
{
    if (++workbench->step == 0) {
        memset(workbench->visits, 0, graph->count * sizeof *workbench->visits);
        workbench->step = 1;
    }
}

static void read_symbol(stepper *s, trx_direction *direction, const trx_state *state)
{
    trx_state *next = s->next;
    next->flags = state->flags & TRX_LASTING_SIGNALS;
    if (!has_signal(s, TRX_SIGNAL_LAST_START))
        next->flags |= state->flags & TRX_STATE_STARTS;
    begin_step(s->workbench, s->graph);
    if (!(state->flags & TRX_STATE_ROOT))
        (s->graph->backwards ? step_backwards : step_forwards)(s, direction, state);
    /* Signals that can no longer matter are dropped, so that fewer states differ. */
    if (!(next->flags & TRX_STATE_STARTS))
        next->flags &= ~(1 << TRX_SIGNAL_NOT_EMPTY | 1 << TRX_SIGNAL_WATCH);
    next->context = context_for(s->graph, next, direction->context_of[s->symbol]);
}

static void read_signal(trx_state *next, const trx_state *state, unsigned signal)
{
    memcpy(next->threads, state->threads, state->count * sizeof *state->threads);
    next->count = state->count;
    next->seniors = state->seniors;
    next->context = state->context;
    next->flags = (uint16_t)(state->flags | 1U << signal);
}

static trx_state *draft_next(const trx_dfa *automaton, trx_direction *direction,
                             trx_workbench *workbench, const trx_state *state, unsigned symbol)
{
    bool backwards = direction->graph.backwards;
    trx_state *next = workbench->drafts[state == workbench->drafts[0]];
    stepper s = {.automaton = automaton,
                 .graph = &direction->graph,
                 .workbench = workbench,
                 .next = next,
                 .flags = state->flags,
                 .symbol = symbol,
                 .behind = backwards ? symbol : state->context,
                 .ahead = backwards ? state->context : symbol};
    s.may_match = !has_signal(&s, TRX_SIGNAL_END_ANCHORED) || is_edge(symbol);
    next->count = next->seniors = 0;
    next->has_new_seniors = false;
    next->backwards = backwards;
    if (symbol - TRX_FIRST_SIGNAL < TRX_SIGNAL_COUNT)
        read_signal(next, state, symbol - TRX_FIRST_SIGNAL);
    else
        read_symbol(&s, direction, state);
    if (!next->count && !(next->flags & TRX_STATE_STARTS))
        next->flags |= TRX_STATE_DEAD;
    else if (!next->count && (next->flags >> TRX_SIGNAL_WATCH & 1))
        next->flags |= TRX_STATE_IDLE;
    return next;
}

/* The inner loop notes no matches: it stops when a series of them ends. */
static bool must_stop(const trx_state *state, const trx_state *next)
{
    return (next->flags & (TRX_STATE_DEAD | TRX_STATE_IDLE)) ||
           (state->flags & ~next->flags & TRX_STATE_MATCHED) ||
           (state == next && atomic_load_explicit(&state->credit, memory_order_relaxed));
}

static trx_direction *direction_of(trx_dfa *automaton, const trx_state *state)
{
    return state->backwards ? &automaton->backwards : &automaton->forwards;
}

trx_state *trx_dfa_step(trx_dfa *automaton, trx_workbench *workbench, trx_state *state,
                        unsigned symbol)
{
    trx_direction *direction = direction_of(automaton, state);
    trx_state *next = trx_states_add(automaton, direction,
                                     draft_next(automaton, direction, workbench, state, symbol));
    if (next == state)
        atomic_store_explicit(&state->may_loop, true, memory_order_relaxed);
    if (state->is_cached && next->is_cached) {
        atomic_store_explicit(&state->links[symbol], (trx_link)next | must_stop(state, next),
                              memory_order_release);
        atomic_fetch_add_explicit(&automaton->links_built, 1, memory_order_relaxed);
    }
    return next;
}

const trx_loop *trx_dfa_find_loop(trx_dfa *automaton, trx_workbench *workbench, trx_state *state)
{
    trx_direction *direction = direction_of(automaton, state);
    const trx_alphabet *alphabet = &automaton->alphabet;
    trx_loop *loop = trx_states_take(automaton, sizeof *loop);
    if (!loop)
        return NULL;
    bool loops[TRX_MOST_SYMBOLS] = {false};
    bool high_loops = true, some_high_loop = false;
    for (unsigned symbol = TRX_FIRST_CHARACTER_SYMBOL; symbol < alphabet->symbol_count; symbol++) {
        loops[symbol] =
            trx_states_are_equal(draft_next(automaton, direction, workbench, state, symbol), state);
        if (trx_symbols_have(&alphabet->above_255, symbol)) {
            high_loops &= loops[symbol];
            some_high_loop |= loops[symbol];
        }
    }
    uint64_t bits[4] = {0};
    for (uint32_t unit = 0; unit < 256; unit++)
        bits[unit / 64] |= (uint64_t)loops[trx_symbol_of(alphabet, unit)] << unit % 64;
    if (automaton->high_from_128) {
        high_loops &= (bits[2] & bits[3]) == UINT64_MAX;
        bits[2] = bits[3] = high_loops ? UINT64_MAX : 0;
    }
    trx_unit_set_fill(&loop->units.low, bits, high_loops);
    loop->has_pages = !high_loops && some_high_loop && !automaton->high_from_128 &&
                      !state->backwards &&
                      trx_alphabet_find_pages(alphabet, loops, &loop->units.pages);
    atomic_store_explicit(&state->loop, loop, memory_order_release);
    return loop;
}
