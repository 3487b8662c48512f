/* Designs a Bloom filter, for word lists so long that every pair of letters occurs in them.
 *
 * Each length of key costs a lookup at every position, and a needle that is longer than its key
 * makes false candidates. So the design tries every choice of a few lengths.
 */
#include "scan/design.h"

enum { FEWEST_NEEDLES = 200, BITS_PER_NEEDLE = 32 };

/* Cycles per unit of text: for the loop, and for each key, collisions included. */
#define LOOP_COST 0.5F
#define KEY_COST 1.0F

/* By a needle's hashable length and by a length of key: the candidates per unit of text. */
typedef struct {
    float rates[TRX_KEY_UNITS + 1][TRX_KEY_UNITS + 1];
    unsigned lengths; /* a bit for each hashable length that occurs */
} key_rates;

static void add_needle(key_rates *keys, const trx_class_string *string)
{
    unsigned length = trx_hashable_length(string);
    float chance = 1;
    keys->lengths |= 1U << length;
    for (unsigned key = 1; key <= length; key++) {
        chance *= string->classes[key - 1]->chance;
        keys->rates[length][key] += chance;
    }
}

/* Of the chosen lengths, a bit each, those that a needle is long enough for. */
static unsigned keys_within(unsigned chosen, unsigned length)
{
    return chosen & ((2U << length) - 1);
}

static float cost_of_keys(const key_rates *keys, unsigned chosen)
{
    float rate = 0;
    for (unsigned rest = keys->lengths; rest; rest &= rest - 1) {
        unsigned length = trx_lowest_bit(rest);
        rate += keys->rates[length][trx_highest_bit(keys_within(chosen, length))];
    }
    return LOOP_COST + KEY_COST * (float)trx_count_bits(chosen) + rate * TRX_CANDIDATE_COST;
}

static unsigned choose_keys(const key_rates *keys)
{
    unsigned shortest = 1U << trx_lowest_bit(keys->lengths), best = shortest;
    for (unsigned chosen = keys->lengths; chosen; chosen = (chosen - 1) & keys->lengths)
        if (chosen & shortest && trx_count_bits(chosen) <= TRX_MOST_BLOOM_KEYS &&
            cost_of_keys(keys, chosen) < cost_of_keys(keys, best))
            best = chosen;
    return best;
}

static unsigned hash_bits(const trx_needle_job *job)
{
    return trx_highest_bit((uint64_t)job->count * BITS_PER_NEEDLE) + 1;
}

static void fill(void *filter, const trx_design *design, const trx_needle_job *job)
{
    trx_bloom *bloom = memset(filter, 0, design->filter_size);
    memset(bloom->key_masks, 0xFF, sizeof bloom->key_masks);
    if (job->forbidden_before)
        bloom->forbidden_before = *job->forbidden_before;
    bloom->hash_shift = 64 - (hash_bits(job) - 5);
    for (size_t index = 0; index < job->count; index++) {
        bloom->key_masks[design->buckets[index]] &= trx_key_of(&job->strings[index], 0).mask;
        bloom->key_count = TRX_MAX(bloom->key_count, design->buckets[index] + 1U);
    }
    for (size_t index = 0; index < job->count; index++) {
        uint64_t key = trx_key_of(&job->strings[index], 0).value;
        uint64_t hash = trx_hash_key(key & bloom->key_masks[design->buckets[index]]);
        bloom->bits[hash >> bloom->hash_shift] |= trx_bloom_bit(hash);
    }
}

trx_design trx_design_bloom(const trx_needle_profile *profile)
{
    const trx_needle_job *job = profile->job;
    if (job->count < FEWEST_NEEDLES)
        return TRX_NO_DESIGN;
    key_rates keys = {0};
    for (size_t index = 0; index < job->count; index++)
        add_needle(&keys, &job->strings[index]);
    if (keys.lengths & 1)
        return TRX_NO_DESIGN;
    unsigned chosen = choose_keys(&keys);
    uint8_t *buckets = TRX_NEW_ARRAY(job->scratch, uint8_t, job->count);
    for (size_t index = 0; index < job->count; index++) {
        unsigned length = trx_hashable_length(&job->strings[index]);
        buckets[index] = (uint8_t)(trx_count_bits(keys_within(chosen, length)) - 1);
    }
    return (trx_design){.cost = cost_of_keys(&keys, chosen),
                        .kind = TRX_FILTER_BLOOM,
                        .filter_size = sizeof(trx_bloom) + ((size_t)1 << (hash_bits(job) - 3)),
                        .buckets = buckets,
                        .fill = fill};
}
