/* Makes the summary of a concatenation, an alternation or a repeat from those of its parts.
 *
 * A concatenation grows literals from its start, and from each later position where they might do
 * better, and offers them as a factor at every step.
 */
#include "prefilter/extract.h"

/* Literals that are rare enough, and this long, gain nothing by growing. */
enum { AMPLE_LENGTH = 16, SHORTEST_RUN = 3 };
#define AMPLE_RATE 1e-6F
#define BROAD_RATE 0.3F

static const trx_gap no_gap;

/* Returns whether the literals could still gain by growing. */
static bool offer_literals(trx_extractor *extractor, trx_summary *summary,
                           const trx_literals *literals, const trx_gap *gap)
{
    trx_offer_literals(extractor, &summary->factors[TRX_FACTOR_LITERALS], literals, gap);
    if (extractor->wants_small_factor && literals->count <= TRX_FEW_LITERALS)
        trx_offer_literals(extractor, &summary->small_factor, literals, gap);
    return literals->open_count > 0 &&
           (literals->shortest < AMPLE_LENGTH || literals->rate > AMPLE_RATE);
}

/* Any part is a run of the units that it can hold. */
static void offer_run(trx_extractor *extractor, trx_summary *summary)
{
    if (summary->fewest_characters < SHORTEST_RUN)
        return;
    trx_factor run = {.lookahead = extractor->lookahead,
                      .members = summary->extent.units,
                      .unit_count = summary->extent.shortest,
                      .character_count = summary->fewest_characters};
    run.rate = trx_run_rate(extractor->unit_bits, &run);
    trx_offer_factor(extractor, &summary->factors[TRX_FACTOR_RUN], &run, NULL);
}

void trx_concatenation_begin(trx_concatenation *concatenation)
{
    concatenation->summary = (trx_summary){.prefixes = trx_literals_empty(true)};
    concatenation->inner_count = 0;
    concatenation->wants_inner = false;
}

static void add_inner(trx_concatenation *concatenation, trx_literals literals, const trx_gap *gap)
{
    trx_inner_literals *inners = concatenation->inners;
    if (concatenation->inner_count == TRX_MOST_INNERS)
        memmove(inners, inners + 1, --concatenation->inner_count * sizeof *inners);
    inners[concatenation->inner_count++] = (trx_inner_literals){literals, *gap};
}

static void grow_literals(trx_extractor *extractor, trx_concatenation *concatenation,
                          const trx_literals *more)
{
    trx_summary *summary = &concatenation->summary;
    trx_literals *prefixes = &summary->prefixes;
    /* A word's own prefix is as good as any part of it. */
    bool is_word = extractor->is_in_word_list && prefixes->open_count;
    if ((concatenation->wants_inner && !is_word) ||
        (!prefixes->open_count && !concatenation->inner_count))
        add_inner(concatenation, trx_literals_empty(false), &summary->extent);
    if (prefixes->open_count) {
        trx_literals_cross(extractor, prefixes, more);
        if (!offer_literals(extractor, summary, prefixes, &no_gap) && !prefixes->are_exact)
            *prefixes = trx_literals_cut(*prefixes);
    }
    size_t kept = 0;
    for (size_t index = 0; index < concatenation->inner_count; index++) {
        trx_inner_literals *inner = &concatenation->inners[index];
        trx_literals_cross(extractor, &inner->literals, more);
        if (offer_literals(extractor, summary, &inner->literals, &inner->gap) && kept++ != index)
            concatenation->inners[kept - 1] = *inner;
    }
    concatenation->inner_count = kept;
    /* One extensible literal among cut ones, as for the rare cases of a letter, goes on as well
     * as a new one would. */
    concatenation->wants_inner =
        more->open_count != 1 || (more->count > 1 && more->rate > BROAD_RATE);
}

