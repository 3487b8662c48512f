/* The options of a pattern as words. Tested in tests/tools/cases_test.c. */
#include "common/options.h"

#include <stdlib.h>

#include "common/names.h"

static bool read_choice(uint32_t *to, const named_value *list, view word)
{
    const named_value *found = find_name(list, word);
    if (found)
        *to = found->value;
    return found != NULL;
}

bool options_read_word(pattern_options *to, view word)
{
    if (view_skip(&word, "newline="))
        return read_choice(&to->newline, newline_names, word);
    if (view_skip(&word, "bsr="))
        return read_choice(&to->bsr, bsr_names, word);
    if (view_is(word, "lone_surrogates"))
        return to->lone_surrogates = true;
    return add_named_bit(&to->compile, compile_option_names, word) ||
           add_named_bit(&to->extra, extra_option_names, word);
}

void options_write(text *to, const pattern_options *options)
{
    write_bit_names(to, compile_option_names, options->compile);
    write_bit_names(to, extra_option_names, options->extra);
    if (options->lone_surrogates)
        text_add_string(to, " lone_surrogates");
    if (options->newline)
        text_add_format(to, " newline=%s", name_of(newline_names, options->newline));
    if (options->bsr)
        text_add_format(to, " bsr=%s", name_of(bsr_names, options->bsr));
}

bool options_choose_utf(const pattern_options *options, view pattern)
{
    while (!(options->compile & PCRE2_LITERAL) && view_skip(&pattern, "(*")) {
        if (view_is(view_take_until(&pattern, ')'), "UTF"))
            return true;
    }
    return (options->compile & (PCRE2_UTF | PCRE2_MATCH_INVALID_UTF)) != 0;
}

void *compile_with_options(const library *api, view pattern, const pattern_options *options,
                           compile_error *error)
{
    void *context = must_have(api->compile_context_create(NULL));
    api->set_compile_extra_options(context, options->extra);
    if (options->newline)
        api->set_newline(context, options->newline);
    if (options->bsr)
        api->set_bsr(context, options->bsr);
    if (options->lone_surrogates && api->set_compile_options)
        api->set_compile_options(context, TRIREX_LONE_SURROGATES);
    void *copy = view_copy_exactly(pattern);
    void *code = api->compile(copy, pattern.length, options->compile, &error->number,
                              &error->offset, context);
    free(copy);
    api->compile_context_free(context);
    return code;
}
