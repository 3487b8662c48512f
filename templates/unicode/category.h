/* Gives the general category of a character, in two loads.
 *
 * The layout is public so that machine code can do the same:
 *     c < TRX_CATEGORY_DIRECT    trx_category_blocks[c]
 *     c <= TRX_UNICODE_MAX       trx_category_blocks[trx_category_index[c >> 8] << 8 | (c & 255)]
 *     above                      TRX_CATEGORY_CN
 *
 * Tested in tests/unicode/property_test.c.
 */
#ifndef TRX_UNICODE_CATEGORY_H
#define TRX_UNICODE_CATEGORY_H

#include <string.h>

#include "base/compiler.h"

#define TRX_UNICODE_VERSION "17.0.0"
#define TRX_UNICODE_MAX 0x10FFFFU
#define TRX_CATEGORY_DIRECT 0x800U

/* In alphabetical order, which is how gen/unicode numbers them. */
/* clang-format off */
typedef enum {
    TRX_CATEGORY_CC, TRX_CATEGORY_CF, TRX_CATEGORY_CN, TRX_CATEGORY_CO, TRX_CATEGORY_CS,
    TRX_CATEGORY_LL, TRX_CATEGORY_LM, TRX_CATEGORY_LO, TRX_CATEGORY_LT, TRX_CATEGORY_LU,
    TRX_CATEGORY_MC, TRX_CATEGORY_ME, TRX_CATEGORY_MN,
    TRX_CATEGORY_ND, TRX_CATEGORY_NL, TRX_CATEGORY_NO,
    TRX_CATEGORY_PC, TRX_CATEGORY_PD, TRX_CATEGORY_PE, TRX_CATEGORY_PF, TRX_CATEGORY_PI,
    TRX_CATEGORY_PO, TRX_CATEGORY_PS,
    TRX_CATEGORY_SC, TRX_CATEGORY_SK, TRX_CATEGORY_SM, TRX_CATEGORY_SO,
    TRX_CATEGORY_ZL, TRX_CATEGORY_ZP, TRX_CATEGORY_ZS,
    TRX_CATEGORY_COUNT
} trx_category;
/* clang-format on */

/* Masks of categories. */
#define TRX_CATEGORY_BIT(name) (1U << TRX_CATEGORY_##name)
#define TRX_CATEGORY_SPAN(first, last) (2 * TRX_CATEGORY_BIT(last) - TRX_CATEGORY_BIT(first))
#define TRX_CATEGORIES_ALL TRX_CATEGORY_SPAN(CC, ZS)
#define TRX_CATEGORIES_LETTER TRX_CATEGORY_SPAN(LL, LU)
#define TRX_CATEGORIES_CASED (TRX_CATEGORY_BIT(LL) | TRX_CATEGORY_BIT(LT) | TRX_CATEGORY_BIT(LU))
#define TRX_CATEGORIES_NUMBER TRX_CATEGORY_SPAN(ND, NO)
#define TRX_CATEGORIES_WORD                                                                        \
    (TRX_CATEGORIES_LETTER | TRX_CATEGORIES_NUMBER | TRX_CATEGORY_BIT(MN) | TRX_CATEGORY_BIT(PC))

TRX_EXTERN const uint8_t trx_category_index[];
TRX_EXTERN const uint8_t trx_category_blocks[];

static inline trx_category trx_category_of(uint32_t c)
{
    if (!TRX_WITH_UNICODE)
        return TRX_CATEGORY_CN;
    if (c < TRX_CATEGORY_DIRECT)
        return (trx_category)trx_category_blocks[c];
    if (c > TRX_UNICODE_MAX)
        return TRX_CATEGORY_CN;
    return (trx_category)trx_category_blocks[(uint32_t)trx_category_index[c >> 8] << 8 | (c & 255)];
}

/* Do the characters of two pages of 256 have the same categories, one by one? */
static inline bool trx_pages_are_alike(uint32_t page, uint32_t other)
{
    return !TRX_WITH_UNICODE || trx_category_index[page] == trx_category_index[other];
}

/* Of the 256 characters whose higher bits are `page`. */
static inline bool trx_page_has_one_category(uint32_t page)
{
    if (!TRX_WITH_UNICODE)
        return true;
    const uint8_t *block = trx_category_blocks + ((size_t)trx_category_index[page] << 8);
    return memcmp(block, block + 1, 255) == 0;
}

static inline bool trx_categories_have(uint32_t categories, uint32_t c)
{
    return (categories >> trx_category_of(c)) & 1;
}

/* What \w and \b take for a word character under PCRE2_UCP. */
static inline bool trx_unicode_is_word(uint32_t c)
{
    return trx_categories_have(TRX_CATEGORIES_WORD, c);
}

#endif
