/* A clue is something that every match shows, at a bounded distance from its start or after units
 * of a known kind. Looking for the clue is then a way to look for the match.
 *
 * Tested in tests/prefilter/prefilter_test.c.j2.
 */
#ifndef TRX_PREFILTER_CLUE_H
#define TRX_PREFILTER_CLUE_H

#include "prefilter/strands.h"

/* Distances stop growing here, which stands for no bound. Two of them still fit 32 bits. */
enum { TRX_FAR = 1 << 29 };

typedef enum {
    TRX_CLUE_NEEDLES, /* one of some strands */
    TRX_CLUE_RUN,     /* so many units of a set in a row */
    TRX_CLUE_END,     /* the end of the subject, or the newline before it */
    TRX_CLUE_KINDS
} trx_clue_kind;

/* What lies between two places of a match. */
typedef struct trx_gap {
    int32_t shortest, longest; /* in code units; below zero only by way of a lookbehind */
    trx_digests units;
    /* If there is no bound: all but so many of the last units are among these. */
    int32_t last_stretch;
    trx_digests early_units;
} trx_gap;

typedef struct trx_clue {
    bool exists;
    trx_gap lead; /* from the start of the match to the clue */
    float rate;   /* occurrences expected per unit of text */
    float alarms; /* and false candidates of its filter */
    float cost;   /* of searching by it, in attempts per unit of text */
    trx_strands needles;
    trx_digests members;     /* of a run, */
    int32_t unit_count;      /* which is this long, */
    int32_t character_count; /* and has this many characters */
} trx_clue;

static inline int32_t trx_add_distances(int32_t a, int32_t b)
{
    return a == TRX_FAR || b == TRX_FAR ? TRX_FAR : TRX_MIN(a + b, TRX_FAR);
}

/* A gap that goes on through another. */
trx_gap trx_gap_then(const trx_gap *first, const trx_gap *second);

/* A gap that may be either of two. */
trx_gap trx_gap_or(const trx_gap *first, const trx_gap *second);

/* A gap of which nothing is known but its units and its bounds. */
static inline trx_gap trx_gap_of(int32_t shortest, int32_t longest, trx_digests units)
{
    trx_gap gap = {.shortest = shortest, .longest = longest, .units = units};
    if (longest == TRX_FAR)
        gap.early_units = units;
    return gap;
}

/* Sets the clue's cost, and keeps it if it is cheaper than the best so far. */
void trx_clue_offer(const trx_rarity *rarity, trx_clue *best, trx_clue *offered);

/* Makes a clue cover the matches of another too. The caller joins their needles. */
void trx_clue_widen(const trx_rarity *rarity, trx_clue *clue, const trx_clue *other);

/* The rate of a clue that is a run. */
float trx_run_rate(const trx_rarity *rarity, const trx_clue *clue);

#endif
