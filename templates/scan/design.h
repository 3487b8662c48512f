/* Designs of filters for a set of needles. Each says what it would cost; the cheapest is used. */
#ifndef TRX_SCAN_DESIGN_H
#define TRX_SCAN_DESIGN_H

#include "scan/needles.h"

#include <float.h>

/* What all the designs need to know of the needles. */
typedef struct trx_needle_profile {
    const trx_needle_job *job;
    size_t shortest, longest;
    float unit_bytes;
    float share_beyond_ascii; /* in the kind of text that these needles suggest */
} trx_needle_profile;

typedef struct trx_design trx_design;

struct trx_design {
    float cost; /* in cycles per unit of text; FLT_MAX if the filter cannot serve */
    trx_filter_kind kind;
    const void *filter; /* in the scratch arena */
    size_t filter_size;
    const uint8_t *buckets; /* of each needle; NULL if all are in the first */
    /* Set in place of `filter` for a large table, which is filled only once it is chosen. */
    void (*fill)(void *filter, const trx_design *, const trx_needle_job *);
};

#define TRX_NO_DESIGN ((trx_design){.cost = FLT_MAX})

/* Cycles to leave a kernel's loop, try a candidate and come back. */
#define TRX_CANDIDATE_COST 70.0F

trx_design trx_design_rare_units(const trx_needle_profile *profile);
trx_design trx_design_teddy(const trx_needle_profile *profile, float cost_to_beat);
trx_design trx_design_run(const trx_needle_profile *profile);
trx_design trx_design_shift_or(const trx_needle_profile *profile);
trx_design trx_design_bloom(const trx_needle_profile *profile);

/* Fills in the set's buckets, its nodes and the needles' links: scan/trie.c. */
void trx_link_needles(trx_needle_set *set, trx_needle *needles, const trx_needle_job *job,
                      const uint8_t *buckets);

static inline float trx_profile_frequency(const trx_needle_profile *profile, uint8_t digest)
{
    float share = digest < 128 ? 1 - profile->share_beyond_ascii : profile->share_beyond_ascii;
    return share * trx_frequency(profile->job->unit_bits, digest);
}

/* The bits that a needle fixes in the hash key at an offset. */
static inline trx_masked_word trx_key_of(const trx_class_string *string, size_t offset)
{
    trx_masked_word key = {0, 0};
    for (size_t index = 0; index < TRX_KEY_UNITS && offset + index < string->length; index++) {
        key.mask |= (uint64_t)(string->classes[offset + index]->mask & 0xFF) << 8 * index;
        key.value |= (uint64_t)(string->classes[offset + index]->value & 0xFF) << 8 * index;
    }
    return key;
}

/* A class such as [a-z] fixes too few bits, and would spoil the key of every needle in its bucket.
 */
static inline bool trx_is_hashable(const trx_unit_class *class)
{
    return trx_count_bits(class->mask & 0xFF) >= 5;
}

/* How many of a needle's first units are worth hashing. */
static inline unsigned trx_hashable_length(const trx_class_string *string)
{
    unsigned length = 0;
    while (length < TRX_MIN(string->length, TRX_KEY_UNITS) &&
           trx_is_hashable(string->classes[length]))
        length++;
    return length;
}

#endif
