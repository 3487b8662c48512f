/* The literals that a pattern requires, as a formula of ANDs and ORs, after RE2's FilteredRE2.
 *
 * If the formula does not hold for a text, the pattern cannot match in it. A literal is at most
 * eight symbols packed into an integer, the last one lowest. A symbol is a code unit with its case
 * and its width folded away, so that one pass over the text serves patterns of any options.
 *
 * Tested in tests/regset/.
 */
#ifndef TRX_REGSET_FORMULA_H
#define TRX_REGSET_FORMULA_H

#include "parse/tree.h"

enum { TRX_LITERAL_SYMBOLS = 8 };

/* No literal holds the symbol 0, so this one can stand for any unit that is NUL or not ASCII. */
#define TRX_ANY_UNUSUAL_UNIT ((uint64_t)0)

/* The two cases of most letters in Latin-1, Greek and Cyrillic share their low five bits. */
static inline uint8_t trx_fold_unit(uint32_t unit)
{
    if (TRX_LIKELY(unit < 0x80))
        return (uint8_t)(unit | (uint32_t)(unit - 'A' < 26) << 5);
    return (uint8_t)(0x80 | (unit & (unit < 0x2000 ? 0x1F : 0x7F)));
}

static inline unsigned trx_literal_length(uint64_t literal)
{
    return trx_highest_bit(literal | 1) / 8 + 1;
}

typedef enum { TRX_TERM_LITERAL, TRX_TERM_AND, TRX_TERM_OR } trx_term_kind;

typedef struct trx_term {
    uint64_t literal;
    float rate;         /* occurrences expected per unit of text */
    unsigned kind : 2;  /* trx_term_kind */
    unsigned left : 30; /* how many terms back its left operand stands */
} trx_term;

/* The terms are in postfix order, so a right operand is the term just before its operator. There
 * are none if the pattern requires nothing. */
typedef struct trx_formula {
    const trx_term *terms;
    uint32_t count;
} trx_formula;

trx_formula trx_formula_of(trx_arena *arena, const trx_tree *tree);

#endif
