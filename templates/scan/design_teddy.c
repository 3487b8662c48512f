/* Designs a Teddy filter: chooses the offsets that best tell a few dozen needles from ordinary
 * text, and shares the needles among buckets so that those of one bucket look alike. */
#include "scan/design.h"
#include "scan/processor.h"

enum { MOST_NEEDLES = 64, ANY_NIBBLE = 0xFFFF };

/* Cycles per unit of text: for each mask, and to pack each byte of a wide unit. */
#define MASK_COST 0.028F
#define PACKING_COST 0.03F
#define SHARE_AT_WORD_STARTS 0.2F

/* Digests as a mask sees them: a bit for each value that a nibble may have. */
typedef struct {
    uint16_t low, high;
} nibbles;

typedef struct {
    nibbles at[TRX_MOST_TEDDY_MASKS];
    uint64_t members; /* a bit for each needle */
    float chance;
} bucket;

typedef struct {
    const trx_needle_profile *profile;
    size_t count, reach;
    nibbles (*needles)[TRX_TEDDY_REACH];
    /* Beyond ASCII, the frequency of a digest is taken for the product of those of its nibbles.
     * These are by each four bits of a set of nibbles, so that four lookups weigh the set. */
    float low_sums[4][16], high_sums[4][16];

    trx_filter_kind layout;
    unsigned offset_count;
    uint8_t offsets[TRX_MOST_TEDDY_MASKS];
} designer;

static nibbles nibbles_of(const trx_digests *digests)
{
    nibbles found = {0, 0};
    for (unsigned word = 0; word < TRX_COUNT(digests->bits); word++) {
        unsigned high = 4 * word;
        for (uint64_t rows = digests->bits[word]; rows; rows >>= 16, high++) {
            found.low |= (uint16_t)rows;
            found.high |= (uint16_t)(((uint16_t)rows != 0) << high);
        }
    }
    return found;
}

static void read_needles(designer *work)
{
    const trx_needle_job *job = work->profile->job;
    work->needles = trx_arena_take_array(job->scratch, job->count, sizeof *work->needles);
    for (size_t needle = 0; needle < job->count; needle++) {
        const trx_class_string *string = &job->strings[needle];
        for (size_t offset = 0; offset < work->reach; offset++)
            work->needles[needle][offset] = offset < string->length
                                                ? nibbles_of(&string->classes[offset]->digests)
                                                : (nibbles){ANY_NIBBLE, ANY_NIBBLE};
    }
}

static void sum_subsets(float sums[4][16], const float frequencies[16])
{
    for (size_t part = 0; part < 4; part++) {
        sums[part][0] = 0;
        for (unsigned subset = 1; subset < 16; subset++)
            sums[part][subset] =
                sums[part][subset & (subset - 1)] + frequencies[4 * part + trx_lowest_bit(subset)];
    }
}

static void weigh_nibbles(designer *work)
{
    float lows[16], highs[16];
    trx_nibble_frequencies(work->profile->job->unit_bits, work->profile->share_beyond_ascii, lows,
                           highs);
    sum_subsets(work->low_sums, lows);
    sum_subsets(work->high_sums, highs);
}

static float sum_of(const float sums[4][16], unsigned set)
{
    return sums[0][set & 15] + sums[1][set >> 4 & 15] + sums[2][set >> 8 & 15] + sums[3][set >> 12];
}

/* Neighbouring units are correlated, though less in low nibbles than as a whole. */
TRX_INLINE float chance_of_nibbles(const designer *work, nibbles admitted)
{
    float chance = sum_of(work->low_sums, admitted.low);
    if (work->layout != TRX_FILTER_TEDDY_3_FULL)
        return TRX_MIN(1.3F * chance, 1.0F);
    chance =
        admitted.high > UINT8_MAX ? chance * sum_of(work->high_sums, admitted.high & 0xFF00) : 0;
    chance += (1 - work->profile->share_beyond_ascii) *
              trx_frequency_of_ascii_nibbles(admitted.low, admitted.high);
    return TRX_MIN(2 * chance, 1.0F);
}

