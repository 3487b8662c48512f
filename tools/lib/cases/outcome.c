/* Reads and compares outcomes. Tested in tests/tools/cases_test.c. */
#include "cases/outcome.h"

#include <string.h>

static view first_line(view outcome)
{
    return view_take_until(&outcome, '\n');
}

static bool starts_with(view units, const char *prefix)
{
    return view_skip(&units, prefix);
}

/* Takes all before a separator that is not between quotes. */
static view take_until_unquoted(view *rest, uint32_t separator)
{
    size_t end = 0;
    for (bool quoted = false; end < rest->length && (quoted || view_at(*rest, end) != separator);
         end++) {
        quoted ^= view_at(*rest, end) == '"';
        end += view_at(*rest, end) == '\\' && end + 1 < rest->length;
    }
    view taken = view_slice(*rest, 0, end);
    *rest = view_trim(view_slice(*rest, end + (end < rest->length), rest->length));
    return taken;
}

bool outcome_hit_limit(view outcome)
{
    for (view rest = first_line(outcome); rest.length > 0;) {
        view result = take_until_unquoted(&rest, ',');
        if (starts_with(result, LIMIT_PREFIX) || starts_with(result, "error -52"))
            return true;
    }
    return false;
}

bool outcome_is_bad_pattern(view outcome)
{
    return view_skip(&outcome, "invalid pattern") ||
           (view_skip(&outcome, "error ") && !view_skip(&outcome, "-"));
}

bool outcome_lacks_part(view outcome)
{
    static const int errors[] = {
        PCRE2_ERROR_UNICODE_NOT_SUPPORTED, PCRE2_ERROR_UNICODE_PROPERTIES_UNAVAILABLE,
        PCRE2_ERROR_SCRIPT_RUN_NOT_AVAILABLE, PCRE2_ERROR_DFA_UFUNC, TRIREX_ERROR_LEFT_OUT};
    int error = 0;
    if (!view_skip(&outcome, "error ") || !view_to_int(view_take_word(&outcome), &error))
        return false;
    for (size_t i = 0; i < COUNT_OF(errors); i++) {
        if (error == errors[i])
            return true;
    }
    return false;
}

/* Everything else that can end a line of trace is a digit, a letter, a quote or a parenthesis. */
static view without_flags(view line)
{
    size_t end = line.length;
    if (end == 0 || view_at(line, end - 1) != ']')
        return line;
    while (end > 0 && view_at(line, end) != '[')
        end--;
    return view_slice(line, 0, end > 0 ? end - 1 : 0);
}

bool outcomes_equal(view a, view b, bool with_flags)
{
    if (a.length == b.length && memcmp(a.units, b.units, a.length) == 0)
        return true;
    while (!with_flags && a.length > 0 && b.length > 0) {
        if (!view_equal(without_flags(view_take_until(&a, '\n')),
                        without_flags(view_take_until(&b, '\n'))))
            return false;
    }
    return a.length == 0 && b.length == 0;
}

bool outcome_is_expected(view outcome, view expected, bool reports_flags)
{
    if (!view_equal(view_take_until(&outcome, '\n'), view_take_until(&expected, '\n')))
        return false;
    if (view_is(expected, NO_CALLOUTS))
        return outcome.length == 0;
    return expected.length == 0 ||
           outcomes_equal(outcome, expected, reports_flags && view_contains(expected, "]\n"));
}

/* Rewording */

static bool is_match(view result)
{
    return result.length > 0 && digit_value(view_at(result, 0), 10) >= 0;
}

static void add_span_as_text(text *to, view span, const probe *p, bool utf)
{
    view rest = span;
    uint64_t start = 0;
    uint64_t end = 0;
    if (view_to_number(view_take_until(&rest, '-'), 10, p->subject.length, &start) &&
        view_to_number(rest, 10, p->subject.length, &end) && start <= end)
        write_quoted(to, view_slice(text_view(&p->subject), (size_t)start, (size_t)end), utf);
    else
        text_add_units(to, span);
}

