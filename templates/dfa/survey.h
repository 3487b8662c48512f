/* Reads a tree for the automaton: can it serve the pattern, and which sets does it test?
 *
 * Tested in tests/dfa/.
 */
#ifndef TRX_DFA_SURVEY_H
#define TRX_DFA_SURVEY_H

#include "dfa/alphabet.h"
#include "parse/tree.h"

enum { TRX_MOST_SETS = 1024 };

/* The distinct sets of a pattern, numbered as they are met. */
typedef struct trx_catalogue {
    trx_arena *arena;
    const trx_tree *tree;
    const trx_set *sets[TRX_MOST_SETS];
    unsigned count;
    uint16_t by_hash[2 * TRX_MOST_SETS]; /* a set's number plus one */
    uint16_t by_character[2][256];       /* the same, for low literals without and with case */
} trx_catalogue;

/* These give a set's number, or fail with TRX_UNSUITABLE if there are too many. */
uint16_t trx_catalogue_set(trx_catalogue *catalogue, const trx_set *set);
uint16_t trx_catalogue_character(trx_catalogue *catalogue, const trx_node *text,
                                 uint32_t character);
uint16_t trx_catalogue_range(trx_catalogue *catalogue, uint32_t first, uint32_t last);

/* What a node matches, for one that trx_takes_one_character accepts. */
uint16_t trx_catalogue_node(trx_catalogue *catalogue, const trx_node *node);

/* The characters that \R matches alone, or that are newlines under a convention. */
uint16_t trx_catalogue_newlines(trx_catalogue *catalogue, unsigned newline);
uint16_t trx_catalogue_words(trx_catalogue *catalogue, bool unicode);

/* Is this a set or a single literal, or a group each of whose branches is one? */
bool trx_takes_one_character(const trx_node *node);

/* Is this repeat possessive, by its own mark or as all that an atomic group holds? */
bool trx_never_gives_back(const trx_node *repeat);

/* Says in a phrase what keeps the automaton from a measured tree, or gives NULL. It takes no notice
 * of callouts. */
const char *trx_dfa_obstacle(const trx_tree *tree);

#endif