/* Takes, time after time, the offset that leaves the needles rarest taken together. */
static void choose_offsets(designer *work)
{
    float chances[TRX_TEDDY_REACH][MOST_NEEDLES], so_far[MOST_NEEDLES];
    for (size_t needle = 0; needle < work->count; needle++) {
        so_far[needle] = 1;
        for (size_t offset = 0; offset < work->reach; offset++)
            chances[offset][needle] = chance_of_nibbles(work, work->needles[needle][offset]);
    }
    uint32_t untaken = ((uint32_t)1 << work->reach) - 1;
    for (unsigned index = 0; index < work->offset_count; index++) {
        float least = FLT_MAX;
        unsigned best = 0;
        for (uint32_t rest = untaken; rest; rest &= rest - 1) {
            unsigned offset = trx_lowest_bit(rest);
            float sum = 0;
            for (size_t needle = 0; needle < work->count; needle++)
                sum += so_far[needle] * chances[offset][needle];
            best = sum < least ? offset : best;
            least = TRX_MIN(sum, least);
        }
        untaken &= ~((uint32_t)1 << best);
        work->offsets[index] = (uint8_t)best;
        for (size_t needle = 0; needle < work->count; needle++)
            so_far[needle] *= chances[best][needle];
    }
}

static bucket merge(const designer *work, const bucket *a, const bucket *b)
{
    bucket merged = {.members = a->members | b->members, .chance = 1};
    for (unsigned index = 0; index < work->offset_count; index++) {
        merged.at[index].low = a->at[index].low | b->at[index].low;
        merged.at[index].high = a->at[index].high | b->at[index].high;
        merged.chance *= chance_of_nibbles(work, merged.at[index]);
    }
    return merged;
}

/* With more offsets than units, the spare ones admit anything. */
static bucket bucket_of_one(const designer *work, size_t needle)
{
    bucket alone = {.members = (uint64_t)1 << needle};
    for (unsigned index = 0; index < work->offset_count; index++)
        alone.at[index] = index < work->reach ? work->needles[needle][work->offsets[index]]
                                              : (nibbles){ANY_NIBBLE, ANY_NIBBLE};
    return merge(work, &alone, &alone);
}

/* Notes how many more candidates there would be if a bucket were merged with each other one. */
static void note_losses(const designer *work, const bucket *buckets, size_t count, size_t changed,
                        float losses[][TRX_BUCKETS + 1])
{
    for (size_t other = 0; other < count; other++)
        if (other != changed)
            losses[changed][other] = losses[other][changed] =
                merge(work, &buckets[changed], &buckets[other]).chance - buckets[changed].chance -
                buckets[other].chance;
}

/* Gives each needle a bucket, and when there is one too many merges the two that lose least.
 * Returns the index of the bucket that is left over. */
static size_t fill_buckets(const designer *work, bucket buckets[TRX_BUCKETS + 1])
{
    float losses[TRX_BUCKETS + 1][TRX_BUCKETS + 1];
    size_t spare = TRX_BUCKETS;
    for (size_t needle = 0; needle < TRX_MIN(work->count, TRX_BUCKETS); needle++) {
        buckets[needle] = bucket_of_one(work, needle);
        if (work->count > TRX_BUCKETS)
            note_losses(work, buckets, needle, needle, losses);
    }
    for (size_t needle = TRX_BUCKETS; needle < work->count; needle++) {
        buckets[spare] = bucket_of_one(work, needle);
        note_losses(work, buckets, TRX_BUCKETS + 1, spare, losses);
        size_t kept = 0;
        spare = 1;
        for (size_t a = 0; a < TRX_BUCKETS; a++)
            for (size_t b = a + 1; b <= TRX_BUCKETS; b++)
                if (losses[a][b] < losses[kept][spare])
                    kept = a, spare = b;
        buckets[kept] = merge(work, &buckets[kept], &buckets[spare]);
        note_losses(work, buckets, TRX_BUCKETS + 1, kept, losses);
    }
    return spare;
}

static void admit_nibbles(uint8_t mask[16], unsigned admitted, unsigned number)
{
    for (; admitted; admitted &= admitted - 1)
        mask[trx_lowest_bit(admitted)] |= (uint8_t)(1 << number);
}

/* Short words turn up inside longer ones all the time, so it pays to look at what comes before. */
static bool heeds_forbidden(const designer *work)
{
    return work->layout == TRX_FILTER_TEDDY_3_FULL && work->profile->job->forbidden_before;
}

static float cost_of_scanning(const trx_needle_profile *profile, trx_filter_kind layout)
{
    bool is_full = layout == TRX_FILTER_TEDDY_3_FULL;
    float masks = !is_full                         ? (float)trx_teddy_offset_count(layout)
                  : profile->job->forbidden_before ? 10
                                                   : 7;
    float packed_bytes = profile->unit_bytes > 1 ? profile->unit_bytes * (is_full ? 2 : 1) : 0;
    return masks * MASK_COST + packed_bytes * PACKING_COST;
}

