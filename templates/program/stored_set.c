/* Stores the sets of a program, each once. */
#include "program/writer.h"

#include <stdatomic.h>

/* What tells stored sets apart. `mixed` is NULL when the first set says all. */
typedef struct trx_known_set {
    trx_first_set units;
    const trx_set *mixed;
    uint32_t hash, offset;
} known_set;

static bool is_same(const known_set *a, const known_set *b)
{
    if (a->hash != b->hash || memcmp(&a->units, &b->units, sizeof a->units) != 0)
        return false;
    return a->mixed == b->mixed || (a->mixed && b->mixed && trx_set_equal(a->mixed, b->mixed));
}

static known_set *find_slot(const trx_writer *writer, const known_set *wanted)
{
    for (size_t probe = wanted->hash;; probe++) {
        known_set *slot = &writer->known_sets[probe & (writer->known_capacity - 1)];
        if (!slot->offset || is_same(slot, wanted))
            return slot;
    }
}

static void enlarge_table(trx_writer *writer)
{
    const known_set *old = writer->known_sets;
    size_t old_capacity = writer->known_capacity;
    writer->known_capacity = old ? old_capacity * 4 : 16;
    writer->known_sets = TRX_NEW_ARRAY(writer->arena, known_set, writer->known_capacity);
    for (size_t index = 0; index < old_capacity; index++)
        if (old[index].offset)
            *find_slot(writer, &old[index]) = old[index];
}

/* Transposes a bitmap, four columns at a time: the product spreads four bits over a word. */
static void fill_columns(uint16_t columns[16], const uint64_t bits[4])
{
    uint64_t words[4] = {0};
    for (unsigned row = 0; row < 16; row++) {
        uint64_t members = bits[row / 4] >> row % 4 * 16 & UINT16_MAX;
        for (unsigned word = 0; members; word++, members >>= 4)
            words[word] |= ((members & 15) * 0x0000200040008001 & 0x0001000100010001) << row;
    }
    for (unsigned column = 0; column < 16; column++)
        columns[column] = (uint16_t)(words[column / 4] >> column % 4 * 16);
}

enum { GROUP_SIZE = 64 };

/* The categories of a group of characters below 65,536. Each is worked out once in a process. */
static uint32_t categories_in(uint32_t group)
{
    static _Atomic uint32_t known[(UINT16_MAX + 1) / GROUP_SIZE];
    uint32_t categories = atomic_load_explicit(&known[group], memory_order_relaxed);
    if (categories)
        return categories;
    for (uint32_t index = 0; index < GROUP_SIZE; index++)
        categories |= 1U << trx_category_of(group * GROUP_SIZE + index);
    atomic_store_explicit(&known[group], categories, memory_order_relaxed);
    return categories;
}

/* Do the groups that hold these characters have only these categories? */
static bool have_categories(uint32_t categories, uint32_t first, uint32_t last)
{
    enum { PAGE_GROUPS = 256 / GROUP_SIZE };
    for (uint32_t group = first / GROUP_SIZE; group <= last / GROUP_SIZE; group++) {
        uint32_t page = group / PAGE_GROUPS;
        if (group % PAGE_GROUPS == 0 && 256 * page >= first + 256 &&
            trx_pages_are_alike(page - 1, page))
            group += PAGE_GROUPS - 1;
        else if (categories_in(group) & ~categories)
            return false;
    }
    return true;
}

bool trx_stored_set_has_all(const trx_stored_set *set, uint32_t first, uint32_t last)
{
    for (; first <= last && first <= UINT8_MAX; first++)
        if (!trx_stored_set_has_unit(set, first))
            return false;
    if (first > last || !set->mixed)
        return first > last || set->above;
    for (const trx_range *range = set->ranges; range < set->ranges + set->range_count; range++) {
        if (set->negated && range->first <= last && first <= range->last)
            return false;
        if (range->first <= first && last <= range->last)
            return true;
    }
    if (!set->categories)
        return set->negated;
    return have_categories(set->negated ? ~set->categories : set->categories, first, last);
}

void trx_expand_set(const trx_stored_set *set, trx_unit_set *units)
{
    uint8_t rows[32];
    for (size_t column = 0; column < 16; column++) {
        rows[column] = (uint8_t)set->columns[column];
        rows[16 + column] = (uint8_t)(set->columns[column] >> 8);
    }
    memcpy(units->rows, rows, sizeof rows);
    for (size_t half = 0; half < 2; half++) {
        TRX_UNROLL
        for (size_t bit = 0; bit < 8; bit++)
            for (size_t column = 0; column < 16; column++)
                units->has[128 * half + 16 * bit + column] = rows[16 * half + column] >> bit & 1;
    }
    units->above = set->above;
    units->is_full = set->is_full;
}

static uint32_t write_set(trx_writer *writer, const known_set *set)
{
    const trx_set *mixed = set->mixed;
    size_t range_bytes = mixed ? mixed->range_count * sizeof(trx_range) : 0;
    uint32_t offset = trx_new_data(writer, sizeof(trx_stored_set) + range_bytes);
    trx_stored_set *stored = trx_data_at(writer, offset);
    const uint64_t *bits = set->units.bits;
    fill_columns(stored->columns, bits);
    stored->above = trx_first_set_has(set->units, TRX_NEXT_IS_HIGH);
    stored->is_full = stored->above && (bits[0] & bits[1] & bits[2] & bits[3]) == UINT64_MAX;
    stored->at_end = trx_first_set_has(set->units, TRX_NEXT_IS_END);
    if (mixed) {
        stored->mixed = true;
        stored->negated = mixed->negated;
        stored->categories = mixed->categories;
        stored->range_count = mixed->range_count;
    }
    if (range_bytes)
        memcpy(stored->ranges, mixed->ranges, range_bytes);
    return offset;
}

static uint32_t store(trx_writer *writer, trx_first_set units, const trx_set *mixed)
{
    uint64_t hash = mixed ? trx_set_hash(mixed) : 0;
    for (size_t word = 0; word < TRX_COUNT(units.bits); word++)
        hash = ((hash >> 32 | hash << 32) ^ units.bits[word]) * 0x9E3779B97F4A7C15;
    known_set wanted = {units, mixed, (uint32_t)(hash >> 32), 0};
    if (writer->known_count * 4 >= writer->known_capacity * 3)
        enlarge_table(writer);
    known_set *slot = find_slot(writer, &wanted);
    if (!slot->offset) {
        wanted.offset = write_set(writer, &wanted);
        *slot = wanted;
        writer->known_count++;
    }
    return slot->offset;
}

uint32_t trx_store_set(trx_writer *writer, const trx_set *set)
{
    trx_first_set units = {.bits = {set->low[0], set->low[1], set->low[2], set->low[3]}};
    trx_set_share high = trx_set_above_255(set);
    if (high == TRX_SET_ALL)
        trx_first_set_add(&units, TRX_NEXT_IS_HIGH);
    return store(writer, units, high == TRX_SET_SOME ? set : NULL);
}

uint32_t trx_store_first_set(trx_writer *writer, trx_first_set first_set)
{
    first_set.bits[TRX_NEXT_COUNT / 64] &= (1U << TRX_NEXT_COUNT % 64) - 1;
    return store(writer, first_set, NULL);
}
