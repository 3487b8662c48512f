/* Needles: short sequences of classes of code units, of which a scan finds the first occurrence.
 *
 * One form serves literals, caseless literals and the like of [A-Z]\d-, from one to many thousands.
 * A filter proposes places and buckets; scan/confirm.h.j2 then compares that bucket's needles.
 * A built set never changes. Tested in tests/scan/needles_test.c.j2.
 */
#ifndef TRX_SCAN_NEEDLES_H
#define TRX_SCAN_NEEDLES_H

#include "base/arena.h"
#include "scan/filters.h"
#include "scan/rarity.h"

/* The units that have these bits under the mask, and one of these digests. */
typedef struct trx_unit_class {
    trx_digests digests;
    uint32_t mask, value;
    uint32_t sample;    /* a member to show to people; 0 if none would do for the class */
    bool mask_suffices; /* the digests rule out nothing more */
} trx_unit_class;

enum { TRX_LONGEST_NEEDLE = 255 };

/* A needle, as it is given. It is not empty. */
typedef struct trx_class_string {
    const trx_unit_class **classes;
    uint32_t length;
    uint8_t tag; /* the caller's own */
} trx_class_string;

/* As many units as fill eight bytes, in memory's order. */
typedef struct trx_masked_word {
    uint64_t mask, value;
} trx_masked_word;

typedef struct trx_digest_check {
    trx_digests digests;
    size_t offset;
} trx_digest_check;

/* A needle, as it is compared. They stand in one array, in the order in which they were given. */
typedef struct trx_needle {
    const trx_masked_word *words;
    const trx_digest_check *checks; /* for the units whose masks do not suffice */
    const struct trx_needle *next;  /* a later one in the same chain */
    uint16_t length, check_count;
    uint8_t tag;
} trx_needle;

enum { TRX_KEY_UNITS = 8 };

typedef struct trx_needle_set {
    const void *filter;
    trx_filter_kind filter_kind;
    size_t shortest, longest;
    const trx_needle *needles;
    /* A chain for each bucket. Or, if there are key masks, a hash table: a bucket's mask keeps the
     * bits of the first units' low bytes that all its needles fix. */
    const trx_needle **chains;
    const uint64_t *key_masks;
    unsigned hash_shift;
} trx_needle_set;

typedef struct trx_needle_job {
    trx_arena *lasting, *scratch;
    const trx_rarity *rarity;
    const trx_class_string *strings;
    size_t count; /* at least 1 */
    unsigned unit_bits;
    const trx_digests *forbidden_before; /* what no wanted occurrence follows; or NULL */
    float rate;                          /* true occurrences expected per unit of text */
} trx_needle_job;

void trx_needle_set_build(trx_needle_set *set, const trx_needle_job *job);

static inline size_t trx_needle_hash(const trx_needle_set *set, uint64_t key, unsigned bucket)
{
    return (size_t)(((key & set->key_masks[bucket]) + bucket) * 0x9E3779B97F4A7C15 >>
                    set->hash_shift);
}

#endif
