/* Rewrites of the tree that keep its meaning and spare the engines choices. */
#ifndef TRX_PROGRAM_SIMPLIFY_H
#define TRX_PROGRAM_SIMPLIFY_H

#include "program/contents.h"

/* Turns alternatives that begin with text into a trie: then|this|the becomes th(?:e(?:n|)|is).
 * Matches keep their order of preference. The tree stays measured, and may get much deeper.
 * Returns whether it has changed. */
bool trx_factor_prefixes(trx_arena *arena, trx_tree *tree);

/* Turns alternatives of one character each, such as (?:a|\d), into sets, which need no choices. */
void trx_merge_alternatives(trx_arena *arena, trx_tree *tree);

/* Where a run is followed by one that takes all its characters, as in \d*\w* or .*(?:.*=), the
 * first need take only its minimum. That leaves one choice for each position instead of many. */
void trx_merge_runs(trx_arena *arena, trx_tree *tree);

/* In \w+(?:-?\w+)*, a round without the separator only gets to where the run before it has been
 * already. Making the separator required takes away an exponential number of such ways. */
void trx_require_separators(trx_arena *arena, trx_tree *tree);

/* Replaces calls to small groups that make no calls themselves with copies of them. */
void trx_inline_calls(trx_arena *arena, trx_tree *tree);

/* PCRE1 never backtracks into a call that has returned, so each gets an atomic group round it. */
void trx_make_calls_atomic(trx_arena *arena, trx_tree *tree);

#endif
