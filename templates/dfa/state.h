/* DFA states and transitions, as they lie in a cache.
 *
 * Invariants:
 * - A state is a list of NFA threads, best first, which is what gives Perl's answer.
 * - A match is known one symbol late, since assertions look ahead.
 *
 * Tested in tests/dfa/.
 */
#ifndef TRX_DFA_STATE_H
#define TRX_DFA_STATE_H

#include "nfa/nfa.h"

/* What a search tells the DFA about its options or its position. A signal is read like a character,
 * as symbol TRX_FIRST_SIGNAL + signal, and only sets flag 1 << signal. */
typedef enum {
    TRX_SIGNAL_NOT_EMPTY,
    TRX_SIGNAL_END_ANCHORED,
    TRX_SIGNAL_STOP_WHEN_IDLE, /* so that a prefilter can skip ahead */
    /* The rest hold for one position only. */
    TRX_SIGNAL_LAST_START,
    TRX_SIGNAL_NOT_EMPTY_HERE,
    TRX_SIGNAL_ORIGIN,
} trx_signal;

#define TRX_SIGNAL_FLAG(name) (1U << TRX_SIGNAL_##name)

enum {
    TRX_LASTING_SIGNALS = TRX_SIGNAL_FLAG(LAST_START) - 1,
    TRX_ALL_SIGNALS = (1 << TRX_SIGNAL_COUNT) - 1,
    TRX_DFA_STARTS = 1 << TRX_SIGNAL_COUNT,        /* a new attempt joins in at the next symbol */
    TRX_DFA_ROOT = TRX_DFA_STARTS << 1,            /* the next symbol is only context */
    TRX_DFA_MATCHED = TRX_DFA_ROOT << 1,           /* a match ended before the last symbol */
    TRX_DFA_OLDEST_MATCHED = TRX_DFA_MATCHED << 1, /* and it was the oldest attempt's */
    TRX_DFA_NEW_OLDEST = TRX_DFA_OLDEST_MATCHED << 1, /* that attempt began at the last symbol */
    TRX_DFA_IDLE = TRX_DFA_NEW_OLDEST << 1, /* no attempt is under way, and the search must stop */
    TRX_DFA_DEAD = TRX_DFA_IDLE << 1,
    TRX_DFA_REVERSE = TRX_DFA_DEAD << 1,
    TRX_DFA_TAGGED = TRX_DFA_REVERSE << 1, /* see dfa/tagged.h */
};

/* With its threads, this is what tells one state from another. */
typedef struct trx_state_key {
    uint32_t count; /* of threads */
    /* The first threads belong to the oldest attempt, whose start the search has noted. A match by
     * one of them needs no reverse search. */
    uint32_t oldest_count;
    uint16_t flags;
    uint16_t context; /* stands for the last symbol, as far as any thread cares */
} trx_state_key;

/* Whatever is in a cache is named by its offset there, which is a multiple of 4 and never 0. */
typedef uint32_t trx_state_id;

/* An offset, with two flags in its low bits. */
typedef uint32_t trx_transition;
enum {
    TRX_TRANSITION_STOPS = 1,    /* the inner loop must not simply go on */
    TRX_TRANSITION_INDIRECT = 2, /* nor is it a state's: it is a trx_query_node's, or unknown */
};
#define TRX_TRANSITION_UNKNOWN UINT32_MAX

typedef struct trx_dfa_state {
    trx_state_key key;
    uint32_t hash;
    trx_state_id next_in_bucket;
    uint32_t sparse;              /* a trie of its transitions on symbols beyond the stride, or 0 */
    uint32_t self_loop;           /* its trx_self_loop, once that has been worked out */
    bool may_loop;                /* is one of its transitions known to lead back to it? */
    int8_t loop_score;            /* rises with long runs of that loop, and falls with short ones */
    trx_transition transitions[]; /* one for each symbol below the stride; then come the threads */
} trx_dfa_state;

/* A transition that depends on the text is a decision tree of these. */
typedef struct trx_query_node {
    uint32_t query;
    trx_transition by_answer[2];
} trx_query_node;

TRX_INLINE uint32_t trx_target_of(trx_transition transition)
{
    return transition & ~(uint32_t)(TRX_TRANSITION_STOPS | TRX_TRANSITION_INDIRECT);
}

#endif
