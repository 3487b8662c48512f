/* Fills the sieve, which serves any number of needles.
 *
 * A bucket can refuse nothing past the end of its shortest needle, so needles go by length.
 */
#include "scan/design.h"

enum { LENGTH_GROUPS = 6 };

/* Cycles per unit of text. */
#define SIEVE_COST 1.5F
#define CANDIDATES_PER_OCCURRENCE 2.0F

static unsigned group_of(const trx_class_string *string)
{
    static const uint8_t groups[] = {0, 0, 1, 2, 3, 4, 4, 4, 5};
    return groups[TRX_MIN(string->length, TRX_COUNT(groups) - 1)];
}

/* Gives each group that has needles a bucket, and the spare buckets to the most crowded. */
static void share_buckets(const size_t sizes[LENGTH_GROUPS], unsigned shares[LENGTH_GROUPS])
{
    for (unsigned given = 0; given < TRX_BUCKETS; given++) {
        unsigned neediest = 0;
        size_t greatest = 0;
        for (unsigned group = 0; group < LENGTH_GROUPS; group++) {
            size_t crowding = sizes[group] * TRX_BUCKETS * (LENGTH_GROUPS - group);
            size_t need = shares[group] ? crowding / shares[group] : crowding ? SIZE_MAX : 0;
            if (need > greatest) {
                greatest = need;
                neediest = group;
            }
        }
        shares[neediest]++;
    }
}

trx_design trx_design_sieve(const trx_brief *brief)
{
    const trx_needle_job *job = brief->job;
    size_t sizes[LENGTH_GROUPS] = {0}, placed[LENGTH_GROUPS] = {0};
    unsigned shares[LENGTH_GROUPS] = {0}, firsts[LENGTH_GROUPS] = {0};
    for (size_t index = 0; index < job->count; index++)
        sizes[group_of(&job->strings[index])]++;
    share_buckets(sizes, shares);
    for (unsigned group = 1; group < LENGTH_GROUPS; group++)
        firsts[group] = firsts[group - 1] + shares[group - 1];

    /* Neighbours in a list tend to be alike, so they stay together. */
    uint8_t *buckets = TRX_NEW_ARRAY(job->scratch, uint8_t, job->count);
    for (size_t index = 0; index < job->count; index++) {
        unsigned group = group_of(&job->strings[index]);
        buckets[index] = (uint8_t)(firsts[group] + placed[group]++ * shares[group] / sizes[group]);
    }
    float cost = SIEVE_COST + CANDIDATES_PER_OCCURRENCE * job->rate * TRX_CANDIDATE_COST;
    return (trx_design){cost, TRX_FILTER_SIEVE, NULL, sizeof(trx_sieve), buckets};
}

/* Clears a bit in the entry of every pair that two classes make. Without a second, any follows. */
static void admit_pairs(trx_sieve *sieve, const trx_unit_class *first, const trx_unit_class *second,
                        uint64_t bit)
{
    uint32_t followers = second ? 0 : UINT32_MAX; /* a pair keeps five bits of its second unit */
    for (size_t word = 0; second && word < TRX_COUNT(second->digests.bits); word++)
        followers |= (uint32_t)(second->digests.bits[word] | second->digests.bits[word] >> 32);
    uint8_t leaders[256];
    for (unsigned index = trx_digests_list(&first->digests, leaders); index-- > 0;)
        for (uint32_t rest = followers; rest; rest &= rest - 1)
            sieve->refusals[trx_sieve_pair(leaders[index], trx_lowest_bit(rest))] &= ~bit;
}

void trx_sieve_fill(trx_sieve *sieve, const trx_needle_job *job, const uint8_t *buckets)
{
    uint64_t past_an_end = 0;
    for (size_t index = 0; index < job->count; index++)
        for (size_t offset = job->strings[index].length; offset < TRX_SIEVE_DEPTH; offset++)
            past_an_end |= (uint64_t)1 << (8 * offset + buckets[index]);
    for (size_t pair = 0; pair < TRX_SIEVE_PAIRS; pair++)
        sieve->refusals[pair] = ~past_an_end;

    for (size_t index = 0; index < job->count; index++) {
        const trx_class_string *string = &job->strings[index];
        for (size_t offset = 0; offset < TRX_SIEVE_DEPTH; offset++) {
            uint64_t bit = (uint64_t)1 << (8 * offset + buckets[index]);
            if (past_an_end & bit)
                break;
            admit_pairs(sieve, string->classes[offset],
                        offset + 1 < string->length ? string->classes[offset + 1] : NULL, bit);
        }
    }
}
