/* Every modifier that is not an option bit, with its kind of value and where it may stand.
 * Tested in tests/tools/pcre2test_test.py.
 */
#include "script/settings.h"

#include "common/names.h"

enum {
    COMPILING = ON_PATTERN,
    COMPILED = ON_PATTERN | ON_POP,
    MATCHING = ON_SUBJECT,
    SEPARATE = ON_PATTERN | ON_POP | ON_SUBJECT,
    PASSED_ON = SEPARATE | INHERITED,
};

#define MODIFIER(name, kind, places) #name, kind, places, offsetof(settings, name)

const modifier modifier_table[] = {
    {MODIFIER(aftertext, FLAG, PASSED_ON)},
    {MODIFIER(allaftertext, FLAG, PASSED_ON)},
    {MODIFIER(allcaptures, FLAG, PASSED_ON)},
    {MODIFIER(allusedtext, FLAG, PASSED_ON)},
    {MODIFIER(allvector, FLAG, PASSED_ON)},
    {MODIFIER(altglobal, FLAG, PASSED_ON)},
    {MODIFIER(bincode, FLAG, COMPILED)},
    {MODIFIER(bsr, BSR_NAME, COMPILING)},
    {MODIFIER(callout_capture, FLAG, MATCHING)},
    {MODIFIER(callout_data, SIGNED_NUMBER, MATCHING)},
    {MODIFIER(callout_error, NUMBER_PAIR, MATCHING)},
    {MODIFIER(callout_extra, FLAG, MATCHING)},
    {MODIFIER(callout_fail, NUMBER_PAIR, MATCHING)},
    {MODIFIER(callout_info, FLAG, COMPILED)},
    {MODIFIER(callout_no_where, FLAG, MATCHING)},
    {MODIFIER(callout_none, FLAG, MATCHING)},
    {"convert", CONVERT_LIST, COMPILING, offsetof(settings, convert_options)},
    {MODIFIER(convert_glob_escape, CHARACTER, COMPILING)},
    {MODIFIER(convert_glob_separator, CHARACTER, COMPILING)},
    {MODIFIER(convert_length, NUMBER, COMPILING)},
    {MODIFIER(copy, EXTRACTION, MATCHING)},
    {MODIFIER(depth_limit, NUMBER, MATCHING)},
    {MODIFIER(dfa, FLAG, MATCHING)},
    {MODIFIER(expand, FLAG, COMPILING)},
    {MODIFIER(find_limits, FLAG, MATCHING)},
    {MODIFIER(find_limits_noheap, FLAG, MATCHING)},
    {MODIFIER(framesize, FLAG, COMPILED)},
    {MODIFIER(get, EXTRACTION, MATCHING)},
    {MODIFIER(getall, FLAG, MATCHING)},
    {MODIFIER(global, FLAG, PASSED_ON)},
    {MODIFIER(heap_limit, NUMBER, MATCHING)},
    {MODIFIER(heapframes_size, FLAG, PASSED_ON)},
    {MODIFIER(hex, FLAG, COMPILING)},
    {MODIFIER(info, FLAG, COMPILED)},
    {MODIFIER(jit, JIT_MODES, COMPILED)},
    {MODIFIER(jitfast, FLAG, COMPILED)},
    {MODIFIER(jitstack, NUMBER, PASSED_ON)},
    {MODIFIER(jitverify, FLAG, COMPILED)},
    {MODIFIER(locale, STRING, COMPILING)},
    {MODIFIER(mark, FLAG, PASSED_ON)},
    {MODIFIER(match_limit, NUMBER, MATCHING)},
    {MODIFIER(max_pattern_compiled_length, NUMBER, COMPILING)},
    {MODIFIER(max_pattern_length, NUMBER, COMPILING)},
    {MODIFIER(max_varlookbehind, NUMBER, COMPILING)},
    {MODIFIER(memory, FLAG, SEPARATE)},
    {MODIFIER(newline, NEWLINE_NAME, COMPILING)},
    {MODIFIER(null_context, FLAG, SEPARATE)},
    {MODIFIER(null_pattern, FLAG, COMPILING)},
    {MODIFIER(null_replacement, FLAG, MATCHING)},
    {MODIFIER(null_subject, FLAG, MATCHING)},
    {MODIFIER(null_substitute_match_data, FLAG, PASSED_ON)},
    {MODIFIER(offset, NUMBER, MATCHING)},
    {MODIFIER(offset_limit, NUMBER, MATCHING)},
    {MODIFIER(ovector, NUMBER, MATCHING)},
    {MODIFIER(parens_nest_limit, NUMBER, COMPILING)},
    {MODIFIER(posix, FLAG, COMPILING)},
    {MODIFIER(posix_nosub, FLAG, COMPILING)},
    {MODIFIER(posix_startend, NUMBER_PAIR, MATCHING)},
    {MODIFIER(push, FLAG, COMPILING)},
    {MODIFIER(pushcopy, FLAG, COMPILING)},
    {MODIFIER(pushtablescopy, FLAG, COMPILING)},
    {MODIFIER(regerror_buffsize, NUMBER, COMPILING)},
    {MODIFIER(replace, STRING, PASSED_ON)},
    {MODIFIER(stackguard, NUMBER, COMPILING)},
    {MODIFIER(startchar, FLAG, PASSED_ON)},
    {MODIFIER(subject_literal, FLAG, COMPILED)},
    {MODIFIER(substitute_callout, FLAG, PASSED_ON)},
    {MODIFIER(substitute_case_callout, FLAG, PASSED_ON)},
    {MODIFIER(substitute_skip, NUMBER, PASSED_ON)},
    {MODIFIER(substitute_stop, NUMBER, PASSED_ON)},
    {MODIFIER(substitute_subject, STRING, MATCHING)},
    {MODIFIER(tables, NUMBER, COMPILING)},
    {MODIFIER(use_length, FLAG, COMPILING)},
    {MODIFIER(utf8_input, FLAG, COMPILING)},
    {MODIFIER(zero_terminate, FLAG, MATCHING)},
    {NULL, FLAG, 0, 0},
};

