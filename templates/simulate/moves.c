/* The states behind the table of moves. Tested in tests/simulate/. */
#include "simulate/moves.h"

#include "nfa/sets.h"
#include "base/api.h"
#include "parse/walk.h"

enum {
    MOST_SYMBOLS = 256,
    MOST_STATES = 1024,
    MOST_MOVES = 1 << 15,
    MOST_PATHS = 3072,
    LONGEST_NEWLINE = 3 /* in code units */
};

/* What anchors ask about the character before. */
enum { AFTER_WORD, AFTER_UNICODE_WORD, AFTER_NEWLINE, QUESTION_COUNT };

typedef struct {
    uint16_t first, count; /* its paths */
    uint16_t context;
} state_record;

struct trx_move_states {
    atomic_flag is_busy;
    unsigned count, path_count;
    uint16_t contexts[MOST_SYMBOLS]; /* the answers to the questions, for each symbol */
    uint16_t by_hash[2 * MOST_STATES];
    state_record records[MOST_STATES];
    trx_path paths[MOST_PATHS];
};

static bool can_be_remembered(const trx_step *step, unsigned newline)
{
    if (step->kind == TRX_STEP_ANCHOR)
        return step->which != TRX_ANCHOR_ORIGIN &&
               (newline != PCRE2_NEWLINE_CRLF ||
                (step->which != TRX_ANCHOR_LINE_START && step->which != TRX_ANCHOR_LINE_END));
    if (step->kind == TRX_STEP_OPEN)
        return !step->possessive;
    return !(step->kind >= TRX_STEP_CRLF_DOT && step->kind <= TRX_STEP_LINE_BREAK) &&
           !(step->kind >= TRX_STEP_CONDITIONAL && step->kind <= TRX_STEP_CALL) &&
           step->kind != TRX_STEP_REFUSE;
}

/* Lists the sets that an anchor tests. `questions` holds set numbers plus one. */
static void survey_anchor(trx_moves *moves, trx_set_table *sets, trx_anchor anchor,
                          unsigned questions[QUESTION_COUNT])
{
    if (anchor == TRX_ANCHOR_DOLLAR || anchor == TRX_ANCHOR_FINAL_NEWLINE)
        moves->margin = LONGEST_NEWLINE;
    else if (anchor == TRX_ANCHOR_LINE_START || anchor == TRX_ANCHOR_LINE_END)
        questions[AFTER_NEWLINE] = 1U + trx_number_newlines(sets, sets->tree->outline.newline);
    else if (anchor >= TRX_ANCHOR_UNICODE_BOUNDARY)
        questions[AFTER_UNICODE_WORD] = 1U + trx_number_words(sets, true);
    else if (anchor >= TRX_ANCHOR_BOUNDARY)
        questions[AFTER_WORD] = 1U + trx_number_words(sets, false);
}

static void build_alphabet(trx_moves *moves, trx_arena *arena, const trx_tree *tree)
{
    trx_set_table *sets = trx_set_table_new(arena, tree);
    unsigned questions[QUESTION_COUNT] = {0};
    for (const trx_node *node = trx_first_upwards(tree->root); node;
         node = trx_next_upwards(node)) {
        if (node->kind == TRX_NODE_SET)
            trx_number_node(sets, node);
        else if (node->kind == TRX_NODE_ANCHOR)
            survey_anchor(moves, sets, node->which, questions);
        for (uint32_t index = 0; node->kind == TRX_NODE_TEXT && index < node->text.length; index++)
            trx_number_literal(sets, node, node->text.characters[index]);
    }
    trx_set_table_finish(sets, &moves->alphabet);
    if (moves->alphabet.symbol_count > MOST_SYMBOLS)
        trx_arena_fail(arena, TRX_UNSUITABLE);

    for (unsigned symbol = 0; symbol < moves->alphabet.symbol_count; symbol++) {
        unsigned context = symbol < TRX_FIRST_CHARACTER_SYMBOL ? symbol << QUESTION_COUNT : 0;
        for (unsigned question = 0; question < QUESTION_COUNT; question++)
            if (questions[question] &&
                trx_symbol_is_in(&moves->alphabet, symbol, questions[question] - 1))
                context |= 1U << question;
        moves->states->contexts[symbol] = (uint16_t)context;
    }
}

static void clear_row(trx_moves *moves, unsigned state)
{
    for (unsigned symbol = 0; symbol < moves->alphabet.symbol_count; symbol++)
        atomic_init(&moves->rows[state * moves->alphabet.symbol_count + symbol], 0);
}

typedef struct {
    const trx_tree *tree;
    trx_moves *moves;
} table_job;

static void build_table(trx_arena *arena, void *argument)
{
    table_job *job = argument;
    trx_moves *moves = job->moves = TRX_NEW(arena, trx_moves);
    /* Most of the room is never used, so it is not cleared. */
    moves->states = trx_arena_take(arena, sizeof *moves->states);
    memset(moves->states, 0, offsetof(struct trx_move_states, records));
    atomic_flag_clear(&moves->states->is_busy);
    moves->states->count = TRX_STATE_DEAD + 1;
    build_alphabet(moves, arena, job->tree);
    moves->rows = trx_arena_take_array(arena, MOST_MOVES, sizeof *moves->rows);
    clear_row(moves, TRX_STATE_BEFORE_START);
}

trx_moves *trx_moves_build(trx_arena *arena, const trx_path_graph *graph)
{
    for (uint32_t index = 0; index < graph->step_count; index++)
        if (!can_be_remembered(&graph->steps[index], graph->tree->outline.newline))
            return NULL;
    /* The alphabet may prove too large. */
    table_job job = {.tree = graph->tree};
    return trx_arena_run(arena, build_table, &job) ? NULL : job.moves;
}

static bool is_state(const struct trx_move_states *states, unsigned state, unsigned context,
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
static unsigned state_after(trx_moves *moves, unsigned context, trx_round round)
{
    struct trx_move_states *states = moves->states;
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
        (states->count + 1) * moves->alphabet.symbol_count > MOST_MOVES)
        return 0;
    unsigned state = states->count++;
    states->records[state] =
        (state_record){(uint16_t)states->path_count, (uint16_t)round.count, (uint16_t)context};
    memcpy(states->paths + states->path_count, round.paths, round.count * sizeof *round.paths);
    states->path_count += (unsigned)round.count;
    states->by_hash[slot] = (uint16_t)state;
    clear_row(moves, state);
    return state;
}

unsigned trx_moves_learn(trx_moves *moves, unsigned state, unsigned symbol, trx_round round)
{
    if (atomic_flag_test_and_set_explicit(&moves->states->is_busy, memory_order_acquire))
        return 0;
    unsigned next = state_after(moves, moves->states->contexts[symbol], round);
    unsigned move = next ? 2 * next + round.matched : 0;
    if (move && round.width > atomic_load_explicit(&moves->widest, memory_order_relaxed))
        atomic_store_explicit(&moves->widest, round.width, memory_order_relaxed);
    atomic_store_explicit(&moves->rows[state * moves->alphabet.symbol_count + symbol],
                          (uint16_t)move, memory_order_release);
    atomic_flag_clear_explicit(&moves->states->is_busy, memory_order_release);
    return move;
}

void trx_moves_recall(const trx_moves *moves, unsigned state, size_t place, trx_paths *paths)
{
    state_record record = moves->states->records[state];
    for (unsigned index = 0; index < record.count; index++) {
        const trx_path *path = &moves->states->paths[record.first + index];
        trx_paths_postpone(paths, place, path->step, path->copy, path->count);
    }
}
