/* Reads a script of pcre2test as cases. Tested in tests/tools/cross_test.py.
 *
 * Modifiers that only change what pcre2test prints are ignored. A script says what happens at 8
 * bits, so offsets are bytes, and what has no meaning at the other widths is run only there.
 */
#include "cases/case.h"

#include "common/encoded.h"
#include "script/syntax.h"

typedef struct {
    case_list *list;
    view rest;
    size_t line, *skipped;
    text complaints;
    settings pattern_defaults, subject_defaults, pattern, subject;
    test_case current; /* the latest pattern, without probes */
    size_t first_case; /* of that pattern, in the list */
} reader;

static view take_line(reader *r)
{
    r->line++;
    return view_take_until(&r->rest, '\n');
}

static bool can_compile_with(const settings *p)
{
    return !p->posix && !p->posix_nosub && !p->null_pattern && !p->convert_options && !p->tables &&
           !p->locale.given && !p->stackguard && p->directive_count == 0 &&
           p->max_pattern_length == NOT_GIVEN && p->max_pattern_compiled_length == NOT_GIVEN &&
           p->max_varlookbehind == NOT_GIVEN;
}

static bool can_match_with(const settings *d)
{
    return !d->null_subject && !d->null_replacement && !d->substitute_skip && !d->substitute_stop &&
           !d->substitute_case_callout && !(d->match_options & PCRE2_DFA_RESTART) &&
           !(d->substitute_options & PCRE2_SUBSTITUTE_MATCHED) && d->ovector <= UINT16_MAX;
}

static void add_characters(text *to, view bytes, bool utf)
{
    if (utf)
        text_add_with_strays(to, bytes);
    else
        text_add_units(to, bytes);
}

static bool has_too_large_escape(const test_case *c, const library *api)
{
    encoded pattern = encode(text_view(&c->pattern), api->width, case_is_utf(c));
    compile_error error = {0};
    api->code_free(compile_with_options(api, text_view(&pattern.units), &c->options, &error));
    encoded_free(&pattern);
    return error.number == PCRE2_ERROR_CODE_POINT_TOO_BIG ||
           error.number == PCRE2_ERROR_OCTAL_BYTE_TOO_BIG ||
           error.number == PCRE2_ERROR_BACKSLASH_U_CODE_POINT_TOO_BIG;
}

static unsigned widths_of_pattern(const test_case *c)
{
    view pattern = text_view(&c->pattern);
    if (case_is_utf(c))
        return view_contains(pattern, "\\C") || view_valid_length(pattern) < pattern.length
                   ? 8
                   : ALL_WIDTHS;
    unsigned widths = ALL_WIDTHS;
    for (int width = 8; width < 32; width *= 2) {
        const library *api = library_linked(width);
        if (!characters_fit(pattern, width, false) || (api && has_too_large_escape(c, api)))
            widths -= (unsigned)width;
    }
    return widths;
}

/* Subjects of one pattern that apply at different widths go into cases of their own. */
static test_case *case_for(reader *r, unsigned widths)
{
    for (size_t i = r->first_case; i < r->list->count; i++) {
        if (r->list->cases[i].widths == widths)
            return &r->list->cases[i];
    }
    test_case *added = case_list_add(r->list, case_copy_pattern(&r->current));
    added->widths = widths;
    return added;
}

static size_t character_offset(view characters, bool utf, uint64_t bytes)
{
    encoded narrow = encode(characters, 8, utf);
    size_t offset = bytes > narrow.units.length ? characters.length + 1
                                                : encoded_character_at(&narrow, (size_t)bytes);
    encoded_free(&narrow);
    return offset;
}

static void set_callout_answer(probe *p, const uint64_t number_and_count[2], int value)
{
    if (number_and_count[0] == NOT_GIVEN)
        return;
    p->callout_number = (int)number_and_count[0];
    p->callout_value = value;
    p->first_answer = number_and_count[1] == NOT_GIVEN ? 0 : (size_t)number_and_count[1];
}

