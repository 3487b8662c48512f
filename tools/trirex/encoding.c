/* Detects UTF-8, UTF-16 and UTF-32. Tested in tests/tools/input_test.py. */
#include "trirex/encoding.h"

#include <string.h>

#include "common/options.h"

enum { SAMPLE_SIZE = 1 << 14 };

static const struct {
    const char *name, *mark;
    size_t mark_length, unit_size;
    bool big_endian;
} encodings[] = {
    /* The mark of UTF-32LE starts with that of UTF-16LE, so it goes first. */
    {"UTF-32LE", "\xff\xfe\0\0", 4, 4, false}, {"UTF-32BE", "\0\0\xfe\xff", 4, 4, true},
    {"UTF-16LE", "\xff\xfe", 2, 2, false},     {"UTF-16BE", "\xfe\xff", 2, 2, true},
    {"UTF-8", "\xef\xbb\xbf", 3, 1, false},
};

/* What the bytes would be if they were read in one of the wide encodings. */
typedef struct {
    size_t units, impossible, blanks, ascii_pairs;
} census;

static bool is_printable_ascii(uint32_t c)
{
    return c >= ' ' && c <= '~';
}

static census take_census(view bytes, size_t size, bool big_endian)
{
    census found = {0};
    for (size_t at = 0; at + size <= bytes.length; at += size) {
        uint32_t unit = 0;
        for (size_t i = 0; i < size; i++)
            unit = unit << 8 | view_at(bytes, at + (big_endian ? i : size - 1 - i));
        found.units++;
        found.impossible += unit == 0 || unit > LAST_CHARACTER;
        found.blanks += unit == ' ' || unit == '\n';
        found.ascii_pairs += is_printable_ascii(unit >> 8) && is_printable_ascii(unit & 0xff);
    }
    return found;
}

/* Few other files are valid UTF-32. Nearly any is valid UTF-16, so that must also have spaces or
 * newlines in one byte order only, and must not be mostly pairs of ASCII bytes. */
static bool is_surely(size_t index, view bytes)
{
    size_t size = encodings[index].unit_size;
    census as_is = take_census(bytes, size, encodings[index].big_endian);
    census swapped = take_census(bytes, size, !encodings[index].big_endian);
    if (as_is.units == 0 || as_is.impossible > 0)
        return false;
    if (size == 4)
        return swapped.impossible > 0;
    return as_is.blanks > 8 * swapped.blanks && as_is.ascii_pairs < as_is.units / 4 + 1;
}

static bool might_be_utf16(view bytes)
{
    size_t zeros = 0;
    for (size_t i = 0; i < bytes.length; i++)
        zeros += view_at(bytes, i) == 0;
    bool malformed = valid_utf8_length(bytes) + 3 < bytes.length;
    return zeros > 0 && take_census(bytes, 2, false).impossible == 0 &&
           (malformed || zeros >= bytes.length / 16);
}

const char *detect_encoding(view start, bool whole)
{
    for (size_t i = 0; i < COUNT_OF(encodings); i++) {
        if (start.length >= encodings[i].mark_length &&
            memcmp(start.units, encodings[i].mark, encodings[i].mark_length) == 0)
            return encodings[i].name;
    }
    view sample = view_slice(start, 0, start.length < SAMPLE_SIZE ? start.length : SAMPLE_SIZE);
    for (size_t i = 0; encodings[i].unit_size > 1; i++) {
        if (!(whole && start.length % encodings[i].unit_size != 0) && is_surely(i, sample))
            return encodings[i].name;
    }
    return !(whole && start.length % 2 != 0) && might_be_utf16(sample) ? NULL : "UTF-8";
}

/* The library checks a subject with vectors, and says where it fails, so any match will do. */
size_t valid_utf8_length(view bytes)
{
    static void *code;
    static void *match_data;
    const library *api = library_linked(8);
    if (api && !match_data) {
        code = compile_with_options(api, view_of_string(""),
                                    &(pattern_options){.compile = PCRE2_UTF}, &(compile_error){0});
        match_data = must_have(api->match_data_create(1, NULL));
    }
    if (!api || !code)
        return view_valid_length(bytes);
    int result = api->match(code, bytes.units, bytes.length, 0, 0, match_data, NULL);
    return result >= 0 ? bytes.length : api->get_startchar(match_data);
}