/* The concatenation has just been extended by the item that ends in these literals. */
static void add_suffixes(trx_extractor *extractor, trx_concatenation *concatenation,
                         const trx_literals *suffixes)
{
    trx_gap gap = concatenation->summary.extent;
    trx_gap_append(&gap,
                   &(trx_gap){.shortest = -suffixes->longest, .longest = -suffixes->shortest});
    if (offer_literals(extractor, &concatenation->summary, suffixes, &gap))
        add_inner(concatenation, *suffixes, &gap);
}

void trx_concatenation_add(trx_extractor *extractor, trx_concatenation *concatenation,
                           const trx_summary *item)
{
    trx_summary *summary = &concatenation->summary;
    if (summary->has_effect)
        return;
    for (int kind = 0; kind < TRX_FACTOR_KINDS; kind++)
        if (item->factors[kind])
            trx_offer_factor(extractor, &summary->factors[kind], item->factors[kind],
                             &summary->extent);
    const trx_factor *small = extractor->wants_small_factor ? trx_small_factor_of(item) : NULL;
    if (small)
        trx_offer_factor(extractor, &summary->small_factor, small, &summary->extent);
    grow_literals(extractor, concatenation, &item->prefixes);
    trx_gap_append(&summary->extent, &item->extent);
    summary->fewest_characters =
        trx_add_distances(summary->fewest_characters, item->fewest_characters);
    summary->has_effect = item->has_effect;
    if (item->suffixes.count && !item->has_effect)
        add_suffixes(extractor, concatenation, &item->suffixes);
}

const trx_summary *trx_concatenation_finish(trx_extractor *extractor,
                                            trx_concatenation *concatenation)
{
    trx_summary *summary = &concatenation->summary;
    offer_run(extractor, summary);
    if (summary->has_effect)
        summary->prefixes = trx_literals_cut(summary->prefixes);
    else if (!trx_literals_are_uncut(&summary->prefixes))
        for (size_t index = concatenation->inner_count; index-- > 0;)
            if (trx_literals_are_uncut(&concatenation->inners[index].literals))
                summary->suffixes = concatenation->inners[index].literals;
    return summary;
}

static void unite_literals(trx_extractor *extractor, trx_alternation *alternation,
                           const trx_summary *branch)
{
    trx_union_add(extractor, &alternation->prefixes, &branch->prefixes);
    if (alternation->summary.factors[TRX_FACTOR_LITERALS])
        trx_union_add(extractor, &alternation->factor_literals,
                      &branch->factors[TRX_FACTOR_LITERALS]->literals);
}

/* The summary is still that of the first branch. */
static void begin_uniting(trx_extractor *extractor, trx_alternation *alternation)
{
    for (int kind = 0; kind < TRX_FACTOR_KINDS; kind++)
        if (alternation->summary.factors[kind])
            alternation->united[kind] = *alternation->summary.factors[kind];
    alternation->prefixes = alternation->factor_literals = (trx_literal_union){0};
    unite_literals(extractor, alternation, &alternation->summary);
}

void trx_alternation_add(trx_extractor *extractor, trx_alternation *alternation,
                         const trx_summary *branch)
{
    trx_summary *summary = &alternation->summary;
    if (alternation->count++ == 0) {
        *summary = *branch;
        return;
    }
    if (alternation->count == 2)
        begin_uniting(extractor, alternation);
    trx_gap_unite(&summary->extent, &branch->extent);
    summary->fewest_characters = TRX_MIN(summary->fewest_characters, branch->fewest_characters);
    summary->has_effect |= branch->has_effect;
    for (int kind = 0; kind < TRX_FACTOR_KINDS; kind++) {
        if (summary->factors[kind] && branch->factors[kind])
            trx_factor_unite(&alternation->united[kind], branch->factors[kind]);
        else
            summary->factors[kind] = NULL;
    }
    unite_literals(extractor, alternation, branch);
}

