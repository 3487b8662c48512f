/* The graph: a pattern as a nondeterministic automaton, read forwards or backwards.
 *
 * Invariants:
 * - Vertex 0 is the start. A vertex leads on to the next one unless its kind says otherwise.
 * - Counted repeats are written out, so a vertex is all that a thread needs to remember.
 * - "Behind" and "ahead" are as in the text, whichever way the graph reads it.
 *
 * Tested in tests/dfa/.
 */
#ifndef TRX_DFA_GRAPH_H
#define TRX_DFA_GRAPH_H

#include "dfa/survey.h"

typedef enum {
    TRX_VERTEX_CHARACTER, /* consumes one of a set */
    TRX_VERTEX_JUMP,
    TRX_VERTEX_FORK,      /* prefers the next vertex to the jump */
    TRX_VERTEX_FORK_AWAY, /* prefers the jump */
    TRX_VERTEX_ENTER,     /* starts a turn of a loop whose body can be empty */
    TRX_VERTEX_LEAVE,     /* ends that turn; jumps out of the loop if it was empty, as Perl does */
    TRX_VERTEX_ANCHOR,
    TRX_VERTEX_AHEAD, /* these four test a neighbouring character against a set */
    TRX_VERTEX_NOT_AHEAD,
    TRX_VERTEX_BEHIND,
    TRX_VERTEX_NOT_BEHIND,
    TRX_VERTEX_FAIL,
    TRX_VERTEX_MATCH,
} trx_vertex_kind;

typedef struct trx_vertex {
    uint8_t kind;
    bool needs_context; /* can it reach a test of the last character read, without consuming? */
    uint16_t operand;   /* a set's number, or a trx_anchor */
    int32_t jump;       /* from this vertex */
} trx_vertex;

enum { TRX_MOST_VERTICES = 200000, TRX_DEEPEST_EMPTY_LOOP = 15 };

typedef struct trx_graph {
    const trx_vertex *vertices;
    uint32_t count;
    uint32_t loop_depth; /* of loops whose body can be empty */
    uint32_t anchors;    /* a bit for each trx_anchor in it */
    bool backwards;
} trx_graph;

/* Builds the graph in `lasting` from a tree that has no obstacle, cataloguing the sets that it
 * uses. Fails with TRX_UNSUITABLE if it would be too large. */
void trx_graph_build(trx_graph *graph, trx_arena *lasting, trx_catalogue *catalogue,
                     bool backwards);

/* Does this vertex test the character that the graph has just read? */
bool trx_vertex_tests_context(const trx_graph *graph, const trx_vertex *vertex);

#endif
