/* Answers questions about sets. Tested in tests/set/set_test.c. */
#include "set/set.h"

#include <string.h>

#include "set/cursor.h"
#include "unicode/tables.h"

static void lower_to(uint32_t *last, uint32_t bound)
{
    if (bound < *last)
        *last = bound;
}

static bool step_categories(trx_set_cursor *cursor, uint32_t c, uint32_t *last)
{
    const uint32_t categories = cursor->set->categories;
    const uint32_t *final = trx_category_runs + trx_category_run_count - 1;
    if (categories == 0 || categories == TRX_CATEGORIES_ALL)
        return categories != 0;

    const uint32_t *run = cursor->run;
    if (!run || (run != final && trx_run_first(run[1]) < c))
        run = trx_run_find(trx_category_runs, trx_category_run_count, c);
    else if (run != final && trx_run_first(run[1]) == c)
        run++;
    /* The cursor may move ahead of `c`, but only over runs with the same answer. */
    uint32_t member = (categories >> trx_run_value(*run)) & 1;
    while (run != final && trx_run_first(run[1]) <= *last &&
           ((categories >> trx_run_value(run[1])) & 1) == member)
        run++;
    if (run != final)
        lower_to(last, trx_run_first(run[1]) - 1);
    cursor->run = run;
    return member;
}

/* The index of the first range that does not end before `c`, looking from `low` on. */
static uint32_t first_range_reaching(const trx_set *set, uint32_t low, uint32_t c)
{
    uint32_t high = set->range_count;
    if (low + 1 < high && set->ranges[low + 1].last >= c)
        high = low + 1;
    while (low < high) {
        uint32_t middle = low + (high - low) / 2;
        if (set->ranges[middle].last < c)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

bool trx_set_cursor_step(trx_set_cursor *cursor, uint32_t c, uint32_t *last)
{
    const trx_set *set = cursor->set;
    if (c < 256) {
        bool member = trx_set_has(set, c);
        while (c < 255 && c < *last && trx_set_has(set, c + 1) == member)
            c++;
        lower_to(last, c);
        return member;
    }
    cursor->range = first_range_reaching(set, cursor->range, c);
    if (cursor->range < set->range_count) {
        trx_range range = set->ranges[cursor->range];
        if (range.first <= c) {
            lower_to(last, range.last);
            return !set->negated;
        }
        lower_to(last, range.first - 1);
    }
    return step_categories(cursor, c, last) != set->negated;
}

/* Finds the first whole run of members in from..highest. */
static bool next_range(trx_set_cursor *cursor, uint32_t from, uint32_t highest, trx_range *range)
{
    bool found = false;
    for (uint32_t c = from;;) {
        uint32_t last = highest;
        if (trx_set_cursor_step(cursor, c, &last)) {
            *range = (trx_range){found ? range->first : c, last};
            found = true;
        } else if (found) {
            return true;
        }
        if (last == highest)
            return found;
        c = last + 1;
    }
}

bool trx_set_next_range(const trx_set *set, uint32_t from, trx_range *range)
{
    return next_range(&(trx_set_cursor){.set = set}, from, UINT32_MAX, range);
}

const trx_range *trx_set_expand(trx_arena *arena, const trx_set *set, uint32_t highest,
                                size_t *count)
{
    bool by_category = highest > 255 && set->categories && set->categories != TRX_CATEGORIES_ALL;
    size_t most = 128 + 1 + set->range_count + (by_category ? trx_category_run_count / 2 : 0);
    trx_range *ranges = trx_arena_take(arena, most * sizeof *ranges);
    trx_set_cursor cursor = {.set = set};

    *count = 0;
    for (uint32_t from = 0; next_range(&cursor, from, highest, &ranges[*count]);) {
        uint32_t last = ranges[(*count)++].last;
        if (last == highest)
            break;
        from = last + 1;
    }
    return ranges;
}

trx_set_share trx_set_above_255(const trx_set *set)
{
    if (set->range_count != 0)
        return TRX_SET_SOME;
    if (set->categories == TRX_CATEGORIES_ALL)
        return TRX_SET_ALL;
    return set->categories ? TRX_SET_SOME : TRX_SET_NONE;
}

trx_set_share trx_set_above_127(const trx_set *set)
{
    trx_set_share share = trx_set_above_255(set);
    uint64_t expected = share == TRX_SET_ALL ? UINT64_MAX : 0;
    return set->low[2] == expected && set->low[3] == expected ? share : TRX_SET_SOME;
}

bool trx_set_equal(const trx_set *a, const trx_set *b)
{
    return memcmp(a->low, b->low, sizeof a->low) == 0 && a->categories == b->categories &&
           a->negated == b->negated && a->range_count == b->range_count &&
           (a->range_count == 0 ||
            memcmp(a->ranges, b->ranges, a->range_count * sizeof *a->ranges) == 0);
}

static uint64_t mix(uint64_t hash, uint64_t word)
{
    hash = (hash ^ word) * 0x9E3779B97F4A7C15U;
    return hash ^ hash >> 32;
}

uint32_t trx_set_hash(const trx_set *set)
{
    uint64_t hash = mix(set->negated, (uint64_t)set->categories << 1);
    for (unsigned word = 0; word < 4; word++)
        hash = mix(hash, set->low[word]);
    for (uint32_t i = 0; i < set->range_count; i++)
        hash = mix(hash, (uint64_t)set->ranges[i].first << 32 | set->ranges[i].last);
    return (uint32_t)hash;
}

/* Looks for a shared member in 256..highest, for at most `steps` stretches. */
static bool disjoint_within(const trx_set *a, const trx_set *b, uint32_t highest, size_t steps)
{
    /* The set with fewer categories leads, so that most of the other is never looked at. */
    bool swap = a->categories != 0 && (b->categories == 0 || a->negated);
    trx_set_cursor leader = {.set = swap ? b : a};
    trx_set_cursor follower = {.set = swap ? a : b};

    for (uint32_t c = 256; steps > 0; steps--) {
        uint32_t last = highest;
        if (trx_set_cursor_step(&leader, c, &last) && trx_set_cursor_step(&follower, c, &last))
            return false;
        if (last == highest)
            return true;
        c = last + 1;
    }
    return false;
}

bool trx_set_surely_disjoint(const trx_set *a, const trx_set *b)
{
    for (unsigned word = 0; word < 4; word++)
        if (a->low[word] & b->low[word])
            return false;
    if (trx_set_above_255(a) == TRX_SET_NONE || trx_set_above_255(b) == TRX_SET_NONE)
        return true;
    if (a->categories == 0 || b->categories == 0)
        return disjoint_within(a, b, UINT32_MAX, 64);
    if (a->negated || b->negated || (a->categories & b->categories))
        return false;
    /* The categories are apart, so only a range can meet the other set. */
    trx_set a_ranges = {.ranges = a->ranges, .range_count = a->range_count};
    trx_set b_ranges = {.ranges = b->ranges, .range_count = b->range_count};
    return disjoint_within(&a_ranges, b, UINT32_MAX, 64) &&
           disjoint_within(&b_ranges, a, UINT32_MAX, 64);
}

bool trx_set_disjoint(const trx_set *a, const trx_set *b, uint32_t highest)
{
    if (trx_set_surely_disjoint(a, b))
        return true;
    for (uint32_t c = 0; c < 256 && c <= highest; c++)
        if (trx_set_has(a, c) && trx_set_has(b, c))
            return false;
    return highest < 256 || disjoint_within(a, b, highest, SIZE_MAX);
}
