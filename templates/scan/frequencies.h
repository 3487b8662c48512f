/* How often code units turn up in ordinary text: a rough model, by which filters are chosen.
 *
 * It blends English prose with source code and logs, and Russian with Chinese. Only speed depends
 * on it. Tested, by the choices made, in tests/prefilter/choice_test.c.j2.
 */
#ifndef TRX_SCAN_FREQUENCIES_H
#define TRX_SCAN_FREQUENCIES_H

#include "scan/digest.h"

/* The frequencies below 128 add up to about 1, as shares of ASCII text. So do those from 128 up,
 * as shares of other text. */
float trx_frequency(unsigned unit_bits, uint8_t digest);

/* The frequencies of the low and of the high nibbles of digests, in text with such a share of units
 * beyond ASCII. */
void trx_nibble_frequencies(unsigned unit_bits, float share_beyond_ascii, float lows[16],
                            float highs[16]);

/* The frequency in ASCII text of the units that have one of these low nibbles and one of these high
 * ones, given a bit for each. */
float trx_frequency_of_ascii_nibbles(unsigned lows, unsigned highs);

/* The chance that a unit is one of these, in the kind of text where one would look for them. */
float trx_chance_of(unsigned unit_bits, const trx_digests *digests);

/* The chance that so many of them in a row start at a given position. */
float trx_chance_of_run(unsigned unit_bits, const trx_digests *digests, size_t length);

/* A word is more common than the product of its letters' frequencies: a unit that follows the
 * right ones has odds this many times better than elsewhere. */
#define TRX_CORRELATION 3.0F

static inline float trx_chance_in_context(float chance)
{
    return TRX_CORRELATION * chance / (1 + (TRX_CORRELATION - 1) * chance);
}

/* The inverse of trx_chance_in_context. */
static inline float trx_chance_alone(float chance_in_context)
{
    return chance_in_context / (TRX_CORRELATION - (TRX_CORRELATION - 1) * chance_in_context);
}

#endif
