/* An automaton's alphabet: characters that a pattern cannot tell apart share one symbol.
 *
 * These are the equivalence classes of RE2 and Rust's regex, but of characters rather than bytes.
 * That keeps one design for all widths, and makes Unicode \b as cheap as any other anchor.
 * Tested in tests/dfa/.
 */
#ifndef TRX_NFA_ALPHABET_H
#define TRX_NFA_ALPHABET_H

#include "set/set.h"
#include "set/unit_set.h"

/* Fails an arena's work when a pattern is too large or too intricate for an NFA. */
enum { TRX_UNSUITABLE = -2001 };

/* The first symbols stand for no character, and belong to no set. */
enum {
    TRX_SYMBOL_UNKNOWN,   /* in a table of symbols: this character must be looked up */
    TRX_EDGE_OF_LINE,     /* an end of the subject */
    TRX_EDGE_OF_SUBJECT,  /* the same under PCRE2_NOTBOL or PCRE2_NOTEOL */
    TRX_EDGE_OF_FRAGMENT, /* invalid UTF */
    TRX_FIRST_SIGNAL,     /* kept for the lazy DFA: see trx_signal */
    TRX_SIGNAL_COUNT = 6,
    TRX_FIRST_CHARACTER_SYMBOL = TRX_FIRST_SIGNAL + TRX_SIGNAL_COUNT,
};

/* The symbols of one set, as a bitmap. */
typedef struct trx_members {
    uint64_t below_64; /* which for most patterns is all */
    /* The whole bitmap, without its leading and trailing zero words. */
    uint16_t first_word, word_count;
    uint32_t offset; /* in the alphabet's `words` */
} trx_members;

typedef struct trx_alphabet {
    /* The last entry is the symbol of all higher characters, or TRX_SYMBOL_UNKNOWN. */
    uint16_t low[256 + 1];
    uint32_t symbol_count;
    uint32_t low_symbol_count; /* symbols from here on hold no character below 256 */
    uint32_t alike_from;       /* characters from here on share a symbol */

    const trx_members *members; /* of each set, in the order given */
    const uint64_t *words;
    uint32_t set_count, word_count;

    /* Above 255, the symbol depends on an interval and on a kind of general category. */
    const uint32_t *interval_starts;
    const uint16_t *cells; /* by interval, then by kind */
    uint32_t interval_count, kind_count;
    uint8_t kind_of[TRX_CATEGORY_COUNT];
} trx_alphabet;

/* Fails with TRX_UNSUITABLE if the alphabet would be too large. Without `is_wide` there are no
 * characters over 255. */
void trx_alphabet_build(trx_alphabet *alphabet, trx_arena *arena, const trx_set *const *sets,
                        size_t set_count, bool is_wide);

/* The symbol of a character over 255. */
unsigned trx_alphabet_look_up(const trx_alphabet *alphabet, uint32_t character);

/* Finds the pages of 256 characters, below 65,536 and other than surrogates, that hold only wanted
 * symbols. Returns whether there are any. No symbol from `count` on is wanted. */
bool trx_alphabet_find_pages(const trx_alphabet *alphabet, const bool *wanted, unsigned count,
                             trx_unit_set *pages);

TRX_INLINE unsigned trx_symbol_of(const trx_alphabet *alphabet, uint32_t character)
{
    unsigned symbol = alphabet->low[TRX_MIN(character, 256)];
    return TRX_LIKELY(symbol) ? symbol : trx_alphabet_look_up(alphabet, character);
}

TRX_INLINE bool trx_symbol_is_in(const trx_alphabet *alphabet, unsigned symbol, unsigned set)
{
    const trx_members *members = &alphabet->members[set];
    if (TRX_LIKELY(symbol < 64))
        return members->below_64 >> symbol & 1;
    unsigned word = symbol / 64 - members->first_word;
    return word < members->word_count &&
           (alphabet->words[members->offset + word] >> symbol % 64 & 1);
}

static inline bool trx_is_edge(unsigned symbol)
{
    return symbol >= TRX_EDGE_OF_LINE && symbol <= TRX_EDGE_OF_FRAGMENT;
}

#endif
