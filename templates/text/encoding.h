/* UTF-8 and UTF-16 arithmetic, and code units whose width is known only at run time.
 *
 * Nothing here checks its input: text is validated before it is read.
 */
#ifndef TRX_TEXT_ENCODING_H
#define TRX_TEXT_ENCODING_H

#include "base/compiler.h"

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

/* Finishes reading a character whose high surrogate has been read through the cursor. */
TRX_INLINE uint32_t trx_utf16_read_rest(uint32_t first, const uint16_t **cursor)
{
    return 0x10000 + ((first & 0x3FF) << 10 | (*(*cursor)++ & 0x3FF));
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

static inline uint32_t trx_load_unit(const void *units, unsigned unit_bits, size_t index)
{
    if (unit_bits == 8)
        return ((const uint8_t *)units)[index];
    return unit_bits == 16 ? ((const uint16_t *)units)[index] : ((const uint32_t *)units)[index];
}

static inline void trx_store_unit(void *units, unsigned unit_bits, size_t index, uint32_t unit)
{
    if (unit_bits == 8)
        ((uint8_t *)units)[index] = (uint8_t)unit;
    else if (unit_bits == 16)
        ((uint16_t *)units)[index] = (uint16_t)unit;
    else
        ((uint32_t *)units)[index] = unit;
}

#endif
