/* The arithmetic of gaps, and what a factor costs, counted in attempts per unit of text. */
#include "prefilter/factor.h"

#define COST_PER_LITERAL 5e-5F
#define COST_PER_WORD 1e-7F
#define COST_OF_MANY_LITERALS 0.02F
#define COST_OF_A_FALSE_POSITIVE 0.2F
#define COST_OF_A_RUN 3e-3F
/* Where factors are rare enough, those that tell the very start are better. */
#define COST_OF_A_WINDOW 2e-4F
#define STARTS_PER_ATTEMPT 6.0F
#define WIDEST_WINDOW 60.0F

static int32_t bounded_tail_of(const trx_gap *gap)
{
    return gap->longest == TRX_FAR ? gap->bounded_tail : gap->longest;
}

void trx_gap_append(trx_gap *gap, const trx_gap *next)
{
    int32_t tail = TRX_MAX(trx_add_distances(bounded_tail_of(gap), next->longest), 0);
    gap->shortest = TRX_MIN(gap->shortest + next->shortest, TRX_FAR);
    gap->longest = trx_add_distances(gap->longest, next->longest);
    if (next->longest == TRX_FAR) {
        gap->bounded_tail = next->bounded_tail;
        gap->early_units = gap->units;
        trx_digests_join(&gap->early_units, &next->early_units);
    }
    trx_digests_join(&gap->units, &next->units);
    gap->has_crlf |= next->has_crlf;
    if (next->longest != TRX_FAR && gap->longest == TRX_FAR) {
        gap->bounded_tail = tail == TRX_FAR ? 0 : tail;
        if (tail == TRX_FAR)
            gap->early_units = gap->units;
    }
}

void trx_gap_unite(trx_gap *gap, const trx_gap *other)
{
    gap->bounded_tail = TRX_MAX(bounded_tail_of(gap), bounded_tail_of(other));
    gap->shortest = TRX_MIN(gap->shortest, other->shortest);
    gap->longest = TRX_MAX(gap->longest, other->longest);
    trx_digests_join(&gap->units, &other->units);
    gap->has_crlf |= other->has_crlf;
    trx_digests_join(&gap->early_units, &other->early_units);
}

static float cost_of_literals(const trx_extractor *extractor, const trx_literals *literals)
{
    if (extractor->is_in_word_list)
        return literals->rate + (float)literals->count * COST_PER_WORD;
    return literals->rate + literals->false_positives * COST_OF_A_FALSE_POSITIVE +
           TRX_MIN((float)literals->count * COST_PER_LITERAL, COST_OF_MANY_LITERALS);
}

/* What it adds that an occurrence leaves several starts to be tried. */
static float cost_of_gap(unsigned unit_bits, const trx_gap *gap, float rate)
{
    if (gap->longest == gap->shortest)
        return 0;
    float width = (float)(gap->longest - gap->shortest);
    if (width > 1) {
        float goes_on = trx_chance_of(unit_bits, &gap->units);
        float run = goes_on < 1 - 1 / WIDEST_WINDOW ? 1 / (1 - goes_on) : WIDEST_WINDOW;
        width = TRX_MIN(run, width);
    }
    return COST_OF_A_WINDOW + rate * width / STARTS_PER_ATTEMPT;
}

static bool beats(float cost, const trx_factor *best)
{
    return !best || cost <= best->cost;
}

void trx_offer_literals(trx_extractor *extractor, const trx_factor **best,
                        const trx_literals *literals, const trx_gap *gap)
{
    float cost = cost_of_literals(extractor, literals);
    if (literals->shortest == 0 || !beats(cost, *best))
        return;
    cost += cost_of_gap(extractor->unit_bits, gap, literals->rate);
    if (!beats(cost, *best) ||
        (extractor->sample.length && trx_literals_occur(extractor, literals)))
        return;
    trx_factor *factor = trx_arena_take(extractor->arena, sizeof *factor);
    factor->gap = *gap;
    factor->lookahead = extractor->lookahead;
    factor->rate = literals->rate;
    factor->cost = cost;
    factor->literals = *literals;
    factor->members = (trx_digests){0};
    factor->unit_count = factor->character_count = 0;
    *best = factor;
}

void trx_offer_factor(trx_extractor *extractor, const trx_factor **best, const trx_factor *factor,
                      const trx_gap *before)
{
    float cost = factor->unit_count ? factor->rate + COST_OF_A_RUN
                                    : cost_of_literals(extractor, &factor->literals);
    if (!beats(cost, *best))
        return;
    trx_gap gap = before ? *before : factor->gap;
    if (before)
        trx_gap_append(&gap, &factor->gap);
    cost += cost_of_gap(extractor->unit_bits, &gap, factor->rate);
    if (!beats(cost, *best))
        return;
    trx_factor *kept = trx_arena_take(extractor->arena, sizeof *kept);
    *kept = *factor;
    kept->gap = gap;
    kept->cost = cost;
    *best = kept;
}

float trx_run_rate(unsigned unit_bits, const trx_factor *factor)
{
    size_t length = (size_t)TRX_MIN(factor->character_count, TRX_LONGEST_RUN);
    return trx_chance_of_run(unit_bits, &factor->members, length);
}

void trx_factor_unite(trx_factor *factor, const trx_factor *other)
{
    trx_gap_unite(&factor->gap, &other->gap);
    factor->lookahead = TRX_MAX(factor->lookahead, other->lookahead);
    trx_digests_join(&factor->members, &other->members);
    factor->unit_count = TRX_MIN(factor->unit_count, other->unit_count);
    factor->character_count = TRX_MIN(factor->character_count, other->character_count);
}
