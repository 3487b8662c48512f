/* Reads a pattern with its modifiers, compiles it, and reports a failure. */
#include "pcre2test/session.h"

#include <stdlib.h>
#include <string.h>
#include <time.h>

/* Reads on until the closing delimiter, and sets `end` to its offset in the grown line. */
static bool read_to_delimiter(session *s, text *line, size_t *end)
{
    text more = EMPTY_TEXT(8);
    while ((*end = find_closing_delimiter(text_view(line))) == 0 && read_line(s, &more, "    > "))
        text_add_units(line, text_view(&more));
    text_free(&more);
    return *end > 0 || complain(s, "Unexpected end of file in a pattern");
}

static bool settings_agree(session *s)
{
    const settings *p = &s->pattern;
    if (p->utf8_input && s->api->width == 8)
        return complain(s, "The utf8_input modifier is not allowed in 8-bit mode");
    if (p->utf8_input && (p->compile_options & PCRE2_UTF))
        return complain(s, "The utf and utf8_input modifiers are mutually exclusive");
    if (p->hex && p->expand)
        return complain(s, "Not allowed together: hex expand");
    if (p->push + p->pushcopy + p->pushtablescopy + (p->posix || p->posix_nosub) > 1)
        return complain(s, "Not allowed together: push pushcopy pushtablescopy posix");
    if (p->push && p->replace.given)
        return complain(s, "Replacement text is not supported with push");
    return true;
}

static int guard_stack(uint32_t depth, void *limit)
{
    return depth > *(const uint64_t *)limit;
}

static void *make_context(session *s, const uint8_t *tables)
{
    const library *api = s->api;
    const settings *p = &s->pattern;
    void *context = must_have(api->compile_context_create(NULL));
    api->set_compile_extra_options(context, p->extra_options);
    api->set_parens_nest_limit(context, (uint32_t)p->parens_nest_limit);
    if (tables)
        api->set_character_tables(context, tables);
    if (p->newline || s->default_newline)
        api->set_newline(context, (uint32_t)(p->newline ? p->newline : s->default_newline));
    if (p->bsr)
        api->set_bsr(context, (uint32_t)p->bsr);
    if (p->max_pattern_length != NOT_GIVEN)
        api->set_max_pattern_length(context, (size_t)p->max_pattern_length);
    if (p->max_pattern_compiled_length != NOT_GIVEN)
        api->set_max_pattern_compiled_length(context, (size_t)p->max_pattern_compiled_length);
    if (p->max_varlookbehind != NOT_GIVEN)
        api->set_max_varlookbehind(context, (uint32_t)p->max_varlookbehind);
    if (p->stackguard)
        api->set_compile_recursion_guard(context, guard_stack, &s->pattern.stackguard);
    for (size_t i = 0; i < p->directive_count; i++)
        api->set_optimize(context, p->directives[i]);
    return context;
}

static bool is_among(int error, const int *errors, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        if (errors[i] == error)
            return true;
    }
    return false;
}

/* The marker points at the culprit. NULL if the error belongs to no place. */
static const char *marker_for(int error)
{
    static const int ahead[] = {119, 125, 127, 135, 136, 154, 181, 187, 200, 207};
    static const int around[] = {115, 199};
    static const int nowhere[] = {116, 133, 174, 175, 188, 192, 201, 204, 205, 206};
    if (is_among(error, nowhere, COUNT_OF(nowhere)))
        return NULL;
    if (error < 0 || is_among(error, ahead, COUNT_OF(ahead)))
        return "|-->|";
    return is_among(error, around, COUNT_OF(around)) ? "|<-->|" : "|<--|";
}

static void *compile_once(session *s, void *context, int *error, size_t *offset)
{
    const settings *p = &s->pattern;
    view units = text_view(&s->pattern_units);
    bool counted = p->use_length || p->hex;
    uint32_t options = p->compile_options;
    if (s->forbid_utf && !(options & PCRE2_LITERAL))
        options |= PCRE2_NEVER_UTF | PCRE2_NEVER_UCP;
    units.length += !counted;
    void *copy = p->null_pattern ? NULL : view_copy_exactly(units);
    void *code = s->api->compile(copy, counted ? units.length : PCRE2_ZERO_TERMINATED, options,
                                 error, offset, p->null_context ? NULL : context);
    free(copy);
    return code;
}

static void time_compiling(session *s, void *context)
{
    int error = 0;
    size_t offset = 0;
    clock_t start = clock();
    for (size_t i = 0; i < s->timing.compile_rounds; i++)
        s->api->code_free(compile_once(s, context, &error, &offset));
    double seconds = (double)(clock() - start) / CLOCKS_PER_SEC / (double)s->timing.compile_rounds;
    s->timing.compile_seconds += seconds;
    fprintf(s->out, "Compile time %8.4f microseconds\n", seconds * 1e6);
}

static void compile_pattern(session *s)
{
    const uint8_t *tables = NULL;
    if (!choose_tables(s, &tables) || (s->pattern.convert_options && !convert_pattern(s)))
        return;
    void *context = make_context(s, tables);
    if (s->timing.compile_rounds)
        time_compiling(s, context);
    int error = 0;
    size_t offset = 0;
    void *code = compile_once(s, context, &error, &offset);
    s->api->compile_context_free(context);
    if (code) {
        adopt_pattern(s, code);
        if (s->pattern.push || s->pattern.pushcopy || s->pattern.pushtablescopy)
            push_pattern(s);
        return;
    }
    fprintf(s->out, "Failed: error %d at offset %zu: %s\n", error, offset,
            library_error_message(s->api, error).chars);
    if (marker_for(error))
        print_error_place(s, text_view(&s->pattern_units), offset, marker_for(error), s->utf);
}

void adopt_pattern(session *s, void *code)
{
    settings *p = &s->pattern;
    s->code = code;
    memset(s->workspace, 0xff, sizeof s->workspace); /* nothing for `dfa_restart` to go on from */
    s->utf = (library_info(s->api, code, PCRE2_INFO_ALLOPTIONS) & PCRE2_UTF) != 0;
    if (p->jit == 0 && (p->jitfast || p->jitverify))
        p->jit = PCRE2_JIT_COMPLETE | PCRE2_JIT_PARTIAL_SOFT | PCRE2_JIT_PARTIAL_HARD;
    int jit_result = p->jit ? s->api->jit_compile(code, (uint32_t)p->jit) : 0;
    p->jitfast = p->jitfast && jit_result == 0;
    show_pattern(s, jit_result);
}

void forget_pattern(session *s)
{
    s->api->code_free(s->code);
    s->code = NULL;
    free_posix(s);
    text_free(&s->source);
    text_free(&s->pattern_units);
}

bool run_pattern(session *s, text *line)
{
    size_t end = 0;
    if (!read_to_delimiter(s, line, &end))
        return false;
    forget_pattern(s);
    view modifiers = text_view(line);
    text written = EMPTY_TEXT(8);
    take_written_pattern(&modifiers, end, &written);
    s->pattern = s->pattern_defaults;
    bool good = apply_modifiers(s, &s->pattern, modifiers, ON_PATTERN) && settings_agree(s) &&
                decode_pattern(s, text_view(&written));
    text_free(&written);
    if (!good)
        return true;
    s->utf = (s->pattern.compile_options & PCRE2_UTF) != 0;
    if (s->pattern.posix || s->pattern.posix_nosub)
        compile_posix(s);
    else
        compile_pattern(s);
    return true;
}