/* Words beyond the end of the expected result are given as its last one is. */
static void reword_result(text *to, view result, view expected, const probe *p, bool utf)
{
    if ((view_is(expected, "match") && is_match(result)) ||
        (view_is(expected, "partial") && starts_with(result, "partial")) ||
        (view_is(expected, "limit") && starts_with(result, LIMIT_PREFIX))) {
        text_add_units(to, expected);
        return;
    }
    if (starts_with(expected, "error"))
        view_skip(&result, LIMIT_PREFIX);
    bool wants_text = false;
    for (size_t start = to->length; result.length > 0;) {
        view word = take_until_unquoted(&result, ' ');
        bool is_optional = view_is(word, "count") ||
                           (view_is(word, "at") && starts_with(text_view(&p->expected), "error"));
        if (expected.length == 0 && is_optional)
            break;
        if (expected.length > 0)
            wants_text = starts_with(take_until_unquoted(&expected, ' '), "\"");
        text_add_string(to, to->length > start ? " " : "");
        if (wants_text)
            add_span_as_text(to, word, p, utf);
        else
            text_add_units(to, word);
    }
}

void outcome_reword(text *to, view outcome, const probe *p, bool utf)
{
    view results = view_take_until(&outcome, '\n');
    view wanted = first_line(text_view(&p->expected));
    if (wanted.length == 0)
        text_add_units(to, results);
    for (view expected = wanted; expected.length > 0 && results.length > 0;) {
        expected = wanted.length > 0 ? take_until_unquoted(&wanted, ',') : expected;
        reword_result(to, take_until_unquoted(&results, ','), expected, p, utf);
        text_add_string(to, results.length > 0 ? ", " : "");
    }
    text_add_unit(to, '\n');
    text_add_units(to, outcome);
}

/* Differences */

static view kind_of(view result, bool other_is_bad_pattern)
{
    if (other_is_bad_pattern && !outcome_is_bad_pattern(result))
        return view_of_string("compiles");
    if (result.length == 0 || starts_with(result, "no match"))
        return view_of_string("no match");
    if (is_match(result) || starts_with(result, "\""))
        return view_of_string("match");
    view rest = result;
    view word = view_take_word(&rest);
    if (view_is(word, "error") || view_is(word, "invalid"))
        return view_slice(result, 0, word.length + 1 + view_take_word(&rest).length);
    view name = view_take_until(&word, '=');
    return word.length > 0 ? view_of_string("fields") : name;
}

/* A span, or what stands for groups without one: "unset", or the start of "and more". */
static bool is_group(view word)
{
    return view_is(word, "unset") || view_is(word, "and") ||
           (is_match(word) && view_contains(word, "-"));
}

/* What the first words that differ stand for, in results of the same kind. */
static view differing_part(view a, view b)
{
    static const char *const labels[] = {"mark", "startchar"};
    view part = view_of_string(starts_with(a, "\"") ? "output" : "span");
    bool is_error = starts_with(a, "error") || starts_with(a, "invalid");
    while (!is_error && (a.length > 0 || b.length > 0)) {
        view word = take_until_unquoted(&a, ' ');
        view other = take_until_unquoted(&b, ' ');
        for (size_t i = COUNT_OF(labels); i-- > 0 && !is_group(word) && !is_group(other);) {
            if (view_is(word, labels[i]) || view_is(other, labels[i]))
                part = view_of_string(labels[i]);
        }
        view value = word;
        view name = view_take_until(&value, '=');
        if (!view_equal(word, other))
            return value.length > 0 && !starts_with(word, "\"") ? name : part;
        if (view_is(part, "span") && is_match(word))
            part = view_of_string("groups");
    }
    return view_of_string("offset");
}

/* This error ends a run with too many callouts. If the other made some too, it only follows from
 * the traces. */
static bool was_cut_off(view result, view other_trace)
{
    return view_is(result, "error -37") && other_trace.length > 0;
}

void outcome_write_difference(text *to, view a, view b)
{
    view a_results = view_take_until(&a, '\n');
    view b_results = view_take_until(&b, '\n');
    while (a_results.length > 0 || b_results.length > 0) {
        view one = take_until_unquoted(&a_results, ',');
        view other = take_until_unquoted(&b_results, ',');
        if (view_equal(one, other))
            continue;
        if ((was_cut_off(one, b) || was_cut_off(other, a)) && !outcomes_equal(a, b, false))
            break;
        view kind = kind_of(one, outcome_is_bad_pattern(other));
        view other_kind = kind_of(other, outcome_is_bad_pattern(one));
        if (view_equal(kind, other_kind)) {
            text_add_units(to, differing_part(one, other));
        } else {
            text_add_units(to, kind);
            text_add_string(to, " against ");
            text_add_units(to, other_kind);
        }
        return;
    }
    if (!view_equal(a, b))
        text_add_string(to, outcomes_equal(a, b, false) ? "flags" : "callouts");
}
