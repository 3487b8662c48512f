/* Runs the corpus's Latin-1 cases, and generated ones, as twins: each must give, in every engine,
 * what the wide pattern gives on the widened subject. So must 16-bit twins of 32-bit patterns.
 */
#ifndef _POSIX_C_SOURCE
#define _POSIX_C_SOURCE 200809L
#endif
#include <criterion/criterion.h>
#include <glob.h>
#include <stdlib.h>

#include "cases/generate.h"
#include "cases/setup.h"
#include "common/encoded.h"
#include "support/locations.h"

enum { MOST_CALLOUTS = 2000, PAIRS = 40, WORKSPACE = 4000 };

typedef struct {
    const library *api;
    const probe *probe;
    int twin_width;
    size_t callouts;
    text out;
} observation;

static int pattern_width;

static void *compile_twin_8(const void *pattern, size_t length, uint32_t options, int *error,
                            size_t *offset, void *context)
{
    return trirex_compile_twin_8(pattern, length, (uint32_t)pattern_width, options, error, offset,
                                 context);
}

static void *compile_twin_16(const void *pattern, size_t length, uint32_t options, int *error,
                             size_t *offset, void *context)
{
    return trirex_compile_twin_16(pattern, length, 32, options, error, offset, context);
}

/* Writes a string as the twin spells it. */
static void note_string(observation *seen, view string)
{
    text narrow = EMPTY_TEXT(seen->twin_width);
    if (characters_fit(string, seen->twin_width, false))
        text_add_units(&narrow, string);
    else
        text_add_transcoded(&narrow, string);
    for (size_t i = 0; i < narrow.length; i++)
        text_add_format(&seen->out, " %x", view_at(text_view(&narrow), i));
    text_free(&narrow);
}

static void note_match(observation *seen, const size_t *offsets, size_t count, const void *mark)
{
    for (size_t i = 0; i < count; i++)
        text_add_format(&seen->out, " %td", (ptrdiff_t)offsets[i]);
    if (mark)
        note_string(seen, library_mark(seen->api, mark));
    text_add_unit(&seen->out, '\n');
}

static int note_callout(callout_block *block, void *data)
{
    observation *seen = data;
    text_add_format(&seen->out, "callout %u +%zu/%zu at %zu-%zu from %zu", block->callout_number,
                    block->pattern_position, block->next_item_length, block->start_match,
                    block->current_position, block->callout_string_offset);
    note_string(seen,
                (view){block->callout_string, block->callout_string_length, seen->api->width});
    note_match(seen, block->offset_vector + 2, 2 * (size_t)block->capture_top - 2, block->mark);
    if (++seen->callouts == MOST_CALLOUTS)
        return PCRE2_ERROR_CALLOUT;
    return (int)block->callout_number == seen->probe->callout_number ? seen->probe->callout_value
                                                                     : 0;
}

/* Returns false if a limit or an endless recursion ended the match, as engines may differ there. */
static bool observe(observation *seen, const void *code, uint32_t engine)
{
    static int workspace[WORKSPACE];
    const library *api = seen->api;
    const probe *p = seen->probe;
    text units = EMPTY_TEXT(api->width);
    text_add_units(&units, text_view(&p->subject));
    void *subject = view_copy_exactly(text_view(&units));
    void *data = api->match_data_create(p->pairs ? p->pairs : PAIRS, NULL);
    void *context = api->match_context_create(NULL);
    api->set_callout(context, note_callout, seen);
    api->set_engine(context, engine);
    if (p->has_offset_limit)
        api->set_offset_limit(context, p->offset_limit);
    int result =
        p->dfa ? api->dfa_match(code, subject, units.length, p->offset, p->options, data, context,
                                workspace, WORKSPACE)
               : api->match(code, subject, units.length, p->offset, p->options, data, context);
    size_t pairs = result == PCRE2_ERROR_PARTIAL ? 1 : result > 0 ? (size_t)result : 0;
    bool has_mark = result >= PCRE2_ERROR_PARTIAL && !p->dfa;
    text_add_format(&seen->out, "returns %d", result);
    note_match(seen, api->get_ovector_pointer(data), 2 * pairs,
               has_mark ? api->get_mark(data) : NULL);
    api->match_context_free(context);
    api->match_data_free(data);
    free(subject);
    text_free(&units);
    return result != PCRE2_ERROR_MATCHLIMIT && result != PCRE2_ERROR_DEPTHLIMIT &&
           result != PCRE2_ERROR_HEAPLIMIT && result != PCRE2_ERROR_RECURSELOOP;
}

