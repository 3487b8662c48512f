/* Divides the characters into symbols, by splitting cells that each set takes whole or not at all.
 *
 * A cell is one character below 256, or one kind of category within one interval above. So \w
 * under UCP adds two cells, not its hundreds of ranges. Tested in tests/dfa/.
 */
#include "dfa/alphabet.h"

#include <stdlib.h>

enum {
    LOW_CELLS = 256,
    LARGEST_TABLE = 0x10000,
    SHORT_INTERVAL = 256,  /* up to this length, cells that hold no character are weeded out */
    MOST_EFFORT = 1 << 22, /* cells times sets */
    NO_CELL = TRX_SYMBOL_UNKNOWN
};

typedef struct {
    trx_alphabet *alphabet;
    trx_arena *scratch;
    const trx_set *const *sets;
    size_t set_count, cell_count;
    uint8_t *cells;
    uint8_t category_of_kind[TRX_CATEGORY_COUNT];
} division;

static bool are_alike(const division *d, unsigned category, unsigned other)
{
    for (size_t index = 0; index < d->set_count; index++) {
        uint32_t categories = d->sets[index]->categories;
        if ((categories >> category ^ categories >> other) & 1)
            return false;
    }
    return true;
}

static void find_kinds(division *d)
{
    trx_alphabet *alphabet = d->alphabet;
    for (unsigned category = 0; category < TRX_CATEGORY_COUNT; category++) {
        unsigned kind = 0;
        while (kind < alphabet->kind_count && !are_alike(d, category, d->category_of_kind[kind]))
            kind++;
        if (kind == alphabet->kind_count)
            d->category_of_kind[alphabet->kind_count++] = (uint8_t)category;
        alphabet->kind_of[category] = (uint8_t)kind;
    }
}

static int ascending(const void *a, const void *b)
{
    uint32_t left = *(const uint32_t *)a;
    uint32_t right = *(const uint32_t *)b;
    return (left > right) - (left < right);
}

static void find_intervals(division *d, trx_arena *lasting)
{
    TRX_LIST(uint32_t) starts = {0};
    *TRX_APPEND(d->scratch, starts) = LOW_CELLS;
    for (size_t index = 0; index < d->set_count; index++) {
        const trx_set *set = d->sets[index];
        for (uint32_t range = 0; range < set->range_count; range++) {
            *TRX_APPEND(d->scratch, starts) = set->ranges[range].first;
            if (set->ranges[range].last != UINT32_MAX)
                *TRX_APPEND(d->scratch, starts) = set->ranges[range].last + 1;
        }
    }
    qsort(starts.items, starts.count, sizeof *starts.items, ascending);
    trx_range *intervals = TRX_NEW_ARRAY(lasting, trx_range, starts.count);
    size_t count = 0;
    for (size_t index = 0; index < starts.count; index++) {
        uint32_t next = index + 1 < starts.count ? starts.items[index + 1] : 0;
        if (next != starts.items[index])
            intervals[count++] = (trx_range){starts.items[index], next - 1};
    }
    d->alphabet->intervals = intervals;
    d->alphabet->interval_count = count;
}

static void weed_out_empty_cells(division *d)
{
    const trx_alphabet *alphabet = d->alphabet;
    for (size_t index = 0; index < alphabet->interval_count; index++) {
        trx_range interval = alphabet->intervals[index];
        uint8_t *cells = d->cells + LOW_CELLS + index * alphabet->kind_count;
        if (interval.last - interval.first >= SHORT_INTERVAL)
            continue;
        memset(cells, NO_CELL, alphabet->kind_count);
        for (uint32_t offset = 0; offset <= interval.last - interval.first; offset++)
            cells[alphabet->kind_of[trx_category_of(interval.first + offset)]] =
                TRX_FIRST_CHARACTER_SYMBOL;
    }
}

static bool has_cell(const division *d, const trx_set *set, size_t cell)
{
    if (cell < LOW_CELLS)
        return trx_set_has(set, (uint32_t)cell);
    const trx_alphabet *alphabet = d->alphabet;
    uint32_t first = alphabet->intervals[(cell - LOW_CELLS) / alphabet->kind_count].first;
    unsigned category = d->category_of_kind[(cell - LOW_CELLS) % alphabet->kind_count];
    return set->negated != ((set->categories >> category & 1) ||
                            trx_ranges_have(set->ranges, set->range_count, first));
}

/* Renumbers the cells so that no symbol lies partly inside the set. */
static void split_by(division *d, const trx_set *set)
{
    uint8_t renamed[TRX_MOST_SYMBOLS][2] = {{0}};
    unsigned count = TRX_FIRST_CHARACTER_SYMBOL;
    for (size_t cell = 0; cell < d->cell_count; cell++) {
        if (d->cells[cell] == NO_CELL)
            continue;
        uint8_t *name = &renamed[d->cells[cell]][has_cell(d, set, cell)];
        if (!*name) {
            if (count == TRX_MOST_SYMBOLS)
                trx_arena_fail(d->scratch, TRX_UNSUITABLE);
            *name = (uint8_t)count++;
        }
        d->cells[cell] = *name;
    }
    d->alphabet->symbol_count = count;
}

