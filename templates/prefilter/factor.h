/* A factor is something that every match contains, at a bounded distance from its start or after
 * units of a known kind. Searching for the factor is then a way to search for the match.
 *
 * Tested in tests/prefilter/prefilter_test.c.j2.
 */
#ifndef TRX_PREFILTER_FACTOR_H
#define TRX_PREFILTER_FACTOR_H

#include "prefilter/literals.h"

/* Distances stop growing here, which stands for no bound. Two of them still fit 32 bits. */
enum { TRX_FAR = 1 << 29 };

typedef enum {
    TRX_FACTOR_LITERALS, /* one of some literals: a prefix, an inner literal or a suffix */
    TRX_FACTOR_RUN,      /* so many units of a set in a row */
    TRX_FACTOR_END,      /* the end of the subject, or the newline before it */
    TRX_FACTOR_KINDS
} trx_factor_kind;

/* What lies between two positions of a match. */
typedef struct trx_gap {
    int32_t shortest, longest; /* in code units; below zero only by way of a lookbehind */
    trx_digests units;
    /* If there is no bound: all but so many of the last units are among the early ones. That keeps
     * the dot of \w+.{0,3} from admitting every unit at any distance. */
    int32_t bounded_tail;
    trx_digests early_units;
    bool has_crlf; /* can it hold a CR and then an LF? A dot cannot, where that is the newline */
} trx_gap;

typedef struct trx_factor {
    trx_gap gap;       /* from the start of the match to the factor */
    int32_t lookahead; /* how far an attempt can read ahead of itself before it has passed it */
    float rate;        /* occurrences expected per unit of text */
    float cost;        /* of searching by it, in attempts per unit of text */
    trx_literals literals;
    trx_digests members;     /* of a run, */
    int32_t unit_count;      /* which is this long, */
    int32_t character_count; /* and has this many characters */
} trx_factor;

static inline int32_t trx_add_distances(int32_t a, int32_t b)
{
    return a == TRX_FAR || b == TRX_FAR ? TRX_FAR : TRX_MIN(a + b, TRX_FAR);
}

/* Extends a gap by one that follows it, or by one that may stand in its place. */
void trx_gap_append(trx_gap *gap, const trx_gap *next);
void trx_gap_unite(trx_gap *gap, const trx_gap *other);

/* A gap of which nothing is known but its units and its bounds. */
static inline trx_gap trx_gap_of(int32_t shortest, int32_t longest, const trx_digests *units)
{
    trx_gap gap = {.shortest = shortest, .longest = longest, .units = *units};
    gap.has_crlf = trx_digests_have(units, '\r');
    if (longest == TRX_FAR)
        gap.early_units = *units;
    return gap;
}

/* These make *best the cheaper of itself, which may be NULL, and of what they are offered. */
void trx_offer_literals(trx_extractor *extractor, const trx_factor **best,
                        const trx_literals *literals, const trx_gap *gap);
/* `before`, if it is not NULL, comes before the factor's own gap. */
void trx_offer_factor(trx_extractor *extractor, const trx_factor **best, const trx_factor *factor,
                      const trx_gap *before);

/* Makes a factor cover the matches of another too. The caller unites their literals, and sets the
 * rate. */
void trx_factor_unite(trx_factor *factor, const trx_factor *other);

/* The rate of a factor that is a run. */
float trx_run_rate(unsigned unit_bits, const trx_factor *factor);

#endif
