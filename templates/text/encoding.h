/* UTF-8 and UTF-16 arithmetic, and code units whose width is known only at run time.
 *
 * Nothing here checks its input: text is validated before it is read.
 */
#ifndef TRX_TEXT_ENCODING_H
#define TRX_TEXT_ENCODING_H

#include "base/compiler.h"

#include <string.h>

enum { TRX_MOST_UNITS = 4 }; /* in one character, at any width */

/* Finishes reading a character whose first byte, not ASCII, has been read through the cursor. */
TRX_INLINE uint32_t trx_utf8_read_rest(uint32_t first, const uint8_t **cursor)
{
    const uint8_t *rest = *cursor;
    uint32_t bits = first << 6 | (rest[0] & 0x3F);
    if (first < 0xE0) {
        *cursor = rest + 1;
        return bits & 0x7FF;
    }
    bits = bits << 6 | (rest[1] & 0x3F);
    if (first < 0xF0) {
        *cursor = rest + 2;
        return bits & 0xFFFF;
    }
    *cursor = rest + 3;
    return (bits << 6 | (rest[2] & 0x3F)) & 0x1FFFFF;
}

static inline bool trx_is_surrogate(uint32_t c)
{
    return c - 0xD800 < 0x800;
}

static inline bool trx_is_surrogate_pair(uint32_t first, uint32_t second)
{
    return first - 0xD800 < 0x400 && second - 0xDC00 < 0x400;
}

TRX_INLINE uint32_t trx_join_surrogates(uint32_t high, uint32_t low)
{
    return 0x10000 + ((high & 0x3FF) << 10 | (low & 0x3FF));
}

/* Spells a character in code units and returns how many there are. */
static inline unsigned trx_spell(uint32_t character, unsigned unit_bits, bool utf,
                                 uint32_t units[TRX_MOST_UNITS])
{
    if (!utf || unit_bits == 32 || character < (unit_bits == 8 ? 0x80 : 0x10000)) {
        units[0] = character;
        return 1;
    }
    if (unit_bits == 16) {
        units[0] = 0xD800 + ((character - 0x10000) >> 10);
        units[1] = 0xDC00 + (character & 0x3FF);
        return 2;
    }
    unsigned count = character < 0x800 ? 2 : character < 0x10000 ? 3 : 4;
    for (unsigned index = count - 1; index > 0; index--, character >>= 6)
        units[index] = 0x80 | (character & 0x3F);
    units[0] = (0xFF00 >> count & 0xFF) | character;
    return count;
}

static inline uint32_t trx_largest_unit(unsigned unit_bits)
{
    return UINT32_MAX >> (32 - unit_bits);
}

/* Compilers know both of these for single instructions. */
TRX_INLINE uint32_t trx_swap_bytes(uint32_t unit, unsigned unit_bits)
{
    if (unit_bits == 16)
        return (uint16_t)((uint16_t)unit >> 8 | (uint16_t)unit << 8);
    if (unit_bits == 32)
        return unit >> 24 | (unit >> 8 & 0xFF00) | (unit & 0xFF00) << 8 | unit << 24;
    return unit;
}

/* Turns a unit's value into the bits that text holds for it, or those bits into the value. */
TRX_INLINE uint32_t trx_in_text_order(uint32_t unit, unsigned unit_bits)
{
    return TRX_TEXT_IS_SWAPPED ? trx_swap_bytes(unit, unit_bits) : unit;
}

TRX_INLINE uint32_t trx_load_unit(const void *units, unsigned unit_bits, size_t index)
{
    if (unit_bits == 8)
        return ((const uint8_t *)units)[index];
    if (unit_bits == 16)
        return trx_in_text_order(((const uint16_t *)units)[index], 16);
    return trx_in_text_order(((const uint32_t *)units)[index], 32);
}

TRX_INLINE void trx_store_unit(void *units, unsigned unit_bits, size_t index, uint32_t unit)
{
    if (unit_bits == 8)
        ((uint8_t *)units)[index] = (uint8_t)unit;
    else if (unit_bits == 16)
        ((uint16_t *)units)[index] = (uint16_t)trx_in_text_order(unit, 16);
    else
        ((uint32_t *)units)[index] = trx_in_text_order(unit, 32);
}

/* The length of zero-terminated text. */
static inline size_t trx_count_to_zero(const void *units, unsigned unit_bits)
{
    if (unit_bits == 8)
        return strlen(units);
    size_t length = 0;
    while (trx_load_unit(units, unit_bits, length))
        length++;
    return length;
}

#endif
