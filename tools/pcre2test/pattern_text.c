/* Turns a pattern as it is written in a script into the code units that the library gets. */
#include "pcre2test/session.h"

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
    if (!print_complaints(s,
                          decode_pattern_bytes(written, &s->pattern, &s->source, &s->complaints)))
        return false;
    if (s->pattern.expand && s->pattern.info)
        fprintf(s->out, "Expanded: %s\n", text_string(&s->source));
    bool as_utf8 = (s->pattern.compile_options & PCRE2_UTF) || s->pattern.utf8_input;
    return widen_text(s, text_view(&s->source), as_utf8, &s->pattern_units);
}
