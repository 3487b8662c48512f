/* The `replace` modifier: calls pcre2_substitute and prints what it makes. */
#include "pcre2test/session.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

enum { DEFAULT_OUTPUT_SIZE = 4096, MAX_OUTPUT_SIZE = 1 << 28 };

static int show_replacement(substitute_block *block, void *session_data)
{
    session *s = session_data;
    const size_t *old = block->ovector;
    const size_t *made = block->output_offsets;
    fprintf(s->out, "%2" PRIu32 "(%" PRIu32 ") Old %zu %zu \"", block->subscount, block->oveccount,
            old[0], old[1]);
    print_units(s, view_slice((view){block->input, 0, s->api->width}, old[0], old[1]));
    fprintf(s->out, "\" New %zu %zu \"", made[0], made[1]);
    print_units(s, view_slice((view){block->output, 0, s->api->width}, made[0], made[1]));
    bool stop = block->subscount == s->subject.substitute_stop;
    bool skip = block->subscount == s->subject.substitute_skip;
    fprintf(s->out, "%s\"\n", stop ? " STOPPED" : skip ? " SKIPPED" : "");
    return stop ? -1 : skip;
}

/* Text that is not valid UTF-8 goes unit for unit, which is how a script passes invalid UTF. */
static void widen_argument(session *s, view bytes, text *to)
{
    widen_text(s, bytes, s->utf && view_valid_length(bytes) == bytes.length, to);
}

/* A replacement may start with the size of the output buffer, as in `[10]text`. */
static bool read_replacement(session *s, text *replacement, uint64_t *size)
{
    view rest = view_of_string(s->subject.replace.chars);
    *size = DEFAULT_OUTPUT_SIZE;
    if (view_skip(&rest, "[")) {
        size_t available = rest.length;
        view digits = view_take_until(&rest, ']');
        if (digits.length == available || !view_to_number(digits, 10, MAX_OUTPUT_SIZE, size))
            return complain(s, "Bad buffer size in replacement string");
    }
    widen_argument(s, rest, replacement);
    return true;
}

/* Changes the subject in place, between the match and the substitution that relies on it. */
static bool overwrite_subject(session *s, match_call *call, void *subject_block)
{
    text other = EMPTY_TEXT(s->api->width);
    widen_argument(s, view_of_string(s->subject.substitute_subject.chars), &other);
    bool fits = other.length <= call->subject.length;
    if (fits) {
        memcpy(subject_block, text_view(&other).units,
               (other.length + s->subject.zero_terminate) * (size_t)other.width / 8);
        call->subject.length = other.length;
    }
    text_free(&other);
    return fits || complain(s, "substitute_subject is longer than the subject");
}

static void show_error(session *s, int error, size_t length, view replacement)
{
    bool has_place = error != PCRE2_ERROR_NOMEMORY && length != PCRE2_UNSET;
    fprintf(s->out, "Failed: error %d", error);
    if (has_place)
        fprintf(s->out, " at offset %zu in replacement", length);
    fprintf(s->out, ": %s", library_error_message(s->api, error).chars);
    if (error == PCRE2_ERROR_NOMEMORY &&
        (s->subject.substitute_options & PCRE2_SUBSTITUTE_OVERFLOW_LENGTH))
        fprintf(s->out, ": %zu code units are needed", length);
    fputc('\n', s->out);
    if (has_place)
        print_error_place(s, replacement, length, "|<--|", s->utf);
}

static void substitute(session *s, const match_call *call, view replacement, size_t size)
{
    const settings *d = &s->subject;
    uint32_t options =
        call->options | d->substitute_options | (d->global ? PCRE2_SUBSTITUTE_GLOBAL : 0);
    void *output = allocate_zeroed(size, (size_t)s->api->width / 8);
    void *copy =
        view_copy_exactly(view_slice(replacement, 0, replacement.length + d->zero_terminate));
    int result = s->api->substitute(
        s->code, d->null_subject ? NULL : call->subject.units, length_argument(s, call->subject),
        call->offset, options, d->null_substitute_match_data ? NULL : s->match_data, call->context,
        d->null_replacement ? NULL : copy, length_argument(s, replacement), output, &size);
    if (result < 0) {
        show_error(s, result, size, replacement);
    } else {
        fprintf(s->out, "%2d: ", result);
        print_units(s, (view){output, size, s->api->width});
        fputc('\n', s->out);
    }
    free(copy);
    free(output);
}

void run_substitution(session *s, match_call *call, void *subject_block)
{
    const settings *d = &s->subject;
    if (d->altglobal)
        complain(s, "Altglobal is not supported with replace: ignored");
    if (d->substitute_callout)
        s->api->set_substitute_callout(call->context, show_replacement, s);
    if (d->substitute_case_callout)
        s->api->set_substitute_case_callout(call->context, change_case, s);
    if (d->substitute_options & PCRE2_SUBSTITUTE_MATCHED)
        call_matcher(s, call);
    text replacement = EMPTY_TEXT(s->api->width);
    uint64_t size = 0;
    if (read_replacement(s, &replacement, &size) &&
        (!d->substitute_subject.given || overwrite_subject(s, call, subject_block))) {
        substitute(s, call, text_view(&replacement), (size_t)size);
        show_vector(s);
    }
    text_free(&replacement);
}
