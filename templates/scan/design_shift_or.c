/* Designs a shift-or filter, which serves any needles and needs no vectors.
 *
 * A bucket can reject nothing past the end of its shortest needle, so needles go by length.
 */
#include "scan/design.h"

enum {
    GROUPS = 7,
    WEIGHT_OF_CLASSES = 200,

    FEWEST_INDEX_BITS = 10,
    MOST_INDEX_BITS = 12,
    ENTRIES_PER_NEEDLE = 16
};

/* Cycles per unit of text. */
#define SHIFT_OR_COST 1.8F
#define CANDIDATES_PER_OCCURRENCE 2.0F
/* The table fills up as needles are added, until with so many all the text is a candidate. */
#define SATURATING_COUNT 3000.0F

static bool is_mostly_classes(const trx_class_string *string)
{
    size_t letters = 0, length = TRX_MIN(string->length, TRX_SHIFT_OR_DEPTH);
    for (size_t offset = 0; offset < length; offset++)
        letters += trx_is_hashable(string->classes[offset]);
    return 2 * letters < length;
}

/* A few such needles form a group of their own. Among others they would let most text through, and
 * spoil the hash keys. */
static bool sets_classes_apart(const trx_needle_job *job)
{
    size_t count = 0;
    for (size_t index = 0; index < job->count; index++)
        count += is_mostly_classes(&job->strings[index]);
    return count * TRX_BUCKETS < job->count;
}

static uint8_t group_of(const trx_class_string *string, bool classes_are_apart)
{
    static const uint8_t groups[] = {0, 0, 1, 2, 3, 4, 4, 4, 5};
    if (classes_are_apart && is_mostly_classes(string))
        return GROUPS - 1;
    return groups[TRX_MIN(string->length, TRX_COUNT(groups) - 1)];
}

/* Gives each group that has needles a bucket, and the spare buckets to the most crowded. */
static void share_buckets(const size_t sizes[GROUPS], unsigned shares[GROUPS])
{
    for (unsigned given = 0; given < TRX_BUCKETS; given++) {
        unsigned neediest = 0;
        size_t greatest = 0;
        for (unsigned group = 0; group < GROUPS; group++) {
            size_t weight = group == GROUPS - 1 ? WEIGHT_OF_CLASSES : GROUPS - group;
            size_t crowding = sizes[group] * TRX_BUCKETS * weight;
            size_t need = shares[group] ? crowding / shares[group] : crowding ? SIZE_MAX : 0;
            if (need > greatest) {
                greatest = need;
                neediest = group;
            }
        }
        shares[neediest]++;
    }
}

/* Neighbours in a list tend to be alike, so they stay together. */
static const uint8_t *assign_buckets(const trx_needle_job *job)
{
    size_t sizes[GROUPS] = {0}, placed[GROUPS] = {0};
    unsigned shares[GROUPS] = {0}, firsts[GROUPS] = {0};
    uint8_t *buckets = TRX_NEW_ARRAY(job->scratch, uint8_t, job->count);
    bool classes_are_apart = sets_classes_apart(job);
    for (size_t index = 0; index < job->count; index++)
        sizes[buckets[index] = group_of(&job->strings[index], classes_are_apart)]++;
    share_buckets(sizes, shares);
    for (unsigned group = 1; group < GROUPS; group++)
        firsts[group] = firsts[group - 1] + shares[group - 1];
    for (size_t index = 0; index < job->count; index++) {
        unsigned group = buckets[index];
        buckets[index] = (uint8_t)(firsts[group] + placed[group]++ * shares[group] / sizes[group]);
    }
    return buckets;
}

/* A bit for each value that the low six bits of a class's units may have. */
static uint64_t low_bits_of(const trx_unit_class *class)
{
    const uint64_t *bits = class->digests.bits;
    return bits[0] | bits[1] | bits[2] | bits[3];
}

/* Clears a bit in the entry of every pair that two classes make. Without a second, any follows. */
static void admit_pairs(trx_shift_or *table, const trx_unit_class *first,
                        const trx_unit_class *second, uint64_t bit)
{
    uint64_t seconds = second ? low_bits_of(second) : UINT64_MAX;
    for (unsigned half = 32; half > table->next_mask; half /= 2)
        seconds = (seconds | seconds >> half) & (((uint64_t)1 << half) - 1);
    for (unsigned half = 0; half < 2; half++) {
        uint64_t firsts = first->digests.bits[half] | first->digests.bits[half + 2];
        for (; firsts; firsts &= firsts - 1)
            for (uint64_t rest = seconds; rest; rest &= rest - 1)
                table->rejections[trx_shift_or_index(table, 64 * half + trx_lowest_bit(firsts),
                                                     trx_lowest_bit(rest))] &= ~bit;
    }
}

static size_t entry_count(const trx_needle_job *job)
{
    unsigned bits = trx_highest_bit((uint64_t)job->count * ENTRIES_PER_NEEDLE) + 1;
    return (size_t)1 << TRX_MIN(TRX_MAX(bits, FEWEST_INDEX_BITS), MOST_INDEX_BITS);
}

static void fill(void *filter, const trx_design *design, const trx_needle_job *job)
{
    trx_shift_or *table = filter;
    uint64_t past_an_end = 0;
    for (size_t index = 0; index < job->count; index++)
        for (size_t offset = job->strings[index].length; offset < TRX_SHIFT_OR_DEPTH; offset++)
            past_an_end |= (uint64_t)1 << (8 * offset + design->buckets[index]);
    size_t entries = entry_count(job);
    table->next_mask = (uint8_t)(entries / 128 - 1);
    for (size_t entry = 0; entry < entries; entry++)
        table->rejections[entry] = ~past_an_end;

    for (size_t index = 0; index < job->count; index++) {
        const trx_class_string *string = &job->strings[index];
        for (size_t offset = 0; offset < TRX_SHIFT_OR_DEPTH; offset++) {
            uint64_t bit = (uint64_t)1 << (8 * offset + design->buckets[index]);
            if (past_an_end & bit)
                break;
            admit_pairs(table, string->classes[offset],
                        offset + 1 < string->length ? string->classes[offset + 1] : NULL, bit);
        }
    }
}

trx_design trx_design_shift_or(const trx_needle_profile *profile)
{
    const trx_needle_job *job = profile->job;
    float fullness = (float)job->count / SATURATING_COUNT;
    float candidates = CANDIDATES_PER_OCCURRENCE * job->rate + fullness * fullness;
    return (trx_design){.cost = SHIFT_OR_COST + candidates * TRX_CANDIDATE_COST,
                        .kind = TRX_FILTER_SHIFT_OR,
                        .filter_size = sizeof(trx_shift_or) + entry_count(job) * sizeof(uint64_t),
                        .buckets = assign_buckets(job),
                        .fill = fill};
}
