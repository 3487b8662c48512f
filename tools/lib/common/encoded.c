/* Text with a map between code units and characters. Tested in tests/tools/text_test.c. */
#include "common/encoded.h"

#include <stdlib.h>

void text_add_with_strays(text *characters, view bytes)
{
    for (size_t at = 0; at < bytes.length;) {
        uint32_t c = 0;
        size_t length = view_decode_strictly(bytes, at, &c);
        text_add_unit(characters, length ? c : STRAY_BYTE_BASE + c);
        at += length ? length : 1;
    }
}

bool characters_fit(view characters, int width, bool utf)
{
    uint32_t largest = width == 32  ? UINT32_MAX
                       : !utf       ? (1U << width) - 1
                       : width == 8 ? INT32_MAX
                                    : LAST_CHARACTER;
    for (size_t i = 0; i < characters.length; i++) {
        if (view_at(characters, i) > largest)
            return false;
    }
    return true;
}

encoded encode(view characters, int width, bool utf)
{
    encoded out = {EMPTY_TEXT(width), allocate_zeroed(characters.length + 1, sizeof(size_t)),
                   characters.length};
    text_reserve(&out.units, characters.length);
    for (size_t i = 0; i < characters.length; i++) {
        uint32_t c = view_at(characters, i);
        if (!utf)
            text_add_unit(&out.units, c);
        else if (is_stray_byte(c))
            text_add_unit(&out.units, c - STRAY_BYTE_BASE < 0xc0 ? c : 0xd800 | (c & 0xff));
        else
            text_add_character(&out.units, c);
        out.starts[i + 1] = out.units.length;
    }
    return out;
}

void encoded_free(encoded *from)
{
    text_free(&from->units);
    free(from->starts);
    from->starts = NULL;
}

size_t encoded_character_at(const encoded *in, size_t offset)
{
    size_t low = 0;
    size_t high = in->count;
    while (low < high) {
        size_t middle = high - (high - low) / 2;
        if (in->starts[middle] <= offset)
            low = middle;
        else
            high = middle - 1;
    }
    return low;
}

size_t encoded_offset_of(const encoded *in, size_t character)
{
    return character <= in->count ? in->starts[character]
                                  : in->units.length + character - in->count;
}
