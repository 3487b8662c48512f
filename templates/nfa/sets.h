/* Numbers the distinct sets of a pattern, from which its alphabet is built. Tested in tests/dfa/.
 */
#ifndef TRX_NFA_SETS_H
#define TRX_NFA_SETS_H

#include "nfa/alphabet.h"
#include "parse/tree.h"

typedef struct trx_set_table {
    trx_arena *arena;
    const trx_tree *tree;
    TRX_LIST(const trx_set *) sets;
    uint16_t *by_hash; /* a set's number plus one */
    size_t hash_size;
    uint16_t by_character[2][256]; /* the same, for low literals without and with case */
} trx_set_table;

trx_set_table *trx_set_table_new(trx_arena *arena, const trx_tree *tree);

/* These give a set's number, or fail with TRX_UNSUITABLE if there are too many. */
uint16_t trx_number_set(trx_set_table *table, const trx_set *set);
uint16_t trx_number_range(trx_set_table *table, uint32_t first, uint32_t last);
uint16_t trx_number_literal(trx_set_table *table, const trx_node *text, uint32_t character);
uint16_t trx_number_words(trx_set_table *table, bool unicode);

/* The characters that are newlines by themselves under a convention. */
uint16_t trx_number_newlines(trx_set_table *table, unsigned newline);

/* What a node matches, for one that trx_takes_one_character accepts. */
uint16_t trx_number_node(trx_set_table *table, const trx_node *node);

/* Is this a set or a single literal, or a group each of whose branches is one? */
bool trx_takes_one_character(const trx_node *node);

/* Builds the alphabet of the sets that have been numbered. */
void trx_set_table_finish(trx_set_table *table, trx_alphabet *alphabet);

#endif
