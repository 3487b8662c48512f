/* Makes the calls that a case asks for. Tested by the corpus, in tests/corpus/. */
#include "cases/running.h"

#include <stdlib.h>
#include <string.h>
#include <time.h>

enum { DFA_PAIRS = 64, DFA_WORKSPACE_SIZE = 4000, FIRST_OUTPUT_SIZE = 8, LONGEST_OUTPUT = 1 << 28 };
enum { WARMING_CALLS = 2048, WARMING_MILLISECONDS = 5 };

static int on_callout_entry(callout_entry *entry, void *run_data)
{
    run *r = run_data;
    if (r->keeps_trace)
        trace_callout_entry(r, entry);
    return ++r->callouts == MAX_CALLOUTS;
}

static int on_callout(callout_block *block, void *run_data)
{
    run *r = run_data;
    const probe *p = r->probe;
    if (r->keeps_trace)
        trace_callout(r, block);
    if (++r->callouts >= MAX_CALLOUTS)
        return PCRE2_ERROR_CALLOUT;
    bool answers =
        (int)block->callout_number == p->callout_number && r->callouts >= p->first_answer;
    return answers ? p->callout_value : 0;
}

static void start_trace(run *r)
{
    r->callouts = 0;
    text_truncate(&r->trace, 0);
}

static int match_once(run *r, size_t offset, uint32_t options)
{
    const library *api = r->setup->api;
    size_t length = r->subject.units.length;
    if (!r->probe->dfa)
        return api->match(r->code, r->units, length, offset, options, r->match_data, r->context);
    int workspace[DFA_WORKSPACE_SIZE];
    if (!api->dfa_match)
        return PCRE2_ERROR_DFA_UFUNC;
    return api->dfa_match(r->code, r->units, length, offset, options, r->match_data, r->context,
                          workspace, DFA_WORKSPACE_SIZE);
}

/* A library under test may be older than pcre2_next_match, so the loop steps on by itself. */
static void match_all(run *r, text *to)
{
    const size_t *pair = r->setup->api->get_ovector_pointer(r->match_data);
    size_t offset = encoded_offset_of(&r->subject, r->probe->offset);
    int result = match_once(r, offset, r->probe->options);
    write_result(to, r, result);
    for (bool was_empty = false; r->probe->global && result >= 0;) {
        bool empty = pair[0] == pair[1];
        bool stuck = pair[1] < offset || (pair[1] == offset && (!empty || was_empty));
        if (stuck || (empty && pair[1] == r->subject.units.length))
            break;
        offset = pair[1];
        was_empty = empty;
        result = match_once(r, offset, r->probe->options | (empty ? PCRE2_NOTEMPTY_ATSTART : 0));
        if (result != PCRE2_ERROR_NOMATCH) {
            text_add_string(to, ", ");
            write_result(to, r, result);
        }
    }
}

/* The first buffer is small, so that the length which the library asks for is tested too. */
static void substitute(run *r, text *to)
{
    const library *api = r->setup->api;
    const probe *p = r->probe;
    encoded replacement = encode(text_view(&p->replacement), api->width, r->utf);
    uint32_t options = p->options | p->substitute_options | PCRE2_SUBSTITUTE_OVERFLOW_LENGTH |
                       (p->global ? PCRE2_SUBSTITUTE_GLOBAL : 0);
    view output = {NULL, FIRST_OUTPUT_SIZE, api->width};
    void *buffer = NULL;
    int result = PCRE2_ERROR_NOMEMORY;
    for (int tries = 0;
         tries < 2 && result == PCRE2_ERROR_NOMEMORY && output.length < LONGEST_OUTPUT; tries++) {
        free(buffer);
        output.units = buffer = allocate_zeroed(output.length, (size_t)api->width / 8);
        start_trace(r);
        result = api->substitute(r->code, r->units, r->subject.units.length,
                                 encoded_offset_of(&r->subject, p->offset), options, r->match_data,
                                 r->context, text_view(&replacement.units).units,
                                 replacement.units.length, buffer, &output.length);
    }
    write_substitution(to, r, result, output);
    free(buffer);
    encoded_free(&replacement);
}

/* Repeats the first call until the pattern has earned its engines. If the answer changes on the
 * way, that is the outcome, and this returns false. */
static bool warm_up(run *r, text *to)
{
    const size_t *pair = r->setup->api->get_ovector_pointer(r->match_data);
    size_t offset = encoded_offset_of(&r->subject, r->probe->offset);
    clock_t deadline = clock() + WARMING_MILLISECONDS * (CLOCKS_PER_SEC / 1000);
    size_t first[4] = {0};
    for (size_t calls = 0; calls < WARMING_CALLS && (calls % 64 != 1 || clock() < deadline);
         calls++) {
        r->callouts = 0;
        int result = match_once(r, offset, r->probe->options);
        bool has_span = result >= 0 || result == PCRE2_ERROR_PARTIAL;
        size_t answer[4] = {(size_t)result, has_span ? pair[0] : 0, has_span ? pair[1] : 0,
                            r->callouts};
        if (calls == 0) {
            memcpy(first, answer, sizeof first);
        } else if (memcmp(first, answer, sizeof first) != 0) {
            write_result(to, r, result);
            text_add_format(to, " with %zu callouts after %zu calls", r->callouts, calls);
            return false;
        }
    }
    return true;
}

