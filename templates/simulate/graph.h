/* The graph that pcre2_dfa_match walks: the tree laid out as a row of vertices.
 *
 * A vertex leads to the one after it unless it says otherwise. Paths advance breadth first, so the
 * number of vertices between two positions decides the order of callouts. That is why there are
 * vertices that do nothing: the graph has one wherever PCRE2's own code has.
 *
 * A group is its head, its branches with a BRANCH vertex between them, and a CLOSE vertex. A
 * counted group is not unrolled. It stands once, and a path carries the number of the copy it is
 * in:
 *
 *     FIRST_COPY  OPTIONAL_COPY  JUMP  the group  NEXT_COPY  LEAVE_COPY
 *
 * Tested in tests/simulate/.
 */
#ifndef TRX_SIMULATE_GRAPH_H
#define TRX_SIMULATE_GRAPH_H

#include "parse/tree.h"

typedef enum {
    /* These consume text, from `min` to `max` times. */
    TRX_VERTEX_CHARACTER,
    TRX_VERTEX_SET,
    TRX_VERTEX_CRLF_DOT,
    TRX_VERTEX_GRAPHEME,
    TRX_VERTEX_LINE_BREAK,

    TRX_VERTEX_ANCHOR,
    TRX_VERTEX_CALLOUT,
    TRX_VERTEX_FAIL,
    TRX_VERTEX_REFUSE,    /* an item that cannot be simulated: reaching it is an error */
    TRX_VERTEX_TEST,      /* a condition; its CONDITIONAL looks at it, and no path stands on it */
    TRX_VERTEX_ANY_START, /* starts a path here, and again at the next character */

    TRX_VERTEX_JUMP,   /* to the target */
    TRX_VERTEX_SPLIT,  /* to the next vertex and to the target */
    TRX_VERTEX_BRANCH, /* ends a branch, by jumping to the target; the next branch follows it */
    TRX_VERTEX_CLOSE,  /* its target is the head */

    /* The heads of groups, whose target is the CLOSE. All but the first two need a nested run. */
    TRX_VERTEX_OPEN,
    TRX_VERTEX_CONDITIONAL,
    TRX_VERTEX_ATOMIC,
    TRX_VERTEX_LOOKAHEAD,
    TRX_VERTEX_LOOKBEHIND,
    TRX_VERTEX_CALL, /* not a head: its target is the head of the group that it runs */

    /* Around a counted group, which has from `min` to `max` copies. */
    TRX_VERTEX_OPTIONAL_COPY, /* its target is the LEAVE_COPY */
    TRX_VERTEX_LEAVE_COPY,
    /* No path rests on these two: it passes through at once. */
    TRX_VERTEX_FIRST_COPY,
    TRX_VERTEX_NEXT_COPY, /* its target is the FIRST_COPY */
} trx_vertex_kind;

typedef struct trx_vertex {
    uint8_t kind;  /* trx_vertex_kind */
    uint8_t which; /* trx_anchor or trx_test */
    bool negative; /* of a lookaround */
    /* Of a vertex that consumes: it leaves only when it must. On a group's head and CLOSE: the last
     * of its `max` copies repeats, possessively or not, and is needed `min` times (0 or 1). */
    bool possessive, loops;
    uint32_t min, max;
    uint32_t target;
    union {
        uint32_t cases[TRX_MOST_CASES]; /* unused entries repeat the first */
        const trx_set *set;
        struct {
            uint32_t sibling; /* of a head or a BRANCH: the next BRANCH, or 0 */
            uint32_t back;    /* characters that the branch after this vertex looks behind */
        };
        uint32_t callout;
        int error;
    };
} trx_vertex;

enum { TRX_ANY_START_VERTEX, TRX_ROOT_VERTEX };

typedef struct trx_path_graph {
    const trx_tree *tree;
    const trx_vertex *vertices;
    uint32_t vertex_count;
    bool may_refuse; /* it has a REFUSE vertex or a call, either of which may end in an error */
    bool has_nested_runs;
    bool has_lookbehind; /* so nested runs may start before the runs that hold them */
} trx_path_graph;

/* The graph refers to the tree, which must live as long. */
const trx_path_graph *trx_path_graph_build(trx_arena *arena, const trx_tree *tree);

#endif
