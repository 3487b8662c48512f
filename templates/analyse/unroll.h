/* Writes counted groups out, where a program could tell PCRE2's copies of them apart.
 *
 * In (a+){2}b PCRE2 makes only the second a+ possessive, and in ((*:m)){2} each copy has its own
 * name. No match depends on that, but callouts and pcre2_dfa_match show it.
 */
#ifndef TRX_ANALYSE_UNROLL_H
#define TRX_ANALYSE_UNROLL_H

#include "parse/tree.h"

/* Takes a measured tree, and leaves it measured. Copies of a capture group share
 * its number, and calls lead to the first. Find the hints first: they depend on the repeats. */
void trx_unroll(trx_arena *arena, trx_tree *tree);

#endif