trx_summary *trx_alternation_finish(trx_extractor *extractor, trx_alternation *alternation)
{
    trx_summary *summary = &alternation->summary;
    if (alternation->count == 1)
        return summary;
    summary->prefixes = trx_union_literals(&alternation->prefixes);
    summary->suffixes = (trx_literals){0};
    summary->small_factor = NULL;
    if (alternation->factor_literals.is_over_budget)
        summary->factors[TRX_FACTOR_LITERALS] = NULL;
    for (int kind = 0; kind < TRX_FACTOR_KINDS; kind++) {
        trx_factor *united = &alternation->united[kind];
        if (!summary->factors[kind])
            continue;
        if (kind == TRX_FACTOR_LITERALS)
            united->literals = trx_union_literals(&alternation->factor_literals);
        united->rate = kind == TRX_FACTOR_RUN ? trx_run_rate(extractor->unit_bits, united)
                                              : united->literals.rate;
        summary->factors[kind] = NULL;
        trx_offer_factor(extractor, &summary->factors[kind], united, NULL);
    }
    return summary;
}

static int32_t multiply_distance(int32_t distance, uint32_t times)
{
    return (int32_t)TRX_MIN((uint64_t)distance * times, TRX_FAR);
}

static trx_literals repeat_literals(trx_extractor *extractor, const trx_literals *body,
                                    uint32_t times)
{
    trx_literals literals = trx_literals_empty(true);
    for (uint32_t turn = 0; turn < times && literals.open_count; turn++) {
        if (turn == TRX_LONGEST_NEEDLE)
            return trx_literals_cut(literals);
        trx_literals_cross(extractor, &literals, body);
    }
    return literals;
}

/* Extends the literals by the turns that a repeat may or may not take: none, or one and perhaps
 * more. */
static void add_optional_turns(trx_extractor *extractor, trx_literals *literals,
                               const trx_summary *body, const trx_node *repeat)
{
    bool is_last = repeat->repeat.max - repeat->repeat.min == 1;
    /* After a broad class, telling another turn from what follows gains nothing. */
    if (!literals->open_count || (!is_last && body->prefixes.rate > BROAD_RATE)) {
        *literals = trx_literals_cut(*literals);
        return;
    }
    trx_literals turn = is_last ? body->prefixes : trx_literals_cut(body->prefixes);
    trx_literals none = trx_literals_empty(body->extent.shortest > 0);
    trx_literal_union united = {0};
    trx_union_add(extractor, &united, repeat->which == TRX_LAZY ? &none : &turn);
    trx_union_add(extractor, &united, repeat->which == TRX_LAZY ? &turn : &none);
    trx_literals turns = trx_union_literals(&united);
    trx_literals_cross(extractor, literals, &turns);
}

void trx_summarize_repeat(trx_extractor *extractor, trx_summary *summary, const trx_node *repeat)
{
    uint32_t sure_turns = summary->has_effect ? TRX_MIN(repeat->repeat.min, 1) : repeat->repeat.min;
    trx_literals prefixes = repeat_literals(extractor, &summary->prefixes, repeat->repeat.min);
    if (repeat->repeat.max > repeat->repeat.min) {
        if (trx_literals_are_uncut(&prefixes))
            summary->suffixes = prefixes;
        add_optional_turns(extractor, &prefixes, summary, repeat);
    }
    if (sure_turns == 0) {
        summary->suffixes = (trx_literals){0};
        memset(summary->factors, 0, sizeof summary->factors);
        summary->small_factor = NULL;
    }
    summary->prefixes = prefixes;
    summary->prefixes.are_exact &= repeat->which != TRX_POSSESSIVE;
    bool has_crlf = summary->extent.has_crlf;
    summary->extent = trx_gap_of(multiply_distance(summary->extent.shortest, sure_turns),
                                 multiply_distance(summary->extent.longest, repeat->repeat.max),
                                 &summary->extent.units);
    summary->extent.has_crlf = has_crlf;
    summary->fewest_characters = multiply_distance(summary->fewest_characters, sure_turns);
    offer_run(extractor, summary);
}
