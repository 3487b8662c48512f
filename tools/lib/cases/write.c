/* Writes cases in their text format. Tested in tests/tools/cases_test.c. */
#include "cases/case.h"

#include <inttypes.h>

#include "common/encoded.h"
#include "common/names.h"

/* Leaves out controls, spaces other than the plain one, marks of direction, the commonest
 * combining characters, and what no font has. Outcomes use this, so it must not vary by system. */
static bool is_legible(uint32_t c)
{
    static const uint32_t hidden[][2] = {
        {0, 0x1f},        {0x7f, 0xa0},     {0xad, 0xad},      {0x300, 0x36f},
        {0x7ff, 0x800},   {0x1680, 0x1680}, {0x180e, 0x180e},  {0x2000, 0x200f},
        {0x2028, 0x202f}, {0x205f, 0x206f}, {0x3000, 0x3000},  {0xd7a4, 0xf8ff},
        {0xfe00, 0xfe0f}, {0xfeff, 0xfeff}, {0xfff0, 0x10000}, {0x40000, UINT32_MAX},
    };
    for (size_t i = 0; i < COUNT_OF(hidden); i++) {
        if (c >= hidden[i][0] && c <= hidden[i][1])
            return false;
    }
    return true;
}

void write_quoted(text *to, view characters, bool utf)
{
    text_add_unit(to, '"');
    for (size_t i = 0; i < characters.length; i++) {
        uint32_t c = view_at(characters, i);
        if (c == '"' || c == '\\')
            text_add_format(to, "\\%c", (int)c);
        else if (c == '\n' || c == '\r' || c == '\t')
            text_add_string(to, c == '\n' ? "\\n" : c == '\r' ? "\\r" : "\\t");
        else if (utf && is_stray_byte(c))
            text_add_format(to, "\\x%02" PRIx32, c - STRAY_BYTE_BASE);
        else if (is_legible(c))
            text_add_character(to, c);
        else
            text_add_format(to, "\\x{%" PRIx32 "}", c);
    }
    text_add_unit(to, '"');
}

void outcome_write(text *to, view outcome)
{
    for (bool first = true; outcome.length > 0; first = false) {
        text_add_string(to, first ? " " RESULT_ARROW " " : "\n        ");
        text_add_units(to, view_take_until(&outcome, '\n'));
    }
}

void case_write_pattern(text *to, const test_case *c)
{
    view pattern = text_view(&c->pattern);
    bool legible = true;
    for (size_t i = 0; i < pattern.length; i++)
        legible = legible && is_legible(view_at(pattern, i));
    if (legible) {
        text_add_unit(to, '/');
        text_add_transcoded(to, pattern);
        text_add_unit(to, '/');
    } else {
        write_quoted(to, pattern, case_is_utf(c));
    }
    options_write(to, &c->options);
}

static void write_widths(text *to, unsigned widths)
{
    text_add_string(to, "\n    only");
    for (int i = 0; i < WIDTH_COUNT; i++) {
        if (widths & (unsigned)width_at(i))
            text_add_format(to, " %d", width_at(i));
    }
    text_add_string(to, ": as in the original case");
}

void probe_write_options(text *to, const probe *p, bool utf)
{
    write_bit_names(to, match_option_names, p->options);
    text_add_format(to, "%s%s%s%s", p->global ? " global" : "", p->dfa ? " dfa" : "",
                    p->shows_startchar ? " startchar" : "",
                    p->without_callouts ? " callout_none" : "");
    if (p->offset)
        text_add_format(to, " offset=%zu", p->offset);
    if (p->has_offset_limit)
        text_add_format(to, " offset_limit=%zu", p->offset_limit);
    if (p->pairs)
        text_add_format(to, " ovector=%" PRIu32, p->pairs);
    if (p->callout_value)
        text_add_format(to, " returns=%d:%d", p->callout_number, p->callout_value);
    if (p->callout_value && p->first_answer)
        text_add_format(to, ":%zu", p->first_answer);
    for (size_t i = 0; i < LIMIT_COUNT; i++) {
        if (p->limits[i].is_set)
            text_add_format(to, " %s%" PRIu32, limit_names[i], p->limits[i].value);
    }
    if (p->substitutes) {
        write_bit_names(to, substitute_option_names, p->substitute_options);
        text_add_string(to, " replace=");
        write_quoted(to, text_view(&p->replacement), utf);
    }
}

static void write_probe(text *to, const probe *p, bool utf)
{
    text_add_string(to, "\n    ");
    if (p->kind == PROBE_MATCH)
        write_quoted(to, text_view(&p->subject), utf);
    else
        text_add_string(to, probe_names[p->kind]);
    probe_write_options(to, p, utf);
    outcome_write(to, text_view(&p->expected));
}

void case_write(text *to, const test_case *c)
{
    case_write_pattern(to, c);
    if (c->probe_count > 0 && c->probes[0].kind == PROBE_COMPILE)
        outcome_write(to, text_view(&c->probes[0].expected));
    if (c->widths != ALL_WIDTHS)
        write_widths(to, c->widths);
    for (size_t i = 0; i < c->probe_count; i++) {
        if (c->probes[i].kind != PROBE_COMPILE)
            write_probe(to, &c->probes[i], case_is_utf(c));
    }
    text_add_unit(to, '\n');
}
