/* Divides the characters into symbols, by refining a partition of cells with each set in turn.
 *
 * A cell is one character below 256, or one kind of category within one interval above. So \w
 * under UCP adds two cells, not its hundreds of ranges. Tested in tests/dfa/.
 */
#include "nfa/alphabet.h"

enum {
    LOW_CELLS = 256,
    SHORT_INTERVAL = 256, /* up to this length, cells that hold no character are dropped */
    MOST_WORK = 1 << 22,  /* cells, summed over the sets */
    WORK_PER_POLL = 1 << 15,
    EMPTY = 0 /* the part of a cell that holds no character */
};

/* A part of the partition, and where its cells go if they are in the set that last split it. */
typedef struct {
    uint32_t split_by, split_into;
} part;

typedef struct {
    trx_alphabet *alphabet;
    trx_arena *arena;
    const trx_set *const *sets;
    size_t cell_count, work;
    uint32_t *part_of; /* by cell; in the end, its symbol */
    uint32_t *listed;  /* the cells of one set */
    TRX_LIST(part) parts;
    uint8_t category_of_kind[TRX_CATEGORY_COUNT];
} partition;

static bool are_alike(const partition *p, unsigned category, unsigned other)
{
    for (size_t index = 0; index < p->alphabet->set_count; index++) {
        uint32_t categories = p->sets[index]->categories;
        if ((categories >> category ^ categories >> other) & 1)
            return false;
    }
    return true;
}

static void find_kinds(partition *p)
{
    trx_alphabet *alphabet = p->alphabet;
    for (unsigned category = 0; category < TRX_CATEGORY_COUNT; category++) {
        unsigned kind = 0;
        while (kind < alphabet->kind_count && !are_alike(p, category, p->category_of_kind[kind]))
            kind++;
        if (kind == alphabet->kind_count)
            p->category_of_kind[alphabet->kind_count++] = (uint8_t)category;
        alphabet->kind_of[category] = (uint8_t)kind;
    }
}

/* A radix sort, because qsort may call malloc behind the back of the application's allocator. */
static void sort(trx_arena *arena, uint32_t *values, size_t count)
{
    uint32_t *sorted = trx_arena_take_array(arena, count, sizeof *sorted);
    for (unsigned shift = 0; count > 1 && shift < 32; shift += 4) {
        size_t starts[16 + 1] = {0};
        for (size_t index = 0; index < count; index++)
            starts[(values[index] >> shift & 15) + 1]++;
        for (unsigned digit = 1; digit < 16; digit++)
            starts[digit] += starts[digit - 1];
        for (size_t index = 0; index < count; index++)
            sorted[starts[values[index] >> shift & 15]++] = values[index];
        memcpy(values, sorted, count * sizeof *values);
    }
}

static void find_intervals(partition *p)
{
    trx_alphabet *alphabet = p->alphabet;
    TRX_LIST(uint32_t) starts = {0};
    *TRX_APPEND(p->arena, starts) = LOW_CELLS;
    for (size_t index = 0; index < alphabet->set_count; index++) {
        const trx_set *set = p->sets[index];
        for (uint32_t range = 0; range < set->range_count; range++) {
            *TRX_APPEND(p->arena, starts) = set->ranges[range].first;
            if (set->ranges[range].last != UINT32_MAX)
                *TRX_APPEND(p->arena, starts) = set->ranges[range].last + 1;
        }
    }
    sort(p->arena, starts.items, starts.count);
    uint32_t count = 1;
    for (size_t index = 1; index < starts.count; index++)
        if (starts.items[index] != starts.items[count - 1])
            starts.items[count++] = starts.items[index];
    alphabet->interval_starts = starts.items;
    alphabet->interval_count = count;
}

static uint32_t interval_of(const trx_alphabet *alphabet, uint32_t character)
{
    uint32_t interval = 0;
    for (uint32_t count = alphabet->interval_count; count > 1;) {
        uint32_t half = count / 2;
        interval += alphabet->interval_starts[interval + half] <= character ? half : 0;
        count -= half;
    }
    return interval;
}

