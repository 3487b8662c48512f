/* What each node contains, for the few constructs whose code depends on that. */
#ifndef TRX_PROGRAM_CONTENTS_H
#define TRX_PROGRAM_CONTENTS_H

#include "parse/tree.h"

enum {
    /* These show how a match is searched for. */
    TRX_VISIBLE_CONTENTS = TRX_HAS_CALLOUT | TRX_HAS_VERB,
    /* These can see captures before the match is over. */
    TRX_OBSERVING_CONTENTS = TRX_HAS_BACKREFERENCE | TRX_HAS_CALL | TRX_HAS_CONDITION |
                             TRX_HAS_CALLOUT | TRX_HAS_SCAN_SUBSTRING,
};

/* Returns those bits and TRX_HAS_THEN for each node index, or NULL if there are none at all. A
 * call is taken to contain all that is visible in the pattern. */
const uint32_t *trx_list_contents(trx_arena *arena, const trx_tree *tree);

static inline bool trx_contains(const uint32_t *contents, const trx_node *node, uint32_t wanted)
{
    return contents && contents[node->index] & wanted;
}

/* Might a group be called again before any text has been consumed? */
bool trx_may_recurse_in_place(trx_arena *arena, const trx_tree *tree);

static inline bool trx_is_possessive(const trx_node *repeat)
{
    return repeat->which == TRX_POSSESSIVE || repeat->flags & TRX_AUTO_POSSESSIVE;
}

static inline bool trx_is_one_character(const trx_node *node)
{
    return node->kind == TRX_NODE_SET || (node->kind == TRX_NODE_TEXT && node->text.length == 1);
}

/* The characters that such a node matches. */
const trx_set *trx_characters_of(trx_arena *arena, const trx_tree *tree, const trx_node *node);

/* Turns alternatives of one character each, such as (?:a|\d), into sets, which need no choices. */
void trx_merge_alternatives(trx_arena *arena, trx_tree *tree);

/* Where a run is followed by one that takes all its characters, as in \d*\w* or .*(?:.*=), the
 * first need take only its minimum. That leaves one choice for each place instead of many. */
void trx_merge_runs(trx_arena *arena, trx_tree *tree);

/* PCRE1 never backtracks into a call that has returned, so each gets an atomic group round it. */
void trx_make_calls_atomic(trx_arena *arena, trx_tree *tree);

#endif
