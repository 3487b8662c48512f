/* The arithmetic of gaps, and what a clue costs, counted in attempts per unit of text. */
#include "prefilter/clue.h"

#define COST_PER_NEEDLE 5e-5F
#define COST_OF_MANY_NEEDLES 0.02F
#define COST_OF_AN_ALARM 0.2F
#define COST_OF_A_RUN 3e-3F
/* Where clues are rare enough, those that tell the very start are better. */
#define COST_OF_A_WINDOW 2e-4F
#define STARTS_PER_ATTEMPT 6.0F
#define WIDEST_SPREAD 60.0F

static int32_t last_stretch_of(const trx_gap *gap)
{
    return gap->longest == TRX_FAR ? gap->last_stretch : gap->longest;
}

trx_gap trx_gap_then(const trx_gap *first, const trx_gap *second)
{
    trx_gap both = *first;
    both.shortest = TRX_MIN(first->shortest + second->shortest, TRX_FAR);
    both.longest = trx_add_distances(first->longest, second->longest);
    trx_digests_join(&both.units, &second->units);
    if (second->longest == TRX_FAR) {
        both.last_stretch = second->last_stretch;
        both.early_units = first->units;
        trx_digests_join(&both.early_units, &second->early_units);
    } else if (both.longest == TRX_FAR) {
        both.last_stretch = TRX_MAX(trx_add_distances(last_stretch_of(first), second->longest), 0);
        if (both.last_stretch == TRX_FAR)
            both = trx_gap_of(both.shortest, TRX_FAR, both.units);
    }
    return both;
}

trx_gap trx_gap_or(const trx_gap *first, const trx_gap *second)
{
    trx_gap either = *first;
    either.shortest = TRX_MIN(first->shortest, second->shortest);
    either.longest = TRX_MAX(first->longest, second->longest);
    either.last_stretch = TRX_MAX(last_stretch_of(first), last_stretch_of(second));
    trx_digests_join(&either.units, &second->units);
    trx_digests_join(&either.early_units, &second->early_units);
    return either;
}

/* How many starts an occurrence leaves to be tried, besides one. */
static float spread_of(const trx_rarity *rarity, const trx_gap *gap)
{
    if (gap->longest == gap->shortest)
        return 0;
    float goes_on = trx_chance_of(rarity, &gap->units);
    float run = goes_on < 1 - 1 / WIDEST_SPREAD ? 1 / (1 - goes_on) : WIDEST_SPREAD;
    return TRX_MIN(run, (float)(gap->longest - gap->shortest));
}

void trx_clue_offer(const trx_rarity *rarity, trx_clue *best, trx_clue *offered)
{
    float scanning = TRX_MIN((float)offered->needles.count * COST_PER_NEEDLE, COST_OF_MANY_NEEDLES);
    offered->cost = offered->rate + offered->alarms * COST_OF_AN_ALARM;
    offered->cost += (offered->unit_count ? COST_OF_A_RUN : scanning);
    if (best->exists && offered->cost > best->cost)
        return;
    float spread = spread_of(rarity, &offered->lead);
    if (spread > 0)
        offered->cost += COST_OF_A_WINDOW + offered->rate * spread / STARTS_PER_ATTEMPT;
    offered->exists = true;
    if (!best->exists || offered->cost <= best->cost)
        *best = *offered;
}

float trx_run_rate(const trx_rarity *rarity, const trx_clue *clue)
{
    size_t length = (size_t)TRX_MIN(clue->character_count, TRX_LONGEST_RUN);
    return trx_chance_of_run(rarity, &clue->members, length);
}

void trx_clue_widen(const trx_rarity *rarity, trx_clue *clue, const trx_clue *other)
{
    clue->exists &= other->exists;
    if (!clue->exists)
        return;
    clue->lead = trx_gap_or(&clue->lead, &other->lead);
    clue->rate += other->rate;
    clue->alarms += other->alarms;
    if (clue->unit_count) {
        trx_digests_join(&clue->members, &other->members);
        clue->unit_count = TRX_MIN(clue->unit_count, other->unit_count);
        clue->character_count = TRX_MIN(clue->character_count, other->character_count);
        clue->rate = trx_run_rate(rarity, clue);
    }
}
