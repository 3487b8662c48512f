/* Prints the outcome of a match: groups, a partial match, or the reason for a failure. */
#include "pcre2test/session.h"

#include <inttypes.h>

static void end_first_line(session *s, const match_call *call)
{
    fputs(s->pattern.jitverify && call->used_jit ? " (JIT)\n" : "\n", s->out);
}

static size_t print_span(session *s, const match_call *call, size_t from, size_t to)
{
    return print_units(s, view_slice(call->subject, from, to));
}

/* Returns the columns taken, which are none unless there is a mark to show. */
static size_t print_mark(session *s, const char *label)
{
    const void *mark = s->subject.mark ? s->api->get_mark(s->match_data) : NULL;
    if (!mark)
        return 0;
    size_t columns = (size_t)fprintf(s->out, "%s", label);
    return columns + print_units(s, library_mark(s->api, mark));
}

/* Widens the span to the text that `allusedtext` asks for. */
static void widen_to_inspected(session *s, size_t *from, size_t *to)
{
    size_t first = 0;
    size_t end = 0;
    if (!s->subject.allusedtext || s->api->get_inspected(s->match_data, &first, &end) < 0)
        return;
    *from = first < *from ? first : *from;
    *to = end > *to ? end : *to;
}

static void show_whole_match(session *s, const match_call *call, size_t start, size_t end)
{
    size_t from = start;
    size_t to = end;
    widen_to_inspected(s, &from, &to);
    if (s->subject.startchar && s->api->get_startchar(s->match_data) < start)
        from = s->api->get_startchar(s->match_data);
    size_t before = print_span(s, call, from, start);
    size_t inside = print_span(s, call, start, end);
    size_t after = print_span(s, call, end, to);
    end_first_line(s, call);
    if (before == 0 && after == 0)
        return;
    print_repeated(s, ' ', 4);
    print_repeated(s, s->subject.startchar ? '^' : '<', before);
    print_repeated(s, ' ', s->subject.startchar ? 0 : inside);
    print_repeated(s, '>', after);
    fputc('\n', s->out);
}

static void show_group(session *s, const match_call *call, uint32_t group)
{
    const size_t *pair = s->api->get_ovector_pointer(s->match_data) + 2 * (size_t)group;
    bool reversed = pair[0] > pair[1];
    size_t start = pair[reversed];
    size_t end = pair[!reversed];
    if (reversed)
        fputs("Start of matched string is beyond its end - displaying from end to start.\n",
              s->out);
    fprintf(s->out, "%2" PRIu32 ": ", group);
    if (start == PCRE2_UNSET) {
        fputs("<unset>\n", s->out);
        return;
    }
    if (end > call->subject.length) {
        fprintf(s->out, "ERROR: bad value(s) for offset(s): 0x%zx 0x%zx\n", start, end);
        return;
    }
    if (group == 0) {
        show_whole_match(s, call, start, end);
    } else {
        print_span(s, call, start, end);
        fputc('\n', s->out);
    }
    if (s->subject.allaftertext || (group == 0 && s->subject.aftertext)) {
        fprintf(s->out, "%2" PRIu32 "+ ", group);
        print_span(s, call, pair[1], call->subject.length);
        fputc('\n', s->out);
    }
}

static bool is_untouched(const size_t *pair)
{
    return pair[0] == UNTOUCHED_OFFSET && pair[1] == UNTOUCHED_OFFSET;
}

void show_vector(session *s)
{
    const size_t *pair = s->api->get_ovector_pointer(s->match_data);
    uint32_t count = s->subject.allvector ? s->api->get_ovector_count(s->match_data) : 0;
    for (uint32_t group = 0; group < count; group++, pair += 2) {
        fprintf(s->out, "%2" PRIu32 ": ", group);
        if (pair[0] == PCRE2_UNSET && pair[1] == PCRE2_UNSET)
            fputs("<unset>\n", s->out);
        else if (is_untouched(pair))
            fputs("<unchanged>\n", s->out);
        else
            fprintf(s->out, "%zu %zu\n", pair[0], pair[1]);
    }
}

void show_match(session *s, const match_call *call, int result)
{
    const size_t *vector = s->api->get_ovector_pointer(s->match_data);
    uint32_t room = s->api->get_ovector_count(s->match_data);
    uint32_t count = result > 0 ? (uint32_t)result : room;
    if (result == 0)
        fputs(s->subject.dfa ? "Matched, but offsets vector is too small to show all matches\n"
                             : "Matched, but too many substrings\n",
              s->out);
    uint32_t shown = count;
    if (s->subject.allcaptures)
        shown = library_info(s->api, s->code, PCRE2_INFO_CAPTURECOUNT) + 1;
    if (s->subject.allvector || shown > room)
        shown = room;
    for (uint32_t group = 0; group < shown; group++) {
        if (group >= count && is_untouched(vector + 2 * (size_t)group))
            fprintf(s->out, "%2" PRIu32 ": <unchanged>\n", group);
        else
            show_group(s, call, group);
    }
    if (print_mark(s, "MK: "))
        fputc('\n', s->out);
    show_extractions(s, count);
}

void show_partial_match(session *s, const match_call *call)
{
    const size_t *pair = s->api->get_ovector_pointer(s->match_data);
    size_t from = pair[0];
    size_t to = pair[1];
    widen_to_inspected(s, &from, &to);
    size_t indent = (size_t)fprintf(s->out, "Partial match");
    indent += print_mark(s, ", mark=");
    indent += (size_t)fprintf(s->out, ": ");
    size_t before = print_span(s, call, from, pair[0]);
    print_span(s, call, pair[0], pair[1]);
    end_first_line(s, call);
    if (before > 0) {
        print_repeated(s, ' ', indent);
        print_repeated(s, '<', before);
        fputc('\n', s->out);
    }
    show_extractions(s, 1);
    show_vector(s);
}

void show_failure(session *s, const match_call *call, int result)
{
    if (result == PCRE2_ERROR_NOMATCH) {
        fputs("No match", s->out);
        print_mark(s, ", mark = ");
        end_first_line(s, call);
        show_vector(s);
    } else if (result == PCRE2_ERROR_BADUTFOFFSET) {
        fprintf(s->out, "Error %d (bad UTF-%d offset)\n", result, s->api->width);
    } else {
        fprintf(s->out, "Failed: error %d: %s", result,
                library_error_message(s->api, result).chars);
        if (result <= PCRE2_ERROR_UTF8_ERR1 && result >= PCRE2_ERROR_UTF32_ERR2)
            fprintf(s->out, " at offset %zu", s->api->get_startchar(s->match_data));
        fputc('\n', s->out);
    }
}
