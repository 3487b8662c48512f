/* Joins strands one after another and side by side. */
#include "prefilter/strands.h"

/* Continuing may multiply a list up to this. A longer one may go on only as it is. */
enum { MOST_PRODUCTS = 64 };

/* Rarer than this is as good as never, and floats must not dwindle to nothing. */
#define LEAST_CHANCE 1e-9F

static const trx_strand empty_strand = {.chance = 1};
static const trx_strand boundary_strand = {.chance = 1,
                                           .boundaries = TRX_BOUNDARY_BEFORE | TRX_BOUNDARY_AFTER};

trx_strands trx_strands_empty(bool are_exact)
{
    return (trx_strands){&empty_strand, 1, .are_exact = are_exact};
}

trx_strands trx_strands_of_boundary(void)
{
    return (trx_strands){&boundary_strand, 1, .are_exact = true};
}

/* A first unit has no context. */
static float rate_of(const trx_strand *strand)
{
    const float share_at_boundaries = 0.6F;
    if (strand->length == 0)
        return 1;
    return trx_chance_alone(strand->chance) * (strand->boundaries ? share_at_boundaries : 1);
}

trx_strands_survey trx_strands_look(trx_strands strands)
{
    trx_strands_survey survey = {.shortest = TRX_LONGEST_NEEDLE};
    for (size_t index = 0; index < strands.count; index++) {
        const trx_strand *strand = &strands.items[index];
        survey.shortest = TRX_MIN(survey.shortest, strand->length);
        survey.longest = TRX_MAX(survey.longest, strand->length);
        survey.may_overhang |= strand->may_overhang;
        survey.open_count += !strand->is_cut && !strands.are_cut;
        survey.rate += rate_of(strand);
        survey.alarms += strand->rarest[0] * strand->rarest[1] * strand->rarest[2] / TRX_COHESION;
    }
    return survey;
}

/* A strand keeps only the boundaries at its ends. */
static bool loses_boundary(const trx_strand *left, const trx_strand *right)
{
    return left->length && right->length &&
           (left->boundaries & TRX_BOUNDARY_AFTER || right->boundaries & TRX_BOUNDARY_BEFORE);
}

static trx_strand join(const trx_strand *left, const trx_strand *right, bool is_cut)
{
    uint8_t before = left->boundaries | (left->length ? 0 : right->boundaries);
    uint8_t after = right->boundaries | (right->length ? 0 : left->boundaries);
    trx_strand joined = left->length ? *left : *right;
    if (left->length && right->length) {
        joined.left = left;
        joined.right = right;
        joined.length = (uint8_t)(left->length + right->length);
        joined.chance = TRX_MAX(left->chance * right->chance, LEAST_CHANCE);
        const float *a = left->rarest, *b = right->rarest;
        for (size_t index = 0; index < TRX_MOST_PROBES; index++)
            joined.rarest[index] = *a <= *b ? *a++ : *b++;
    }
    joined.boundaries = (before & TRX_BOUNDARY_BEFORE) | (after & TRX_BOUNDARY_AFTER);
    joined.may_overhang = right->may_overhang;
    joined.is_cut = is_cut || right->is_cut;
    return joined;
}

trx_strands trx_strands_then(trx_loom *loom, trx_strands first, trx_strands second)
{
    bool are_exact = first.are_exact && second.are_exact;
    if (first.are_cut)
        return first;
    if (first.items == &empty_strand || second.items == &empty_strand) {
        trx_strands kept = first.items == &empty_strand ? second : first;
        return (trx_strands){kept.items, kept.count, second.are_cut, are_exact};
    }
    if (!trx_loom_affords(loom, first.count + second.count))
        return trx_strands_cut(first);
    trx_strands_survey survey = trx_strands_look(first);
    uint64_t count = (uint64_t)survey.open_count * second.count + first.count - survey.open_count;
    if (survey.open_count == 0 ||
        count > TRX_MAX(MOST_PRODUCTS, TRX_MAX(first.count, second.count)) ||
        survey.longest + trx_strands_look(second).longest > TRX_LONGEST_NEEDLE)
        return trx_strands_cut(first);

    trx_strand *items = trx_arena_take_array(loom->arena, (size_t)count, sizeof *items);
    trx_strand *next = items;
    for (const trx_strand *left = first.items; left < first.items + first.count; left++) {
        if (left->is_cut)
            *next++ = *left;
        for (size_t index = 0; index < second.count && !left->is_cut; index++) {
            are_exact &= !loses_boundary(left, &second.items[index]);
            *next++ = join(left, &second.items[index], second.are_cut);
        }
    }
    return (trx_strands){items, (size_t)count, second.are_cut, are_exact};
}

void trx_pile_add(trx_loom *loom, trx_strand_pile *pile, trx_strands strands)
{
    pile->is_inexact |= !strands.are_exact;
    pile->is_lost = pile->is_lost || !trx_loom_affords(loom, strands.count);
    for (size_t index = 0; index < strands.count && !pile->is_lost; index++) {
        trx_strand *added = TRX_APPEND(loom->arena, pile->list);
        *added = strands.items[index];
        added->is_cut |= strands.are_cut;
    }
}

trx_strands trx_pile_strands(const trx_strand_pile *pile)
{
    if (pile->is_lost)
        return trx_strands_unknown();
    return (trx_strands){pile->list.items, pile->list.count, .are_exact = !pile->is_inexact};
}

static trx_class_string unwind(trx_arena *arena, const trx_strand *strand)
{
    trx_class_string string = {TRX_NEW_ARRAY(arena, const trx_unit_class *, strand->length), 0,
                               strand->boundaries};
    const trx_strand *waiting[TRX_LONGEST_NEEDLE] = {strand};
    for (size_t count = 1; count > 0;) {
        for (strand = waiting[--count]; strand->left; strand = strand->left)
            waiting[count++] = strand->right;
        string.classes[string.length++] = strand->class;
    }
    return string;
}

const trx_class_string *trx_strands_unwind(trx_arena *arena, trx_strands strands)
{
    trx_class_string *strings = TRX_NEW_ARRAY(arena, trx_class_string, strands.count);
    for (size_t index = 0; index < strands.count; index++)
        strings[index] = unwind(arena, &strands.items[index]);
    return strings;
}
