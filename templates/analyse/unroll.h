/* Writes counted groups out, where their copies could differ in what is made possessive.
 *
 * In (a+){2}b PCRE2 makes only the second a+ possessive. No match depends on that, but callouts
 * and pcre2_dfa_match show it.
 */
#ifndef TRX_ANALYSE_UNROLL_H
#define TRX_ANALYSE_UNROLL_H

#include "parse/tree.h"

/* Takes a measured tree, and leaves it measured and possessified. Copies of a capture group share
 * its number, and calls lead to the first. Find the hints first: they depend on the repeats. */
void trx_possessify_copies(trx_arena *arena, trx_tree *tree);

#endif
