/* Reads cases from their text format. Tested in tests/tools/cases_test.c. */
#include "cases/case.h"

#include "common/encoded.h"
#include "common/names.h"

enum { MAX_TEXT_LENGTH = 1 << 26, MAX_PAIRS = 65535 };

typedef struct {
    case_list *list;
    test_case *current;
    test_case defaults; /* its one probe has the options of subjects that stand after the pattern */
    size_t line, pattern_line;
    view rest; /* of the line */
    text *complaint;
} reader;

static bool refuse(reader *r, const char *reason, view culprit)
{
    text_add_format(r->complaint, "%zu: %s", r->line, reason);
    if (culprit.length > 0)
        text_add_format(r->complaint, ": %.*s", culprit.length > 40 ? 40 : (int)culprit.length,
                        (const char *)culprit.units);
    return false;
}

static void skip_separators(reader *r)
{
    do
        r->rest = view_trim(r->rest);
    while (view_skip(&r->rest, ","));
}

/* Takes all before white space or a comma. */
static view take_option(reader *r)
{
    view rest = r->rest;
    view word = view_take_word(&rest);
    word = view_take_until(&word, ',');
    r->rest = view_slice(r->rest, word.length, r->rest.length);
    return word;
}

static bool starts_string(const reader *r)
{
    return r->rest.length > 0 && view_at(r->rest, 0) == '"';
}

static bool read_escape(reader *r, text *to, bool utf)
{
    static const char *const simple[] = {"\\\\", "\"\"", "n\n", "r\r", "t\t"};
    view start = r->rest;
    uint64_t value = 0;
    for (size_t i = 0; i < COUNT_OF(simple); i++) {
        if (view_skip(&r->rest, (char[]){simple[i][0], '\0'})) {
            text_add_unit(to, (uint32_t)simple[i][1]);
            return true;
        }
    }
    if (view_skip(&r->rest, "x{")) {
        if (!view_to_number(view_take_until(&r->rest, '}'), 16, UINT32_MAX, &value))
            return refuse(r, "\\x{ needs hexadecimal digits and }", start);
    } else if (view_skip(&r->rest, "x") && r->rest.length >= 2 &&
               view_to_number(view_slice(r->rest, 0, 2), 16, 0xff, &value)) {
        r->rest = view_slice(r->rest, 2, r->rest.length);
        value += utf && value >= 0x80 ? STRAY_BYTE_BASE : 0;
    } else {
        return refuse(r, "the escapes are \\\\ \\\" \\n \\r \\t \\xHH and \\x{H...}, not this",
                      start);
    }
    text_add_unit(to, (uint32_t)value);
    return true;
}

static bool read_repeat_count(reader *r, text *to, size_t from)
{
    view digits = take_option(r);
    size_t end = to->length;
    uint64_t count = 0;
    if (!view_to_number(digits, 10, MAX_TEXT_LENGTH, &count) || count == 0 ||
        from + count * (end - from) > MAX_TEXT_LENGTH)
        return refuse(r, "* needs a count from 1 that keeps the text under 64 Mi characters",
                      digits);
    while (--count > 0 && end > from) {
        text_reserve(to, end - from);
        text_add_units(to, view_slice(text_view(to), from, end));
    }
    return true;
}

/* Reads a string, which may be repeated: "a"*1000. */
static bool read_string(reader *r, text *to, bool utf)
{
    size_t from = to->length;
    view_skip(&r->rest, "\"");
    while (!view_skip(&r->rest, "\"")) {
        uint32_t c = 0;
        if (r->rest.length == 0)
            return refuse(r, "the closing \" is missing", r->rest);
        r->rest = view_slice(r->rest, view_decode(r->rest, 0, &c), r->rest.length);
        if (c != '\\')
            text_add_unit(to, c);
        else if (!read_escape(r, to, utf))
            return false;
    }
    return !view_skip(&r->rest, "*") || read_repeat_count(r, to, from);
}

/* Joins the strings that stand next to each other. */
static bool read_strings(reader *r, text *to, bool utf)
{
    for (; starts_string(r); r->rest = view_trim(r->rest)) {
        if (!read_string(r, to, utf))
            return false;
    }
    return true;
}

