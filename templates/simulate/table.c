/* The states behind the table of transitions. Tested in tests/simulate/. */
#include "simulate/table.h"

#include "nfa/sets.h"
#include "base/api.h"
#include "parse/walk.h"

enum {
    MOST_SYMBOLS = 256,
    MOST_STATES = 1024,
    MOST_TRANSITIONS = 1 << 15,
    MOST_PATHS = 3072,
    LONGEST_NEWLINE = 3 /* in code units */
};

/* What anchors test in the character before. */
enum { AFTER_WORD, AFTER_UNICODE_WORD, AFTER_NEWLINE, CONTEXT_BITS };

typedef struct {
    uint16_t first, count; /* its paths */
    uint16_t context;
} state_record;

struct trx_path_states {
    _Atomic uint32_t is_busy;
    unsigned count, path_count;
    uint16_t contexts[MOST_SYMBOLS]; /* those bits, for each symbol */
    uint16_t by_hash[2 * MOST_STATES];
    state_record records[MOST_STATES];
    trx_path paths[MOST_PATHS];
};

static bool can_be_cached(const trx_vertex *vertex, unsigned newline)
{
    if (vertex->kind == TRX_VERTEX_ANCHOR)
        return vertex->which != TRX_ANCHOR_ORIGIN &&
               (newline != PCRE2_NEWLINE_CRLF ||
                (vertex->which != TRX_ANCHOR_LINE_START && vertex->which != TRX_ANCHOR_LINE_END));
    if (vertex->kind == TRX_VERTEX_OPEN)
        return !vertex->possessive;
    return !(vertex->kind >= TRX_VERTEX_CRLF_DOT && vertex->kind <= TRX_VERTEX_LINE_BREAK) &&
           !(vertex->kind >= TRX_VERTEX_CONDITIONAL && vertex->kind <= TRX_VERTEX_CALL) &&
           vertex->kind != TRX_VERTEX_REFUSE;
}

/* Lists the sets that an anchor tests. `tested` holds a set's number plus one for each bit. */
static void number_anchor_sets(trx_path_table *table, trx_set_table *sets, trx_anchor anchor,
                               unsigned tested[CONTEXT_BITS])
{
    if (anchor == TRX_ANCHOR_DOLLAR || anchor == TRX_ANCHOR_FINAL_NEWLINE)
        table->margin = LONGEST_NEWLINE;
    else if (anchor == TRX_ANCHOR_LINE_START || anchor == TRX_ANCHOR_LINE_END)
        tested[AFTER_NEWLINE] = 1U + trx_number_newlines(sets, sets->tree->outline.newline);
    else if (anchor >= TRX_ANCHOR_UNICODE_BOUNDARY)
        tested[AFTER_UNICODE_WORD] = 1U + trx_number_words(sets, true);
    else if (anchor >= TRX_ANCHOR_BOUNDARY)
        tested[AFTER_WORD] = 1U + trx_number_words(sets, false);
}

static void build_alphabet(trx_path_table *table, trx_arena *arena, const trx_tree *tree)
{
    trx_set_table *sets = trx_set_table_new(arena, tree);
    unsigned tested[CONTEXT_BITS] = {0};
    for (const trx_node *node = trx_first_upwards(tree->root); node;
         node = trx_next_upwards(node)) {
        if (node->kind == TRX_NODE_SET)
            trx_number_node(sets, node);
        else if (node->kind == TRX_NODE_ANCHOR)
            number_anchor_sets(table, sets, node->which, tested);
        for (uint32_t index = 0; node->kind == TRX_NODE_TEXT && index < node->text.length; index++)
            trx_number_literal(sets, node, node->text.characters[index]);
    }
    trx_set_table_finish(sets, &table->alphabet);
    if (table->alphabet.symbol_count > MOST_SYMBOLS)
        trx_arena_fail(arena, TRX_UNSUITABLE);

    for (unsigned symbol = 0; symbol < table->alphabet.symbol_count; symbol++) {
        unsigned context = symbol < TRX_FIRST_CHARACTER_SYMBOL ? symbol << CONTEXT_BITS : 0;
        for (unsigned bit = 0; bit < CONTEXT_BITS; bit++)
            if (tested[bit] && trx_symbol_is_in(&table->alphabet, symbol, tested[bit] - 1))
                context |= 1U << bit;
        table->states->contexts[symbol] = (uint16_t)context;
    }
}

