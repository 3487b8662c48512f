/* Builds sets, from their parts or from other sets. Tested in tests/set/set_test.c. */
#include <string.h>

#include "set/cursor.h"
#include "set/set.h"
#include "unicode/tables.h"

/* An operation is its truth table: bit (in a) + 2 * (in b) says whether a character is kept. */
enum { ONLY_A = 2, ONLY_B = 4, BOTH = 8 };

static void add_low_range(trx_set_builder *builder, uint32_t first, uint32_t last)
{
    for (uint32_t word = first / 64; word < 4 && word <= last / 64; word++) {
        uint64_t bits = word == first / 64 ? UINT64_MAX << first % 64 : UINT64_MAX;
        builder->low[word] |= word == last / 64 ? bits & UINT64_MAX >> (63 - last % 64) : bits;
    }
}

/* Widens `range` by first..last if that starts in it or just after it. */
static bool absorb(trx_range *range, uint32_t first, uint32_t last)
{
    if (first < range->first || first - 1 > range->last)
        return false;
    if (last > range->last)
        range->last = last;
    return true;
}

void trx_set_add_range(trx_set_builder *builder, uint32_t first, uint32_t last)
{
    if (first < 256) {
        add_low_range(builder, first, last);
        if (last < 256)
            return;
        first = 256;
    }
    if (builder->count > 0 && absorb(&builder->items[builder->count - 1], first, last))
        return;
    *TRX_APPEND(builder->arena, *builder) = (trx_range){first, last};
}

static void add_partners(void *builder, uint32_t first, uint32_t last)
{
    trx_set_add_range(builder, first, last);
}

void trx_set_add_caseless(trx_set_builder *builder, uint32_t first, uint32_t last,
                          trx_casing casing)
{
    trx_set_add_range(builder, first, last);
    trx_case_close_range(first, last, casing, add_partners, builder);
}

void trx_set_add_map(trx_set_builder *builder, const uint8_t map[32], bool inverted)
{
    for (unsigned word = 0; word < 4; word++, map += 8) {
        uint64_t bits = (uint64_t)map[0] | (uint64_t)map[1] << 8 | (uint64_t)map[2] << 16 |
                        (uint64_t)map[3] << 24 | (uint64_t)map[4] << 32 | (uint64_t)map[5] << 40 |
                        (uint64_t)map[6] << 48 | (uint64_t)map[7] << 56;
        builder->low[word] |= inverted ? ~bits : bits;
    }
    if (inverted)
        builder->categories = TRX_CATEGORIES_ALL;
}

/* Adds, as plain ranges, what the operation keeps of the characters above 255. */
static void add_combined(trx_set_builder *builder, const trx_set *a, const trx_set *b,
                         unsigned operation)
{
    trx_set_cursor in_a = {.set = a};
    trx_set_cursor in_b = {.set = b};
    for (uint32_t c = 256; c != 0;) {
        uint32_t last = UINT32_MAX;
        unsigned row = trx_set_cursor_step(&in_a, c, &last);
        if (row || (operation & ONLY_B))
            row += 2U * trx_set_cursor_step(&in_b, c, &last);
        if ((operation >> row) & 1)
            trx_set_add_range(builder, c, last);
        c = last + 1;
    }
}

/* The categories that have a character in one of the ranges. */
static uint32_t categories_met(const trx_range *ranges, size_t count)
{
    const uint32_t *end = trx_category_runs + trx_category_run_count;
    uint32_t categories = 0;
    for (size_t i = 0; i < count; i++)
        for (const uint32_t *run =
                 trx_run_find(trx_category_runs, trx_category_run_count, ranges[i].first);
             run != end && trx_run_first(*run) <= ranges[i].last; run++)
            categories |= 1U << trx_run_value(*run);
    return categories;
}

void trx_set_add_set(trx_set_builder *builder, const trx_set *set)
{
    for (unsigned word = 0; word < 4; word++)
        builder->low[word] |= set->low[word];
    if (set->negated) {
        /* Its ranges cut holes in a few of the other categories; the rest can stay whole. */
        trx_set cut = {.categories = TRX_CATEGORIES_ALL & ~set->categories};
        trx_set holes = {.ranges = set->ranges, .range_count = set->range_count};
        uint32_t whole = cut.categories & ~categories_met(set->ranges, set->range_count);
        builder->categories |= whole;
        cut.categories &= ~whole;
        add_combined(builder, &cut, &holes, ONLY_A);
        return;
    }
    builder->categories |= set->categories;
    for (uint32_t i = 0; i < set->range_count; i++)
        trx_set_add_range(builder, set->ranges[i].first, set->ranges[i].last);
}