/* Keeps the words of a line with one space between them, but leaves quoted text alone. */
static void add_expected_line(text *to, view line)
{
    bool quoted = false;
    line = view_trim(line);
    for (size_t i = 0; i < line.length; i++) {
        uint32_t c = view_at(line, i);
        if (c == '\\' && i + 1 < line.length) {
            text_add_unit(to, c);
            c = view_at(line, ++i);
        } else if (c == '"') {
            quoted = !quoted;
        }
        if (quoted || c != ' ' || view_at(line, i - 1) != ' ')
            text_add_unit(to, c);
    }
    text_add_unit(to, '\n');
}

/* Strings are spelled as outcomes spell them, whichever escapes the author chose. */
static bool read_expectation(reader *r, probe *p)
{
    bool utf = case_is_utf(r->current);
    text line = EMPTY_TEXT(8);
    r->rest = view_trim(r->rest);
    bool good = r->rest.length > 0 || refuse(r, "a result must follow " RESULT_ARROW, r->rest);
    while (good && r->rest.length > 0) {
        if (starts_string(r)) {
            text string = EMPTY_TEXT(32);
            good = read_string(r, &string, utf);
            write_quoted(&line, text_view(&string), utf);
            text_free(&string);
        } else {
            text_add_unit(&line, view_at(r->rest, 0));
            r->rest = view_slice(r->rest, 1, r->rest.length);
        }
    }
    add_expected_line(&p->expected, text_view(&line));
    text_free(&line);
    return good;
}

static bool read_size(view digits, size_t *to)
{
    uint64_t value = 0;
    bool good = view_to_number(digits, 10, INT32_MAX, &value);
    *to = (size_t)value;
    return good;
}

static bool read_callout_answer(probe *p, view fields)
{
    return view_to_int(view_take_until(&fields, ':'), &p->callout_number) &&
           view_to_int(view_take_until(&fields, ':'), &p->callout_value) &&
           (fields.length == 0 || read_size(fields, &p->first_answer));
}

static bool read_probe_number(probe *p, view word)
{
    uint64_t value = 0;
    for (size_t i = 0; i < LIMIT_COUNT; i++) {
        if (view_skip(&word, limit_names[i])) {
            p->limits[i].is_set = view_to_number(word, 10, UINT32_MAX, &value);
            p->limits[i].value = (uint32_t)value;
            return p->limits[i].is_set;
        }
    }
    if (view_skip(&word, "offset="))
        return read_size(word, &p->offset);
    if (view_skip(&word, "offset_limit="))
        return p->has_offset_limit = read_size(word, &p->offset_limit);
    if (view_skip(&word, "returns="))
        return read_callout_answer(p, word);
    bool good = view_skip(&word, "ovector=") && view_to_number(word, 10, MAX_PAIRS, &value);
    p->pairs = good ? (uint32_t)value : p->pairs;
    return good;
}

static bool read_probe_word(probe *p, view word)
{
    if (view_is(word, "global") || view_is(word, "g") || view_is(word, "substitute_global"))
        return p->global = true;
    if (view_is(word, "dfa"))
        return p->dfa = true;
    if (view_is(word, "startchar"))
        return p->shows_startchar = true;
    if (view_is(word, "callout_none"))
        return p->without_callouts = true;
    /* Some would let a case crash the library, which it is then right to do. */
    if (add_named_bit(&p->options, match_option_names, word))
        return !(p->options & (PCRE2_NO_UTF_CHECK | PCRE2_DFA_RESTART));
    if (add_named_bit(&p->substitute_options, substitute_option_names, word))
        return !(p->substitute_options & PCRE2_SUBSTITUTE_MATCHED);
    return read_probe_number(p, word);
}

static bool read_replacement(reader *r, probe *p)
{
    p->substitutes = true;
    text_truncate(&p->replacement, 0);
    if (starts_string(r))
        return read_string(r, &p->replacement, case_is_utf(r->current));
    text_add_transcoded(&p->replacement, take_option(r));
    return true;
}

static bool read_probe(reader *r, probe_kind kind)
{
    probe *p = kind == PROBE_MATCH ? case_add_copy(r->current, r->defaults.probes)
                                   : case_add_probe(r->current, kind);
    p->line = r->line;
    bool good = read_strings(r, &p->subject, case_is_utf(r->current));
    for (skip_separators(r); good && r->rest.length > 0; skip_separators(r)) {
        if (view_skip(&r->rest, RESULT_ARROW)) {
            good = read_expectation(r, p);
        } else if (view_skip(&r->rest, "replace=")) {
            good = read_replacement(r, p);
        } else {
            view word = take_option(r);
            good = read_probe_word(p, word) || refuse(r, "not an option of a subject", word);
        }
    }
    return good && (!p->dfa || !p->substitutes ||
                    refuse(r, "dfa and replace do not go together", (view){0}));
}

