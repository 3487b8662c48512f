/* Strings of code units of any width. Tested in tests/tools/text_test.c. */
#include "common/text.h"

#include <inttypes.h>
#include <limits.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

static size_t unit_size(int width)
{
    return (size_t)width / 8;
}

void *must_have(void *block)
{
    if (!block) {
        fputs("out of memory\n", stderr);
        exit(2);
    }
    return block;
}

void *allocate_zeroed(size_t count, size_t size)
{
    return must_have(calloc(count ? count : 1, size));
}

void *grow_array(void *items, size_t count, size_t size)
{
    bool full = (count & (count - 1)) == 0;
    if (!full)
        return items;
    return must_have(count > SIZE_MAX / 2 / size ? NULL
                                                 : realloc(items, (count ? 2 * count : 1) * size));
}

uint32_t unit_before(const void *units, int width)
{
    return view_at((view){(const char *)units - unit_size(width), 1, width}, 0);
}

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

void *view_copy_exactly(view units)
{
    size_t size = units.length * unit_size(units.width);
    void *copy = must_have(malloc(size ? size : 1));
    return size ? memcpy(copy, units.units, size) : copy;
}

view text_view(const text *from)
{
    static const uint32_t nothing = 0;
    return (view){from->units ? from->units : &nothing, from->length, from->width};
}

const char *text_string(const text *from)
{
    return text_view(from).units;
}

static void store(text *to, size_t i, uint32_t unit)
{
    trx_store_unit(to->units, (unsigned)to->width, i, unit);
}

void text_reserve(text *to, size_t extra)
{
    if (to->units && extra < to->capacity - to->length)
        return;
    bool absurd = extra > SIZE_MAX / 16 || to->length > SIZE_MAX / 16;
    to->capacity = to->length + to->length / 2 + extra + 16;
    to->units = must_have(absurd ? NULL : realloc(to->units, to->capacity * unit_size(to->width)));
    store(to, to->length, 0);
}

void text_truncate(text *to, size_t length)
{
    to->length = length;
    if (to->units)
        store(to, length, 0);
}

void text_free(text *to)
{
    free(to->units);
    *to = EMPTY_TEXT(to->width);
}

void text_add_unit(text *to, uint32_t unit)
{
    text_reserve(to, 1);
    store(to, to->length++, unit);
    store(to, to->length, 0);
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

void text_add_units(text *to, view units)
{
    text_reserve(to, units.length);
    if (units.width == to->width && units.length > 0) {
        size_t size = unit_size(to->width);
        memcpy((char *)to->units + to->length * size, units.units, units.length * size);
    } else {
        for (size_t i = 0; i < units.length; i++)
            store(to, to->length + i, view_at(units, i));
    }
    text_truncate(to, to->length + units.length);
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
            store(&out, out.length++, 0xd800 | (c - 0x10000) >> 10);
            c = 0xdc00 | (c & 0x3ff);
        }
        store(&out, out.length++, c);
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

void text_add_string(text *to, const char *string)
{
    text_add_units(to, view_of_string(string));
}

/* Most texts have room already, so that one pass over the format is enough. */
static void add_formatted(text *to, const char *format, va_list arguments)
{
    va_list again;
    va_copy(again, arguments);
    text_reserve(to, 0);
    size_t room = to->capacity - to->length;
    int length = vsnprintf((char *)to->units + to->length, room, format, arguments);
    if (length > 0 && (size_t)length >= room) {
        text_reserve(to, (size_t)length);
        vsnprintf((char *)to->units + to->length, (size_t)length + 1, format, again);
    }
    va_end(again);
    text_truncate(to, to->length + (length > 0 ? (size_t)length : 0));
}

void text_add_format(text *to, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    add_formatted(to, format, arguments);
    va_end(arguments);
}

bool text_add_complaint(text *to, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    add_formatted(to, format, arguments);
    va_end(arguments);
    text_add_unit(to, '\n');
    return false;
}

void text_add_number(text *to, uint64_t number)
{
    char digits[20];
    size_t first = sizeof digits;
    do
        digits[--first] = (char)('0' + number % 10);
    while ((number /= 10) > 0);
    text_add_units(to, (view){digits + first, sizeof digits - first, 8});
}

bool text_read_line(text *to, FILE *file)
{
    text_truncate(to, 0);
    for (int c = 0; c != '\n' && (c = getc(file)) != EOF;)
        text_add_unit(to, (uint32_t)c);
    return to->length > 0;
}

bool text_read_file(text *to, const char *path)
{
    FILE *file = fopen(path, "rb");
    if (!file)
        return false;
    char block[4096];
    for (size_t count; (count = fread(block, 1, sizeof block, file)) > 0;)
        text_add_units(to, (view){block, count, 8});
    bool complete = !ferror(file);
    fclose(file);
    return complete;
}

size_t spell_character(char to[ESCAPE_SIZE], uint32_t c, bool printable, bool utf)
{
    if (printable)
        return (size_t)snprintf(to, ESCAPE_SIZE, "%c", (int)c);
    if (c < 256 && !utf)
        return (size_t)snprintf(to, ESCAPE_SIZE, "\\x%02" PRIx32, c);
    return (size_t)snprintf(to, ESCAPE_SIZE, "\\x{%02" PRIx32 "}", c);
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
