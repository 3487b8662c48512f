/* Case partners and case folding. Tested in tests/unicode/case_test.c. */
#include "unicode/case.h"

#include "unicode/tables.h"

enum { DOTTED_CAPITAL_I = 0x130, DOTLESS_SMALL_I = 0x131 };

static const trx_case_record *record_of(uint32_t c)
{
    if (c >= trx_case_limit)
        return trx_case_records;
    uint32_t block = (uint32_t)trx_case_index[c >> TRX_CASE_SHIFT] << TRX_CASE_SHIFT;
    return &trx_case_records[trx_case_blocks[block | (c & ((1U << TRX_CASE_SHIFT) - 1))]];
}

static uint32_t next_partner(uint32_t c)
{
    return c + (uint32_t)record_of(c)->to_next;
}

/* The partner of one of the four Turkish i's, or 0 for any other character. */
static uint32_t turkish_partner(uint32_t c)
{
    switch (c) {
    case 'i':
        return DOTTED_CAPITAL_I;
    case DOTTED_CAPITAL_I:
        return 'i';
    case 'I':
        return DOTLESS_SMALL_I;
    case DOTLESS_SMALL_I:
        return 'I';
    default:
        return 0;
    }
}

unsigned trx_case_partners(uint32_t c, trx_casing casing, uint32_t cases[TRX_MOST_CASES])
{
    unsigned count = 0;
    cases[count++] = c;
    if (casing == TRX_CASING_TURKISH && turkish_partner(c)) {
        cases[count++] = turkish_partner(c);
        return count;
    }
    for (uint32_t partner = next_partner(c); partner != c; partner = next_partner(partner))
        if (casing != TRX_CASING_RESTRICT || (partner < 128) == (c < 128))
            cases[count++] = partner;
    return count;
}

uint32_t trx_case_fold(uint32_t c, trx_casing casing)
{
    if (casing == TRX_CASING_TURKISH && (c == 'I' || c == DOTTED_CAPITAL_I))
        return turkish_partner(c);
    uint32_t folded = c + (uint32_t)record_of(c)->to_folded;
    return casing == TRX_CASING_RESTRICT && c >= 128 && folded < 128 ? c : folded;
}

uint32_t trx_case_other(uint32_t c)
{
    const trx_case_record *record = record_of(c);
    uint32_t other = c + (uint32_t)(record->to_folded ? record->to_folded : record->to_next);
    /* As in PCRE2, the long s and the Kelvin sign do not lead into ASCII. */
    return c < 128 || other >= 128 ? other : c;
}

static uint32_t force_case(uint32_t c, uint32_t wanted)
{
    return trx_categories_have(TRX_CATEGORIES_LETTER & ~wanted, c) ? trx_case_other(c) : c;
}

uint32_t trx_case_upper(uint32_t c)
{
    return force_case(c, TRX_CATEGORY_BIT(LU));
}

uint32_t trx_case_lower(uint32_t c)
{
    return force_case(c, TRX_CATEGORY_BIT(LL));
}

typedef struct {
    uint32_t first, last;
    trx_casing casing;
    void (*add)(void *data, uint32_t first, uint32_t last);
    void *data;
} closure;

static bool is_inside(const closure *range, uint32_t c)
{
    return c >= range->first && c <= range->last;
}

/* Adds the outer one of each pair of partners that the range divides, if one is in [from, end). */
static void add_divided_partners(const closure *range, uint32_t from, uint32_t end)
{
    const uint8_t caseless_block = trx_case_index[0x4E00 >> TRX_CASE_SHIFT]; /* ideographs */

    for (uint32_t c = from; c < end; c++) {
        if (trx_case_index[c >> TRX_CASE_SHIFT] == caseless_block) {
            c |= (1U << TRX_CASE_SHIFT) - 1;
            continue;
        }
        if (range->casing != TRX_CASING_TURKISH && !record_of(c)->to_next)
            continue;
        uint32_t cases[TRX_MOST_CASES];
        for (unsigned i = trx_case_partners(c, range->casing, cases) - 1; i > 0; i--) {
            uint32_t outer = is_inside(range, c) ? cases[i] : c;
            if (is_inside(range, c) != is_inside(range, cases[i]))
                range->add(range->data, outer, outer);
        }
    }
}

void trx_case_close_range(uint32_t first, uint32_t last, trx_casing casing,
                          void (*add)(void *data, uint32_t first, uint32_t last), void *data)
{
    closure range = {first, last, casing, add, data};
    uint32_t end = last < trx_case_limit ? last + 1 : trx_case_limit;
    /* A range such as "all but ASCII" is quicker to go round than through. Of ASCII, only these
     * letters have partners beyond it. */
    if (first > 'z' && first <= 0x80 && end == trx_case_limit) {
        for (const uint8_t *letter = (const uint8_t *)"IKSiks"; *letter; letter++)
            add_divided_partners(&range, *letter, *letter + 1U);
    } else if (first < end && end - first > trx_case_limit / 2 && first < 0x250) {
        add_divided_partners(&range, 0, first);
        add_divided_partners(&range, end, trx_case_limit);
    } else {
        add_divided_partners(&range, first, end);
    }
}
