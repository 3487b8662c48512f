/* Turns a pattern as it is written in a script into the code units that the library gets. */
#include "pcre2test/session.h"

static bool decode_hex(session *s, view rest)
{
    for (rest = view_trim(rest); rest.length > 0; rest = view_trim(rest)) {
        uint32_t first = view_at(rest, 0);
        uint64_t byte = 0;
        if (first == '\'' || first == '"') {
            view after_quote = rest = view_slice(rest, 1, rest.length);
            view quoted = view_take_until(&rest, first);
            if (quoted.length == after_quote.length)
                return complain(s, "Missing closing quote in hex pattern");
            text_add_units(&s->source, quoted);
        } else if (rest.length >= 2 && view_to_number(view_slice(rest, 0, 2), 16, 255, &byte)) {
            text_add_unit(&s->source, (uint32_t)byte);
            rest = view_slice(rest, 2, rest.length);
        } else {
            return complain(s, "A hex pattern needs pairs of digits or quoted text");
        }
    }
    return true;
}

/* Takes `\[body]{count}` from the front. The body ends at the first `]{count}`. */
static bool take_repetition(view *rest, view *body, uint64_t *count)
{
    view inside = *rest;
    if (!view_skip(&inside, "\\["))
        return false;
    for (size_t end = 0; end < inside.length; end++) {
        view tail = view_slice(inside, end, inside.length);
        if (!view_skip(&tail, "]{"))
            continue;
        size_t available = tail.length;
        view digits = view_take_until(&tail, '}');
        if (digits.length < available && view_to_number(digits, 10, UINT32_MAX, count)) {
            *body = view_slice(inside, 0, end);
            *rest = tail;
            return true;
        }
    }
    return false;
}

static void expand(session *s, view rest)
{
    while (rest.length > 0) {
        view body = view_slice(rest, 0, 1);
        uint64_t count = 1;
        if (!take_repetition(&rest, &body, &count))
            rest = view_slice(rest, 1, rest.length);
        while (count-- > 0)
            text_add_units(&s->source, body);
    }
    if (s->pattern.info)
        fprintf(s->out, "Expanded: %s\n", text_string(&s->source));
}

bool widen_text(session *s, view bytes, bool as_utf8, text *to)
{
    if (to->width == 8 || !as_utf8) {
        text_add_units(to, bytes);
        return true;
    }
    bool utf = s->code ? s->utf : (s->pattern.compile_options & PCRE2_UTF) != 0;
    uint32_t largest = to->width == 16 ? 0xffff : UINT32_MAX;
    for (size_t at = 0; at < bytes.length;) {
        /* UTF-8 cannot say more than 31 bits, so a byte 0xff stands for the top one. */
        bool top_bit = !utf && view_at(bytes, at) == 0xff && at + 1 < bytes.length;
        uint32_t c = 0;
        size_t length = view_decode(bytes, at + top_bit, &c);
        c |= top_bit ? 0x80000000 : 0;
        if (length == 0)
            return complain(s, "Failed: invalid UTF-8 cannot be converted to %d bits", to->width);
        if (c > (utf ? LAST_CHARACTER : largest))
            return complain(s, "Failed: a character is too large for %d-bit text", to->width);
        text_add_character(to, c);
        at += top_bit + length;
    }
    return true;
}

bool decode_pattern(session *s, view written)
{
    if (s->pattern.hex) {
        if (!decode_hex(s, written))
            return false;
    } else if (s->pattern.expand) {
        expand(s, written);
    } else {
        text_add_units(&s->source, written);
    }
    bool as_utf8 = (s->pattern.compile_options & PCRE2_UTF) || s->pattern.utf8_input;
    return widen_text(s, text_view(&s->source), as_utf8, &s->pattern_units);
}
