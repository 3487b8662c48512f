/* The automaton's alphabet: characters that a pattern cannot tell apart share one symbol.
 *
 * Working on characters rather than bytes keeps one design for all widths, and makes Unicode \b
 * as cheap as any other anchor. Tested in tests/dfa/.
 */
#ifndef TRX_DFA_ALPHABET_H
#define TRX_DFA_ALPHABET_H

#include "set/set.h"
#include "set/unit_set.h"

#include <stdatomic.h>

/* Fails an arena's work when a pattern is not one for the automaton. */
enum { TRX_UNSUITABLE = -2001 };

/* The first symbols stand for no character. */
enum {
    TRX_SYMBOL_UNKNOWN,  /* a character that has not been looked up yet */
    TRX_EDGE_OF_LINE,    /* an end of the subject */
    TRX_EDGE_OF_SUBJECT, /* the same under PCRE2_NOTBOL or PCRE2_NOTEOL */
    TRX_EDGE_OF_FRAGMENT,
    TRX_FIRST_SIGNAL, /* see trx_signal */
    TRX_SIGNAL_COUNT = 8,
    TRX_FIRST_CHARACTER_SYMBOL = TRX_FIRST_SIGNAL + TRX_SIGNAL_COUNT,
    TRX_MOST_SYMBOLS = 256
};

typedef struct trx_symbols {
    uint64_t bits[TRX_MOST_SYMBOLS / 64];
} trx_symbols;

static inline bool trx_symbols_have(const trx_symbols *symbols, unsigned symbol)
{
    return symbols->bits[symbol / 64] >> (symbol % 64) & 1;
}

static inline void trx_symbols_add(trx_symbols *symbols, unsigned symbol)
{
    symbols->bits[symbol / 64] |= (uint64_t)1 << (symbol % 64);
}

typedef struct trx_alphabet {
    /* A symbol for each character below the limit, and one for all the rest. Those over 255 are
     * filled in as they are met; threads that race there write the same value. */
    _Atomic uint8_t *table;
    uint32_t limit;
    unsigned symbol_count;
    const trx_symbols *members; /* of each set, in the order given */
    trx_symbols above_255;

    /* Above 255, the symbol depends on an interval and on a kind of general category. */
    const trx_range *intervals;
    size_t interval_count;
    unsigned kind_count;
    uint8_t kind_of[TRX_CATEGORY_COUNT];
    const uint8_t *cells;
} trx_alphabet;

/* Builds the alphabet of these sets in `lasting`, or fails with TRX_UNSUITABLE if it would be too
 * large. Without `is_wide` there are no characters over 255. */
void trx_alphabet_build(trx_alphabet *alphabet, trx_arena *lasting, trx_arena *scratch,
                        const trx_set *const *sets, size_t set_count, bool is_wide);

/* For a character that the table does not know. */
unsigned trx_alphabet_look_up(const trx_alphabet *alphabet, uint32_t character);

/* Fills a set with the pages of 256 characters, below 65,536 and other than surrogates, that hold
 * only wanted symbols. Returns whether there are any. */
bool trx_alphabet_find_pages(const trx_alphabet *alphabet, const bool wanted[TRX_MOST_SYMBOLS],
                             trx_unit_set *pages);

/* May give TRX_SYMBOL_UNKNOWN. */
TRX_INLINE unsigned trx_table_symbol(_Atomic uint8_t *table, uint32_t limit, uint32_t character)
{
    return atomic_load_explicit(&table[TRX_MIN(character, limit)], memory_order_relaxed);
}

TRX_INLINE unsigned trx_symbol_of(const trx_alphabet *alphabet, uint32_t character)
{
    unsigned symbol = trx_table_symbol(alphabet->table, alphabet->limit, character);
    return TRX_LIKELY(symbol) ? symbol : trx_alphabet_look_up(alphabet, character);
}

#endif
