/* Chooses the offsets that best tell a few dozen needles from ordinary text, and shares the
 * needles among buckets so that those of one bucket look alike. */
#include "scan/design.h"
#include "scan/processor.h"

enum { MOST_NEEDLES = 64, ANY_NIBBLE = 0xFFFF };

/* Cycles per unit of text: for each table, and to pack each byte of a wide unit. */
#define TABLE_COST 0.028F
#define PACKING_COST 0.03F
#define SHARE_AT_WORD_STARTS 0.2F
#define PENALTY_WITHOUT_SHUFFLE 40.0F

/* A bit for each value that a nibble may have. */
typedef struct {
    uint16_t low, high;
} nibbles;

typedef struct {
    nibbles taps[TRX_MOST_TAPS];
    uint64_t members; /* a bit for each needle */
    float chance;
} bucket;

typedef struct {
    const trx_brief *brief;
    trx_fingerprints *filter;
    trx_filter_kind layout;
    unsigned tap_count;
    float low_shares[16];
} designer;

static nibbles nibbles_at(const designer *work, size_t needle, size_t offset)
{
    const trx_class_string *string = &work->brief->job->strings[needle];
    if (offset >= string->length)
        return (nibbles){ANY_NIBBLE, ANY_NIBBLE};
    nibbles found = {0, work->layout == TRX_FILTER_3_FULL_TAPS ? 0 : ANY_NIBBLE};
    for (unsigned high = 0; high < 16; high++) {
        uint16_t row = (uint16_t)(string->classes[offset]->digests.bits[high / 4] >> high % 4 * 16);
        found.low |= row;
        found.high |= (uint16_t)((row != 0) << high);
    }
    return found;
}

static float chance_of_nibbles(const designer *work, nibbles admitted)
{
    float chance = 0;
    for (unsigned lows = admitted.low; lows; lows &= lows - 1) {
        unsigned low = trx_lowest_bit(lows);
        if (admitted.high == ANY_NIBBLE)
            chance += work->low_shares[low];
        else
            for (unsigned highs = admitted.high; highs; highs &= highs - 1)
                chance += work->brief->shares[trx_lowest_bit(highs) << 4 | low];
    }
    /* Neighbours go together, though less in nibbles than in whole units. */
    return TRX_MIN(1.0F, chance * (admitted.high == ANY_NIBBLE ? 1.3F : 2.0F));
}

/* Takes, time after time, the offset that leaves the needles rarest taken together. */
static void choose_offsets(const designer *work)
{
    size_t count = work->brief->job->count, reach = TRX_MIN(work->brief->longest, TRX_TAP_REACH);
    float chances[TRX_TAP_REACH][MOST_NEEDLES], so_far[MOST_NEEDLES];
    for (size_t needle = 0; needle < count; needle++) {
        so_far[needle] = 1;
        for (size_t offset = 0; offset < TRX_TAP_REACH; offset++)
            chances[offset][needle] =
                offset < reach ? chance_of_nibbles(work, nibbles_at(work, needle, offset)) : 1;
    }
    uint32_t taken = 0;
    for (unsigned tap = 0; tap < work->tap_count; tap++) {
        float least = FLT_MAX;
        size_t best = 0;
        for (size_t offset = 0; offset < TRX_TAP_REACH; offset++) {
            float sum = 0;
            for (size_t needle = 0; needle < count; needle++)
                sum += so_far[needle] * chances[offset][needle];
            if (sum < least && !(taken >> offset & 1)) {
                least = sum;
                best = offset;
            }
        }
        taken |= (uint32_t)1 << best;
        work->filter->offsets[tap] = (uint8_t)best;
        for (size_t needle = 0; needle < count; needle++)
            so_far[needle] *= chances[best][needle];
    }
}

static bucket merge(const designer *work, const bucket *a, const bucket *b)
{
    bucket merged = {.members = a->members | b->members, .chance = 1};
    for (unsigned tap = 0; tap < work->tap_count; tap++) {
        merged.taps[tap].low = a->taps[tap].low | b->taps[tap].low;
        merged.taps[tap].high = a->taps[tap].high | b->taps[tap].high;
        merged.chance *= chance_of_nibbles(work, merged.taps[tap]);
    }
    return merged;
}

