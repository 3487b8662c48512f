/* The scalar UTF checks. Tested in tests/text/validate_test.c.
 *
 * PCRE2 numbers the errors of each family downwards, so "the nth of a family" is a subtraction.
 */
#include "text/validate.h"

#include <stdbool.h>
#include <stdint.h>

#include "base/api.h"
#include "text/encoding.h"

/* Checks a character that is not ASCII, and sets its size. The original UTF-8 allowed up to six
 * bytes; those forms are read to the end before they are refused. */
static int check_sequence(const uint8_t *bytes, size_t available, unsigned *size)
{
    static const uint32_t smallest[] = {0x80, 0x800, 0x10000, 0x200000, 0x4000000};
    uint32_t c = bytes[0];
    if (c < 0xC0)
        return PCRE2_ERROR_UTF8_ERR20;
    if (c >= 0xFE)
        return PCRE2_ERROR_UTF8_ERR21;

    unsigned following = 1U + (c >= 0xE0) + (c >= 0xF0) + (c >= 0xF8) + (c >= 0xFC);
    if (following >= available)
        return PCRE2_ERROR_UTF8_ERR1 - (int)(following - available);
    c &= 0x3FU >> following;
    for (unsigned i = 1; i <= following; i++) {
        if ((bytes[i] & 0xC0) != 0x80)
            return PCRE2_ERROR_UTF8_ERR6 - (int)(i - 1);
        c = c << 6 | (bytes[i] & 0x3FU);
    }
    if (c < smallest[following - 1])
        return PCRE2_ERROR_UTF8_ERR15 - (int)(following - 1);
    if (following > 3)
        return following == 4 ? PCRE2_ERROR_UTF8_ERR11 : PCRE2_ERROR_UTF8_ERR12;
    if (c > 0x10FFFF)
        return PCRE2_ERROR_UTF8_ERR13;
    *size = following + 1;
    return trx_is_surrogate(c) ? PCRE2_ERROR_UTF8_ERR14 : 0;
}

static int fault_at(size_t position, int error, size_t *offset)
{
    *offset = position;
    return error;
}

static int check_utf8(const uint8_t *units, size_t length, size_t *offset)
{
    for (size_t i = 0; i < length;) {
        unsigned size = 1;
        int error = units[i] < 0x80 ? 0 : check_sequence(units + i, length - i, &size);
        if (error)
            return fault_at(i, error, offset);
        i += size;
    }
    return 0;
}

static int check_utf16(const void *units, size_t length, size_t *offset)
{
    for (size_t i = 0; i < length; i++) {
        uint32_t unit = trx_load_unit(units, 16, i);
        if (!trx_is_surrogate(unit))
            continue;
        if (unit >= 0xDC00)
            return fault_at(i, PCRE2_ERROR_UTF16_ERR3, offset);
        if (i + 1 == length)
            return fault_at(i, PCRE2_ERROR_UTF16_ERR1, offset);
        if (!trx_is_surrogate_pair(unit, trx_load_unit(units, 16, i + 1)))
            return fault_at(i, PCRE2_ERROR_UTF16_ERR2, offset);
        i++;
    }
    return 0;
}

static int check_utf32(const void *units, size_t length, size_t *offset)
{
    for (size_t i = 0; i < length; i++) {
        uint32_t unit = trx_load_unit(units, 32, i);
        if (trx_is_surrogate(unit))
            return fault_at(i, PCRE2_ERROR_UTF32_ERR1, offset);
        if (unit > 0x10FFFF)
            return fault_at(i, PCRE2_ERROR_UTF32_ERR2, offset);
    }
    return 0;
}

int trx_utf_check(const void *units, size_t length, unsigned unit_bits, size_t *offset)
{
    if (unit_bits == 8)
        return check_utf8(units, length, offset);
    if (unit_bits == 16)
        return check_utf16(units, length, offset);
    return check_utf32(units, length, offset);
}

/* That is not valid: a pair has to be written as the four bytes of its character. */
static bool starts_with_wtf8_pair(const uint8_t *bytes, size_t length)
{
    return length >= 6 && bytes[0] == 0xED && bytes[1] >> 4 == 0xA && bytes[2] >> 6 == 2 &&
           bytes[3] == 0xED && bytes[4] >> 4 == 0xB && bytes[5] >> 6 == 2;
}

size_t trx_lone_surrogate_size(int error, const void *units, size_t length)
{
    if (error != PCRE2_ERROR_UTF8_ERR14)
        return error <= PCRE2_ERROR_UTF16_ERR1 && error >= PCRE2_ERROR_UTF32_ERR1;
    return starts_with_wtf8_pair(units, length) ? 0 : 3;
}

int trx_wtf_check(const void *units, size_t length, unsigned unit_bits, size_t *offset)
{
    const char *bytes = units;
    for (size_t done = 0, skipped;; done += skipped) {
        size_t valid = 0;
        int error = trx_utf_check(bytes + done * (unit_bits / 8), length - done, unit_bits, &valid);
        if (!error)
            return 0;
        done += valid;
        skipped = trx_lone_surrogate_size(error, bytes + done * (unit_bits / 8), length - done);
        if (!skipped)
            return fault_at(done, error, offset);
    }
}

size_t trx_wtf8_join_pairs(void *bytes, size_t length)
{
    uint8_t *to = bytes;
    for (const uint8_t *from = to, *end = from + length; from < end;) {
        if (!starts_with_wtf8_pair(from, (size_t)(end - from))) {
            *to++ = *from++;
            continue;
        }
        uint32_t halves[2], units[TRX_MOST_UNITS];
        for (unsigned half = 0; half < 2; half++) {
            uint32_t first = *from++;
            halves[half] = trx_utf8_read_rest(first, &from);
        }
        unsigned count = trx_spell(trx_join_surrogates(halves[0], halves[1]), 8, true, units);
        for (unsigned index = 0; index < count; index++)
            *to++ = (uint8_t)units[index];
    }
    return (size_t)(to - (uint8_t *)bytes);
}
