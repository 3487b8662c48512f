/* The tables from which kernels pick out candidates: positions where a needle or a run may begin.
 *
 * A filter may let a false candidate through, but never misses a true one. Offsets are in code
 * units from the candidate. Tested in tests/scan/needles_test.c.j2 and run_test.c.j2.
 */
#ifndef TRX_SCAN_FILTERS_H
#define TRX_SCAN_FILTERS_H

#include "scan/digest.h"
#include "set/unit_set.h"

#include <string.h>

enum {
    TRX_BUCKETS = 8, /* groups of needles; a filter reports them as the bits of a byte */
    TRX_MOST_RARE_UNITS = 3,
    TRX_MOST_TEDDY_MASKS = 6,
    TRX_TEDDY_REACH = 16, /* Teddy looks at lower offsets than this */
    TRX_SHIFT_OR_DEPTH = 8,
    TRX_KEY_UNITS = 8, /* a hash key is the low bytes of so many units, the first one lowest */
    TRX_MOST_BLOOM_KEYS = 4,
    TRX_LONGEST_RUN = 32,
};

typedef enum {
    TRX_FILTER_RARE_UNIT,
    TRX_FILTER_RARE_PAIR,
    TRX_FILTER_RARE_TRIPLE,
    TRX_FILTER_TEDDY_4_LOW, /* the low nibbles of four units */
    TRX_FILTER_TEDDY_6_LOW,
    TRX_FILTER_TEDDY_3_FULL, /* both nibbles of three */
    TRX_FILTER_SHIFT_OR,
    TRX_FILTER_BLOOM,
    TRX_FILTER_RUN,
    TRX_FILTER_KINDS
} trx_filter_kind;

/* A set of digests for vectors alone: the `rows` of a trx_unit_set. */
typedef struct trx_nibble_set {
    uint8_t rows[32];
} trx_nibble_set;

static inline void trx_nibble_set_fill(trx_nibble_set *set, const trx_digests *members)
{
    trx_unit_set whole;
    trx_unit_set_fill(&whole, members->bits, false);
    memcpy(set->rows, whole.rows, sizeof set->rows);
}

/* Up to three rare units, each compared under a mask. Masks and values repeat to fill 32 bits. */
typedef struct trx_rare_units {
    uint32_t masks[TRX_MOST_RARE_UNITS], values[TRX_MOST_RARE_UNITS];
    uint8_t offsets[TRX_MOST_RARE_UNITS];
} trx_rare_units;

/* Teddy looks up the nibbles of a few digests in tables, called masks, and gets the buckets that
 * admit them all. Low nibbles alone tell more for the work, but only long needles have enough. */
typedef struct trx_teddy {
    uint8_t offsets[TRX_MOST_TEDDY_MASKS];
    bool has_forbidden;
    /* A mask for each offset; or, for both nibbles, three low masks and then three high ones. */
    uint8_t masks[TRX_MOST_TEDDY_MASKS][16];
    trx_nibble_set forbidden_before; /* positions just after one of these may be passed over */
} trx_teddy;

static inline unsigned trx_teddy_offset_count(trx_filter_kind layout)
{
    return layout == TRX_FILTER_TEDDY_4_LOW ? 4 : layout == TRX_FILTER_TEDDY_6_LOW ? 6 : 3;
}

/* For each hash of two neighbouring units, byte k holds the buckets that reject it at offset k. */
typedef struct trx_shift_or {
    uint8_t next_mask; /* the hash keeps seven bits of the first unit, and these of the next */
    uint64_t rejections[];
} trx_shift_or;

static inline uint32_t trx_shift_or_index(const trx_shift_or *table, uint32_t unit, uint32_t next)
{
    return (unit & 127) | (next & table->next_mask) << 7;
}

static inline uint64_t trx_hash_key(uint64_t key)
{
    return key * 0x9E3779B97F4A7C15;
}

/* A Bloom filter with one bit for the start of each needle. The needles of a bucket are hashed
 * under that bucket's mask, so that longer ones can have longer keys. */
typedef struct trx_bloom {
    uint64_t key_masks[TRX_MOST_BLOOM_KEYS];
    unsigned key_count, hash_shift;
    trx_digests forbidden_before; /* positions just after one of these may be passed over */
    uint32_t bits[];
} trx_bloom;

/* The index of the word is a hash's top bits. That of the bit is taken with a constant shift. */
static inline uint32_t trx_bloom_bit(uint64_t hash)
{
    return (uint32_t)1 << (hash >> 32) % 32;
}

/* So many members of a set in a row. */
typedef struct trx_run_filter {
    uint8_t length;
    uint8_t shifts[5]; /* by which a bitmap of members is folded into a bitmap of runs */
    /* In UTF-8, `length` characters are either twice as many bytes or hold an ASCII one. Looking
     * for that finds a position up to `length` units into the run, rather than its start. */
    bool counts_characters;
    /* Or else the first two units may have to be of sets of their own. */
    bool has_first_units;
    trx_nibble_set members, first_units[2];
} trx_run_filter;

/* The length is at least 1, and at most TRX_LONGEST_RUN, or half of that for characters. */
static inline void trx_run_filter_fill(trx_run_filter *run, const trx_digests *members,
                                       unsigned length, bool counts_characters)
{
    trx_nibble_set_fill(&run->members, members);
    run->length = (uint8_t)length;
    run->counts_characters = counts_characters;
    run->has_first_units = false;
    for (unsigned step = 0, covered = 1; step < TRX_COUNT(run->shifts); step++) {
        run->shifts[step] = (uint8_t)TRX_MIN(covered, length - covered);
        covered += run->shifts[step];
    }
}

#endif
