/* How often code units turn up in ordinary text: a rough model, by which scans are chosen.
 *
 * It blends English prose with source code and logs, and Russian with Chinese. Only speed depends
 * on it. Tested, by the choices made, in tests/prefilter/choice_test.c.j2.
 */
#ifndef TRX_SCAN_RARITY_H
#define TRX_SCAN_RARITY_H

#include "scan/digest.h"

/* By digest. Each half adds up to about 1: the lower for ASCII text, the upper for other text. */
typedef struct trx_rarity {
    float shares[256];
} trx_rarity;

void trx_rarity_fill(trx_rarity *rarity, unsigned unit_bits);

/* The chance that a unit is one of these, in the kind of text where one would look for them. */
float trx_chance_of(const trx_rarity *rarity, const trx_digests *digests);

/* The chance that so many in a row start at a given place. */
float trx_chance_of_run(const trx_rarity *rarity, const trx_digests *digests, size_t length);

/* What people look for is more common than its units alone suggest: a unit that follows the right
 * ones has odds this many times better than elsewhere. */
#define TRX_COHESION 3.0F

static inline float trx_chance_in_context(float chance)
{
    return TRX_COHESION * chance / (1 + (TRX_COHESION - 1) * chance);
}

/* The reverse of that. */
static inline float trx_chance_alone(float chance_in_context)
{
    return chance_in_context / (TRX_COHESION - (TRX_COHESION - 1) * chance_in_context);
}

#endif