static void drop_empty_cells(partition *p)
{
    const trx_alphabet *alphabet = p->alphabet;
    for (size_t index = 0; index + 1 < alphabet->interval_count; index++) {
        uint32_t first = alphabet->interval_starts[index];
        uint32_t end = alphabet->interval_starts[index + 1];
        uint32_t *parts = p->part_of + LOW_CELLS + index * alphabet->kind_count;
        if (end - first > SHORT_INTERVAL)
            continue;
        memset(parts, EMPTY, alphabet->kind_count * sizeof *parts);
        for (uint32_t character = first; character < end; character++)
            parts[alphabet->kind_of[trx_category_of(character)]] = EMPTY + 1;
    }
}

/* Lists the cells of a set in the intervals from `first` to `last`, and returns the list's end. */
static uint32_t *list_high_cells(partition *p, const trx_set *set, uint32_t first, uint32_t last,
                                 uint32_t *next)
{
    const trx_alphabet *alphabet = p->alphabet;
    for (uint32_t interval = first; interval <= last; interval++) {
        bool is_in_range =
            trx_ranges_have(set->ranges, set->range_count, alphabet->interval_starts[interval]);
        for (unsigned kind = 0; kind < alphabet->kind_count; kind++) {
            uint32_t cell = LOW_CELLS + interval * alphabet->kind_count + kind;
            bool is_named = is_in_range || (set->categories >> p->category_of_kind[kind] & 1);
            if (is_named != set->negated && p->part_of[cell] != EMPTY)
                *next++ = cell;
        }
    }
    p->work += (size_t)(last - first + 1) * alphabet->kind_count;
    return next;
}

/* Puts the cells of a set in `listed`, and returns their count. A literal costs only its own. */
static size_t list_cells(partition *p, const trx_set *set)
{
    const trx_alphabet *alphabet = p->alphabet;
    uint32_t *next = p->listed;
    size_t work = p->work;
    for (unsigned word = 0; word < LOW_CELLS / 64; word++)
        for (uint64_t bits = set->low[word]; bits; bits &= bits - 1)
            *next++ = 64 * word + trx_lowest_bit(bits);
    p->work += (size_t)(next - p->listed);
    if (alphabet->interval_count && (set->categories || set->negated))
        next = list_high_cells(p, set, 0, alphabet->interval_count - 1, next);
    else if (alphabet->interval_count)
        for (uint32_t range = 0; range < set->range_count; range++)
            next = list_high_cells(p, set, interval_of(alphabet, set->ranges[range].first),
                                   interval_of(alphabet, set->ranges[range].last), next);
    if (p->work > MOST_WORK)
        trx_arena_fail(p->arena, TRX_UNSUITABLE);
    if (work / WORK_PER_POLL != p->work / WORK_PER_POLL)
        trx_arena_poll(p->arena);
    return (size_t)(next - p->listed);
}

/* Moves the cells of a set into new parts, so that no part lies half inside it. */
static void split_by(partition *p, uint32_t set)
{
    size_t count = list_cells(p, p->sets[set]);
    for (size_t index = 0; index < count; index++) {
        uint32_t *number = &p->part_of[p->listed[index]];
        if (p->parts.items[*number].split_by != set + 1) {
            p->parts.items[*number] = (part){set + 1, (uint32_t)p->parts.count};
            *TRX_APPEND(p->arena, p->parts) = (part){0, 0};
        }
        *number = p->parts.items[*number].split_into;
    }
}

/* Gives a symbol to each part that has cells left, in the order of their lowest characters. */
static void number_symbols(partition *p)
{
    trx_alphabet *alphabet = p->alphabet;
    uint16_t *symbol_of_part = TRX_NEW_ARRAY(p->arena, uint16_t, p->parts.count);
    uint16_t *symbols = TRX_NEW_ARRAY(p->arena, uint16_t, p->cell_count);
    alphabet->symbol_count = TRX_FIRST_CHARACTER_SYMBOL;
    for (size_t cell = 0; cell < p->cell_count; cell++) {
        uint16_t *symbol = &symbol_of_part[p->part_of[cell]];
        if (!*symbol && p->part_of[cell] != EMPTY)
            *symbol = (uint16_t)alphabet->symbol_count++;
        if (alphabet->symbol_count > UINT16_MAX)
            trx_arena_fail(p->arena, TRX_UNSUITABLE);
        p->part_of[cell] = symbols[cell] = *symbol;
        if (cell < LOW_CELLS)
            alphabet->low_symbol_count = alphabet->symbol_count;
    }
    memcpy(alphabet->low, symbols, LOW_CELLS * sizeof *symbols);
    alphabet->cells = symbols + LOW_CELLS;
}

