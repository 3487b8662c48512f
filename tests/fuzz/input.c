/* Reads and writes the fuzzer's inputs. Tested in tests/fuzz/seeded_test.c. */
#include "input.h"

#include <stdlib.h>

#include "common/encoded.h"
#include "common/names.h"

enum { SEPARATOR = 0xfe, FIRST_STRETCH = 224, LONGEST_STRETCHED = 300, FIRST_STAND_IN = 0x10ff00 };

static uint32_t take_number(view *rest, unsigned size)
{
    uint32_t number = 0;
    for (unsigned i = 0; i < size && rest->length > 0; i++) {
        number |= view_at(*rest, 0) << 8 * i;
        *rest = view_slice(*rest, 1, rest->length);
    }
    return number;
}

input input_read(view bytes)
{
    input in = {0};
    in.compile = take_number(&bytes, 4);
    in.extra = take_number(&bytes, 4);
    in.call = take_number(&bytes, 4);
    for (int i = 0; i < KNOB_COUNT; i++)
        in.knobs[i] = (uint8_t)take_number(&bytes, 1);
    in.pattern = view_take_until(&bytes, SEPARATOR);
    in.subject = view_take_until(&bytes, SEPARATOR);
    in.remainder = bytes;
    return in;
}

void input_write(text *bytes, const input *in)
{
    const uint32_t options[] = {in->compile, in->extra, in->call};
    for (size_t i = 0; i < sizeof options; i++)
        text_add_unit(bytes, options[i / 4] >> 8 * (i % 4));
    text_add_units(bytes, (view){in->knobs, KNOB_COUNT, 8});
    text_add_units(bytes, in->pattern);
    text_add_unit(bytes, SEPARATOR);
    text_add_units(bytes, in->subject);
    text_add_unit(bytes, SEPARATOR);
    text_add_units(bytes, in->remainder);
}

const library *input_library(const input *in)
{
    const library *api = library_linked(width_at(in->knobs[WIDTH] % WIDTH_COUNT));
    if (api->set_kernel(in->knobs[KERNEL] % (TRIREX_KERNEL_NEON + 1)) != 0)
        api->set_kernel(TRIREX_KERNEL_AUTO);
    return api;
}

static uint32_t known(const named_value *list)
{
    uint32_t bits = 0;
    for (; list->name; list++)
        bits |= list->value;
    return bits;
}

static void stretch(text *subject, unsigned amount)
{
    size_t period = subject->length;
    size_t length = amount < FIRST_STRETCH ? 0 : period * (amount - FIRST_STRETCH + 2);
    while (subject->length < length && subject->length < LONGEST_STRETCHED)
        text_add_unit(subject, view_at(text_view(subject), subject->length - period));
}

test_case input_case(const input *in)
{
    test_case c = case_new();
    c.options = (pattern_options){
        .compile = in->compile & known(compile_option_names) & ~PCRE2_NO_UTF_CHECK,
        .extra = in->extra & known(extra_option_names),
        .newline = in->knobs[NEWLINE] % (PCRE2_NEWLINE_NUL + 1),
        .bsr = in->knobs[BSR] % (PCRE2_BSR_ANYCRLF + 1),
    };
    text_add_with_strays(&c.pattern, in->pattern);
    probe *p = case_add_probe(&c, PROBE_MATCH);
    text_add_with_strays(&p->subject, in->subject);
    stretch(&p->subject, in->knobs[STRETCH]);
    p->options = in->call & known(match_option_names) & ~(PCRE2_NO_UTF_CHECK | PCRE2_DFA_RESTART);
    p->global = input_is(in, GLOBAL);
    p->dfa = input_is(in, DFA);
    p->offset = in->knobs[OFFSET] % (p->subject.length + 1);
    p->has_offset_limit = c.options.compile & PCRE2_USE_OFFSET_LIMIT;
    p->offset_limit = p->has_offset_limit ? in->knobs[OFFSET_LIMIT] % (p->subject.length + 1) : 0;
    p->pairs = in->knobs[PAIRS] % 8;
    p->callout_number = in->knobs[CALLOUT] & 4 ? UINT8_MAX : 1;
    p->callout_value = (const int[]){0, 1, PCRE2_ERROR_NOMATCH, -99}[in->knobs[CALLOUT] % 4];
    return c;
}

text units_of(view characters, int width, bool utf)
{
    encoded made = encode(characters, width, utf);
    uint32_t *wide = made.units.units;
    for (size_t i = 0; width == 32 && i < made.units.length; i++)
        wide[i] |= wide[i] >= FIRST_STAND_IN ? 0xffffff00 : 0;
    free(made.starts);
    return made.units;
}

text units_of_bytes(view bytes, int width, bool utf)
{
    text characters = EMPTY_TEXT(32);
    text_add_with_strays(&characters, bytes);
    text units = units_of(text_view(&characters), width, utf);
    text_free(&characters);
    return units;
}
