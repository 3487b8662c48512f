/* Makes the sketch of a sequence, an alternation or a repeat from those of its parts.
 *
 * A sequence grows strands from its start, and from each later place where they might do better,
 * and offers them as a clue at every step.
 */
#include "prefilter/sketch.h"

/* Strands that are rare enough, and this long, gain nothing by growing. */
enum { AMPLE_LENGTH = 16, SHORTEST_RUN = 3 };
#define AMPLE_RATE 1e-6F
#define BROAD_RATE 0.3F

/* Returns whether the strands could still gain by growing. */
static bool offer_needles(trx_sketcher *sketcher, trx_sketch *sketch, trx_strands strands,
                          const trx_gap *lead)
{
    if (!trx_loom_affords(&sketcher->loom, strands.count))
        return false;
    trx_strands_survey survey = trx_strands_look(strands);
    if (survey.shortest > 0) {
        trx_clue clue = {
            .lead = *lead, .rate = survey.rate, .alarms = survey.alarms, .needles = strands};
        trx_clue_offer(&sketcher->rarity, &sketch->clues[TRX_CLUE_NEEDLES], &clue);
    }
    return survey.open_count > 0 && (survey.shortest < AMPLE_LENGTH || survey.rate > AMPLE_RATE);
}

/* Any part is a run of the units that it can hold. */
static void offer_run(trx_sketcher *sketcher, trx_sketch *sketch)
{
    if (sketch->fewest_characters < SHORTEST_RUN)
        return;
    trx_clue clue = {.members = sketch->extent.units,
                     .unit_count = sketch->extent.shortest,
                     .character_count = sketch->fewest_characters};
    clue.rate = trx_run_rate(&sketcher->rarity, &clue);
    trx_clue_offer(&sketcher->rarity, &sketch->clues[TRX_CLUE_RUN], &clue);
}

void trx_sequence_begin(trx_sequence *sequence)
{
    *sequence = (trx_sequence){.sketch.heads = trx_strands_empty(true)};
}

static void add_shoot(trx_sequence *sequence, trx_strands strands, const trx_gap *lead)
{
    trx_shoot *shoots = sequence->shoots;
    if (sequence->shoot_count == TRX_MOST_SHOOTS)
        memmove(shoots, shoots + 1, --sequence->shoot_count * sizeof *shoots);
    shoots[sequence->shoot_count++] = (trx_shoot){strands, *lead};
}

static void grow_strands(trx_sketcher *sketcher, trx_sequence *sequence, trx_strands more)
{
    trx_sketch *sketch = &sequence->sketch;
    if (sequence->wants_shoot || (sketch->heads.are_cut && sequence->shoot_count == 0))
        add_shoot(sequence, trx_strands_empty(false), &sketch->extent);
    if (!sketch->heads.are_cut) {
        sketch->heads = trx_strands_then(&sketcher->loom, sketch->heads, more);
        if (!offer_needles(sketcher, sketch, sketch->heads, &(trx_gap){0}) &&
            !sketch->heads.are_exact)
            sketch->heads = trx_strands_cut(sketch->heads);
    }
    size_t kept = 0;
    for (size_t index = 0; index < sequence->shoot_count; index++) {
        trx_shoot shoot = sequence->shoots[index];
        shoot.strands = trx_strands_then(&sketcher->loom, shoot.strands, more);
        if (offer_needles(sketcher, sketch, shoot.strands, &shoot.lead))
            sequence->shoots[kept++] = shoot;
    }
    sequence->shoot_count = kept;
    sequence->wants_shoot = more.count > 1 || !trx_strands_are_whole(more);
}

/* The sequence has just been extended by the item that ends in these strands. */
static void add_tails(trx_sketcher *sketcher, trx_sequence *sequence, trx_strands tails)
{
    trx_strands_survey survey = trx_strands_look(tails);
    trx_gap back = {.shortest = -(int32_t)survey.longest, .longest = -(int32_t)survey.shortest};
    trx_gap lead = trx_gap_then(&sequence->sketch.extent, &back);
    if (offer_needles(sketcher, &sequence->sketch, tails, &lead))
        add_shoot(sequence, tails, &lead);
}

void trx_sequence_add(trx_sketcher *sketcher, trx_sequence *sequence, const trx_sketch *item)
{
    trx_sketch *sketch = &sequence->sketch;
    if (sketch->escapes)
        return;
    for (int kind = 0; kind < TRX_CLUE_KINDS; kind++) {
        if (!item->clues[kind].exists)
            continue;
        trx_clue clue = item->clues[kind];
        clue.lead = trx_gap_then(&sketch->extent, &clue.lead);
        trx_clue_offer(&sketcher->rarity, &sketch->clues[kind], &clue);
    }
    grow_strands(sketcher, sequence, item->heads);
    sketch->extent = trx_gap_then(&sketch->extent, &item->extent);
    sketch->fewest_characters =
        trx_add_distances(sketch->fewest_characters, item->fewest_characters);
    sketch->escapes = item->escapes;
    if (item->tails.count && !item->escapes)
        add_tails(sketcher, sequence, item->tails);
}

