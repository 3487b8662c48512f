/* The cross product and the union of literal sequences. */
#include "prefilter/literals.h"

/* Crossing may multiply a sequence up to this. A longer one can grow in length only. */
enum { MOST_PRODUCTS = 64, LONGEST_WITH_RARE_CASE = 5 };

/* Rarer than this is as good as never, and floats must not dwindle to nothing. */
#define LEAST_CHANCE 1e-9F
#define SHARE_AT_BOUNDARIES 0.6F

static const trx_literal empty_literal = {.chance = 1};
static const trx_literal boundary_literal = {
    .chance = 1, .boundaries = TRX_BOUNDARY_BEFORE | TRX_BOUNDARY_AFTER};

trx_literals trx_literals_empty(bool are_exact)
{
    return (trx_literals){&empty_literal, 1, 1, .rate = 1, .are_exact = are_exact};
}

trx_literals trx_literals_of_boundary(void)
{
    return (trx_literals){&boundary_literal, 1, 1, .rate = 1, .are_exact = true};
}

/* Adds a literal, which the caller has stored, to the totals of its sequence. */
static void count_in(trx_literals *totals, const trx_literal *literal)
{
    const float *rarest = literal->rarest;
    totals->shortest =
        totals->count++ ? TRX_MIN(totals->shortest, literal->length) : literal->length;
    totals->longest = TRX_MAX(totals->longest, literal->length);
    totals->accepts_end |= literal->accepts_end;
    totals->open_count += !literal->is_cut;
    totals->false_positives += rarest[0] * rarest[1] * rarest[2] / TRX_CORRELATION;
    totals->rate += trx_chance_alone(literal->chance) *
                    (literal->boundaries && literal->length ? SHARE_AT_BOUNDARIES : 1);
}

trx_literals trx_literals_of(trx_extractor *extractor, const trx_unit_class *const *classes,
                             size_t length, bool are_exact)
{
    trx_literal *literal = trx_arena_take(extractor->arena, sizeof *literal);
    *literal = (trx_literal){
        .classes = classes, .chance = 1, .rarest = {1, 1, 1}, .length = (uint8_t)length};
    for (size_t offset = 0; offset < length; offset++) {
        float chance = classes[offset]->chance;
        literal->chance = TRX_MAX(literal->chance * chance, LEAST_CHANCE);
        for (size_t rank = 0; rank < TRX_MOST_RARE_UNITS; rank++) {
            float held = literal->rarest[rank];
            literal->rarest[rank] = TRX_MIN(held, chance);
            chance = TRX_MAX(held, chance);
        }
    }
    trx_literals literals = {.items = literal, .are_exact = are_exact};
    count_in(&literals, literal);
    return literals;
}

/* A literal keeps only the boundaries at its ends. */
static bool loses_boundary(const trx_literal *left, const trx_literal *right)
{
    return left->length && right->length &&
           (left->boundaries & TRX_BOUNDARY_AFTER || right->boundaries & TRX_BOUNDARY_BEFORE);
}

static void join(trx_literal *joined, const trx_literal *left, const trx_literal *right)
{
    uint8_t before = left->boundaries | (left->length ? 0 : right->boundaries);
    uint8_t after = right->boundaries | (right->length ? 0 : left->boundaries);
    if (left->length && right->length) {
        joined->left = left;
        joined->right = right;
        joined->length = (uint8_t)(left->length + right->length);
        joined->chance = TRX_MAX(left->chance * right->chance, LEAST_CHANCE);
        /* The lowest three of two sorted triples. */
        const float *a = left->rarest, *b = right->rarest;
        joined->rarest[0] = TRX_MIN(a[0], b[0]);
        joined->rarest[1] = TRX_MIN(TRX_MAX(a[0], b[0]), TRX_MIN(a[1], b[1]));
        joined->rarest[2] =
            TRX_MIN(TRX_MIN(a[2], b[2]), TRX_MIN(TRX_MAX(a[1], b[0]), TRX_MAX(a[0], b[1])));
    } else {
        *joined = left->length ? *left : *right;
    }
    joined->boundaries = (before & TRX_BOUNDARY_BEFORE) | (after & TRX_BOUNDARY_AFTER);
    joined->accepts_end = right->accepts_end;
    joined->is_cut = right->is_cut;
    joined->has_rare_case = left->has_rare_case || right->has_rare_case;
}

