/* Turns a trial into code units for the libraries, and into a script for people. */
#include "trial.h"

#include "common/names.h"

#include <criterion/criterion.h>
#include <stdlib.h>

uint64_t trial_setting(const char *name, uint64_t usual)
{
    const char *given = getenv(name);
    uint64_t value = usual;
    cr_assert(!given || view_to_number(view_of_string(given), 10, UINT64_MAX, &value),
              "%s must be a decimal number", name);
    return value;
}

text trial_source(const trial *t)
{
    text source = EMPTY_TEXT(8);
    text_reserve(&source, 1);
    for (size_t i = 0; i < t->token_count; i++)
        text_add_string(&source, t->tokens[i].chars);
    return source;
}

static void add_character(const trial *t, text *to, uint32_t c)
{
    if (!(t->options & PCRE2_UTF))
        text_add_unit(to, c);
    else if (c == BAD_UNIT && t->width == 8)
        text_add_unit(to, 0xFF);
    else
        text_add_character(to, c);
}

text trial_pattern(const trial *t)
{
    text pattern = EMPTY_TEXT(t->width);
    text_reserve(&pattern, 1);
    for (size_t i = 0; i < t->token_count; i++) {
        view chars = view_of_string(t->tokens[i].chars);
        for (size_t at = 0; at < chars.length;) {
            uint32_t c = 0;
            at += view_decode(chars, at, &c);
            add_character(t, &pattern, c);
        }
    }
    return pattern;
}

text trial_units(const trial *t, const trial_subject *subject, size_t count)
{
    text units = EMPTY_TEXT(t->width);
    text_reserve(&units, 1);
    for (size_t i = 0; i < count; i++)
        add_character(t, &units, subject->characters[i]);
    return units;
}

static void add_names(text *out, const named_value *names, uint32_t bits)
{
    for (; names->name; names++)
        if (bits & names->value)
            text_add_format(out, ",%s", names->name);
}

static void describe_subject(const trial *t, const trial_subject *subject, text *out)
{
    text_add_string(out, "    ");
    for (size_t i = 0; i < subject->length; i++) {
        uint32_t c = subject->characters[i];
        text_add_format(out, c > ' ' && c < 127 && c != '\\' ? "%c" : "\\x{%x}", c);
    }
    text skipped = trial_units(t, subject, subject->start);
    text_add_format(out, "\\=offset=%zu,ovector=%u", skipped.length, t->pairs);
    text_free(&skipped);
    add_names(out, match_option_names, subject->options);
    text_add_string(out, "\n");
}

void trial_describe_pattern(const trial *t, text *out)
{
    text source = trial_source(t);
    text_add_format(out, "/%s/", text_string(&source));
    text_free(&source);
    add_names(out, compile_option_names, t->options);
    add_names(out, extra_option_names, t->extra_options);
    if (t->newline != PCRE2_NEWLINE_LF)
        text_add_format(out, ",newline=%s", name_of(newline_names, t->newline));
    if (t->bsr != PCRE2_BSR_UNICODE)
        text_add_format(out, ",bsr=%s", name_of(bsr_names, t->bsr));
    if (t->dfa_options)
        text_add_string(out, ",dfa_shortest");
    if (t->replacement) {
        add_names(out, substitute_option_names, t->substitute_options);
        text_add_format(out, ",replace=%s", t->replacement);
    }
}

void trial_describe(const trial *t, text *out)
{
    trial_describe_pattern(t, out);
    text_add_string(out, "\n");
    for (size_t i = 0; i < t->subject_count; i++)
        describe_subject(t, &t->subjects[i], out);
    if (t->refusals)
        text_add_format(out, "# one callout in %u fails\n", t->refusals);
}