static void apply_settings(probe *p, const settings *d, bool utf)
{
    const uint64_t limits[LIMIT_COUNT] = {d->match_limit, d->depth_limit, d->heap_limit};
    p->options = d->match_options & ~PCRE2_NO_UTF_CHECK;
    p->global = d->global || d->altglobal || (d->substitute_options & PCRE2_SUBSTITUTE_GLOBAL);
    p->dfa = d->dfa;
    p->without_callouts = d->callout_none || d->null_context;
    p->shows_startchar = d->startchar;
    p->pairs = (uint32_t)d->ovector;
    p->offset = character_offset(text_view(&p->subject), utf, d->offset);
    p->has_offset_limit = d->offset_limit != NOT_GIVEN;
    if (p->has_offset_limit)
        p->offset_limit = character_offset(text_view(&p->subject), utf, d->offset_limit);
    set_callout_answer(p, d->callout_fail, 1);
    set_callout_answer(p, d->callout_error, PCRE2_ERROR_CALLOUT);
    for (size_t i = 0; i < LIMIT_COUNT; i++)
        p->limits[i] = (probe_limit){limits[i] != NOT_GIVEN, (uint32_t)limits[i]};
    p->substitutes = d->replace.given && !d->dfa;
    p->substitute_options = d->substitute_options & ~PCRE2_SUBSTITUTE_GLOBAL;
    view replacement = view_of_string(d->replace.chars);
    if (view_skip(&replacement, "[")) /* the size of the buffer */
        view_take_until(&replacement, ']');
    add_characters(&p->replacement, replacement, utf);
}

/* Whether its value fits a unit depends on the width. */
static bool has_numeric_escape(view replacement)
{
    for (size_t i = 0; i + 1 < replacement.length; i++) {
        uint32_t next = view_at(replacement, i + 1);
        if (view_at(replacement, i) == '\\' &&
            (next == 'o' || next == 'x' || (next >= '4' && next <= '7')))
            return true;
    }
    return false;
}

static void add_subject(reader *r, view units)
{
    bool utf = case_is_utf(&r->current);
    test_case alone = case_copy_pattern(&r->current);
    probe *p = case_add_probe(&alone, PROBE_MATCH);
    p->line = r->line;
    add_characters(&p->subject, units, utf);
    apply_settings(p, &r->subject, utf);
    unsigned widths =
        alone.widths & (utf && view_valid_length(units) < units.length ? 8 : ALL_WIDTHS);
    if (!utf && has_numeric_escape(text_view(&p->replacement)) && (widths & 8))
        widths = 8;
    for (int width = 8; width < 32; width *= 2)
        widths &= case_fits(&alone, width) ? ALL_WIDTHS : ~(unsigned)width;
    case_add_copy(case_for(r, widths), p);
    case_free(&alone);
}

static bool read_subject(reader *r, view line)
{
    bool utf = case_is_utf(&r->current);
    text units = EMPTY_TEXT(utf ? 8 : 32);
    r->subject = r->subject_defaults;
    settings_inherit(&r->subject, &r->pattern);
    bool is_decoded = decode_subject(&line, &r->pattern, utf, &units, &r->complaints);
    text_truncate(&r->complaints, 0);
    bool good = !is_decoded || settings_apply(&r->subject, line, ON_SUBJECT, &r->complaints);
    if (is_decoded && good && can_match_with(&r->subject))
        add_subject(r, text_view(&units));
    else
        ++*r->skipped;
    text_free(&units);
    return good;
}

static bool read_subjects(reader *r, bool are_skipped)
{
    for (view line; (line = view_trim(take_line(r))).length > 0;) {
        if (is_subject_comment(line))
            continue;
        *r->skipped += are_skipped;
        if (!are_skipped && !read_subject(r, line))
            return false;
    }
    return true;
}

