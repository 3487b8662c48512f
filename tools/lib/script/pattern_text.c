/* Finds a pattern in a script, and turns it into the bytes that it stands for. */
#include "script/syntax.h"

#include <string.h>

bool is_pattern_delimiter(uint32_t c)
{
    return c != 0 && strchr("/!\"'`-=_:;,%&@~", (int)c);
}

size_t find_closing_delimiter(view lines)
{
    for (size_t at = 1; at < lines.length; at += view_at(lines, at) == '\\' ? 2 : 1) {
        if (view_at(lines, at) == view_at(lines, 0))
            return at;
    }
    return 0;
}

void take_written_pattern(view *rest, size_t closing_delimiter, text *to)
{
    text_add_units(to, view_slice(*rest, 1, closing_delimiter));
    *rest = view_slice(*rest, closing_delimiter + 1, rest->length);
    /* A backslash right after the delimiter is the way to end a pattern with one. */
    if (view_skip(rest, "\\"))
        text_add_unit(to, '\\');
}

static bool decode_hex(view rest, text *to, text *complaints)
{
    for (rest = view_trim(rest); rest.length > 0; rest = view_trim(rest)) {
        uint32_t first = view_at(rest, 0);
        uint64_t byte = 0;
        if (first == '\'' || first == '"') {
            view after_quote = rest = view_slice(rest, 1, rest.length);
            view quoted = view_take_until(&rest, first);
            if (quoted.length == after_quote.length)
                return text_add_complaint(complaints, "Missing closing quote in hex pattern");
            text_add_units(to, quoted);
        } else if (rest.length >= 2 && view_to_number(view_slice(rest, 0, 2), 16, 255, &byte)) {
            text_add_unit(to, (uint32_t)byte);
            rest = view_slice(rest, 2, rest.length);
        } else {
            return text_add_complaint(complaints,
                                      "A hex pattern needs pairs of digits or quoted text");
        }
    }
    return true;
}

/* Takes `\[body]{digits}` from the front. The body ends at the first `]{digits}`. */
static bool take_repetition(view *rest, view *body, view *digits)
{
    view inside = *rest;
    if (!view_skip(&inside, "\\["))
        return false;
    for (size_t end = 0; end < inside.length; end++) {
        view tail = view_slice(inside, end, inside.length);
        if (!view_skip(&tail, "]{"))
            continue;
        size_t length = 0;
        while (length < tail.length && digit_value(view_at(tail, length), 10) >= 0)
            length++;
        *digits = view_slice(tail, 0, length);
        tail = view_slice(tail, length, tail.length);
        if (length > 0 && view_skip(&tail, "}")) {
            *body = view_slice(inside, 0, end);
            *rest = tail;
            return true;
        }
    }
    return false;
}

static bool expand(view rest, text *to, text *complaints)
{
    while (rest.length > 0) {
        view body;
        view digits;
        if (take_repetition(&rest, &body, &digits)) {
            text_add_units(to, body);
            if (!repeat_tail(to, to->length - body.length, digits, complaints))
                return false;
        } else {
            text_add_unit(to, view_at(rest, 0));
            rest = view_slice(rest, 1, rest.length);
        }
    }
    return true;
}

bool decode_pattern_bytes(view written, const settings *pattern, text *to, text *complaints)
{
    if (pattern->hex)
        return decode_hex(written, to, complaints);
    if (pattern->expand)
        return expand(written, to, complaints);
    text_add_units(to, written);
    return true;
}