trx_sketch trx_sequence_finish(trx_sketcher *sketcher, trx_sequence *sequence)
{
    trx_sketch *sketch = &sequence->sketch;
    offer_run(sketcher, sketch);
    if (sketch->escapes)
        sketch->heads = trx_strands_cut(sketch->heads);
    else if (!trx_strands_are_whole(sketch->heads))
        for (size_t index = sequence->shoot_count; index-- > 0;)
            if (trx_strands_are_whole(sequence->shoots[index].strands))
                sketch->tails = sequence->shoots[index].strands;
    return *sketch;
}

static void pile_branch(trx_sketcher *sketcher, trx_alternation *alternation,
                        const trx_sketch *branch)
{
    trx_pile_add(&sketcher->loom, &alternation->heads, branch->heads);
    if (alternation->sketch.clues[TRX_CLUE_NEEDLES].exists)
        trx_pile_add(&sketcher->loom, &alternation->needles,
                     branch->clues[TRX_CLUE_NEEDLES].needles);
}

void trx_alternation_add(trx_sketcher *sketcher, trx_alternation *alternation,
                         const trx_sketch *branch)
{
    trx_sketch *sketch = &alternation->sketch;
    if (alternation->count++ == 0) {
        *sketch = *branch;
        return;
    }
    if (alternation->count == 2)
        pile_branch(sketcher, alternation, sketch);
    sketch->extent = trx_gap_or(&sketch->extent, &branch->extent);
    sketch->fewest_characters = TRX_MIN(sketch->fewest_characters, branch->fewest_characters);
    sketch->escapes |= branch->escapes;
    for (int kind = 0; kind < TRX_CLUE_KINDS; kind++)
        trx_clue_widen(&sketcher->rarity, &sketch->clues[kind], &branch->clues[kind]);
    pile_branch(sketcher, alternation, branch);
}

trx_sketch trx_alternation_finish(trx_sketcher *sketcher, const trx_alternation *alternation)
{
    trx_sketch sketch = alternation->sketch;
    if (alternation->count == 1)
        return sketch;
    sketch.heads = trx_pile_strands(&alternation->heads);
    sketch.tails = (trx_strands){0};
    sketch.clues[TRX_CLUE_NEEDLES].needles = trx_pile_strands(&alternation->needles);
    sketch.clues[TRX_CLUE_NEEDLES].exists &= !alternation->needles.is_lost;
    for (int kind = 0; kind < TRX_CLUE_KINDS; kind++) {
        trx_clue widened = sketch.clues[kind];
        sketch.clues[kind].exists = false;
        if (widened.exists)
            trx_clue_offer(&sketcher->rarity, &sketch.clues[kind], &widened);
    }
    return sketch;
}

static int32_t multiply_distance(int32_t distance, uint32_t times)
{
    return (int32_t)TRX_MIN((uint64_t)distance * times, TRX_FAR);
}

static trx_strands repeat_strands(trx_loom *loom, trx_strands body, uint32_t times)
{
    trx_strands strands = trx_strands_empty(true);
    for (uint32_t turn = 0; turn < times && !strands.are_cut; turn++)
        strands = turn < TRX_LONGEST_NEEDLE ? trx_strands_then(loom, strands, body)
                                            : trx_strands_cut(strands);
    return strands;
}

/* The turns that a repeat may or may not take: none, or one and perhaps more. */
static trx_strands optional_turns(trx_loom *loom, const trx_sketch *body, const trx_node *repeat)
{
    bool is_last = repeat->repeat.max - repeat->repeat.min == 1;
    trx_strands turn = is_last ? body->heads : trx_strands_cut(body->heads);
    trx_strands none = trx_strands_empty(body->extent.shortest > 0);
    trx_strand_pile pile = {0};
    trx_pile_add(loom, &pile, repeat->which == TRX_LAZY ? none : turn);
    trx_pile_add(loom, &pile, repeat->which == TRX_LAZY ? turn : none);
    return trx_pile_strands(&pile);
}

trx_sketch trx_sketch_repeat(trx_sketcher *sketcher, const trx_sketch *body, const trx_node *repeat)
{
    uint32_t sure_turns = body->escapes ? TRX_MIN(repeat->repeat.min, 1) : repeat->repeat.min;
    trx_sketch sketch = sure_turns ? *body : (trx_sketch){.escapes = body->escapes};
    sketch.extent =
        trx_gap_of(multiply_distance(body->extent.shortest, sure_turns),
                   multiply_distance(body->extent.longest, repeat->repeat.max), body->extent.units);
    sketch.fewest_characters = multiply_distance(body->fewest_characters, sure_turns);
    sketch.heads = repeat_strands(&sketcher->loom, body->heads, repeat->repeat.min);
    if (repeat->repeat.max > repeat->repeat.min) {
        if (sure_turns && trx_strands_are_whole(sketch.heads))
            sketch.tails = sketch.heads;
        /* After a broad class, telling another turn from what follows gains nothing. */
        if (sure_turns && repeat->repeat.max - repeat->repeat.min > 1 &&
            trx_strands_look(body->heads).rate > BROAD_RATE)
            sketch.heads = trx_strands_cut(sketch.heads);
        sketch.heads = trx_strands_then(&sketcher->loom, sketch.heads,
                                        optional_turns(&sketcher->loom, body, repeat));
    }
    sketch.heads.are_exact &= repeat->which != TRX_POSSESSIVE;
    offer_run(sketcher, &sketch);
    return sketch;
}
