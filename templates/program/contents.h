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

/* The characters that a set matches, or with which a text can begin. */
const trx_set *trx_characters_of(trx_arena *arena, const trx_tree *tree, const trx_node *node);

/* If the length of some branch of a lookbehind varies, the least of any branch; otherwise
 * TRX_UNBOUNDED. */
uint32_t trx_shortest_varying(const trx_node *lookbehind);

#endif
