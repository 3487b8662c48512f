/* Strands: the ways in which part of a pattern can begin, spelled as classes of code units.
 *
 * Invariants:
 * - A list stands in the order in which the pattern tries its strands.
 * - Strands are shared and never change: a longer one points to its two halves.
 * - All the work for one pattern draws on a budget, so that it grows only with the pattern. When
 *   that is spent, strands are cut short, which is always safe.
 *
 * Tested in tests/prefilter/prefilter_test.c.j2.
 */
#ifndef TRX_PREFILTER_STRANDS_H
#define TRX_PREFILTER_STRANDS_H

#include "scan/needles.h"

/* The word boundaries that a strand stands between. */
enum {
    TRX_BOUNDARY_BEFORE = 1,
    TRX_BOUNDARY_AFTER = 2,
};

typedef struct trx_strand {
    const struct trx_strand *left; /* NULL if it has one unit or none */
    union {
        const struct trx_strand *right;
        const trx_unit_class *class;
    };
    float chance;                  /* the product of its units' chances in context */
    float rarest[TRX_MOST_PROBES]; /* the lowest of those, in order, which a filter would use */
    uint8_t length;
    uint8_t boundaries;
    bool may_overhang; /* its last unit is a newline, for which the subject's end does as well */
    bool is_cut;       /* the part may go on in ways that the strand does not tell */
} trx_strand;

typedef struct trx_strands {
    const trx_strand *items;
    size_t count;
    bool are_cut;   /* all of them, whatever each says */
    bool are_exact; /* the part matches just what they spell, and does nothing else */
} trx_strands;

typedef struct trx_loom {
    trx_arena *arena;
    size_t budget;
} trx_loom;

/* Takes from the budget, unless too little is left. */
static inline bool trx_loom_affords(trx_loom *loom, size_t work)
{
    bool affords = work <= loom->budget;
    loom->budget -= affords ? work : 0;
    return affords;
}

/* One empty strand. */
trx_strands trx_strands_empty(bool are_exact);
trx_strands trx_strands_of_boundary(void);

static inline trx_strands trx_strands_cut(trx_strands strands)
{
    return (trx_strands){strands.items, strands.count, .are_cut = true};
}

/* One empty strand, cut: anything may happen. */
static inline trx_strands trx_strands_unknown(void)
{
    return trx_strands_cut(trx_strands_empty(false));
}

typedef struct trx_strands_survey {
    size_t shortest, longest;
    bool may_overhang;
    size_t open_count; /* of those that are not cut */
    float rate;        /* occurrences expected per unit of text */
    float alarms;      /* and candidates that a filter would pass */
} trx_strands_survey;

trx_strands_survey trx_strands_look(trx_strands strands);

static inline bool trx_strands_are_whole(trx_strands strands)
{
    return trx_strands_look(strands).open_count == strands.count;
}

/* Continues each of the first with each of the second, or cuts them if that would make too many. */
trx_strands trx_strands_then(trx_loom *loom, trx_strands first, trx_strands second);

/* The strands of alternatives, as they are gathered. It starts as zeros. */
typedef struct trx_strand_pile {
    TRX_LIST(trx_strand) list;
    bool is_inexact, is_lost;
} trx_strand_pile;

void trx_pile_add(trx_loom *loom, trx_strand_pile *pile, trx_strands strands);
trx_strands trx_pile_strands(const trx_strand_pile *pile);

/* Writes them out as needles, with their boundaries for tags. None may be empty. */
const trx_class_string *trx_strands_unwind(trx_arena *arena, trx_strands strands);

#endif