static const struct {
    const char *name, *meaning;
    unsigned places;
} aliases[] = {
    {"a", "ascii_bsd,ascii_bss,ascii_bsw,ascii_posix", COMPILING},
    {"ascii_all", "ascii_bsd,ascii_bss,ascii_bsw,ascii_posix", COMPILING},
    {"B", "bincode", COMPILED},
    {"debug", "info,bincode", COMPILED},
    {"fullbincode", "bincode", COMPILED},
    {"g", "global", SEPARATE},
    {"I", "info", COMPILED},
    {"i", "caseless", COMPILING},
    {"m", "multiline", COMPILING},
    {"n", "no_auto_capture", COMPILING},
    {"ph", "partial_hard", MATCHING},
    {"ps", "partial_soft", MATCHING},
    {"r", "caseless_restrict", COMPILING},
    {"recursion_limit", "depth_limit", MATCHING},
    {"s", "dotall", COMPILING},
    {"startoffset", "offset", MATCHING},
    {"x", "extended", COMPILING},
};

const char *expand_alias(view name, modifier_place place)
{
    for (size_t i = 0; i < COUNT_OF(aliases); i++) {
        if ((aliases[i].places & place) && view_is(name, aliases[i].name))
            return aliases[i].meaning;
    }
    return NULL;
}

void settings_reset(settings *to)
{
    *to = (settings){
        .convert_glob_escape = NOT_GIVEN,
        .convert_glob_separator = NOT_GIVEN,
        .convert_length = NOT_GIVEN,
        .max_pattern_compiled_length = NOT_GIVEN,
        .max_pattern_length = NOT_GIVEN,
        .max_varlookbehind = NOT_GIVEN,
        .parens_nest_limit = 220,
        .regerror_buffsize = NOT_GIVEN,
        .callout_error = {NOT_GIVEN, NOT_GIVEN},
        .callout_fail = {NOT_GIVEN, NOT_GIVEN},
        .depth_limit = NOT_GIVEN,
        .heap_limit = NOT_GIVEN,
        .match_limit = NOT_GIVEN,
        .offset_limit = NOT_GIVEN,
        .ovector = 15,
        .posix_startend = {NOT_GIVEN, NOT_GIVEN},
    };
}

void settings_inherit(settings *subject, const settings *pattern)
{
    subject->substitute_options |= pattern->substitute_options;
    for (const modifier *entry = modifier_table; entry->name; entry++) {
        if (!(entry->places & INHERITED))
            continue;
        void *to = (char *)subject + entry->offset;
        const void *from = (const char *)pattern + entry->offset;
        if (entry->kind == FLAG && *(const bool *)from)
            *(bool *)to = true;
        else if (entry->kind == NUMBER && *(uint64_t *)to == 0)
            *(uint64_t *)to = *(const uint64_t *)from;
        else if (entry->kind == STRING && ((const string_value *)from)->given)
            *(string_value *)to = *(const string_value *)from;
    }
}

static void list_names(FILE *out, const named_value *list)
{
    for (; list->name; list++)
        fprintf(out, "  %s\n", list->name);
}

static void list_controls(FILE *out, modifier_place place)
{
    for (const modifier *entry = modifier_table; entry->name; entry++) {
        if (entry->places & place)
            fprintf(out, "  %s%s\n", entry->name, entry->kind == FLAG ? "" : "=");
    }
    list_names(out, substitute_option_names);
    for (size_t i = 0; i < COUNT_OF(aliases); i++) {
        if (aliases[i].places & place)
            fprintf(out, "  %s (%s)\n", aliases[i].name, aliases[i].meaning);
    }
}

void list_modifiers(FILE *out)
{
    fputs("Pattern modifiers:\n", out);
    list_names(out, compile_option_names);
    list_names(out, extra_option_names);
    list_names(out, optimize_names);
    list_controls(out, ON_PATTERN);
    fputs("Subject modifiers:\n", out);
    list_names(out, match_option_names);
    list_controls(out, ON_SUBJECT);
}
