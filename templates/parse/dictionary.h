/* A set of words, for the names of groups and of verbs. It starts as zeros. */
#ifndef TRX_PARSE_DICTIONARY_H
#define TRX_PARSE_DICTIONARY_H

#include "base/arena.h"

typedef struct trx_word {
    struct trx_word *next;      /* among all the words */
    struct trx_word *same_slot; /* in the hash table */
    const uint32_t *characters;
    size_t length;
    TRX_LIST(uint32_t) values; /* what the word stands for; empty in a new one */
    uint32_t highest_value;
} trx_word;

typedef struct trx_dictionary {
    trx_word *words, **slots;
    size_t count, slot_count;
} trx_dictionary;

trx_word *trx_dictionary_find(const trx_dictionary *dictionary, const uint32_t *characters,
                              size_t length);

/* Finds the word or adds it. The characters are not copied. */
trx_word *trx_dictionary_enter(trx_arena *arena, trx_dictionary *dictionary,
                               const uint32_t *characters, size_t length);

/* Orders the list of words as their spellings in code units would be ordered. */
void trx_dictionary_sort(trx_dictionary *dictionary, bool utf16);

#endif
