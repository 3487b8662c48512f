/* Reads cases from their text format, line by line. Tested in tests/tools/cases_test.c. */
#include "cases/reader.h"

/* The pattern runs to the last slash of the line, so it needs no escapes of ours. */
static bool read_slashed_pattern(reader *r)
{
    size_t end = r->rest.length;
    while (view_at(r->rest, --end) != '/')
        continue;
    if (end == 0)
        return reader_refuse(r, "the closing / is missing", r->rest);
    text_add_transcoded(&r->current->pattern, view_slice(r->rest, 1, end));
    r->rest = view_slice(r->rest, end + 1, r->rest.length);
    return reader_take_pattern_options(r);
}

/* What \xHH means depends on the options, which come later, so the text is read twice. */
static bool read_quoted_pattern(reader *r)
{
    view start = r->rest;
    text *pattern = &r->current->pattern;
    if (!reader_take_strings(r, pattern, false) || !reader_take_pattern_options(r))
        return false;
    bool utf = case_is_utf(r->current);
    text_truncate(pattern, 0);
    r->rest = start;
    return reader_take_strings(r, pattern, utf);
}

static bool read_widths(reader *r)
{
    view line = r->rest;
    view list = view_trim(view_take_until(&r->rest, ':'));
    r->current->widths = 0;
    while (list.length > 0) {
        uint64_t width = 0;
        if (!view_to_number(view_take_word(&list), 10, 32, &width) ||
            (width != 8 && width != 16 && width != 32))
            return reader_refuse(r, "the widths are 8, 16 and 32", line);
        r->current->widths |= (unsigned)width;
    }
    return (r->current->widths && view_trim(r->rest).length > 0) ||
           reader_refuse(r, "write the widths and a reason, as in `only 16 32: why`", line);
}

static bool finish_case(reader *r)
{
    test_case *c = r->current;
    if (c && c->probe_count == 0)
        case_add_probe(c, PROBE_COMPILE)->line = r->pattern_line;
    for (int i = 0; c && i < WIDTH_COUNT; i++) {
        if ((c->widths & (unsigned)width_at(i)) && !case_fits(c, width_at(i))) {
            text_add_format(r->complaint,
                            "%zu: a character of this case does not fit in %d bits; add the option "
                            "utf, or a line such as `only 32: why`",
                            r->pattern_line, width_at(i));
            return false;
        }
    }
    return true;
}

static bool start_case(reader *r)
{
    if (!finish_case(r))
        return false;
    r->current = case_list_add(r->list, case_new());
    case_free(&r->defaults);
    case_add_probe(&r->defaults, PROBE_MATCH);
    r->pattern_line = r->line;
    return view_at(r->rest, 0) == '/' ? read_slashed_pattern(r) : read_quoted_pattern(r);
}

static bool read_trace_line(reader *r, view line)
{
    const test_case *c = r->current;
    if (c->probe_count == 0 || c->probes[c->probe_count - 1].expected.length == 0)
        return reader_refuse(r, "a trace must follow a subject and its result", line);
    add_expected_line(&c->probes[c->probe_count - 1].expected, line);
    return true;
}

static bool read_line(reader *r, view whole)
{
    view line = r->rest = view_trim(whole);
    if (view_valid_length(line) < line.length)
        return reader_refuse(r, "this line is not UTF-8", (view){0});
    if (line.length == 0 || view_at(line, 0) == '#')
        return true;
    if (view_at(line, 0) == '/' || view_at(whole, 0) == '"')
        return start_case(r);
    if (!r->current)
        return reader_refuse(r, "expected a pattern, such as /a+/ caseless", line);
    if (view_at(line, 0) == '"')
        return reader_take_probe(r, PROBE_MATCH);
    view word = view_take_word(&r->rest);
    for (probe_kind kind = PROBE_ENUMERATE; kind < COUNT_OF(probe_names); kind++) {
        if (view_is(word, probe_names[kind]))
            return reader_take_probe(r, kind);
    }
    if (view_is(word, "only"))
        return read_widths(r);
    if (view_is(word, "callout") || view_is(line, "no callouts"))
        return read_trace_line(r, line);
    return reader_refuse(r, "expected a /pattern/, or an indented \"subject\", `only` or `callout`",
                         line);
}

bool cases_read(case_list *to, view source, text *complaint)
{
    reader r = {.list = to, .defaults = case_new(), .complaint = complaint};
    bool good = true;
    while (good && source.length > 0) {
        r.line++;
        good = read_line(&r, view_take_until(&source, '\n'));
    }
    case_free(&r.defaults);
    return good && finish_case(&r);
}
