/* Literal sequences: the ways in which part of a pattern can begin, as classes of code units.
 *
 * Invariants:
 * - A sequence stands in the order in which the pattern tries its literals.
 * - Literals are shared and never change: a joined one points to its two halves.
 * - All the work for one pattern draws on a budget, so that it grows only with the pattern. When
 *   that is spent, literals are cut short, which is always safe.
 *
 * Tested in tests/prefilter/prefilter_test.c.j2.
 */
#ifndef TRX_PREFILTER_LITERALS_H
#define TRX_PREFILTER_LITERALS_H

#include "scan/needles.h"

/* The word boundaries that a literal stands between. */
enum {
    TRX_BOUNDARY_BEFORE = 1,
    TRX_BOUNDARY_AFTER = 2,
};

/* So many literals are searched for by hashing, where one more costs next to nothing. They cost an
 * engine more at every position than any scan does. */
enum { TRX_WORD_LIST = 100 };

/* So many are surely searched for with vectors. */
enum { TRX_FEW_LITERALS = 16 };

typedef struct trx_literal {
    const struct trx_literal *left; /* NULL unless it was joined from two */
    union {
        const struct trx_literal *right;
        const trx_unit_class *const *classes;
    };
    float chance;                      /* the product of its classes' chances */
    float rarest[TRX_MOST_RARE_UNITS]; /* the lowest of those, in order, which a filter would use */
    uint8_t length;
    uint8_t boundaries;
    bool accepts_end;   /* its last unit is a newline, for which the subject's end does as well */
    bool is_cut;        /* the part may go on in ways that the literal does not tell */
    bool has_rare_case; /* of a letter, in a word list: it is cut once it is long enough to hash */
} trx_literal;

typedef struct trx_literals {
    const trx_literal *items;
    uint32_t count;
    uint32_t open_count;   /* of those that can be extended; 0 cuts all, whatever each says */
    float rate;            /* occurrences expected per unit of text */
    float false_positives; /* and candidates that a filter would pass */
    uint8_t shortest, longest;
    bool accepts_end; /* some literal does */
    bool are_exact;   /* the part matches just these literals, and does nothing else */
} trx_literals;

/* The digests of a short text. No factor is chosen that occurs in it. */
typedef struct trx_sample {
    const uint8_t *digests;
    size_t length;
} trx_sample;

/* What the extraction of one pattern's literals shares. */
typedef struct trx_extractor {
    trx_arena *arena;
    unsigned unit_bits;
    trx_sample sample;
    size_t budget, spent;
    bool is_in_word_list; /* in a group of TRX_WORD_LIST branches or more */
    bool wants_small_factor;
    /* How far the lookaheads that have been met so far can read, and over which units. */
    int32_t lookahead;
    trx_digests asserted_units;
} trx_extractor;

/* Takes from the budget, unless too little is left. */
static inline bool trx_extractor_spend(trx_extractor *extractor, size_t work)
{
    bool affords = work <= extractor->budget - extractor->spent;
    extractor->spent += affords ? work : 0;
    return affords;
}

/* One empty literal, which may stand at a word boundary. */
trx_literals trx_literals_empty(bool are_exact);
trx_literals trx_literals_of_boundary(void);

/* One literal, which keeps the array of classes. */
trx_literals trx_literals_of(trx_extractor *extractor, const trx_unit_class *const *classes,
                             size_t length, bool are_exact);

static inline trx_literals trx_literals_cut(trx_literals literals)
{
    literals.open_count = 0;
    literals.are_exact = false;
    return literals;
}

/* One empty literal, cut: anything may follow. */
static inline trx_literals trx_literals_unknown(void)
{
    return trx_literals_cut(trx_literals_empty(false));
}

static inline bool trx_literals_are_uncut(const trx_literals *literals)
{
    return literals->open_count == literals->count;
}

/* Continues each of the first with each of the second, or cuts them if that would make too many. */
void trx_literals_cross(trx_extractor *extractor, trx_literals *first, const trx_literals *second);

/* The literals of alternatives, as they are gathered. It starts as zeros. */
typedef struct trx_literal_union {
    TRX_LIST(trx_literal) list;
    trx_literals totals;
    bool is_inexact, is_over_budget;
} trx_literal_union;

void trx_union_add(trx_extractor *extractor, trx_literal_union *united, const trx_literals *more);
trx_literals trx_union_literals(const trx_literal_union *united);

/* May one of them, none of which is empty, occur in the extractor's sample? */
bool trx_literals_occur(trx_extractor *extractor, const trx_literals *literals);

/* Writes them out as needles, with their boundaries for tags. None may be empty. */
const trx_class_string *trx_literals_flatten(trx_arena *arena, const trx_literals *literals);

#endif
