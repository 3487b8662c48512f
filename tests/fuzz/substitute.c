/* The target that substitutes, with the input's remainder as the replacement. The length that a
 * call asks for must be just enough, and the text must not depend on the engine.
 */
#include <stdlib.h>

#include "search.h"

enum { LONGEST_OUTPUT = 1 << 16 };

static const uint32_t own_options = PCRE2_SUBSTITUTE_GLOBAL | PCRE2_SUBSTITUTE_EXTENDED |
                                    PCRE2_SUBSTITUTE_UNSET_EMPTY | PCRE2_SUBSTITUTE_UNKNOWN_UNSET |
                                    PCRE2_SUBSTITUTE_LITERAL | PCRE2_SUBSTITUTE_MATCHED |
                                    PCRE2_SUBSTITUTE_REPLACEMENT_ONLY;

typedef struct {
    int result;
    text output; /* its length is what the call left, even after an error */
} attempt;

/* Accepts, refuses or stops, by the number of the replacement. */
static int judge_replacement(substitute_block *block, void *data)
{
    const search *s = data;
    REQUIRE(block->output_offsets[0] <= block->output_offsets[1]);
    touch(block->output, block->output_offsets[1], s->api->width);
    return (int)((block->subscount + s->in->knobs[SPARE]) % 5) / 2 - 1;
}

/* Changes the length, as real case mapping may: upper case doubles each unit. */
static size_t change_case(const void *in, size_t length, void *out, size_t room, int to, void *data)
{
    const search *s = data;
    size_t unit = (size_t)s->api->width / 8;
    size_t copies = to == PCRE2_SUBSTITUTE_CASE_UPPER ? 2 : 1;
    /* Backwards, since the two may be the same buffer. */
    for (size_t i = length * copies * unit; length * copies <= room && i-- > 0;)
        ((char *)out)[i] = ((const char *)in)[i / unit / copies * unit + i % unit];
    return length * copies;
}

static attempt substitute(search *s, view replacement, size_t room, uint32_t options)
{
    const library *api = s->api;
    uint32_t match_options = s->source.probes->options;
    options |= match_options | (s->in->call & own_options);
    if (options & PCRE2_SUBSTITUTE_MATCHED)
        api->match(s->code, s->subject, s->length, s->offset, match_options, s->data, s->context);
    s->callouts = 0;
    void *copy = view_copy_exactly(replacement);
    attempt a = {.output = {allocate_zeroed(room, (size_t)api->width / 8), room, room, api->width}};
    a.result =
        api->substitute(s->code, s->subject, s->length, s->offset, options, s->data, s->context,
                        copy, replacement.length, a.output.units, &a.output.length);
    free(copy);
    if (a.result >= 0)
        REQUIRE(a.output.length < room &&
                view_at((view){a.output.units, room, api->width}, a.output.length) == 0);
    return a;
}

static int check_fit(search *s, view replacement, size_t needed)
{
    attempt exact = substitute(s, replacement, needed, 0);
    s->api->set_engine(s->context, TRIREX_ENGINE_PLAIN);
    attempt plain = substitute(s, replacement, needed, 0);
    attempt tight = substitute(s, replacement, needed - 1, 0);
    if (!is_cut_short(exact.result) && !is_cut_short(plain.result)) {
        REQUIRE(exact.result >= 0 && exact.output.length == needed - 1);
        REQUIRE(plain.result == exact.result);
        REQUIRE(view_equal(text_view(&plain.output), text_view(&exact.output)));
        REQUIRE(tight.result == PCRE2_ERROR_NOMEMORY || is_cut_short(tight.result));
    }
    text_free(&exact.output);
    text_free(&plain.output);
    text_free(&tight.output);
    return exact.result;
}

/* With these callouts the length that a call asks for is only an estimate. */
static void try_callouts(search *s, view replacement)
{
    s->api->set_substitute_callout(s->context, judge_replacement, s);
    s->api->set_substitute_case_callout(s->context, change_case, s);
    attempt a = substitute(s, replacement, s->in->knobs[SPARE] + s->length,
                           PCRE2_SUBSTITUTE_OVERFLOW_LENGTH);
    text_free(&a.output);
}

bool fuzz_substitute(const input *in)
{
    search s;
    search_open(&s, in);
    int count = 0;
    if (search_compile(&s, text_view(&s.pattern))) {
        text units = units_of_bytes(in->remainder, s.api->width, case_is_utf(&s.source));
        view replacement = text_view(&units);
        attempt asked = substitute(&s, replacement, 0, PCRE2_SUBSTITUTE_OVERFLOW_LENGTH);
        if (asked.result == PCRE2_ERROR_NOMEMORY && asked.output.length <= LONGEST_OUTPUT) {
            count = check_fit(&s, replacement, asked.output.length);
            try_callouts(&s, replacement);
        }
        text_free(&asked.output);
        text_free(&units);
    }
    search_close(&s);
    return count > 0;
}