static trx_literals product(trx_arena *arena, const trx_literals *first, const trx_literals *second,
                            size_t count)
{
    trx_literal *next = trx_arena_take_array(arena, count, sizeof *next);
    trx_literals crossed = {.items = next, .are_exact = first->are_exact && second->are_exact};
    for (const trx_literal *left = first->items; left < first->items + first->count; left++) {
        if (left->is_cut) {
            *next = *left;
            count_in(&crossed, next++);
            continue;
        }
        for (size_t index = 0; index < second->count; index++) {
            crossed.are_exact &= !loses_boundary(left, &second->items[index]);
            join(next, left, &second->items[index]);
            next->is_cut |= next->has_rare_case && next->length >= LONGEST_WITH_RARE_CASE;
            count_in(&crossed, next++);
        }
    }
    crossed.are_exact &= trx_literals_are_uncut(&crossed);
    return second->open_count ? crossed : trx_literals_cut(crossed);
}

void trx_literals_cross(trx_extractor *extractor, trx_literals *first, const trx_literals *second)
{
    if (first->open_count == 0)
        return;
    bool are_exact = first->are_exact && second->are_exact;
    if (first->items == &empty_literal || second->items == &empty_literal) {
        *first = first->items == &empty_literal ? *second : *first;
        first->open_count = second->open_count ? first->open_count : 0;
        first->are_exact = are_exact;
        return;
    }
    uint64_t count = (uint64_t)first->open_count * second->count + first->count - first->open_count;
    bool fits = count <= TRX_MAX(MOST_PRODUCTS, TRX_MAX(first->count, second->count)) &&
                first->longest + second->longest <= TRX_LONGEST_NEEDLE;
    *first = fits && trx_extractor_spend(extractor, (size_t)count)
                 ? product(extractor->arena, first, second, (size_t)count)
                 : trx_literals_cut(*first);
}

void trx_union_add(trx_extractor *extractor, trx_literal_union *united, const trx_literals *more)
{
    trx_literals *totals = &united->totals;
    united->is_inexact |= !more->are_exact;
    united->is_over_budget = united->is_over_budget || !trx_extractor_spend(extractor, more->count);
    if (united->is_over_budget)
        return;
    TRX_RESERVE(extractor->arena, united->list, more->count);
    for (size_t index = 0; index < more->count; index++) {
        trx_literal *added = &united->list.items[united->list.count++];
        *added = more->items[index];
        added->is_cut |= more->open_count == 0;
    }
    totals->shortest = totals->count ? TRX_MIN(totals->shortest, more->shortest) : more->shortest;
    totals->longest = TRX_MAX(totals->longest, more->longest);
    totals->accepts_end |= more->accepts_end;
    totals->count += more->count;
    totals->open_count += more->open_count;
    totals->rate += more->rate;
    totals->false_positives += more->false_positives;
}

trx_literals trx_union_literals(const trx_literal_union *united)
{
    if (united->is_over_budget)
        return trx_literals_unknown();
    trx_literals literals = united->totals;
    literals.items = united->list.items;
    literals.are_exact = !united->is_inexact;
    return literals;
}

static trx_class_string flatten(trx_arena *arena, const trx_literal *literal)
{
    if (!literal->left)
        return (trx_class_string){literal->classes, literal->length, literal->boundaries};
    const trx_unit_class **classes =
        trx_arena_take_array(arena, literal->length, sizeof(const trx_unit_class *));
    trx_class_string string = {classes, 0, literal->boundaries};
    const trx_literal *waiting[TRX_LONGEST_NEEDLE];
    waiting[0] = literal;
    for (size_t count = 1; count > 0;) {
        for (literal = waiting[--count]; literal->left; literal = literal->left)
            waiting[count++] = literal->right;
        for (size_t offset = 0; offset < literal->length; offset++)
            classes[string.length++] = literal->classes[offset];
    }
    return string;
}

const trx_class_string *trx_literals_flatten(trx_arena *arena, const trx_literals *literals)
{
    trx_class_string *strings = trx_arena_take_array(arena, literals->count, sizeof *strings);
    for (size_t index = 0; index < literals->count; index++)
        strings[index] = flatten(arena, &literals->items[index]);
    return strings;
}

static bool occurs(trx_class_string string, trx_sample sample)
{
    for (size_t start = 0; start + string.length <= sample.length; start++) {
        size_t offset = 0;
        while (offset < string.length &&
               trx_digests_have(&string.classes[offset]->digests, sample.digests[start + offset]))
            offset++;
        if (offset == string.length)
            return true;
    }
    return false;
}

bool trx_literals_occur(trx_extractor *extractor, const trx_literals *literals)
{
    if (!trx_extractor_spend(extractor, literals->count))
        return true;
    for (size_t index = 0; index < literals->count; index++)
        if (occurs(flatten(extractor->arena, &literals->items[index]), extractor->sample))
            return true;
    return false;
}
