/* The target that converts globs and POSIX patterns, and then matches the result. The three ways
 * to get the output must agree: its length alone, in a new block, and in the caller's buffer.
 */
#include <stdlib.h>

#include "search.h"

static const uint32_t own_options = PCRE2_CONVERT_UTF | PCRE2_CONVERT_POSIX_BASIC |
                                    PCRE2_CONVERT_POSIX_EXTENDED | PCRE2_CONVERT_GLOB_NO_STARSTAR |
                                    PCRE2_CONVERT_GLOB_NO_WILD_SEPARATOR;

static int convert(const search *s, view source, void **output, size_t *length)
{
    const library *api = s->api;
    void *context = must_have(api->convert_context_create(NULL));
    api->set_glob_separator(context, s->in->knobs[SPARE]);
    if (s->in->knobs[CALLOUT])
        api->set_glob_escape(context, s->in->knobs[CALLOUT] - 1U);
    void *copy = view_copy_exactly(source);
    int error = api->pattern_convert(copy, source.length, s->in->call & own_options, output, length,
                                     context);
    free(copy);
    api->convert_context_free(context);
    return error;
}

static void check_buffer(const search *s, view source, view expected, size_t room)
{
    void *buffer = allocate_zeroed(room, (size_t)expected.width / 8);
    size_t length = room;
    int error = convert(s, source, &buffer, &length);
    if (room > expected.length)
        REQUIRE(error == 0 && view_equal((view){buffer, length, expected.width}, expected));
    else
        REQUIRE(error == PCRE2_ERROR_NOMEMORY);
    free(buffer);
}

bool fuzz_convert(const input *in)
{
    search s;
    search_open(&s, in);
    bool utf = in->call & PCRE2_CONVERT_UTF;
    text source = units_of_bytes(in->pattern, s.api->width, utf);
    size_t measured = 0, length = 0;
    void *output = NULL;
    int error = convert(&s, text_view(&source), NULL, &measured);
    REQUIRE(convert(&s, text_view(&source), &output, &length) == error && length == measured);
    bool matched = false;
    if (error) {
        REQUIRE(!output && length <= source.length);
    } else {
        view converted = {output, length, s.api->width};
        check_buffer(&s, text_view(&source), converted, length + 1);
        check_buffer(&s, text_view(&source), converted, length);
        s.source.options = (pattern_options){.compile = utf ? PCRE2_UTF : 0};
        matched = search_compile(&s, converted) && search_run(&s, 0, 0) >= 0;
    }
    s.api->converted_pattern_free(output);
    text_free(&source);
    search_close(&s);
    return matched;
}