static void list_members(partition *p)
{
    trx_alphabet *alphabet = p->alphabet;
    trx_members *members = TRX_NEW_ARRAY(p->arena, trx_members, alphabet->set_count);
    TRX_LIST(uint64_t) words = {0};
    for (size_t set = 0; set < alphabet->set_count; set++) {
        size_t count = list_cells(p, p->sets[set]);
        uint32_t first = UINT16_MAX, last = 0;
        for (size_t index = 0; index < count; index++) {
            first = TRX_MIN(first, p->part_of[p->listed[index]] / 64);
            last = TRX_MAX(last, p->part_of[p->listed[index]] / 64);
        }
        if (!count)
            continue;
        members[set] =
            (trx_members){0, (uint16_t)first, (uint16_t)(last - first + 1), (uint32_t)words.count};
        for (uint32_t word = first; word <= last; word++)
            *TRX_APPEND(p->arena, words) = 0;
        for (size_t index = 0; index < count; index++) {
            uint32_t symbol = p->part_of[p->listed[index]];
            words.items[members[set].offset + symbol / 64 - first] |= (uint64_t)1 << symbol % 64;
        }
        members[set].below_64 = first == 0 ? words.items[members[set].offset] : 0;
    }
    alphabet->members = members;
    alphabet->words = words.items;
    alphabet->word_count = (uint32_t)words.count;
}

void trx_alphabet_build(trx_alphabet *alphabet, trx_arena *arena, const trx_set *const *sets,
                        size_t set_count, bool is_wide)
{
    partition p = {.alphabet = alphabet, .arena = arena, .sets = sets};
    *alphabet = (trx_alphabet){.set_count = (uint32_t)set_count, .alike_from = UINT32_MAX};
    if (is_wide) {
        find_kinds(&p);
        find_intervals(&p);
    }
    p.cell_count = LOW_CELLS + (size_t)alphabet->interval_count * alphabet->kind_count;
    p.listed = trx_arena_take_array(arena, p.cell_count, sizeof *p.listed);
    p.part_of = trx_arena_take_array(arena, p.cell_count, sizeof *p.part_of);
    for (size_t cell = 0; cell < p.cell_count; cell++)
        p.part_of[cell] = EMPTY + 1;
    while (p.parts.count <= EMPTY + 1)
        *TRX_APPEND(arena, p.parts) = (part){0, 0};
    if (alphabet->kind_count > 1)
        drop_empty_cells(&p);
    for (uint32_t set = 0; set < set_count; set++)
        split_by(&p, set);
    number_symbols(&p);
    list_members(&p);
    if (alphabet->kind_count == 1)
        alphabet->alike_from = alphabet->interval_starts[alphabet->interval_count - 1];
    if (alphabet->alike_from == LOW_CELLS)
        alphabet->low[LOW_CELLS] = alphabet->cells[0];
}

unsigned trx_alphabet_look_up(const trx_alphabet *alphabet, uint32_t character)
{
    size_t interval = interval_of(alphabet, character);
    unsigned kind = alphabet->kind_count > 1 ? alphabet->kind_of[trx_category_of(character)] : 0;
    return alphabet->cells[interval * alphabet->kind_count + kind];
}

static bool page_is_wanted(const trx_alphabet *alphabet, const bool *wanted, unsigned count,
                           uint32_t page)
{
    uint32_t first = page << 8, last = first | 0xFF;
    if (interval_of(alphabet, first) == interval_of(alphabet, last) &&
        (alphabet->kind_count == 1 || trx_page_has_one_category(page)))
        last = first;
    for (uint32_t character = first; character <= last; character++) {
        unsigned symbol = trx_alphabet_look_up(alphabet, character);
        if (symbol >= count || !wanted[symbol])
            return false;
    }
    return true;
}

bool trx_alphabet_find_pages(const trx_alphabet *alphabet, const bool *wanted, unsigned count,
                             trx_unit_set *pages)
{
    uint64_t bits[4] = {0};
    for (uint32_t page = 1; page < 256; page++)
        if ((page < 0xD8 || page > 0xDF) && page_is_wanted(alphabet, wanted, count, page))
            bits[page / 64] |= (uint64_t)1 << page % 64;
    trx_unit_set_fill(pages, bits, false);
    return bits[0] | bits[1] | bits[2] | bits[3];
}
