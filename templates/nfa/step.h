/* One step of an NFA simulation: takes threads through their epsilon closure and over one symbol.
 *
 * The lazy DFA caches such steps, and the Pike VM adds capture slots to them. Tested in tests/dfa/.
 */
#ifndef TRX_NFA_STEP_H
#define TRX_NFA_STEP_H

#include "nfa/nfa.h"

/* What assertions can see at a position. */
typedef struct trx_look {
    unsigned behind, ahead; /* symbols */
    bool is_origin;
    bool (*answer)(void *text, unsigned query); /* if NULL, every query fails */
    void *text;
} trx_look;

/* The queries that a step has made, in order. */
typedef struct trx_queries {
    uint64_t asked, answers; /* a bit for each query */
    unsigned count;
    uint8_t order[TRX_MOST_QUERIES];
} trx_queries;

/* A save or a mark that a thread has passed in this step. Tag 0 stands for none. */
typedef struct trx_tag {
    uint32_t state, earlier;
} trx_tag;

typedef struct trx_stepper {
    const trx_nfa *nfa;
    /* By state: the last step that visited it and, below that, a bit for each number of still empty
     * rounds with which it did. */
    uint32_t *visits;
    uint16_t *listings; /* by state: the last step that listed it as a thread */
    uint32_t *stack;
    uint16_t step;
    uint64_t work; /* states visited */

    trx_look look;
    trx_queries queries;
    uint32_t *threads; /* the states that have been reached over the symbol, best first */
    uint32_t count;

    /* The Pike VM lends these arrays. */
    trx_tag *tags;
    uint32_t *last_tags; /* of each thread */
    uint32_t tag_count, last_tag;
} trx_stepper;

/* The most states that one step can visit. */
static inline size_t trx_most_visits(const trx_nfa *nfa)
{
    return (size_t)nfa->state_count * (nfa->loop_depth + 1);
}

size_t trx_stepper_size(const trx_nfa *nfa);
void trx_stepper_open(trx_stepper *stepper, const trx_nfa *nfa, void *memory);

/* Starts a step, with no threads listed. The caller fills in the look. */
void trx_step_begin(trx_stepper *stepper);

/* Lists where these threads lead over the symbol ahead, in the order in which backtracking would
 * get there. If `may_match`, it stops at the first path that matches, and returns true. */
bool trx_step_forward(trx_stepper *stepper, const uint32_t *threads, uint32_t count,
                      bool may_match);

/* The same for one thread, noting the saves and marks on each path. */
bool trx_step_with_tags(trx_stepper *stepper, uint32_t thread, bool may_match);

/* Lists where they can have come from over the symbol behind. Returns whether one can have started
 * here. */
bool trx_step_reverse(trx_stepper *stepper, const uint32_t *threads, uint32_t count);

/* Lists threads that are already known to follow. */
void trx_step_add(trx_stepper *stepper, const uint32_t *threads, uint32_t count);

/* Can a listed thread meet an assertion about the symbol that it has just read? */
bool trx_threads_need_context(const trx_stepper *stepper, trx_direction direction);

/* For a state whose kind is from TRX_NFA_ANCHOR to TRX_NFA_LOOKAROUND. */
bool trx_assertion_holds(trx_stepper *stepper, const trx_nfa_state *assertion);

#endif