static bucket bucket_of_one(const designer *work, size_t needle)
{
    bucket alone = {.members = (uint64_t)1 << needle};
    for (unsigned tap = 0; tap < work->tap_count; tap++)
        alone.taps[tap] = nibbles_at(work, needle, work->filter->offsets[tap]);
    return merge(work, &alone, &alone);
}

/* Of one bucket too many, merges the two that lose least by it. */
static void merge_nearest(const designer *work, bucket buckets[TRX_BUCKETS + 1])
{
    float least = FLT_MAX;
    size_t kept = 0, freed = 1;
    for (size_t a = 0; a < TRX_BUCKETS; a++) {
        for (size_t b = a + 1; b <= TRX_BUCKETS; b++) {
            float loss = merge(work, &buckets[a], &buckets[b]).chance;
            loss -= buckets[a].chance + buckets[b].chance;
            if (loss < least) {
                least = loss;
                kept = a;
                freed = b;
            }
        }
    }
    buckets[kept] = merge(work, &buckets[kept], &buckets[freed]);
    buckets[freed] = buckets[TRX_BUCKETS];
}

static void enter_bucket(const designer *work, const bucket *entered, unsigned number)
{
    for (unsigned tap = 0; tap < work->tap_count; tap++) {
        for (unsigned nibble = 0; nibble < 16; nibble++) {
            work->filter->low[tap][nibble] |= (entered->taps[tap].low >> nibble & 1) << number;
            work->filter->high[tap][nibble] |= (entered->taps[tap].high >> nibble & 1) << number;
        }
    }
}

/* Short words turn up inside longer ones all the time, so it pays to look at what comes before. */
static bool heeds_forbidden(const trx_brief *brief, trx_filter_kind layout)
{
    return layout == TRX_FILTER_3_FULL_TAPS && brief->job->forbidden_before;
}

static float cost_of_tapping(const trx_brief *brief, trx_filter_kind layout)
{
    float tables = layout == TRX_FILTER_3_FULL_TAPS ? 7 : (float)trx_tap_count(layout);
    float cost = (tables + (heeds_forbidden(brief, layout) ? 3 : 0)) * TABLE_COST;
    if (brief->unit_bytes > 1)
        cost += PACKING_COST * brief->unit_bytes * (layout == TRX_FILTER_3_FULL_TAPS ? 2 : 1);
    return trx_kernel_has_shuffle(trx_kernel_in_use()) ? cost : cost * PENALTY_WITHOUT_SHUFFLE;
}

trx_design trx_design_fingerprints(const trx_brief *brief, trx_filter_kind layout)
{
    const trx_needle_job *job = brief->job;
    if (job->count > MOST_NEEDLES)
        return TRX_NO_DESIGN;
    designer work = {
        brief, TRX_NEW(job->scratch, trx_fingerprints), layout, trx_tap_count(layout), {0}};
    for (unsigned digest = 0; digest < 256; digest++)
        work.low_shares[digest & 15] += brief->shares[digest];
    choose_offsets(&work);

    bucket buckets[TRX_BUCKETS + 1] = {0};
    for (size_t needle = 0; needle < job->count; needle++) {
        buckets[TRX_MIN(needle, TRX_BUCKETS)] = bucket_of_one(&work, needle);
        if (needle >= TRX_BUCKETS)
            merge_nearest(&work, buckets);
    }
    uint8_t *numbers = TRX_NEW_ARRAY(job->scratch, uint8_t, job->count);
    float cost = cost_of_tapping(brief, layout), candidate_cost = TRX_CANDIDATE_COST;
    if (heeds_forbidden(brief, layout)) {
        work.filter->has_forbidden = true;
        trx_unit_set_fill(&work.filter->forbidden_before, job->forbidden_before->bits, false);
        candidate_cost *= SHARE_AT_WORD_STARTS;
    }
    for (unsigned number = 0; number < TRX_BUCKETS; number++) {
        enter_bucket(&work, &buckets[number], number);
        cost += buckets[number].chance * candidate_cost;
        for (uint64_t rest = buckets[number].members; rest; rest &= rest - 1)
            numbers[trx_lowest_bit(rest)] = (uint8_t)number;
    }
    return (trx_design){cost, layout, work.filter, sizeof *work.filter, numbers};
}