/* Perl's letters, as in /abc/gi. */
static bool read_option_letters(reader *r, view word)
{
    static const struct {
        uint32_t letter, option;
    } letters[] = {{'i', PCRE2_CASELESS},
                   {'m', PCRE2_MULTILINE},
                   {'n', PCRE2_NO_AUTO_CAPTURE},
                   {'s', PCRE2_DOTALL},
                   {'u', PCRE2_UTF | PCRE2_UCP},
                   {'x', PCRE2_EXTENDED},
                   {'g', 0}};
    for (size_t at = 0; at < word.length; at++) {
        size_t i = 0;
        while (i < COUNT_OF(letters) && letters[i].letter != view_at(word, at))
            i++;
        if (i == COUNT_OF(letters))
            return false;
        r->current->options.compile |= letters[i].option;
    }
    r->current->options.compile |= view_contains(word, "xx") ? PCRE2_EXTENDED_MORE : 0;
    r->defaults.probes->global |= view_contains(word, "g");
    return true;
}

static bool read_pattern_options(reader *r)
{
    bool good = true;
    for (skip_separators(r); good && r->rest.length > 0; skip_separators(r)) {
        if (view_skip(&r->rest, RESULT_ARROW)) {
            probe *p = case_add_probe(r->current, PROBE_COMPILE);
            p->line = r->line;
            good = read_expectation(r, p);
        } else if (view_skip(&r->rest, "replace=")) {
            good = read_replacement(r, r->defaults.probes);
        } else {
            view word = take_option(r);
            good = options_read_word(&r->current->options, word) ||
                   read_probe_word(r->defaults.probes, word) || read_option_letters(r, word) ||
                   refuse(r, "not an option of a pattern", word);
        }
    }
    return good;
}

/* The pattern runs to the last slash of the line, so it needs no escapes of ours. */
static bool read_slashed_pattern(reader *r)
{
    size_t end = r->rest.length;
    while (view_at(r->rest, --end) != '/')
        continue;
    if (end == 0)
        return refuse(r, "the closing / is missing", r->rest);
    text_add_transcoded(&r->current->pattern, view_slice(r->rest, 1, end));
    r->rest = view_slice(r->rest, end + 1, r->rest.length);
    return read_pattern_options(r);
}

/* What \xHH means depends on the options, which come later, so the text is read twice. */
static bool read_quoted_pattern(reader *r)
{
    view start = r->rest;
    text *pattern = &r->current->pattern;
    if (!read_strings(r, pattern, false) || !read_pattern_options(r))
        return false;
    bool utf = case_is_utf(r->current);
    text_truncate(pattern, 0);
    r->rest = start;
    return read_strings(r, pattern, utf);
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
            return refuse(r, "the widths are 8, 16 and 32", line);
        r->current->widths |= (unsigned)width;
    }
    return (r->current->widths && view_trim(r->rest).length > 0) ||
           refuse(r, "write the widths and a reason, as in `only 16 32: why`", line);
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
        return refuse(r, "a trace must follow a subject and its result", line);
    add_expected_line(&c->probes[c->probe_count - 1].expected, line);
    return true;
}

static bool read_line(reader *r, view whole)
{
    view line = r->rest = view_trim(whole);
    if (view_valid_length(line) < line.length)
        return refuse(r, "this line is not UTF-8", (view){0});
    if (line.length == 0 || view_at(line, 0) == '#')
        return true;
    if (view_at(line, 0) == '/' || view_at(whole, 0) == '"')
        return start_case(r);
    if (!r->current)
        return refuse(r, "expected a pattern, such as /a+/ caseless", line);
    if (view_at(line, 0) == '"')
        return read_probe(r, PROBE_MATCH);
    view word = view_take_word(&r->rest);
    for (probe_kind kind = PROBE_ENUMERATE; kind < COUNT_OF(probe_names); kind++) {
        if (view_is(word, probe_names[kind]))
            return read_probe(r, kind);
    }
    if (view_is(word, "only"))
        return read_widths(r);
    if (view_is(word, "callout") || view_is(line, "no callouts"))
        return read_trace_line(r, line);
    return refuse(r, "expected a /pattern/, or an indented \"subject\", `only` or `callout`", line);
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
