/* A sketch tells what a scan can know of a part of a pattern.
 *
 * It holds for every path that gets through the part, or reaches an escape in it: a verb or a live
 * callout, which makes the attempt matter even if it fails. Nothing after an escape is used.
 * Tested in tests/prefilter/prefilter_test.c.j2.
 */
#ifndef TRX_PREFILTER_SKETCH_H
#define TRX_PREFILTER_SKETCH_H

#include "base/api.h"
#include "parse/tree.h"
#include "prefilter/clue.h"

typedef struct trx_sketch {
    trx_gap extent;
    int32_t fewest_characters;
    bool escapes;
    trx_strands heads;              /* how it begins */
    trx_strands tails;              /* what stands before its end, if the heads do not tell */
    trx_clue clues[TRX_CLUE_KINDS]; /* the best of each kind */
} trx_sketch;

typedef struct trx_sketcher {
    trx_loom loom;
    trx_rarity rarity;
} trx_sketcher;

/* The kind of word boundary that strands note. */
static inline trx_anchor trx_usual_boundary(const trx_outline *outline)
{
    return outline->options & PCRE2_UCP ? TRX_ANCHOR_UNICODE_BOUNDARY : TRX_ANCHOR_BOUNDARY;
}

/* Sketches a whole pattern. */
trx_sketch trx_sketch_tree(trx_sketcher *sketcher, const trx_tree *tree, bool callouts_are_live);

/* The parts that sketches are made of: prefilter/compose.c. */

/* Strands that start inside a sequence and grow with it. */
typedef struct trx_shoot {
    trx_strands strands;
    trx_gap lead;
} trx_shoot;

enum { TRX_MOST_SHOOTS = 4 };

typedef struct trx_sequence {
    trx_sketch sketch;
    trx_shoot shoots[TRX_MOST_SHOOTS]; /* oldest first */
    size_t shoot_count;
    bool wants_shoot; /* might a start here do better than those before? */
} trx_sequence;

void trx_sequence_begin(trx_sequence *sequence);
void trx_sequence_add(trx_sketcher *sketcher, trx_sequence *sequence, const trx_sketch *item);
trx_sketch trx_sequence_finish(trx_sketcher *sketcher, trx_sequence *sequence);

/* It starts as zeros. */
typedef struct trx_alternation {
    trx_sketch sketch;
    size_t count;
    trx_strand_pile heads, needles;
} trx_alternation;

void trx_alternation_add(trx_sketcher *sketcher, trx_alternation *alternation,
                         const trx_sketch *branch);
trx_sketch trx_alternation_finish(trx_sketcher *sketcher, const trx_alternation *alternation);

trx_sketch trx_sketch_repeat(trx_sketcher *sketcher, const trx_sketch *body,
                             const trx_node *repeat);

#endif
