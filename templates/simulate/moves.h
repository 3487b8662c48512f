/* Remembers what rounds of the simulation did, so that a character can cost one look-up.
 *
 * A state is a list of paths, with what anchors can tell about the character before. A move says
 * where a state leads on one symbol of the alphabet, and whether a match ends before that symbol.
 * This serves graphs in which a round depends on nothing else: see trx_moves_build.
 *
 * The table has a fixed size of about 150 KB and only grows. Threads read it freely. One at a time
 * may add to it; the others do not wait, but go on without it. Tested in tests/simulate/.
 */
#ifndef TRX_SIMULATE_MOVES_H
#define TRX_SIMULATE_MOVES_H

#include "nfa/alphabet.h"
#include "simulate/paths.h"

#include <stdatomic.h>

/* A move is twice the number of a state, plus TRX_MOVE_MATCHES; or 0 while it is not known. */
enum { TRX_MOVE_MATCHES = 1 };

enum {
    TRX_STATE_BEFORE_START, /* its move on the symbol before an attempt is to the first state */
    TRX_STATE_DEAD
};

typedef struct trx_moves {
    trx_alphabet alphabet;
    _Atomic uint16_t *rows; /* for each state, a move for each symbol */
    size_t margin;          /* the table does not hold for this many units before the end */
    _Atomic size_t widest;  /* the most paths that a remembered round had */
    struct trx_move_states *states;
} trx_moves;

/* NULL unless the graph has only single characters, anchors other than \G, plain groups and
 * callouts. Searches that call out must not use the table. */
trx_moves *trx_moves_build(trx_arena *arena, const trx_path_graph *graph);

TRX_INLINE unsigned trx_move_of(const trx_moves *moves, unsigned state, unsigned symbol)
{
    return atomic_load_explicit(&moves->rows[state * moves->alphabet.symbol_count + symbol],
                                memory_order_acquire);
}

typedef struct trx_round {
    const trx_path *paths; /* those that went on */
    size_t count;
    size_t width; /* how many it followed */
    bool matched;
} trx_round;

/* Notes what a round did, and returns the move; or 0 if the table is full or busy. */
unsigned trx_moves_learn(trx_moves *moves, unsigned state, unsigned symbol, trx_round round);

/* Postpones the paths of a state to this place. */
void trx_moves_recall(const trx_moves *moves, unsigned state, size_t place, trx_paths *paths);

#endif
