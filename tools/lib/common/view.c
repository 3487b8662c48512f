/* Comparing, cutting and reading borrowed units. Tested in tests/tools/text_test.c. */
#include "common/text.h"

#include <limits.h>
#include <string.h>

view view_of_string(const char *string)
{
    return (view){string, strlen(string), 8};
}

bool view_equal(view a, view b)
{
    if (a.length != b.length)
        return false;
    for (size_t i = 0; i < a.length; i++) {
        if (view_at(a, i) != view_at(b, i))
            return false;
    }
    return true;
}

bool view_is(view units, const char *string)
{
    return view_equal(units, view_of_string(string));
}

static bool is_space(uint32_t unit)
{
    return unit == ' ' || (unit >= '\t' && unit <= '\r');
}

view view_trim(view units)
{
    size_t from = 0;
    size_t to = units.length;
    while (from < to && is_space(view_at(units, from)))
        from++;
    while (from < to && is_space(view_at(units, to - 1)))
        to--;
    return view_slice(units, from, to);
}

bool view_skip(view *rest, const char *prefix)
{
    size_t length = strlen(prefix);
    if (length > rest->length || !view_is(view_slice(*rest, 0, length), prefix))
        return false;
    *rest = view_slice(*rest, length, rest->length);
    return true;
}

bool view_contains(view units, const char *string)
{
    for (size_t at = 0; at < units.length; at++) {
        if (view_at(units, at) != (unsigned char)string[0])
            continue;
        view rest = view_slice(units, at, units.length);
        if (view_skip(&rest, string))
            return true;
    }
    return false;
}

/* Whole blocks of a fixed size, because compilers turn such a loop into vector code. */
static size_t count_bytes(const uint8_t *bytes, size_t length, uint8_t wanted)
{
    enum { BLOCK = 128 };
    size_t count = 0;
    for (; length >= BLOCK; length -= BLOCK, bytes += BLOCK) {
        uint8_t in_block = 0;
        for (size_t i = 0; i < BLOCK; i++)
            in_block += bytes[i] == wanted;
        count += in_block;
    }
    while (length > 0)
        count += bytes[--length] == wanted;
    return count;
}

size_t view_count_newlines(view units)
{
    if (units.width == 8)
        return count_bytes(units.units, units.length, '\n');
    size_t count = 0;
    for (size_t i = 0; i < units.length; i++)
        count += view_at(units, i) == '\n';
    return count;
}

view view_take_until(view *rest, uint32_t separator)
{
    size_t end = 0;
    while (end < rest->length && view_at(*rest, end) != separator)
        end++;
    view taken = view_slice(*rest, 0, end);
    *rest = view_slice(*rest, end + (end < rest->length), rest->length);
    return taken;
}

view view_take_word(view *rest)
{
    size_t end = 0;
    while (end < rest->length && !is_space(view_at(*rest, end)))
        end++;
    view taken = view_slice(*rest, 0, end);
    *rest = view_trim(view_slice(*rest, end, rest->length));
    return taken;
}

int digit_value(uint32_t c, int base)
{
    uint32_t letter = c | 0x20;
    int value = c >= '0' && c <= '9'             ? (int)(c - '0')
                : letter >= 'a' && letter <= 'f' ? (int)(letter - 'a') + 10
                                                 : base;
    return value < base ? value : -1;
}

bool view_to_number(view digits, int base, uint64_t limit, uint64_t *value)
{
    *value = 0;
    for (size_t i = 0; i < digits.length; i++) {
        int digit = digit_value(view_at(digits, i), base);
        if (digit < 0 || (uint64_t)digit > limit ||
            *value > (limit - (uint64_t)digit) / (uint64_t)base)
            return false;
        *value = *value * (uint64_t)base + (uint64_t)digit;
    }
    return digits.length > 0;
}

bool view_to_int(view digits, int *value)
{
    bool negative = view_skip(&digits, "-");
    uint64_t size = 0;
    bool good = view_to_number(digits, 10, INT_MAX, &size);
    *value = negative ? -(int)size : (int)size;
    return good;
}