static void list_members(const division *d, trx_arena *lasting)
{
    trx_alphabet *alphabet = d->alphabet;
    size_t example[TRX_MOST_SYMBOLS] = {0};
    for (size_t cell = 0; cell < d->cell_count; cell++) {
        example[d->cells[cell]] = cell;
        if (cell >= LOW_CELLS && d->cells[cell] != NO_CELL)
            trx_symbols_add(&alphabet->above_255, d->cells[cell]);
    }
    trx_symbols *members = TRX_NEW_ARRAY(lasting, trx_symbols, d->set_count + 1);
    for (size_t index = 0; index < d->set_count; index++) {
        for (unsigned symbol = TRX_FIRST_CHARACTER_SYMBOL; symbol < alphabet->symbol_count;
             symbol++)
            if (has_cell(d, d->sets[index], example[symbol]))
                trx_symbols_add(&members[index], symbol);
    }
    alphabet->members = members;
}

/* The table stops where all higher characters are alike, which for most patterns is at 256. */
static void make_table(const division *d, trx_arena *lasting)
{
    trx_alphabet *alphabet = d->alphabet;
    const uint8_t *last_cell = &d->cells[d->cell_count - 1];
    uint32_t limit = LOW_CELLS;
    bool rest_is_alike = alphabet->kind_count <= 1;
    if (alphabet->interval_count)
        limit = alphabet->intervals[alphabet->interval_count - 1].first;
    if (!rest_is_alike || limit > LARGEST_TABLE) {
        limit = LARGEST_TABLE;
        rest_is_alike = false;
    }
    alphabet->limit = limit;
    alphabet->table = TRX_NEW_ARRAY(lasting, _Atomic uint8_t, limit + 1);
    for (unsigned character = 0; character < LOW_CELLS; character++)
        atomic_init(&alphabet->table[character], d->cells[character]);
    if (rest_is_alike)
        atomic_init(&alphabet->table[limit], *last_cell);
}

void trx_alphabet_build(trx_alphabet *alphabet, trx_arena *lasting, trx_arena *scratch,
                        const trx_set *const *sets, size_t set_count, bool is_wide)
{
    division d = {.alphabet = alphabet, .scratch = scratch, .sets = sets, .set_count = set_count};
    *alphabet = (trx_alphabet){.symbol_count = TRX_FIRST_CHARACTER_SYMBOL + 1};
    if (is_wide) {
        find_kinds(&d);
        find_intervals(&d, lasting);
    }
    d.cell_count = LOW_CELLS + alphabet->interval_count * alphabet->kind_count;
    if ((uint64_t)d.cell_count * set_count > MOST_EFFORT)
        trx_arena_fail(scratch, TRX_UNSUITABLE);
    d.cells =
        memset(trx_arena_take(lasting, d.cell_count), TRX_FIRST_CHARACTER_SYMBOL, d.cell_count);
    alphabet->cells = d.cells + LOW_CELLS;
    if (alphabet->kind_count > 1)
        weed_out_empty_cells(&d);
    for (size_t index = 0; index < set_count; index++)
        split_by(&d, sets[index]);
    list_members(&d, lasting);
    make_table(&d, lasting);
}

static size_t interval_of(const trx_alphabet *alphabet, uint32_t character)
{
    size_t interval = 0;
    for (size_t count = alphabet->interval_count; count > 1;) {
        size_t half = count / 2;
        interval += alphabet->intervals[interval + half].first <= character ? half : 0;
        count -= half;
    }
    return interval;
}

unsigned trx_alphabet_look_up(const trx_alphabet *alphabet, uint32_t character)
{
    size_t interval = interval_of(alphabet, character);
    unsigned kind = alphabet->kind_count > 1 ? alphabet->kind_of[trx_category_of(character)] : 0;
    uint8_t symbol = alphabet->cells[interval * alphabet->kind_count + kind];
    if (character < alphabet->limit)
        atomic_store_explicit(&alphabet->table[character], symbol, memory_order_relaxed);
    return symbol;
}

static bool page_is_wanted(const trx_alphabet *alphabet, const bool *wanted, uint32_t page)
{
    uint32_t first = page << 8, last = first | 0xFF;
    if (alphabet->intervals[interval_of(alphabet, first)].last >= last &&
        (alphabet->kind_count == 1 || trx_page_has_one_category(page)))
        last = first;
    for (uint32_t character = first; character <= last; character++)
        if (!wanted[trx_symbol_of(alphabet, character)])
            return false;
    return true;
}

bool trx_alphabet_find_pages(const trx_alphabet *alphabet, const bool wanted[TRX_MOST_SYMBOLS],
                             trx_unit_set *pages)
{
    uint64_t bits[4] = {0};
    for (uint32_t page = 1; page < 256; page++)
        if ((page < 0xD8 || page > 0xDF) && page_is_wanted(alphabet, wanted, page))
            bits[page / 64] |= (uint64_t)1 << page % 64;
    trx_unit_set_fill(pages, bits, false);
    return bits[0] | bits[1] | bits[2] | bits[3];
}
