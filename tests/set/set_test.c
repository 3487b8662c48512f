/* Sets, checked against their members one character at a time. */
#include <criterion/criterion.h>

#include "set/named.h"

static trx_arena arena;
static uint32_t seed = 1;

static void open_arena(void)
{
    trx_arena_open(&arena, &trx_system_allocator, NULL, 0);
}

static void close_arena(void)
{
    trx_arena_close(&arena);
}

TestSuite(set, .init = open_arena, .fini = close_arena);

static uint32_t random_below(uint32_t bound)
{
    seed = seed * 1664525 + 1013904223;
    return (uint32_t)((uint64_t)seed * bound >> 32);
}

/* Random ranges end at these, or one to either side. */
static const uint32_t edges[] = {1,     64,     128,    256,      0x3A9,      0x410,
                                 0x430, 0x2028, 0xD800, 0x10FFFF, 0x7FFFFFFF, UINT32_MAX - 1};

static uint32_t random_edge(void)
{
    return edges[random_below(TRX_COUNT(edges))] + random_below(3) - 1;
}

static const trx_set *random_set(void)
{
    trx_set_builder builder = trx_set_begin(&arena);
    for (uint32_t count = random_below(4); count > 0; count--) {
        uint32_t a = random_edge();
        uint32_t b = random_below(2) ? a : random_edge();
        trx_set_add_range(&builder, TRX_MIN(a, b), TRX_MAX(a, b));
    }
    if (random_below(2))
        trx_set_add_set(&builder, trx_set_of_class(&arena, random_below(TRX_NAMED_VERTICAL_SPACE)));
    const trx_set *set = trx_set_finish(&builder);
    return random_below(2) ? trx_set_complement(&arena, set) : set;
}

/* Every character of the first scripts, and then those around the edges. */
enum { DENSE = 0x900, SAMPLES = DENSE + 5 * TRX_COUNT(edges) };

static uint32_t sample(uint32_t index)
{
    return index < DENSE ? index : edges[(index - DENSE) / 5] + (index - DENSE) % 5 - 2;
}

static void expect_well_formed(const trx_set *set)
{
    cr_assert(!set->negated || (set->categories && set->range_count));
    for (uint32_t i = 0; i < set->range_count; i++) {
        cr_assert_leq(set->ranges[i].first, set->ranges[i].last);
        cr_assert_gt(set->ranges[i].first - 1, i ? set->ranges[i - 1].last : 254);
    }
}

Test(set, operations_agree_with_logic)
{
    for (int round = 0; round < 300; round++) {
        const trx_set *a = random_set();
        const trx_set *b = random_set();
        const trx_set *results[] = {trx_set_union(&arena, a, b), trx_set_intersection(&arena, a, b),
                                    trx_set_difference(&arena, a, b),
                                    trx_set_symmetric_difference(&arena, a, b),
                                    trx_set_complement(&arena, a)};
        for (size_t which = 0; which < TRX_COUNT(results); which++) {
            expect_well_formed(results[which]);
            for (uint32_t index = 0; index < SAMPLES; index++) {
                uint32_t c = sample(index);
                bool x = trx_set_has(a, c);
                bool y = trx_set_has(b, c);
                bool expected[] = {x || y, x && y, x && !y, x != y, !x};
                if (trx_set_has(results[which], c) != expected[which])
                    cr_assert_fail("round %d, operation %zu, U+%X", round, which, c);
            }
        }
    }
}

Test(set, expands_to_its_members)
{
    for (int round = 0; round < 200; round++) {
        const trx_set *set = random_set();
        uint32_t highest = round % 2 ? UINT32_MAX : random_edge();
        size_t count;
        const trx_range *ranges = trx_set_expand(&arena, set, highest, &count);
        for (size_t i = 1; i < count; i++)
            if (ranges[i].first - 1 <= ranges[i - 1].last)
                cr_assert_fail("round %d: range %zu touches the one before", round, i);
        for (uint32_t index = 0; index < SAMPLES; index++) {
            uint32_t c = sample(index);
            if (trx_ranges_have(ranges, count, c) != (c <= highest && trx_set_has(set, c)))
                cr_assert_fail("round %d, U+%X", round, c);
        }
    }
}

