/* A pattern as a Thompson NFA. The lazy DFA, the one-pass matcher and the Pike VM all run on it.
 *
 * Invariants:
 * - State 0 is the start, and the last state is the only one that matches.
 * - A state leads on to the next one unless its kind says otherwise.
 * - Counted repeats are written out, so a state is all that a thread needs to remember.
 * - There is no reverse NFA: a reverse search follows the same edges against their direction.
 * - It never changes once built.
 *
 * Tested in tests/dfa/.
 */
#ifndef TRX_NFA_NFA_H
#define TRX_NFA_NFA_H

#include "nfa/sets.h"

typedef enum {
    TRX_NFA_CHARACTER, /* consumes one of a set */
    TRX_NFA_JUMP,
    TRX_NFA_SPLIT,       /* prefers the next state to the jump */
    TRX_NFA_SPLIT_JUMP,  /* prefers the jump */
    TRX_NFA_END_ROUND,   /* jumps out of its loop if the round was empty, as Perl does */
    TRX_NFA_BEGIN_ROUND, /* of a loop whose body can be empty */
    TRX_NFA_SAVE,        /* notes the position in a slot */
    TRX_NFA_MARK,
    TRX_NFA_ANCHOR,
    TRX_NFA_AHEAD, /* these four test a neighbouring character against a set */
    TRX_NFA_NOT_AHEAD,
    TRX_NFA_BEHIND,
    TRX_NFA_NOT_BEHIND,
    TRX_NFA_LOOKAROUND, /* any other lookaround */
    TRX_NFA_FAIL,
    TRX_NFA_MATCH,
} trx_nfa_kind;

typedef enum { TRX_FORWARD, TRX_REVERSE } trx_direction;

typedef struct trx_nfa_state {
    uint8_t kind;
    /* A bit for each direction: can a thread here meet an assertion about the character that it
     * has just read, before it reads another? */
    uint8_t needs_context;
    uint16_t operand; /* a set's number, a trx_anchor or a lookaround's number */
    union {
        int32_t jump;  /* from this state */
        uint32_t next; /* of a character: the first state after it that is no jump, save or mark */
        uint32_t slot; /* of a save */
        uint32_t name; /* of a mark, in the pattern's strings */
    };
} trx_nfa_state;

/* Slots are laid out like an ovector, but the first pair has other uses. */
enum { TRX_SLOT_KEEP, TRX_SLOT_MARK };

/* A lookaround's branches are rows of CHARACTER and ANCHOR items, each closed by a MATCH. Those of
 * a lookbehind are in reverse order. */
typedef struct trx_lookaround {
    uint32_t first_item, end_item;
    bool is_behind, is_negative;
} trx_lookaround;

/* A query is an assertion that the two characters beside a position do not settle, so that the
 * text must be consulted. Its number is a trx_anchor, or TRX_FIRST_LOOKAROUND_QUERY plus the number
 * of a lookaround. */
enum { TRX_FIRST_LOOKAROUND_QUERY = TRX_ANCHOR_LINE_END + 1, TRX_MOST_QUERIES = 64 };

/* The states that jump to a state, as a linked list. Zero ends it, so numbers are one too high. */
typedef struct trx_jump_sources {
    uint32_t first; /* of those that jump here */
    uint32_t next;  /* of those that jump to where this state does */
} trx_jump_sources;

enum { TRX_MOST_NFA_STATES = 200000, TRX_DEEPEST_EMPTY_LOOP = 15 };

typedef struct trx_nfa {
    const trx_nfa_state *states;
    const trx_jump_sources *sources;
    uint32_t state_count, slot_count;
    uint32_t loop_depth; /* of nested loops whose body can be empty */
    uint32_t longest;    /* match, in characters; or TRX_UNBOUNDED */
    bool has_fixed_length;
    bool is_end_anchored; /* every match ends at the subject's end or its final newline */
    bool has_assertions, tests_origin, has_keep, has_marks;
    bool utf, has_crlf_newline, alt_circumflex, dollar_is_end_only;

    /* The sets that anchors test. The first two differ only where the newline is CR LF. */
    uint16_t newline_starts, newline_ends, words, unicode_words;
    const uint16_t *context_of; /* for each symbol, the first that no assertion tells from it */

    const trx_lookaround *lookarounds;
    const trx_nfa_state *lookaround_items;
    uint32_t lookaround_count, lookaround_item_count;

    trx_alphabet alphabet;
} trx_nfa;

/* Builds an NFA in the arena, from a measured tree that has no obstacle. Fails with TRX_UNSUITABLE
 * if it would be too large. */
void trx_nfa_build(trx_nfa *nfa, trx_arena *arena, const trx_tree *tree);

/* The first stage of that: the states, the lookarounds and the loop depth. */
trx_nfa_state *trx_nfa_compile(trx_nfa *nfa, trx_set_table *sets);

/* Moves all that an NFA points to into one block, and returns its size. Without a block it only
 * measures. */
size_t trx_nfa_pack(trx_nfa *nfa, char *block);

static inline bool trx_nfa_jumps(const trx_nfa_state *state)
{
    return state->kind >= TRX_NFA_JUMP && state->kind <= TRX_NFA_END_ROUND;
}

/* Can it lead on to the next state without consuming? */
static inline bool trx_nfa_falls_through(const trx_nfa_state *state)
{
    return state->kind > TRX_NFA_JUMP && state->kind < TRX_NFA_FAIL;
}

static inline bool trx_nfa_needs_context(const trx_nfa *nfa, uint32_t state,
                                         trx_direction direction)
{
    return nfa->states[state].needs_context >> direction & 1;
}

static inline uint32_t trx_nfa_start(const trx_nfa *nfa, trx_direction direction)
{
    return direction == TRX_FORWARD ? 0 : nfa->state_count - 1;
}

#endif
