/* The graph that pcre2_dfa_match walks: the tree laid out as a row of steps.
 *
 * A step leads to the one after it unless it says otherwise. Paths advance breadth first, so the
 * number of steps between two places decides the order of callouts. That is why there are steps
 * that do nothing: the graph has one wherever PCRE2's own code has.
 *
 * A group is its head, its branches with a BRANCH step between them, and a CLOSE step. A counted
 * group is not unrolled. It stands once, and a path carries the number of the copy it is in:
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
    TRX_STEP_CHARACTER,
    TRX_STEP_SET,
    TRX_STEP_CRLF_DOT,
    TRX_STEP_GRAPHEME,
    TRX_STEP_LINE_BREAK,

    TRX_STEP_ANCHOR,
    TRX_STEP_CALLOUT,
    TRX_STEP_FAIL,
    TRX_STEP_REFUSE,    /* an item that cannot be simulated: reaching it is an error */
    TRX_STEP_TEST,      /* a condition; its CONDITIONAL looks at it, and no path stands on it */
    TRX_STEP_ANY_START, /* starts a path here, and again at the next character */

    TRX_STEP_JUMP,   /* to the target */
    TRX_STEP_FORK,   /* to the next step and to the target */
    TRX_STEP_BRANCH, /* ends a branch, by jumping to the target; the next branch follows it */
    TRX_STEP_CLOSE,  /* its target is the head */

    /* The heads of groups, whose target is the CLOSE. All but the first two need a nested run. */
    TRX_STEP_OPEN,
    TRX_STEP_CONDITIONAL,
    TRX_STEP_ATOMIC,
    TRX_STEP_LOOKAHEAD,
    TRX_STEP_LOOKBEHIND,
    TRX_STEP_CALL, /* not a head: its target is the head of the group that it runs */

    /* Around a counted group, which has from `min` to `max` copies. */
    TRX_STEP_OPTIONAL_COPY, /* its target is the LEAVE_COPY */
    TRX_STEP_LEAVE_COPY,
    /* No path rests on these two: it passes through at once. */
    TRX_STEP_FIRST_COPY,
    TRX_STEP_NEXT_COPY, /* its target is the FIRST_COPY */
} trx_step_kind;

typedef struct trx_step {
    uint8_t kind;  /* trx_step_kind */
    uint8_t which; /* trx_anchor or trx_test */
    bool negative; /* of a lookaround */
    /* Of a step that consumes: it leaves only when it must. On a group's head and CLOSE: the last
     * of its `max` copies repeats, possessively or not, and is needed `min` times (0 or 1). */
    bool possessive, loops;
    uint32_t min, max;
    uint32_t target;
    union {
        uint32_t cases[TRX_MOST_CASES]; /* unused places repeat the first */
        const trx_set *set;
        struct {
            uint32_t sibling; /* of a head or a BRANCH: the next BRANCH, or 0 */
            uint32_t back;    /* characters that the branch after this step looks behind */
        };
        uint32_t callout;
        int error;
    };
} trx_step;

enum { TRX_ANY_START_STEP, TRX_ROOT_STEP };

typedef struct trx_path_graph {
    const trx_tree *tree;
    const trx_step *steps;
    uint32_t step_count;
    bool may_refuse;     /* it has a REFUSE step or a call, either of which may end in an error */
    bool has_lookbehind; /* so nested runs may start before the runs that hold them */
} trx_path_graph;

/* The graph refers to the tree, which must live as long. */
const trx_path_graph *trx_path_graph_build(trx_arena *arena, const trx_tree *tree);

#endif
