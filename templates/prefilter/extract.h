/* Literal extraction: sums up each part of a pattern by what a scan can know of it.
 *
 * A summary holds for every path that gets through the part, or reaches an effect in it: a verb or
 * a live callout, which makes the attempt matter even if it fails. Nothing after an effect is used.
 * Tested in tests/prefilter/prefilter_test.c.j2.
 */
#ifndef TRX_PREFILTER_EXTRACT_H
#define TRX_PREFILTER_EXTRACT_H

#include "base/api.h"
#include "parse/tree.h"
#include "prefilter/factor.h"

typedef struct trx_summary {
    trx_gap extent; /* from its start to its end */
    int32_t fewest_characters;
    bool has_effect;
    trx_literals prefixes;
    trx_literals suffixes;                       /* none, if the prefixes reach its end */
    const trx_factor *factors[TRX_FACTOR_KINDS]; /* the cheapest of each kind, or NULL */
    /* The cheapest factor of at most TRX_FEW_LITERALS, or NULL. It is sought only outside
     * alternations. */
    const trx_factor *small_factor;
} trx_summary;

static inline const trx_factor *trx_small_factor_of(const trx_summary *summary)
{
    const trx_factor *best = summary->factors[TRX_FACTOR_LITERALS];
    return best && best->literals.count <= TRX_FEW_LITERALS ? best : summary->small_factor;
}

/* The kind of word boundary that literals note. */
static inline trx_anchor trx_usual_boundary(const trx_outline *outline)
{
    return outline->options & PCRE2_UCP ? TRX_ANCHOR_UNICODE_BOUNDARY : TRX_ANCHOR_BOUNDARY;
}

/* Sums up a whole pattern, and fills in the extractor. The sample may be empty. */
trx_summary trx_extract_literals(trx_extractor *extractor, trx_arena *arena, const trx_tree *tree,
                                 bool callouts_are_live, trx_sample sample);

/* How summaries are made from those of their parts: prefilter/compose.c. */

/* Literals that start inside a concatenation and grow with it. */
typedef struct trx_inner_literals {
    trx_literals literals;
    trx_gap gap;
} trx_inner_literals;

enum { TRX_MOST_INNERS = 4 };

typedef struct trx_concatenation {
    trx_summary summary;
    size_t inner_count;
    bool wants_inner; /* might literals that start here do better than those before? */
    trx_inner_literals inners[TRX_MOST_INNERS]; /* oldest first */
} trx_concatenation;

void trx_concatenation_begin(trx_concatenation *concatenation);
void trx_concatenation_add(trx_extractor *extractor, trx_concatenation *concatenation,
                           const trx_summary *item);
const trx_summary *trx_concatenation_finish(trx_extractor *extractor,
                                            trx_concatenation *concatenation);

/* It starts with a count of 0. */
typedef struct trx_alternation {
    size_t count;
    trx_summary summary;
    /* From the second branch on, for each kind that all the branches have. */
    trx_factor united[TRX_FACTOR_KINDS];
    trx_literal_union prefixes, factor_literals;
} trx_alternation;

void trx_alternation_add(trx_extractor *extractor, trx_alternation *alternation,
                         const trx_summary *branch);
trx_summary *trx_alternation_finish(trx_extractor *extractor, trx_alternation *alternation);

/* Turns the summary of a repeat's body into that of the repeat. */
void trx_summarize_repeat(trx_extractor *extractor, trx_summary *summary, const trx_node *repeat);

#endif