static void clear_row(trx_path_table *table, unsigned state)
{
    for (unsigned symbol = 0; symbol < table->alphabet.symbol_count; symbol++)
        atomic_init(&table->rows[state * table->alphabet.symbol_count + symbol], 0);
}

typedef struct {
    const trx_tree *tree;
    trx_path_table *table;
} table_job;

static void build_table(trx_arena *arena, void *argument)
{
    table_job *job = argument;
    trx_path_table *table = job->table = TRX_NEW(arena, trx_path_table);
    /* Most of the room is never used, so it is not cleared. */
    table->states = trx_arena_take(arena, sizeof *table->states);
    memset(table->states, 0, offsetof(struct trx_path_states, records));
    atomic_init(&table->states->is_busy, false);
    table->states->count = TRX_STATE_DEAD + 1;
    build_alphabet(table, arena, job->tree);
    table->rows = trx_arena_take_array(arena, MOST_TRANSITIONS, sizeof *table->rows);
    clear_row(table, TRX_STATE_BEFORE_START);
}

trx_path_table *trx_path_table_build(trx_arena *arena, const trx_path_graph *graph)
{
    for (uint32_t index = 0; index < graph->vertex_count; index++)
        if (!can_be_cached(&graph->vertices[index], graph->tree->outline.newline))
            return NULL;
    /* The alphabet may prove too large. */
    table_job job = {.tree = graph->tree};
    int error = trx_arena_run(arena, build_table, &job);
    if (error && error != TRX_UNSUITABLE)
        trx_arena_fail(arena, error);
    return error ? NULL : job.table;
}

static bool is_state(const struct trx_path_states *states, unsigned state, unsigned context,
                     trx_round round)
{
    state_record record = states->records[state];
    if (record.context != context || record.count != round.count)
        return false;
    for (size_t index = 0; index < round.count; index++)
        if (!trx_paths_are_alike(&states->paths[record.first + index], &round.paths[index]))
            return false;
    return true;
}

/* Finds or adds the state that a round led to; 0 if there is no room. */
static unsigned state_after(trx_path_table *table, unsigned context, trx_round round)
{
    struct trx_path_states *states = table->states;
    if (round.count == 0)
        return TRX_STATE_DEAD;
    uint32_t hash = context;
    for (size_t index = 0; index < round.count; index++)
        hash = hash * 0x01000193U + trx_path_hash(&round.paths[index]);
    size_t slot = hash % TRX_COUNT(states->by_hash);
    for (; states->by_hash[slot]; slot = (slot + 1) % TRX_COUNT(states->by_hash))
        if (is_state(states, states->by_hash[slot], context, round))
            return states->by_hash[slot];

    if (states->count == MOST_STATES || round.count > MOST_PATHS - states->path_count ||
        (states->count + 1) * table->alphabet.symbol_count > MOST_TRANSITIONS)
        return 0;
    unsigned state = states->count++;
    states->records[state] =
        (state_record){(uint16_t)states->path_count, (uint16_t)round.count, (uint16_t)context};
    memcpy(states->paths + states->path_count, round.paths, round.count * sizeof *round.paths);
    states->path_count += (unsigned)round.count;
    states->by_hash[slot] = (uint16_t)state;
    clear_row(table, state);
    return state;
}

unsigned trx_path_table_add(trx_path_table *table, unsigned state, unsigned symbol, trx_round round)
{
    if (atomic_exchange_explicit(&table->states->is_busy, true, memory_order_acquire))
        return 0;
    unsigned next = state_after(table, table->states->contexts[symbol], round);
    unsigned transition = next ? 2 * next + round.matched : 0;
    if (transition &&
        round.followed > atomic_load_explicit(&table->most_paths, memory_order_relaxed))
        atomic_store_explicit(&table->most_paths, round.followed, memory_order_relaxed);
    atomic_store_explicit(&table->rows[state * table->alphabet.symbol_count + symbol],
                          (uint16_t)transition, memory_order_release);
    atomic_store_explicit(&table->states->is_busy, false, memory_order_release);
    return transition;
}

void trx_path_table_load(const trx_path_table *table, unsigned state, size_t position,
                         trx_paths *paths)
{
    state_record record = table->states->records[state];
    for (unsigned index = 0; index < record.count; index++) {
        const trx_path *path = &table->states->paths[record.first + index];
        trx_paths_postpone(paths, position, path->vertex, path->copy, path->count);
    }
}
