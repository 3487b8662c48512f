/* Decoding and encoding UTF at any width. Tested in tests/tools/text_test.c. */
#include "common/text.h"

/* The first value that needs more than 1, 2, ... bytes of UTF-8. */
static const uint32_t utf8_limits[] = {0x80, 0x800, 0x10000, 0x200000, 0x4000000, 0x80000000};

static size_t decode_utf8(view units, size_t at, uint32_t *c)
{
    uint32_t lead = *c;
    size_t length = 0;
    while (lead & (0x80U >> length))
        length++;
    if (length < 2 || length > COUNT_OF(utf8_limits) || length > units.length - at)
        return 0;
    uint32_t value = lead & (0x7fU >> length);
    for (size_t i = 1; i < length; i++) {
        uint32_t next = view_at(units, at + i);
        if ((next & 0xc0) != 0x80)
            return 0;
        value = value << 6 | (next & 0x3f);
    }
    if (value < utf8_limits[length - 2])
        return 0;
    *c = value;
    return length;
}

size_t view_decode(view units, size_t at, uint32_t *c)
{
    *c = view_at(units, at);
    if (units.width == 8 && *c >= 0x80)
        return decode_utf8(units, at, c);
    if (units.width == 16 && (*c & 0xfc00) == 0xd800 && at + 1 < units.length &&
        (view_at(units, at + 1) & 0xfc00) == 0xdc00) {
        *c = 0x10000 + ((*c & 0x3ff) << 10 | (view_at(units, at + 1) & 0x3ff));
        return 2;
    }
    return 1;
}

size_t view_decode_strictly(view units, size_t at, uint32_t *c)
{
    size_t length = view_decode(units, at, c);
    if (*c <= LAST_CHARACTER && !is_surrogate(*c))
        return length;
    *c = view_at(units, at);
    return 0;
}

size_t view_valid_length(view units)
{
    size_t at = 0;
    while (at < units.length) {
        uint32_t c = 0;
        size_t length = view_decode_strictly(units, at, &c);
        if (length == 0)
            break;
        at += length;
    }
    return at;
}

static void add_utf8(text *to, uint32_t c)
{
    unsigned following = 1;
    while (following + 1 < COUNT_OF(utf8_limits) && c >= utf8_limits[following])
        following++;
    text_add_unit(to, 0xff80U >> following | c >> 6 * following);
    while (following-- > 0)
        text_add_unit(to, 0x80 | (c >> 6 * following & 0x3f));
}

void text_add_character(text *to, uint32_t c)
{
    if (to->width == 8 && c >= 0x80) {
        add_utf8(to, c);
    } else if (to->width == 16 && c >= 0x10000) {
        text_add_unit(to, 0xd800 | (c - 0x10000) >> 10);
        text_add_unit(to, 0xdc00 | (c & 0x3ff));
    } else {
        text_add_unit(to, c);
    }
}

void text_add_transcoded(text *to, view units)
{
    for (size_t at = 0; at < units.length;) {
        uint32_t c = 0;
        size_t length = view_decode_strictly(units, at, &c);
        text_add_character(to, length ? c : REPLACEMENT_CHARACTER);
        at += length ? length : 1;
    }
}

/* With the width a constant, each caller gets a loop of its own. */
static inline void add_valid_utf8_at(text *to, view bytes, int width)
{
    text out = {to->units, to->length, to->capacity, width};
    const uint8_t *at = bytes.units;
    for (const uint8_t *end = at + bytes.length; at < end;) {
        uint32_t c = *at++;
        if (c >= 0x80) {
            unsigned following = c < 0xe0 ? 1 : c < 0xf0 ? 2 : 3;
            for (c &= 0x3fU >> following; following > 0; following--)
                c = c << 6 | (*at++ & 0x3f);
        }
        if (width == 16 && c >= 0x10000) {
            trx_store_unit(out.units, (unsigned)width, out.length++, 0xd800 | (c - 0x10000) >> 10);
            c = 0xdc00 | (c & 0x3ff);
        }
        trx_store_unit(out.units, (unsigned)width, out.length++, c);
    }
    text_truncate(to, out.length);
}

void text_add_valid_utf8(text *to, view bytes)
{
    text_reserve(to, bytes.length);
    if (to->width == 8)
        text_add_units(to, bytes);
    else if (to->width == 16)
        add_valid_utf8_at(to, bytes, 16);
    else
        add_valid_utf8_at(to, bytes, 32);
}
