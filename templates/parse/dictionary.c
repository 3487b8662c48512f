/* A chained hash table of words, and a merge sort of their list. */
#include "parse/dictionary.h"

static trx_word **slot_of(const trx_dictionary *dictionary, const uint32_t *characters,
                          size_t length)
{
    uint32_t hash = 0;
    for (size_t index = 0; index < length; index++) {
        hash = (hash + characters[index]) * 0x9E3779B1;
        hash ^= hash >> 15;
    }
    return &dictionary->slots[hash & (dictionary->slot_count - 1)];
}

trx_word *trx_dictionary_find(const trx_dictionary *dictionary, const uint32_t *characters,
                              size_t length)
{
    trx_word *word = dictionary->count ? *slot_of(dictionary, characters, length) : NULL;
    while (word && (word->length != length ||
                    memcmp(word->characters, characters, length * sizeof *characters) != 0))
        word = word->same_slot;
    return word;
}

static void file_word(trx_dictionary *dictionary, trx_word *word)
{
    trx_word **slot = slot_of(dictionary, word->characters, word->length);
    word->same_slot = *slot;
    *slot = word;
}

trx_word *trx_dictionary_enter(trx_arena *arena, trx_dictionary *dictionary,
                               const uint32_t *characters, size_t length)
{
    trx_word *word = trx_dictionary_find(dictionary, characters, length);
    if (word)
        return word;
    if (dictionary->count == dictionary->slot_count) {
        dictionary->slot_count = TRX_MAX(dictionary->slot_count * 4, 8);
        dictionary->slots = TRX_NEW_ARRAY(arena, trx_word *, dictionary->slot_count);
        for (word = dictionary->words; word; word = word->next)
            file_word(dictionary, word);
    }
    word = trx_arena_take(arena, sizeof *word);
    *word = (trx_word){.next = dictionary->words, .characters = characters, .length = length};
    dictionary->words = word;
    dictionary->count++;
    file_word(dictionary, word);
    return word;
}

/* In UTF-16, surrogate pairs come before U+E000 to U+FFFF. */
static uint32_t rank(uint32_t c, bool utf16)
{
    return utf16 && c >= 0xE000 && c <= 0xFFFF ? c + 0x110000 : c;
}

static bool precedes(const trx_word *a, const trx_word *b, bool utf16)
{
    for (size_t index = 0; index < a->length && index < b->length; index++)
        if (a->characters[index] != b->characters[index])
            return rank(a->characters[index], utf16) < rank(b->characters[index], utf16);
    return a->length < b->length;
}

static trx_word *merge(trx_word *a, trx_word *b, bool utf16)
{
    trx_word *merged = NULL;
    trx_word **tail = &merged;
    while (a && b) {
        trx_word **least = precedes(a, b, utf16) ? &a : &b;
        *tail = *least;
        tail = &(*least)->next;
        *least = *tail;
    }
    *tail = a ? a : b;
    return merged;
}

void trx_dictionary_sort(trx_dictionary *dictionary, bool utf16)
{
    trx_word *runs[32] = {NULL}; /* runs[n] is empty or holds 2^n words */
    unsigned levels = 0;
    while (dictionary->words) {
        trx_word *run = dictionary->words;
        dictionary->words = run->next;
        run->next = NULL;
        unsigned level = 0;
        for (; runs[level]; level++) {
            run = merge(runs[level], run, utf16);
            runs[level] = NULL;
        }
        runs[level] = run;
        levels = TRX_MAX(levels, level + 1);
    }
    for (unsigned level = 0; level < levels; level++)
        dictionary->words = merge(runs[level], dictionary->words, utf16);
}
