/* Replaces a glob or POSIX pattern by its translation, and prints that. */
#include "pcre2test/session.h"

#include <stdlib.h>

static bool set_up_context(session *s, void *context)
{
    uint64_t escape = s->pattern.convert_glob_escape;
    uint64_t separator = s->pattern.convert_glob_separator;
    if (escape != NOT_GIVEN &&
        s->api->set_glob_escape(context, escape == '0' ? 0 : (uint32_t)escape))
        return complain(s, "Invalid glob escape '%c'", (int)escape);
    if (separator != NOT_GIVEN && s->api->set_glob_separator(context, (uint32_t)separator))
        return complain(s, "Invalid glob separator '%c'", (int)separator);
    return true;
}

static bool convert(session *s, void *context)
{
    const settings *p = &s->pattern;
    uint32_t options = p->convert_options | (s->utf ? PCRE2_CONVERT_UTF : 0) |
                       (p->compile_options & PCRE2_NO_UTF_CHECK ? PCRE2_CONVERT_NO_UTF_CHECK : 0);
    bool own_buffer = p->convert_length != NOT_GIVEN;
    size_t length = own_buffer ? (size_t)p->convert_length : 0;
    void *buffer = own_buffer ? allocate_zeroed(length, (size_t)s->api->width / 8) : NULL;
    view pattern = text_view(&s->pattern_units);
    int error =
        s->api->pattern_convert(p->null_pattern ? NULL : pattern.units,
                                p->use_length || p->hex ? pattern.length : PCRE2_ZERO_TERMINATED,
                                options, &buffer, &length, context);
    if (error) {
        complain(s, "Pattern conversion error at offset %zu: %s", length,
                 library_error_message(s->api, error).chars);
    } else {
        text_truncate(&s->pattern_units, 0);
        text_add_units(&s->pattern_units, (view){buffer, length, s->api->width});
        print_units(s, text_view(&s->pattern_units));
        fputc('\n', s->out);
    }
    if (own_buffer)
        free(buffer);
    else if (!error)
        s->api->converted_pattern_free(buffer);
    return !error;
}

bool convert_pattern(session *s)
{
    void *context = must_have(s->api->convert_context_create(NULL));
    bool good = set_up_context(s, context) && convert(s, context);
    s->api->convert_context_free(context);
    return good;
}