Test(set, is_disjoint_when_the_intersection_is_empty)
{
    int disjoint = 0;
    for (int round = 0; round < 600; round++) {
        const trx_set *a = random_set();
        const trx_set *b = random_set();
        uint32_t highest = round % 2 ? UINT32_MAX : random_edge();
        trx_range shared;
        bool meet = trx_set_next_range(trx_set_intersection(&arena, a, b), 0, &shared);
        cr_assert_eq(trx_set_disjoint(a, b, highest), !meet || shared.first > highest, "%d", round);
        cr_assert(!meet || !trx_set_surely_disjoint(a, b), "round %d", round);
        disjoint += !meet;
    }
    cr_assert_gt(disjoint, 50);
}

Test(set, common_classes_are_plainly_disjoint)
{
    const trx_set *word = trx_set_of_class(&arena, TRX_NAMED_WORD);
    cr_expect_eq(word->range_count, 0);
    cr_expect(trx_set_surely_disjoint(word, trx_set_of_class(&arena, TRX_NAMED_SPACE)));
    cr_expect(trx_set_surely_disjoint(word, trx_set_complement(&arena, word)));
    cr_expect(trx_set_surely_disjoint(word, trx_set_of_range(&arena, 0x2014, 0x2014)));
}

Test(set, tells_how_much_lies_above)
{
    const trx_set *ascii = trx_set_of_range(&arena, 0, 127);
    const trx_set *latin = trx_set_of_range(&arena, 0, 255);
    cr_expect_eq(trx_set_above_127(ascii), TRX_SET_NONE);
    cr_expect_eq(trx_set_above_127(trx_set_complement(&arena, ascii)), TRX_SET_ALL);
    cr_expect_eq(trx_set_above_127(latin), TRX_SET_SOME);
    cr_expect_eq(trx_set_above_255(latin), TRX_SET_NONE);
    cr_expect_eq(trx_set_above_255(trx_set_of_range(&arena, 9, UINT32_MAX)), TRX_SET_ALL);
    cr_expect_eq(trx_set_above_255(trx_set_of_class(&arena, TRX_NAMED_CNTRL)), TRX_SET_NONE);
    cr_expect_eq(trx_set_above_255(trx_set_of_class(&arena, TRX_NAMED_DIGIT)), TRX_SET_SOME);
}

Test(set, has_one_form_whatever_the_order_of_its_parts)
{
    trx_set_builder builder = trx_set_begin(&arena);
    for (uint32_t i = 0; i < 1000; i++)
        trx_set_add(&builder, 200 + i * 387 % 1000);
    const trx_set *shuffled = trx_set_finish(&builder);
    const trx_set *whole = trx_set_of_range(&arena, 200, 1199);
    const trx_set *longer = trx_set_of_range(&arena, 200, 1200);
    cr_expect(trx_set_equal(shuffled, whole));
    cr_expect_eq(trx_set_hash(shuffled), trx_set_hash(whole));
    cr_expect_not(trx_set_equal(whole, longer));
    cr_expect_neq(trx_set_hash(whole), trx_set_hash(longer));
}

Test(set, takes_a_map_from_the_character_tables)
{
    const uint8_t map[32] = {[0] = 2, [8] = 4, [31] = 128};
    for (int inverted = 0; inverted < 2; inverted++) {
        trx_set_builder builder = trx_set_begin(&arena);
        trx_set_add_map(&builder, map, inverted);
        const trx_set *set = trx_set_finish(&builder);
        for (uint32_t c = 0; c < 300; c++)
            cr_assert_eq(trx_set_has(set, c), (c == 1 || c == 'B' || c == 255) != inverted);
    }
}

Test(set, a_caseless_range_gains_exactly_its_partners)
{
    const trx_range ranges[] = {
        {'a', 'z'}, {0x130, 0x3C2}, {0x2000, 0x10410}, {0x1E900, UINT32_MAX}};
    for (size_t which = 0; which < 3 * TRX_COUNT(ranges); which++) {
        trx_casing casing = (trx_casing)(which % 3);
        const trx_range *range = &ranges[which / 3];
        trx_set_builder builder = trx_set_begin(&arena);
        trx_set_add_caseless(&builder, range->first, range->last, casing);
        const trx_set *set = trx_set_finish(&builder);
        for (uint32_t c = 0; c < 0x20000; c++) {
            uint32_t cases[TRX_MOST_CASES];
            bool expected = false;
            for (unsigned count = trx_case_partners(c, casing, cases); count > 0; count--)
                expected |= trx_ranges_have(range, 1, cases[count - 1]);
            if (trx_set_has(set, c) != expected)
                cr_assert_fail("case %zu, U+%X", which, c);
        }
    }
}
