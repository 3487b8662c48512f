/* A lazy DFA of the simulation: it caches rounds, so that a character can cost one look-up.
 *
 * A state is a list of paths, with what anchors can tell about the character before. A transition
 * says where a state leads on one symbol of the alphabet, and whether a match ends before that
 * symbol. This serves graphs in which a round depends on nothing else: see trx_path_table_build.
 *
 * The table has a fixed size of about 150 KB and only grows. Threads read it freely. One at a time
 * may add to it; the others do not wait, but go on without it. Tested in tests/simulate/.
 */
#ifndef TRX_SIMULATE_TABLE_H
#define TRX_SIMULATE_TABLE_H

#include "nfa/alphabet.h"
#include "simulate/paths.h"

#include <stdatomic.h>

/* A transition is twice the number of a state, plus TRX_ROUND_MATCHED; or 0 if unknown. */
enum { TRX_ROUND_MATCHED = 1 };

enum {
    TRX_STATE_BEFORE_START, /* the symbol before an attempt leads from it to the first state */
    TRX_STATE_DEAD
};

typedef struct trx_path_table {
    trx_alphabet alphabet;
    _Atomic uint16_t *rows;    /* for each state, a transition for each symbol */
    size_t margin;             /* the table does not hold for this many units before the end */
    _Atomic size_t most_paths; /* the most paths that a cached round had */
    struct trx_path_states *states;
} trx_path_table;

/* NULL unless the graph has only single characters, anchors other than \G, plain groups and
 * callouts. Searches that call out must not use the table. */
trx_path_table *trx_path_table_build(trx_arena *arena, const trx_path_graph *graph);

TRX_INLINE unsigned trx_path_transition(const trx_path_table *table, unsigned state,
                                        unsigned symbol)
{
    return atomic_load_explicit(&table->rows[state * table->alphabet.symbol_count + symbol],
                                memory_order_acquire);
}

typedef struct trx_round {
    const trx_path *paths; /* those that went on */
    size_t count;
    size_t followed; /* the count of all that it followed */
    bool matched;
} trx_round;

/* Notes what a round did, and returns the transition; or 0 if the table is full or busy. */
unsigned trx_path_table_add(trx_path_table *table, unsigned state, unsigned symbol,
                            trx_round round);

/* Postpones the paths of a state to this position. */
void trx_path_table_load(const trx_path_table *table, unsigned state, size_t position,
                         trx_paths *paths);

#endif