static bool is_narrow(const test_case *c, const probe *p, int width)
{
    for (size_t i = 0; i < p->subject.length; i++)
        if (is_surrogate(view_at(text_view(&p->subject), i)))
            return false;
    /* pcre2_dfa_match refuses these two only where a character may be several units. */
    bool is_refused = p->dfa && (c->options.compile & PCRE2_MATCH_INVALID_UTF ||
                                 view_contains(text_view(&c->pattern), "\\C"));
    return p->kind == PROBE_MATCH && !is_refused &&
           characters_fit(text_view(&p->subject), width, false);
}

static void compare_probe(const test_case *c, const probe *p, const void *wide, const void *twin,
                          int width)
{
    observation expected = {library_linked(pattern_width), p, width, 0, EMPTY_TEXT(8)};
    bool is_settled = observe(&expected, wide, TRIREX_ENGINE_PLAIN);
    for (uint32_t engine = 0; is_settled && engine <= TRIREX_ENGINE_MACHINE_CODE; engine++) {
        observation found = {library_linked(width), p, width, 0, EMPTY_TEXT(8)};
        if (observe(&found, twin, engine) &&
            !view_equal(text_view(&found.out), text_view(&expected.out))) {
            text report = EMPTY_TEXT(8);
            test_case alone = case_isolate(c, p);
            case_write(&report, &alone);
            cr_assert_fail("%s%d as %d bits, %s:\n%sand not\n%s", text_string(&report),
                           pattern_width, width, engine_name(engine), text_string(&found.out),
                           text_string(&expected.out));
        }
        text_free(&found.out);
    }
    text_free(&expected.out);
}

/* Returns how many subjects were tried. */
static size_t compare_at(const test_case *c, int wide_width, int width)
{
    if (!case_fits(c, wide_width))
        return 0;
    library narrow = *library_linked(width);
    narrow.compile = width == 8 ? compile_twin_8 : compile_twin_16;
    pattern_width = wide_width;
    encoded pattern = encode(text_view(&c->pattern), wide_width, case_is_utf(c));
    compile_error errors[2] = {{0}, {0}};
    view units = text_view(&pattern.units);
    void *wide = compile_with_options(library_linked(wide_width), units, &c->options, &errors[0]);
    void *twin = compile_with_options(&narrow, units, &c->options, &errors[1]);
    bool has_long_mark = errors[1].number == PCRE2_ERROR_VERB_NAME_TOO_LONG && units.length > 255;
    cr_assert(has_long_mark ||
              (errors[0].number == errors[1].number && errors[0].offset == errors[1].offset));
    size_t count = 0;
    for (size_t i = 0; twin && i < c->probe_count; i++) {
        if (is_narrow(c, &c->probes[i], width)) {
            compare_probe(c, &c->probes[i], wide, twin, width);
            count++;
        }
    }
    library_linked(wide_width)->code_free(wide);
    narrow.code_free(twin);
    encoded_free(&pattern);
    return count;
}

static size_t compare(const test_case *c)
{
    return compare_at(c, 16, 8) + compare_at(c, 32, 8) + compare_at(c, 32, 16);
}

Test(twins, pass_the_corpus)
{
    glob_t files;
    size_t count = 0;
    cr_assert_eq(glob(TRX_SOURCE_FOLDER "/tests/corpus/*.cases", 0, NULL, &files), 0);
    for (size_t file = 0; file < files.gl_pathc; file++) {
        text source = EMPTY_TEXT(8), complaint = EMPTY_TEXT(8);
        case_list list = {0};
        cr_assert(text_read_file(&source, files.gl_pathv[file]));
        cr_assert(cases_read(&list, text_view(&source), &complaint));
        for (size_t i = 0; i < list.count; i++)
            count += compare(&list.cases[i]);
        case_list_free(&list);
        text_free(&source);
    }
    globfree(&files);
    cr_expect_gt(count, 2000, "%zu subjects", count);
}

Test(twins, agree_on_generated_cases)
{
    size_t count = 0;
    for (size_t number = 0; number < 2000; number++) {
        test_case c = generate_case(4, number, number % 8 ? 5 : 40);
        count += compare(&c);
        case_free(&c);
    }
    cr_expect_gt(count, 3000);
}
