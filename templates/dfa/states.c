/* The cache of states: a hash trie that only grows, in chunks that only grow, so neither needs a
 * lock. Tested in tests/dfa/.
 */
#include "dfa/states.h"

enum { SMALLEST_CHUNK = 8 * 1024, LARGEST_CHUNK = 128 * 1024 };

struct trx_state_chunk {
    struct trx_state_chunk *earlier;
    size_t size;
    _Atomic size_t used;
    uint64_t contents[];
};

static size_t size_without_threads(const trx_dfa *automaton)
{
    return trx_align(sizeof(trx_state) + automaton->alphabet.symbol_count * sizeof(trx_link));
}

static trx_state *open_state(void *memory, const trx_dfa *automaton)
{
    trx_state *state = memset(memory, 0, sizeof *state);
    for (unsigned symbol = 0; symbol < automaton->alphabet.symbol_count; symbol++)
        atomic_init(&state->links[symbol], TRX_LINK_UNKNOWN);
    state->threads = (uint32_t *)((char *)memory + size_without_threads(automaton));
    return state;
}

trx_state *trx_root_state(trx_arena *arena, const trx_dfa *automaton)
{
    trx_state *root = open_state(trx_arena_take(arena, size_without_threads(automaton)), automaton);
    root->flags = TRX_STATE_ROOT | TRX_STATE_STARTS;
    root->is_cached = true;
    return root;
}

/* Returns false if the budget or memory is lacking. Losing a race to another thread is success. */
static bool add_chunk(trx_dfa *automaton, struct trx_state_chunk *latest, size_t bytes)
{
    size_t spent = atomic_load(&automaton->spent);
    size_t size = TRX_MAX(bytes, TRX_MIN(TRX_MAX(spent, SMALLEST_CHUNK), LARGEST_CHUNK));
    if (spent + size > automaton->budget)
        return false;
    if (!atomic_compare_exchange_strong(&automaton->spent, &spent, spent + size))
        return true;
    struct trx_state_chunk *chunk = trx_allocate(&automaton->arena.allocator, sizeof *chunk + size);
    if (chunk) {
        chunk->earlier = latest;
        chunk->size = size;
        atomic_init(&chunk->used, 0);
        if (atomic_compare_exchange_strong(&automaton->chunks, &latest, chunk))
            return true;
        trx_release(&automaton->arena.allocator, chunk);
    }
    atomic_fetch_sub(&automaton->spent, size);
    return chunk != NULL;
}

void *trx_states_take(trx_dfa *automaton, size_t bytes)
{
    bytes = trx_align(bytes);
    for (;;) {
        struct trx_state_chunk *chunk = atomic_load(&automaton->chunks);
        size_t used = chunk ? atomic_load(&chunk->used) : 0;
        if (!chunk || bytes > chunk->size - used) {
            if (!add_chunk(automaton, chunk, bytes))
                return NULL;
        } else if (atomic_compare_exchange_weak(&chunk->used, &used, used + bytes)) {
            return (char *)chunk->contents + used;
        }
    }
}

static uint32_t hash_of(const trx_state *state)
{
    const uint64_t multiplier = 0x9E3779B97F4A7C15;
    uint64_t hash = (uint64_t)state->seniors << 32 | (uint32_t)state->flags << 16 |
                    (uint32_t)state->context << 1 | state->has_new_seniors;
    for (uint32_t index = 0; index < state->count; index++)
        hash = (hash ^ hash >> 32) * multiplier + state->threads[index] + 1;
    return (uint32_t)((hash ^ hash >> 32) * multiplier >> 32);
}

/* Gives the place in the trie that holds the draft's equal, or else the empty one where it goes. */
static trx_state *descend(trx_direction *direction, const trx_state *draft,
                          _Atomic(trx_state *) **place)
{
    trx_state *state = direction->root;
    for (uint32_t bits = draft->hash;; bits >>= 1) {
        *place = &state->branches[bits & 1];
        state = atomic_load_explicit(*place, memory_order_acquire);
        if (!state || (state->hash == draft->hash && trx_states_are_equal(state, draft)))
            return state;
    }
}

trx_state *trx_states_find(trx_direction *direction, trx_state *draft)
{
    _Atomic(trx_state *) *place;
    draft->hash = hash_of(draft);
    return descend(direction, draft, &place);
}

static trx_state *copy_into_cache(trx_dfa *automaton, const trx_state *draft)
{
    size_t thread_bytes = draft->count * sizeof *draft->threads;
    void *memory = trx_states_take(automaton, size_without_threads(automaton) + thread_bytes);
    if (!memory)
        return NULL;
    trx_state *state = open_state(memory, automaton);
    memcpy(state->threads, draft->threads, thread_bytes);
    state->count = draft->count;
    state->hash = draft->hash;
    state->seniors = draft->seniors;
    state->flags = draft->flags;
    state->context = draft->context;
    state->has_new_seniors = draft->has_new_seniors;
    state->backwards = draft->backwards;
    state->is_cached = true;
    return state;
}

trx_state *trx_states_add(trx_dfa *automaton, trx_direction *direction, trx_state *draft)
{
    trx_state *copy = NULL;
    draft->hash = hash_of(draft);
    for (;;) {
        _Atomic(trx_state *) *place;
        trx_state *known = descend(direction, draft, &place);
        if (known)
            return known;
        if (!copy && !(copy = copy_into_cache(automaton, draft)))
            return draft;
        if (atomic_compare_exchange_strong(place, &known, copy))
            return copy;
    }
}

static trx_workbench *make_workbench(const trx_dfa *automaton)
{
    const trx_graph *graph = &automaton->forwards.graph; /* the backward one is the same size */
    size_t header = trx_align(sizeof(trx_workbench));
    size_t draft = size_without_threads(automaton) + trx_align(graph->count * sizeof(uint32_t));
    size_t visits = graph->count * sizeof(trx_visit);
    size_t pending = (size_t)graph->count * (graph->loop_depth + 1) * sizeof(uint32_t);
    char *memory = trx_allocate(&automaton->arena.allocator, header + 2 * draft + visits + pending);
    if (!memory)
        return NULL;
    trx_workbench *workbench = (trx_workbench *)memory;
    memory += header;
    *workbench = (trx_workbench){
        .drafts = {open_state(memory, automaton), open_state(memory + draft, automaton)},
        .visits = memset(memory + 2 * draft, 0, visits),
        .pending = (uint32_t *)(memory + 2 * draft + visits)};
    return workbench;
}

trx_workbench *trx_workbench_take(trx_dfa *automaton)
{
    trx_workbench *spare = atomic_exchange(&automaton->spare_workbench, NULL);
    return spare ? spare : make_workbench(automaton);
}

void trx_workbench_return(trx_dfa *automaton, trx_workbench *workbench)
{
    workbench->effort = 0;
    trx_release(&automaton->arena.allocator,
                atomic_exchange(&automaton->spare_workbench, workbench));
}

void trx_states_release(trx_dfa *automaton)
{
    const trx_allocator *allocator = &automaton->arena.allocator;
    trx_release(allocator, atomic_load(&automaton->spare_workbench));
    for (struct trx_state_chunk *chunk = atomic_load(&automaton->chunks); chunk;) {
        struct trx_state_chunk *earlier = chunk->earlier;
        trx_release(allocator, chunk);
        chunk = earlier;
    }
}
