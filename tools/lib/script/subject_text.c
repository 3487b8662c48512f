/* Turns a subject line, with its escapes and repetitions, into code units. */
#include "script/syntax.h"

#include <inttypes.h>
#include <string.h>

/* How a value becomes units: as they are, as UTF, or as the pattern's mode says. */
typedef enum { AS_UNIT, AS_UTF, AS_MODE } encoding;

typedef struct {
    bool utf, utf8_input;
    text *complaints;
    view rest;
    text *to;
    bool repeating;
    size_t repeat_from;
} reader;

static bool add_value(reader *r, uint32_t c, encoding how)
{
    int width = r->to->width;
    if (how == AS_UTF || (r->utf && (how == AS_MODE || width > 8))) {
        if (width < 32 && c > (width == 8 ? 0x7fffffffU : LAST_CHARACTER))
            return text_add_complaint(r->complaints,
                                      "Character \\x{%" PRIx32 "} has no UTF-%d form", c, width);
        text_add_character(r->to, c);
        return true;
    }
    if (width < 32 && c >> width)
        text_add_complaint(r->complaints, "Character \\x{%" PRIx32 "} is cut down to %d bits", c,
                           width);
    text_add_unit(r->to, c);
    return true;
}

static uint32_t take_unit(reader *r)
{
    uint32_t unit = view_at(r->rest, 0);
    r->rest = view_slice(r->rest, 1, r->rest.length);
    return unit;
}

static uint32_t take_digits(reader *r, int base, int most)
{
    uint32_t value = 0;
    while (most-- > 0 && r->rest.length > 0 && digit_value(view_at(r->rest, 0), base) >= 0)
        value = value * (uint32_t)base + (uint32_t)digit_value(take_unit(r), base);
    return value;
}

/* Reads the digits after an opening brace, and the closing one. */
static bool take_braced(reader *r, int base, uint32_t *value)
{
    size_t available = r->rest.length;
    view digits = view_take_until(&r->rest, '}');
    uint64_t number = 0;
    if (digits.length == available || !view_to_number(digits, base, UINT32_MAX, &number))
        return text_add_complaint(r->complaints, "Malformed or oversized number between { and }");
    *value = (uint32_t)number;
    return true;
}

static bool add_octal(reader *r, uint32_t c)
{
    return add_value(r, c, c > 255 ? AS_MODE : AS_UNIT);
}

static bool read_escape(reader *r)
{
    static const char letters[] = "abefnrtv";
    static const char meanings[] = "\a\b\033\f\n\r\t\v";
    uint32_t c = 0;
    if (view_skip(&r->rest, "x{"))
        return take_braced(r, 16, &c) && add_value(r, c, AS_MODE);
    if (view_skip(&r->rest, "x"))
        return add_value(r, take_digits(r, 16, 2), AS_UNIT);
    if (view_skip(&r->rest, "o{"))
        return take_braced(r, 8, &c) && add_octal(r, c);
    if (view_skip(&r->rest, "N{U+"))
        return take_braced(r, 16, &c) && add_value(r, c, AS_UTF);
    if (digit_value(view_at(r->rest, 0), 8) >= 0)
        return add_octal(r, take_digits(r, 8, 3));
    c = take_unit(r);
    if (c == '[') {
        if (r->repeating)
            return text_add_complaint(r->complaints, "Nested repetition is not supported");
        r->repeating = true;
        r->repeat_from = r->to->length;
        return true;
    }
    const char *letter = c ? strchr(letters, (int)c) : NULL;
    if (!letter && (digit_value(c, 10) >= 0 || ((c | 0x20) >= 'a' && (c | 0x20) <= 'z')))
        return text_add_complaint(r->complaints, "Unrecognized escape sequence \"\\%c\"", (int)c);
    return add_value(r, letter ? (uint32_t)meanings[letter - letters] : c, AS_UNIT);
}

bool repeat_tail(text *to, size_t from, view count, text *complaints)
{
    size_t end = to->length;
    size_t room = from < LONGEST_EXPANSION ? LONGEST_EXPANSION - from : 0;
    uint64_t copies = 0;
    if (!view_to_number(count, 10, room / (end > from ? end - from : 1), &copies) || copies == 0)
        return text_add_complaint(
            complaints,
            "A repetition needs a count from 1 that keeps the text within %d code units",
            LONGEST_EXPANSION);
    text_reserve(to, (size_t)(copies - 1) * (end - from));
    while (--copies > 0 && end > from)
        text_add_units(to, view_slice(text_view(to), from, end));
    return true;
}

static bool finish_repetition(reader *r)
{
    if (!view_skip(&r->rest, "{") || !view_contains(r->rest, "}"))
        return text_add_complaint(r->complaints, "Expected a count in braces after \\[...]");
    r->repeating = false;
    return repeat_tail(r->to, r->repeat_from, view_take_until(&r->rest, '}'), r->complaints);
}

static bool read_character(reader *r)
{
    uint32_t top_bit = 0;
    if (r->utf8_input && r->rest.length > 1 && view_skip(&r->rest, "\xff"))
        top_bit = 0x80000000;
    uint32_t c = view_at(r->rest, 0);
    size_t length = r->utf || r->utf8_input ? view_decode(r->rest, 0, &c) : 1;
    length = length ? length : 1;
    r->rest = view_slice(r->rest, length, r->rest.length);
    return add_value(r, c | top_bit, AS_MODE);
}

static bool is_lenient_utf8(view line)
{
    uint32_t c = 0;
    size_t length = 1;
    for (size_t at = 0; at < line.length && length > 0; at += length)
        length = view_decode(line, at, &c);
    return length > 0;
}

bool is_subject_comment(view line)
{
    return view_skip(&line, "\\=") && view_take_word(&line).length == 0;
}

bool decode_subject(view *line, const settings *pattern, bool utf, text *to, text *complaints)
{
    reader r = {.utf = utf,
                .utf8_input = pattern->utf8_input,
                .complaints = complaints,
                .rest = *line,
                .to = to};
    bool good =
        !utf || is_lenient_utf8(*line) ||
        text_add_complaint(complaints, "Failed: invalid UTF-8 cannot be used as input in UTF mode");
    bool escapes = !pattern->subject_literal;
    while (good && r.rest.length > 0 && !(escapes && view_skip(&r.rest, "\\="))) {
        if (r.repeating && view_skip(&r.rest, "]"))
            good = finish_repetition(&r);
        else if (escapes && view_skip(&r.rest, "\\"))
            good = r.rest.length == 0 || read_escape(&r);
        else
            good = read_character(&r);
    }
    *line = r.rest;
    return good;
}
