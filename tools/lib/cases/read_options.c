/* Reads the options of patterns and subjects. Tested in tests/tools/cases_test.c. */
#include "cases/reader.h"

#include "common/names.h"

enum { MAX_PAIRS = 65535 };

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
    if (reader_is_at_string(r))
        return reader_take_string(r, &p->replacement, case_is_utf(r->current));
    text_add_transcoded(&p->replacement, reader_take_option(r));
    return true;
}

bool reader_take_probe(reader *r, probe_kind kind)
{
    probe *p = kind == PROBE_MATCH ? case_add_copy(r->current, r->defaults.probes)
                                   : case_add_probe(r->current, kind);
    p->line = r->line;
    bool good = reader_take_strings(r, &p->subject, case_is_utf(r->current));
    for (reader_skip_separators(r); good && r->rest.length > 0; reader_skip_separators(r)) {
        if (view_skip(&r->rest, RESULT_ARROW)) {
            good = reader_take_expectation(r, p);
        } else if (view_skip(&r->rest, "replace=")) {
            good = read_replacement(r, p);
        } else {
            view word = reader_take_option(r);
            good = read_probe_word(p, word) || reader_refuse(r, "not an option of a subject", word);
        }
    }
    return good && (!p->dfa || !p->substitutes ||
                    reader_refuse(r, "dfa and replace do not go together", (view){0}));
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

bool reader_take_pattern_options(reader *r)
{
    bool good = true;
    for (reader_skip_separators(r); good && r->rest.length > 0; reader_skip_separators(r)) {
        if (view_skip(&r->rest, RESULT_ARROW)) {
            probe *p = case_add_probe(r->current, PROBE_COMPILE);
            p->line = r->line;
            good = reader_take_expectation(r, p);
        } else if (view_skip(&r->rest, "replace=")) {
            good = read_replacement(r, r->defaults.probes);
        } else {
            view word = reader_take_option(r);
            good = options_read_word(&r->current->options, word) ||
                   read_probe_word(r->defaults.probes, word) || read_option_letters(r, word) ||
                   reader_refuse(r, "not an option of a pattern", word);
        }
    }
    return good;
}
