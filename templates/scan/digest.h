/* A digest is a one-byte hash of a code unit, so that one byte table serves every width.
 *
 * A unit below 256 is its own digest. Any other keeps its low seven bits and sets the eighth, so
 * that the letters of a script stay apart from one another, and all of them from ASCII.
 */
#ifndef TRX_SCAN_DIGEST_H
#define TRX_SCAN_DIGEST_H

#include "base/compiler.h"

typedef struct trx_digests {
    uint64_t bits[4];
} trx_digests;

#define TRX_ALL_DIGESTS ((trx_digests){{UINT64_MAX, UINT64_MAX, UINT64_MAX, UINT64_MAX}})

static inline uint8_t trx_digest(uint32_t unit)
{
    return (uint8_t)TRX_MIN(unit, (unit & 0xFF) | 0x80);
}

static inline bool trx_digests_have(const trx_digests *set, uint8_t digest)
{
    return set->bits[digest / 64] >> digest % 64 & 1;
}

static inline void trx_digests_add(trx_digests *set, uint8_t digest)
{
    set->bits[digest / 64] |= (uint64_t)1 << digest % 64;
}

static inline void trx_digests_add_range(trx_digests *set, uint8_t first, uint8_t last)
{
    for (unsigned word = first / 64; word <= last / 64U; word++)
        set->bits[word] |= UINT64_MAX << (word == first / 64U ? first % 64 : 0) &
                           UINT64_MAX >> (word == last / 64U ? 63 - last % 64 : 0);
}

static inline unsigned trx_digests_count(const trx_digests *set)
{
    unsigned count = 0;
    for (size_t word = 0; word < TRX_COUNT(set->bits); word++)
        count += set->bits[word] ? trx_count_bits(set->bits[word]) : 0;
    return count;
}

static inline void trx_digests_join(trx_digests *set, const trx_digests *more)
{
    for (size_t word = 0; word < TRX_COUNT(set->bits); word++)
        set->bits[word] |= more->bits[word];
}

static inline bool trx_digests_cover(const trx_digests *set, const trx_digests *part)
{
    uint64_t outside = 0;
    for (size_t word = 0; word < TRX_COUNT(set->bits); word++)
        outside |= part->bits[word] & ~set->bits[word];
    return !outside;
}

static inline bool trx_digests_have_ascii(const trx_digests *set)
{
    return set->bits[0] | set->bits[1];
}

static inline bool trx_digests_exceed_ascii(const trx_digests *set)
{
    return set->bits[2] | set->bits[3];
}

#endif
