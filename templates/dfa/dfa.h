/* The lazy automaton: states are made as the text asks for them, and kept for later searches.
 *
 * Invariants:
 * - A state is an ordered list of threads, best first, which is what gives Perl's answer.
 * - A match is known one symbol late, since anchors look ahead.
 * - Cached states are never moved or freed before the automaton is, so threads share them without
 *   locks. Once the budget is spent, further states are made afresh each time and not kept.
 *
 * Tested in tests/dfa/.
 */
#ifndef TRX_DFA_DFA_H
#define TRX_DFA_DFA_H

#include "dfa/graph.h"
#include "match/cache.h"
#include "set/unit_set.h"

enum { TRX_DFA_BUDGET = 4 * 1024 * 1024 }; /* bytes of states, for one pattern */

/* What a search tells the automaton about its options or its place. A signal is read like a
 * character, as symbol TRX_FIRST_SIGNAL + signal, and only sets flag 1 << signal. */
typedef enum {
    TRX_SIGNAL_NOT_EMPTY,
    TRX_SIGNAL_END_ANCHORED,
    TRX_SIGNAL_WATCH, /* stop on falling idle, so that a prefilter can skip ahead */
    /* The rest hold for one place only. */
    TRX_SIGNAL_LAST_START,
    TRX_SIGNAL_NOT_EMPTY_HERE,
    TRX_SIGNAL_ORIGIN,
    TRX_SIGNAL_FINAL_NEWLINE,
    TRX_SIGNAL_DOLLAR,
} trx_signal;

enum {
    TRX_LASTING_SIGNALS = (1 << TRX_SIGNAL_LAST_START) - 1,
    TRX_STATE_STARTS = 1 << TRX_SIGNAL_COUNT, /* a new attempt joins in at the next symbol */
    TRX_STATE_ROOT = TRX_STATE_STARTS << 1,   /* the next symbol is only context */
    TRX_STATE_MATCHED = TRX_STATE_ROOT << 1,  /* a match ended before the last symbol */
    TRX_STATE_BY_SENIOR = TRX_STATE_MATCHED << 1,
    TRX_STATE_IDLE = TRX_STATE_BY_SENIOR << 1, /* watched, and no attempt is under way */
    TRX_STATE_DEAD = TRX_STATE_IDLE << 1,
};

/* The code units on which a state leads back to itself, or some of them. */
typedef struct trx_loop {
    bool has_pages; /* or else the low set says it all */
    trx_paged_set units;
} trx_loop;

/* A state's address, with the lowest bit set if the inner loop must not simply go on. */
typedef uintptr_t trx_link;
enum { TRX_LINK_STOPS = 1, TRX_LINK_UNKNOWN = TRX_LINK_STOPS };

typedef struct trx_state {
    _Atomic(struct trx_state *) branches[2]; /* states form a trie, by the bits of their hash */
    _Atomic(const trx_loop *) loop;          /* the units that lead back here, once worked out */
    uint32_t *threads;
    uint32_t count, hash;
    /* The first threads are "seniors": those of one attempt whose start the search has noted. A
     * match by one of them needs no backward pass to find its start. */
    uint32_t seniors;
    uint16_t flags;
    uint8_t context;      /* stands for the last symbol, as far as any thread cares */
    bool has_new_seniors; /* their attempt started at the last symbol */
    bool is_cached, backwards;
    atomic_bool may_loop;   /* is one of its links known to lead back to it? */
    _Atomic uint8_t credit; /* earned by long runs of its loop */
    _Atomic trx_link links[];
} trx_state;

TRX_INLINE trx_state *trx_plain_link_target(trx_link link)
{
    return (trx_state *)link; /* NOLINT(performance-no-int-to-ptr) */
}

TRX_INLINE trx_state *trx_link_target(trx_link link)
{
    return trx_plain_link_target(link & ~(trx_link)TRX_LINK_STOPS);
}

/* The automaton for one direction. */
typedef struct trx_direction {
    trx_state *root;
    bool needs_context; /* at the start */
    trx_graph graph;
    uint8_t context_of[TRX_MOST_SYMBOLS];
} trx_direction;

typedef struct trx_workbench trx_workbench;

typedef struct trx_dfa {
    trx_cached cached;
    trx_alphabet alphabet;
    trx_direction forwards, backwards;
    uint32_t fixed_length; /* of every match, in characters; or TRX_UNBOUNDED */
    bool is_end_anchored;  /* every match ends at the subject's end or its final newline */
    bool tests_origin, tests_final_newline;
    bool tests_places; /* is any of those three set? */
    bool utf, alt_circumflex, high_from_128;
    uint16_t newlines, words, unicode_words; /* the sets that anchors test */

    _Atomic uint32_t debt; /* grows when states that cannot be kept are needed too often */
    _Atomic uint32_t links_built;
    _Atomic size_t spent; /* bytes of the budget */
    size_t budget;
    _Atomic(struct trx_state_chunk *) chunks;
    _Atomic(trx_workbench *) spare_workbench;
    trx_arena arena; /* holds this struct, and the allocator for all the rest */
} trx_dfa;

/* Each state that cannot be kept adds to the debt, and each unit of text crossed repays one. */
enum { TRX_DEBT_PER_STATE = 32, TRX_MOST_DEBT = 2048 * TRX_DEBT_PER_STATE };

/* An automaton that thrashes is slower than backtracking with a memo, and is not used again. */
static inline bool trx_dfa_is_abandoned(trx_dfa *automaton)
{
    return atomic_load_explicit(&automaton->debt, memory_order_relaxed) > TRX_MOST_DEBT;
}

/* Returns NULL if the pattern is unsuitable or memory is lacking. The tree, which lives in the
 * scratch arena, must be measured and have no obstacle. */
trx_dfa *trx_dfa_build(trx_arena *scratch, const trx_tree *tree, const trx_allocator *allocator,
                       size_t budget);

#endif
