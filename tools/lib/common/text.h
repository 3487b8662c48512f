/* Strings of code units whose width is known only at run time, and the memory behind them.
 *
 * A program that runs out of memory says so and exits, so nothing here fails.
 * Tested in tests/tools/text_test.c.
 */
#ifndef TOOLS_TEXT_H
#define TOOLS_TEXT_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>

#include "text/encoding.h" /* units are in the byte order of the build */

#define COUNT_OF(array) (sizeof(array) / sizeof *(array))

#if defined(__GNUC__) && !defined(_WIN32)
#define LIKE_PRINTF(string, first) __attribute__((format(printf, string, first)))
#else
#define LIKE_PRINTF(string, first)
#endif

enum { LAST_CHARACTER = 0x10ffff, REPLACEMENT_CHARACTER = 0xfffd };

/* Borrowed units. */
typedef struct {
    const void *units;
    size_t length;
    int width;
} view;

/* Owned units. Once anything has been added, a zero follows them. */
typedef struct {
    void *units;
    size_t length, capacity;
    int width;
} text;

#define EMPTY_TEXT(bits) ((text){.width = (bits)})

void *must_have(void *block);
void *allocate_zeroed(size_t count, size_t size);

/* Returns an array with room for one item more than `count`. Its capacity is implied by the
 * count, so it must be grown by this function alone. */
void *grow_array(void *items, size_t count, size_t size);

static inline uint32_t view_at(view units, size_t i)
{
    return trx_load_unit(units.units, (unsigned)units.width, i);
}

static inline view view_slice(view units, size_t from, size_t to)
{
    if (from > 0)
        units.units = (const char *)units.units + from * ((size_t)units.width / 8);
    units.length = to - from;
    return units;
}

static inline bool is_surrogate(uint32_t c)
{
    return c >= 0xd800 && c <= 0xdfff;
}

/* In ASCII, whatever the locale. */
static inline bool is_letter_or_digit(uint32_t c)
{
    return (c >= '0' && c <= '9') || ((c | 0x20) >= 'a' && (c | 0x20) <= 'z');
}

uint32_t unit_before(const void *units, int width);
view view_of_string(const char *string);
bool view_equal(view a, view b);
bool view_is(view units, const char *string);
bool view_contains(view units, const char *string);
view view_trim(view units);
size_t view_count_newlines(view units);

/* These take from the front of a view: a prefix if it is there; all before a separator, which is
 * dropped; and all before white space, which is dropped too. */
bool view_skip(view *rest, const char *prefix);
view view_take_until(view *rest, uint32_t separator);
view view_take_word(view *rest);

/* Decodes the character at `at` and returns how many units it takes, or 0 if they are malformed.
 * This is the lenient form: it allows surrogates, and UTF-8 of up to six bytes. */
size_t view_decode(view units, size_t at, uint32_t *c);

/* The same, but only for Unicode scalar values. */
size_t view_decode_strictly(view units, size_t at, uint32_t *c);

/* The offset of the first unit that is not valid UTF, or the length. */
size_t view_valid_length(view units);

/* A heap block of exactly these units, so that sanitizers see any read beyond them. */
void *view_copy_exactly(view units);

view text_view(const text *from);
const char *text_string(const text *from);
void text_reserve(text *to, size_t extra);
void text_truncate(text *to, size_t length);
void text_free(text *to);

/* Adds one unit, cut to the width. */
void text_add_unit(text *to, uint32_t unit);

/* Adds a character in the UTF of the width, leniently. */
void text_add_character(text *to, uint32_t c);

/* Adds unit for unit, whatever the two widths are. */
void text_add_units(text *to, view units);

/* Adds character for character. A malformed unit becomes U+FFFD. */
void text_add_transcoded(text *to, view units);

/* The same for bytes that are known to be valid UTF-8, and several times as fast. */
void text_add_valid_utf8(text *to, view bytes);

/* In decimal. */
void text_add_number(text *to, uint64_t number);

/* These are for 8-bit text. */
void text_add_string(text *to, const char *string);
void text_add_format(text *to, const char *format, ...) LIKE_PRINTF(2, 3);

/* Adds a line that says what is wrong, and returns false for the caller to pass on. */
bool text_add_complaint(text *to, const char *format, ...) LIKE_PRINTF(2, 3);

/* Replaces the text by the next line, with its newline if it has one. False at the end. */
bool text_read_line(text *to, FILE *file);

/* Adds a whole file. False, with errno set, if it cannot be read. */
bool text_read_file(text *to, const char *path);

/* Spells a character as PCRE's test programs do, and returns the length of that. */
enum { ESCAPE_SIZE = 16 };
size_t spell_character(char to[ESCAPE_SIZE], uint32_t c, bool printable, bool utf);

/* The value of a digit in the base, or -1. */
int digit_value(uint32_t c, int base);

/* Reads a number of at most `limit` that fills the view. */
bool view_to_number(view digits, int base, uint64_t limit, uint64_t *value);

/* Reads a decimal `int`, with or without a minus sign, that fills the view. */
bool view_to_int(view digits, int *value);

#endif