static bool read_pattern_line(reader *r)
{
    size_t end = find_closing_delimiter(r->rest);
    text written = EMPTY_TEXT(8);
    text bytes = EMPTY_TEXT(8);
    if (end == 0) {
        r->line++;
        return text_add_complaint(&r->complaints, "The pattern has no closing delimiter");
    }
    take_written_pattern(&r->rest, end, &written);
    r->line += view_count_newlines(text_view(&written));
    settings *p = &r->pattern;
    *p = r->pattern_defaults;
    bool good = settings_apply(p, take_line(r), ON_PATTERN, &r->complaints) &&
                decode_pattern_bytes(text_view(&written), p, &bytes, &r->complaints);
    test_case *c = &r->current;
    case_free(c);
    c->options = (pattern_options){p->compile_options & ~PCRE2_NO_UTF_CHECK, p->extra_options,
                                   (uint32_t)p->newline, (uint32_t)p->bsr, false};
    add_characters(&c->pattern, text_view(&bytes),
                   p->utf8_input || options_choose_utf(&c->options, text_view(&bytes)));
    c->widths = widths_of_pattern(c);
    text_free(&written);
    text_free(&bytes);
    return good;
}

/* A pattern without subjects is how a script tests a compile error. */
static bool read_pattern(reader *r)
{
    r->first_case = r->list->count;
    if (!read_pattern_line(r))
        return false;
    size_t line = r->line;
    bool is_usable = can_compile_with(&r->pattern);
    if (!r->pattern.push && !read_subjects(r, !is_usable))
        return false;
    if (is_usable && r->list->count == r->first_case) {
        test_case *alone = case_for(r, r->current.widths);
        alone->may_be_refused = true;
        case_add_probe(alone, PROBE_COMPILE)->line = line;
    }
    return true;
}

static void skip_block(reader *r)
{
    for (size_t depth = 1; depth > 0 && r->rest.length > 0;) {
        view line = take_line(r);
        depth += view_skip(&line, "#if ");
        depth -= view_skip(&line, "#endif");
    }
}

static bool read_command(reader *r, view line)
{
    view name = view_take_word(&line);
    if (view_is(name, "#pattern"))
        return settings_apply(&r->pattern_defaults, line, ON_PATTERN, &r->complaints);
    if (view_is(name, "#subject"))
        return settings_apply(&r->subject_defaults, line, ON_SUBJECT, &r->complaints);
    if (view_is(name, "#pop") || view_is(name, "#popcopy"))
        return read_subjects(r, true);
    /* Of all that #if can ask about, only EBCDIC is missing from an ordinary build. */
    bool is_negated = view_skip(&line, "!");
    if (view_is(name, "#if") && view_skip(&line, "ebcdic") != is_negated)
        skip_block(r);
    return true;
}

static bool read_outer_line(reader *r)
{
    if (is_pattern_delimiter(view_at(r->rest, 0)))
        return read_pattern(r);
    view line = view_trim(take_line(r));
    if (line.length == 0)
        return true;
    return view_at(line, 0) == '#'
               ? read_command(r, line)
               : text_add_complaint(&r->complaints, "Expected a pattern, such as /a+/i");
}

bool cases_read_script(case_list *to, view source, size_t *skipped, text *complaint)
{
    reader r = {.list = to, .rest = source, .complaints = EMPTY_TEXT(8), .current = case_new()};
    r.skipped = skipped;
    settings_reset(&r.pattern_defaults);
    settings_reset(&r.subject_defaults);
    r.subject_defaults.ovector = 0;
    bool good = true;
    while (good && r.rest.length > 0) {
        text_truncate(&r.complaints, 0);
        good = read_outer_line(&r);
    }
    if (!good) {
        text_add_format(complaint, "%zu: ", r.line);
        text_add_units(complaint, view_trim(text_view(&r.complaints)));
    }
    text_free(&r.complaints);
    case_free(&r.current);
    return good;
}

bool looks_like_script(view source)
{
    size_t ours = 0;
    size_t theirs = 0;
    while (source.length > 0) {
        view line = view_trim(view_take_until(&source, '\n'));
        if (line.length == 0 || view_at(line, 0) == '#')
            continue;
        view rest = line;
        view word = view_take_word(&rest);
        if (view_at(line, 0) == '"' || view_contains(line, " " RESULT_ARROW " ") ||
            view_is(word, "callout") || view_is(word, "only"))
            ours++;
        else
            theirs += view_at(line, 0) != '/';
    }
    return theirs > ours || ours == 0;
}
