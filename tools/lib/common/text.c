/* Owned strings of code units of any width. Tested in tests/tools/text_test.c. */
#include "common/text.h"

#include <inttypes.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

static size_t unit_size(int width)
{
    return (size_t)width / 8;
}

uint32_t unit_before(const void *units, int width)
{
    return view_at((view){(const char *)units - unit_size(width), 1, width}, 0);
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
