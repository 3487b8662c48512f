/* Recognises the shapes of pattern for which a scan can give the whole match.
 *
 * Tested in tests/prefilter/prefilter_test.c.j2.
 */
#ifndef TRX_PREFILTER_SHAPE_H
#define TRX_PREFILTER_SHAPE_H

#include "prefilter/extract.h"

/* What is left of a pattern inside any groups, and word boundaries, that enclose all of it. */
typedef struct trx_core {
    const trx_node *node; /* NULL if more than one item or branch is left */
    uint8_t boundaries;
    bool holds_every_capture; /* so that each group would capture the whole match */
} trx_core;

trx_core trx_core_of(const trx_tree *tree);

/* Is the core one greedy repeat of a set whose members are each their own digest, with boundaries
 * that no part of a longer run could satisfy? */
bool trx_core_is_plain_run(const trx_tree *tree, const trx_core *core);

/* Is it a long list of words whose common prefixes have been factored out, as in `a(?:bs|cosh?)`?
 * Spelling those out again takes far more memory than the pattern, and the tuned program follows
 * such a trie about as fast as a filter would. */
bool trx_is_written_as_trie(const trx_tree *tree);

/* The units that are word characters by the tables; for Unicode words, only the ASCII ones. */
trx_digests trx_word_units(const trx_tree *tree);

#endif