static void *make_context(run *r)
{
    const library *api = r->setup->api;
    const probe *p = r->probe;
    int (*const set_limit[LIMIT_COUNT])(void *, uint32_t) = {
        api->set_match_limit, api->set_depth_limit, api->set_heap_limit};
    void *context = must_have(api->match_context_create(NULL));
    if (!p->without_callouts)
        api->set_callout(context, on_callout, r);
    if (api->set_engine && r->setup->engine != ENGINE_JIT)
        api->set_engine(context, r->setup->engine);
    if (p->has_offset_limit)
        api->set_offset_limit(context, encoded_offset_of(&r->subject, p->offset_limit));
    if (r->setup->match_limit)
        api->set_match_limit(context, r->setup->match_limit);
    for (size_t i = 0; i < LIMIT_COUNT; i++) {
        if (p->limits[i].is_set)
            set_limit[i](context, p->limits[i].value);
    }
    return context;
}

/* The subject ends with its block, so that sanitizers see a read beyond it. PCRE2's machine code
 * reads whole vectors, and so gets room for one more. */
static void *place_subject(run *r)
{
    size_t unit = (size_t)r->setup->api->width / 8;
    size_t before = r->setup->padding * unit;
    size_t size = r->subject.units.length * unit;
    size_t after = r->setup->api->set_engine ? before + size == 0 : WIDEST_VECTOR;
    char *block = allocate_zeroed(before + size + after, 1);
    r->units = memcpy(block + before, r->subject.units.units, size);
    return block;
}

static void run_match(run *r, text *to)
{
    const library *api = r->setup->api;
    const probe *p = r->probe;
    r->subject = encode(text_view(&p->subject), api->width, r->utf);
    void *block = place_subject(r);
    uint32_t pairs = p->pairs ? p->pairs : p->dfa ? DFA_PAIRS : 0;
    r->match_data = must_have(pairs ? api->match_data_create(pairs, NULL)
                                    : api->match_data_create_from_pattern(r->code, NULL));
    r->context = make_context(r);
    r->keeps_trace = false;
    if (!r->setup->is_hot || warm_up(r, to)) {
        r->keeps_trace = !r->setup->omits_trace;
        start_trace(r);
        (p->substitutes ? substitute : match_all)(r, to);
    }
    api->match_context_free(r->context);
    api->match_data_free(r->match_data);
    free(block);
    encoded_free(&r->subject);
}

static void run_probe(run *r, compile_error error, text *to)
{
    start_trace(r);
    r->keeps_trace = !r->setup->omits_trace;
    if (!r->code) {
        write_compile_error(to, r, error);
    } else if (r->probe->kind == PROBE_COMPILE) {
        text_add_string(to, "compiles");
    } else if (r->probe->kind == PROBE_INFO) {
        write_info(to, r);
    } else if (r->probe->kind == PROBE_HINTS) {
        write_hints(to, r);
    } else if (r->probe->kind == PROBE_ENUMERATE) {
        r->setup->api->callout_enumerate(r->code, on_callout_entry, r);
        text_add_number(to, r->callouts);
    } else {
        run_match(r, to);
    }
    text_add_unit(to, '\n');
    text_add_units(to, text_view(&r->trace));
}

static uint32_t jit_modes_for(const test_case *c)
{
    uint32_t modes = PCRE2_JIT_COMPLETE;
    for (size_t i = 0; i < c->probe_count; i++) {
        modes |= c->probes[i].options & PCRE2_PARTIAL_SOFT ? PCRE2_JIT_PARTIAL_SOFT : 0;
        modes |= c->probes[i].options & PCRE2_PARTIAL_HARD ? PCRE2_JIT_PARTIAL_HARD : 0;
    }
    return modes;
}

void run_case(const setup *s, const test_case *c, text *outcomes)
{
    const library *api = s->api;
    run r = {.setup = s, .source = c, .utf = case_is_utf(c), .trace = EMPTY_TEXT(8)};
    compile_error error = {0};
    if (api->set_kernel)
        api->set_kernel(s->kernel);
    r.pattern = encode(text_view(&c->pattern), api->width, r.utf);
    r.code = compile_with_options(api, text_view(&r.pattern.units), &c->options, &error);
    if (r.code && s->engine == ENGINE_JIT)
        api->jit_compile(r.code, jit_modes_for(c));
    for (size_t i = 0; i < c->probe_count; i++) {
        r.probe = &c->probes[i];
        run_probe(&r, error, &outcomes[i]);
    }
    api->code_free(r.code);
    encoded_free(&r.pattern);
    text_free(&r.trace);
}