static trx_design write_design(const designer *work, const bucket *buckets, float cost)
{
    const trx_needle_job *job = work->profile->job;
    trx_teddy *teddy = TRX_NEW(job->scratch, trx_teddy);
    uint8_t *numbers = TRX_NEW_ARRAY(job->scratch, uint8_t, job->count);
    memcpy(teddy->offsets, work->offsets, sizeof teddy->offsets);
    if ((teddy->has_forbidden = heeds_forbidden(work)))
        trx_nibble_set_fill(&teddy->forbidden_before, job->forbidden_before);
    for (unsigned number = 0; number < TRX_MIN(work->count, TRX_BUCKETS); number++) {
        for (unsigned index = 0; index < work->offset_count; index++) {
            admit_nibbles(teddy->masks[index], buckets[number].at[index].low, number);
            if (work->layout == TRX_FILTER_TEDDY_3_FULL)
                admit_nibbles(teddy->masks[3 + index], buckets[number].at[index].high, number);
        }
        for (uint64_t rest = buckets[number].members; rest; rest &= rest - 1)
            numbers[trx_lowest_bit(rest)] = (uint8_t)number;
    }
    return (trx_design){cost, work->layout, teddy, sizeof *teddy, numbers, NULL};
}

static float cost_of_candidates(const designer *work, const bucket *buckets, size_t count)
{
    float chance = 0;
    for (size_t index = 0; index < count; index++)
        chance += buckets[index].chance;
    return chance * TRX_CANDIDATE_COST * (heeds_forbidden(work) ? SHARE_AT_WORD_STARTS : 1);
}

/* Returns no design unless this layout is cheaper than the cost to beat. */
static trx_design design_layout(designer *work, trx_filter_kind layout, float cost_to_beat)
{
    float cost = cost_of_scanning(work->profile, layout);
    if (cost >= cost_to_beat)
        return TRX_NO_DESIGN;
    work->layout = layout;
    work->offset_count = trx_teddy_offset_count(layout);
    choose_offsets(work);

    /* Sharing buckets takes most of the time, and can only add to what the needles cost apart. */
    float cost_apart = cost;
    for (size_t needle = 0; needle < work->count && work->count > TRX_BUCKETS; needle++) {
        bucket alone = bucket_of_one(work, needle);
        cost_apart += cost_of_candidates(work, &alone, 1);
    }
    if (cost_apart >= cost_to_beat)
        return TRX_NO_DESIGN;
    bucket buckets[TRX_BUCKETS + 1] = {0};
    size_t spare = fill_buckets(work, buckets);
    buckets[spare] = buckets[TRX_BUCKETS];
    cost += cost_of_candidates(work, buckets, TRX_BUCKETS);
    return cost < cost_to_beat ? write_design(work, buckets, cost) : TRX_NO_DESIGN;
}

trx_design trx_design_teddy(const trx_needle_profile *profile, float cost_to_beat)
{
    trx_design best = TRX_NO_DESIGN;
    if (profile->job->count > MOST_NEEDLES || !trx_kernel_has_shuffle(trx_kernel_in_use()) ||
        cost_of_scanning(profile, TRX_FILTER_TEDDY_4_LOW) >= cost_to_beat)
        return best;
    designer work = {.profile = profile,
                     .count = profile->job->count,
                     .reach = TRX_MIN(profile->longest, TRX_TEDDY_REACH)};
    read_needles(&work);
    weigh_nibbles(&work);
    /* The likeliest to win goes first, so that the others can stop early. */
    static const trx_filter_kind orders[2][3] = {
        {TRX_FILTER_TEDDY_3_FULL, TRX_FILTER_TEDDY_6_LOW, TRX_FILTER_TEDDY_4_LOW},
        {TRX_FILTER_TEDDY_6_LOW, TRX_FILTER_TEDDY_4_LOW, TRX_FILTER_TEDDY_3_FULL}};
    for (size_t turn = 0; turn < TRX_COUNT(*orders); turn++) {
        trx_design design = design_layout(&work, orders[profile->shortest > 4][turn],
                                          TRX_MIN(cost_to_beat, best.cost));
        best = design.cost < best.cost ? design : best;
    }
    return best;
}
