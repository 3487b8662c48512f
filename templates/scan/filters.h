/* The tables from which kernels pick out candidates: places where something may begin.
 *
 * A filter may let a false candidate through, but never misses a true one. Offsets are in code
 * units from the candidate. Tested in tests/scan/needles_test.c.j2 and run_test.c.j2.
 */
#ifndef TRX_SCAN_FILTERS_H
#define TRX_SCAN_FILTERS_H

#include "scan/digest.h"
#include "set/unit_set.h"

enum {
    TRX_BUCKETS = 8, /* a bit of a byte for each */
    TRX_MOST_PROBES = 3,
    TRX_MOST_TAPS = 6,
    TRX_TAP_REACH = 16, /* taps are at lower offsets than this */
    TRX_SIEVE_DEPTH = 8,
    TRX_SIEVE_PAIRS = 0x1F80,
    TRX_LONGEST_RUN = 32,
};

typedef enum {
    TRX_FILTER_ONE_PROBE,
    TRX_FILTER_TWO_PROBES,
    TRX_FILTER_THREE_PROBES,
    TRX_FILTER_4_LOW_TAPS, /* these three take fingerprints */
    TRX_FILTER_6_LOW_TAPS,
    TRX_FILTER_3_FULL_TAPS,
    TRX_FILTER_SIEVE,
    TRX_FILTER_RUN,
    TRX_FILTER_KINDS
} trx_filter_kind;

/* Up to three rare units, each compared under a mask. Masks and values repeat to fill 32 bits. */
typedef struct trx_probes {
    size_t offsets[TRX_MOST_PROBES];
    uint32_t masks[TRX_MOST_PROBES], values[TRX_MOST_PROBES];
} trx_probes;

/* A tap looks up a digest's low nibble, and perhaps its high one, and gets the buckets that admit
 * it. Low nibbles alone tell more for the work, but only needles of some length have enough. */
typedef struct trx_fingerprints {
    uint8_t low[TRX_MOST_TAPS][16], high[TRX_MOST_TAPS][16];
    uint8_t offsets[TRX_MOST_TAPS];
    /* Places just after one of these digests may be passed over. */
    bool has_forbidden;
    trx_unit_set forbidden_before;
} trx_fingerprints;

static inline unsigned trx_tap_count(trx_filter_kind layout)
{
    return layout == TRX_FILTER_4_LOW_TAPS ? 4 : layout == TRX_FILTER_6_LOW_TAPS ? 6 : 3;
}

/* For each pair of neighbouring units, byte k holds the buckets that refuse it at offset k. */
typedef struct trx_sieve {
    uint64_t refusals[TRX_SIEVE_PAIRS];
} trx_sieve;

static inline uint32_t trx_sieve_pair(uint32_t unit, uint32_t next)
{
    return (unit & 0x7F) | (next & 0x1F) << 8;
}

/* So many members of a set in a row. */
typedef struct trx_run_filter {
    trx_unit_set members; /* of digests */
    uint8_t length;
    uint8_t shifts[5]; /* by which a bitmap of members is folded into a bitmap of runs */
    /* In UTF-8, `length` characters are either twice as many bytes or hold an ASCII one. Looking
     * for that finds a place up to `length` units into the run, rather than its start. */
    bool counts_characters;
    /* Or else the first two units may have to be of sets of their own. */
    bool has_leaders;
    trx_unit_set leaders[2];
} trx_run_filter;

/* The length is at least 1, and at most TRX_LONGEST_RUN, or half of that for characters. */
static inline void trx_run_filter_fill(trx_run_filter *run, const trx_digests *members,
                                       unsigned length, bool counts_characters)
{
    trx_unit_set_fill(&run->members, members->bits, false);
    run->length = (uint8_t)length;
    run->counts_characters = counts_characters;
    run->has_leaders = false;
    for (unsigned step = 0, covered = 1; step < TRX_COUNT(run->shifts); step++) {
        run->shifts[step] = (uint8_t)TRX_MIN(covered, length - covered);
        covered += run->shifts[step];
    }
}

#endif
