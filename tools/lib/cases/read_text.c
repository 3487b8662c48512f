/* Reads the strings and the results in a file of cases. Tested in tests/tools/cases_test.c. */
#include "cases/reader.h"

#include "common/encoded.h"

enum { MAX_TEXT_LENGTH = 1 << 26 };

bool reader_refuse(reader *r, const char *reason, view culprit)
{
    text_add_format(r->complaint, "%zu: %s", r->line, reason);
    if (culprit.length > 0)
        text_add_format(r->complaint, ": %.*s", culprit.length > 40 ? 40 : (int)culprit.length,
                        (const char *)culprit.units);
    return false;
}

void reader_skip_separators(reader *r)
{
    do
        r->rest = view_trim(r->rest);
    while (view_skip(&r->rest, ","));
}

view reader_take_option(reader *r)
{
    view rest = r->rest;
    view word = view_take_word(&rest);
    word = view_take_until(&word, ',');
    r->rest = view_slice(r->rest, word.length, r->rest.length);
    return word;
}

bool reader_is_at_string(const reader *r)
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
            return reader_refuse(r, "\\x{ needs hexadecimal digits and }", start);
    } else if (view_skip(&r->rest, "x") && r->rest.length >= 2 &&
               view_to_number(view_slice(r->rest, 0, 2), 16, 0xff, &value)) {
        r->rest = view_slice(r->rest, 2, r->rest.length);
        value += utf && value >= 0x80 ? STRAY_BYTE_BASE : 0;
    } else {
        return reader_refuse(
            r, "the escapes are \\\\ \\\" \\n \\r \\t \\xHH and \\x{H...}, not this", start);
    }
    text_add_unit(to, (uint32_t)value);
    return true;
}

static bool read_repeat_count(reader *r, text *to, size_t from)
{
    view digits = reader_take_option(r);
    size_t end = to->length;
    uint64_t count = 0;
    if (!view_to_number(digits, 10, MAX_TEXT_LENGTH, &count) || count == 0 ||
        from + count * (end - from) > MAX_TEXT_LENGTH)
        return reader_refuse(r, "* needs a count from 1 that keeps the text under 64 Mi characters",
                             digits);
    while (--count > 0 && end > from) {
        text_reserve(to, end - from);
        text_add_units(to, view_slice(text_view(to), from, end));
    }
    return true;
}

bool reader_take_string(reader *r, text *to, bool utf)
{
    size_t from = to->length;
    view_skip(&r->rest, "\"");
    while (!view_skip(&r->rest, "\"")) {
        uint32_t c = 0;
        if (r->rest.length == 0)
            return reader_refuse(r, "the closing \" is missing", r->rest);
        r->rest = view_slice(r->rest, view_decode(r->rest, 0, &c), r->rest.length);
        if (c != '\\')
            text_add_unit(to, c);
        else if (!read_escape(r, to, utf))
            return false;
    }
    return !view_skip(&r->rest, "*") || read_repeat_count(r, to, from);
}

bool reader_take_strings(reader *r, text *to, bool utf)
{
    for (; reader_is_at_string(r); r->rest = view_trim(r->rest)) {
        if (!reader_take_string(r, to, utf))
            return false;
    }
    return true;
}

void add_expected_line(text *to, view line)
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
bool reader_take_expectation(reader *r, probe *p)
{
    bool utf = case_is_utf(r->current);
    text line = EMPTY_TEXT(8);
    r->rest = view_trim(r->rest);
    bool good =
        r->rest.length > 0 || reader_refuse(r, "a result must follow " RESULT_ARROW, r->rest);
    while (good && r->rest.length > 0) {
        if (reader_is_at_string(r)) {
            text string = EMPTY_TEXT(32);
            good = reader_take_string(r, &string, utf);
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