static void sift_down(trx_range *heap, size_t count, size_t parent)
{
    trx_range moving = heap[parent];
    for (size_t child = 2 * parent + 1; child < count; parent = child, child = 2 * child + 1) {
        child += child + 1 < count && heap[child + 1].first > heap[child].first;
        if (heap[child].first <= moving.first)
            break;
        heap[parent] = heap[child];
    }
    heap[parent] = moving;
}

/* A heap sort, because qsort may call malloc behind the back of the caller's allocator. */
static void sort_ranges(trx_range *ranges, size_t count)
{
    size_t sorted = 1;
    while (sorted < count && ranges[sorted - 1].first <= ranges[sorted].first)
        sorted++;
    if (sorted >= count)
        return;
    for (size_t parent = count / 2; parent-- > 0;)
        sift_down(ranges, count, parent);
    while (--count > 0) {
        trx_range greatest = ranges[0];
        ranges[0] = ranges[count];
        ranges[count] = greatest;
        sift_down(ranges, count, 0);
    }
}

const trx_set *trx_set_finish(trx_set_builder *builder)
{
    trx_range *ranges = builder->items;
    uint32_t count = 0;
    sort_ranges(ranges, builder->count);
    for (size_t i = 0; i < builder->count; i++)
        if (count == 0 || !absorb(&ranges[count - 1], ranges[i].first, ranges[i].last))
            ranges[count++] = ranges[i];

    /* "Nothing above 255" and "everything" each get one form. No control is above 255. */
    uint32_t categories = builder->categories;
    if (categories == TRX_CATEGORY_BIT(CC))
        categories = 0;
    if ((categories | TRX_CATEGORY_BIT(CC)) == TRX_CATEGORIES_ALL ||
        (count == 1 && ranges->first == 256 && ranges->last == UINT32_MAX)) {
        categories = TRX_CATEGORIES_ALL;
        count = 0;
    }
    trx_set *set = trx_arena_take(builder->arena, sizeof *set);
    *set = (trx_set){.categories = categories, .range_count = count, .ranges = ranges};
    memcpy(set->low, builder->low, sizeof set->low);
    return set;
}

const trx_set *trx_set_of_range(trx_arena *arena, uint32_t first, uint32_t last)
{
    trx_set_builder builder = trx_set_begin(arena);
    trx_set_add_range(&builder, first, last);
    return trx_set_finish(&builder);
}

const trx_set *trx_set_union(trx_arena *arena, const trx_set *a, const trx_set *b)
{
    trx_set_builder builder = trx_set_begin(arena);
    trx_set_add_set(&builder, a);
    trx_set_add_set(&builder, b);
    return trx_set_finish(&builder);
}

static uint64_t combine_bits(uint64_t a, uint64_t b, unsigned operation)
{
    return (operation & ONLY_A ? a & ~b : 0) | (operation & ONLY_B ? ~a & b : 0) |
           (operation & BOTH ? a & b : 0);
}

static const trx_set *combine(trx_arena *arena, const trx_set *a, const trx_set *b,
                              unsigned operation)
{
    trx_set_builder builder = trx_set_begin(arena);
    for (unsigned word = 0; word < 4; word++)
        builder.low[word] = combine_bits(a->low[word], b->low[word], operation);
    if (a->range_count == 0 && b->range_count == 0)
        builder.categories = (uint32_t)combine_bits(a->categories, b->categories, operation);
    else
        add_combined(&builder, a, b, operation);
    return trx_set_finish(&builder);
}

const trx_set *trx_set_complement(trx_arena *arena, const trx_set *set)
{
    static const trx_set everything = {.low = {UINT64_MAX, UINT64_MAX, UINT64_MAX, UINT64_MAX},
                                       .categories = TRX_CATEGORIES_ALL};
    if (set->categories == 0 || set->range_count == 0)
        return combine(arena, &everything, set, ONLY_A);

    trx_set *complement = trx_arena_take(arena, sizeof *complement);
    *complement = *set;
    complement->negated = !set->negated;
    for (unsigned word = 0; word < 4; word++)
        complement->low[word] = ~set->low[word];
    return complement;
}

const trx_set *trx_set_intersection(trx_arena *arena, const trx_set *a, const trx_set *b)
{
    return combine(arena, a, b, BOTH);
}

const trx_set *trx_set_difference(trx_arena *arena, const trx_set *a, const trx_set *b)
{
    return combine(arena, a, b, ONLY_A);
}

const trx_set *trx_set_symmetric_difference(trx_arena *arena, const trx_set *a, const trx_set *b)
{
    return combine(arena, a, b, ONLY_A | ONLY_B);
}
