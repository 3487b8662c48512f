/* Sets up and runs one search for a target. Tested in tests/fuzz/seeded_test.c. */
#include "search.h"

#include <stdlib.h>

enum { MOST_CALLOUTS = 2000, WORKSPACE_SIZE = 1000, SMALLEST_WORKSPACE = 20 };
enum { NANOSECONDS_TO_DEADLINE = 50 * 1000 * 1000 };

void touch(const void *units, size_t length, int width)
{
    free(view_copy_exactly((view){units, length, width}));
}

static void check_pairs(const search *s, const size_t *vector, size_t count)
{
    for (const size_t *pair = vector; pair < vector + 2 * count; pair += 2)
        REQUIRE(pair[0] == PCRE2_UNSET ? pair[1] == PCRE2_UNSET
                                       : pair[0] <= s->length && pair[1] <= s->length);
}

static int check_callout(callout_block *block, void *data)
{
    search *s = data;
    const probe *p = s->source.probes;
    REQUIRE(block->start_match <= s->length && block->current_position <= s->length);
    check_pairs(s, block->offset_vector + 2, block->capture_top - 1);
    if (block->callout_string)
        touch(block->callout_string, block->callout_string_length + 1, s->api->width);
    if (++s->callouts >= MOST_CALLOUTS)
        return PCRE2_ERROR_CALLOUT;
    return (int)block->callout_number == p->callout_number ? p->callout_value : 0;
}

static void *make_context(search *s)
{
    const library *api = s->api;
    const input *in = s->in;
    void *context = must_have(api->match_context_create(NULL));
    api->set_engine(context, in->knobs[ENGINE] % (TRIREX_ENGINE_SCAN + 1));
    api->set_tracking(context, input_is(in, TRACKED));
    api->set_match_limit(context, FUZZ_MATCH_LIMIT);
    if (in->knobs[CALLOUT] < 128)
        api->set_callout(context, check_callout, s);
    if (s->source.probes->has_offset_limit)
        api->set_offset_limit(context, s->source.probes->offset_limit);
    if (input_is(in, SMALL_LIMITS)) {
        api->set_heap_limit(context, in->knobs[SPARE] % 16);
        api->set_depth_limit(context, 1U << in->knobs[SPARE] / 16);
    }
    return context;
}

void search_open(search *s, const input *in)
{
    *s = (search){.in = in, .api = input_library(in), .source = input_case(in)};
    bool utf = case_is_utf(&s->source);
    s->pattern = units_of(text_view(&s->source.pattern), s->api->width, utf);
    text subject = units_of(text_view(&s->source.probes->subject), s->api->width, utf);
    s->subject = view_copy_exactly(text_view(&subject));
    s->length = subject.length;
    s->offset = in->knobs[OFFSET] % (s->length + 1);
    s->context = make_context(s);
    text_free(&subject);
}

void search_close(search *s)
{
    search_adopt(s, NULL);
    s->api->match_context_free(s->context);
    free(s->subject);
    text_free(&s->pattern);
    case_free(&s->source);
}

bool search_adopt(search *s, void *code)
{
    const library *api = s->api;
    api->match_data_free(s->data);
    api->code_free(s->code);
    s->code = code;
    s->data = NULL;
    if (!code)
        return false;
    uint32_t pairs = s->source.probes->pairs;
    s->data = must_have(pairs ? api->match_data_create(pairs, NULL)
                              : api->match_data_create_from_pattern(code, NULL));
    if (input_is(s->in, JIT))
        api->jit_compile(code,
                         PCRE2_JIT_COMPLETE | PCRE2_JIT_PARTIAL_SOFT | PCRE2_JIT_PARTIAL_HARD);
    return true;
}

bool search_compile(search *s, view pattern)
{
    compile_error error;
    void *code = compile_with_options(s->api, pattern, &s->source.options, &error);
    REQUIRE(code || (error.number != 0 && error.offset <= pattern.length));
    return search_adopt(s, code);
}

/* After a partial match it also restarts, with the same text as the next piece. */
static int match_all_paths(search *s, size_t offset, uint32_t options)
{
    size_t size = input_is(s->in, SMALL_LIMITS) ? SMALLEST_WORKSPACE : WORKSPACE_SIZE;
    int *workspace = allocate_zeroed(size, sizeof *workspace);
    int result = s->api->dfa_match(s->code, s->subject, s->length, offset, options, s->data,
                                   s->context, workspace, size);
    if (result == PCRE2_ERROR_PARTIAL)
        result = s->api->dfa_match(s->code, s->subject, s->length, 0, options | PCRE2_DFA_RESTART,
                                   s->data, s->context, workspace, size);
    free(workspace);
    return result;
}

/* With a deadline, nothing else is there to stop the search. */
static void set_early_deadline(search *s)
{
    s->api->set_match_limit(s->context, UINT32_MAX);
    if (!input_is(s->in, SMALL_LIMITS))
        s->api->set_heap_limit(s->context, 1 << 16);
    uint64_t when = trirex_now_8() + NANOSECONDS_TO_DEADLINE;
    if (s->api->width == 8)
        trirex_set_deadline_8(s->context, when);
    else if (s->api->width == 16)
        trirex_set_deadline_16(s->context, when);
    else
        trirex_set_deadline_32(s->context, when);
}

int search_run(search *s, size_t offset, uint32_t options)
{
    const library *api = s->api;
    s->callouts = 0;
    if (input_is(s->in, EARLY_DEADLINE))
        set_early_deadline(s);
    int result = input_is(s->in, DFA) ? match_all_paths(s, offset, options)
                                      : api->match(s->code, s->subject, s->length, offset, options,
                                                   s->data, s->context);
    REQUIRE(result != PCRE2_ERROR_INTERNAL);
    if (result >= 0 || result == PCRE2_ERROR_PARTIAL) {
        size_t count = result == 0  ? api->get_ovector_count(s->data)
                       : result < 0 ? 1
                                    : (size_t)result;
        check_pairs(s, api->get_ovector_pointer(s->data), count);
    }
    return result;
}

bool is_cut_short(int result)
{
    return result == PCRE2_ERROR_MATCHLIMIT || result == PCRE2_ERROR_DEPTHLIMIT ||
           result == PCRE2_ERROR_HEAPLIMIT || result == PCRE2_ERROR_RECURSELOOP ||
           result == PCRE2_ERROR_CALLOUT || result == TRIREX_ERROR_DEADLINE;
}
