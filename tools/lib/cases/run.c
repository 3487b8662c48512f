/* Runs a case and words its outcome. Tested by the corpus, in tests/corpus/. */
#include "cases/run.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "common/encoded.h"

enum { MAX_CALLOUTS = 10000, DFA_PAIRS = 64, DFA_WORKSPACE_SIZE = 4000 };

#define LIMIT_PREFIX "limit: "
#define ENDLESS_RECURSION "error -52"

typedef struct {
    const setup *setup;
    const test_case *source;
    bool utf;
    encoded pattern;
    void *code;

    const probe *probe;
    encoded subject;
    const void *units; /* where the library sees the subject */
    void *match_data, *context;
    text trace;
    size_t callouts;
} run;

/* An offset inside a character, which \C can give, is written as in `2+1`. */
static void write_offset(text *to, const encoded *in, size_t offset)
{
    size_t character = encoded_character_at(in, offset);
    text_add_format(to, "%zu", character);
    if (offset != in->starts[character])
        text_add_format(to, "+%zu", offset - in->starts[character]);
}

static void write_span(text *to, const encoded *in, size_t start, size_t end)
{
    if (start == PCRE2_UNSET && end == PCRE2_UNSET) {
        text_add_string(to, "unset");
        return;
    }
    write_offset(to, in, start);
    text_add_unit(to, '-');
    write_offset(to, in, end);
}

static void write_spans(text *to, const run *r, const size_t *vector, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        text_add_string(to, i ? " " : "");
        write_span(to, &r->subject, vector[2 * i], vector[2 * i + 1]);
    }
}

static void write_units(text *to, const run *r, view units)
{
    text characters = EMPTY_TEXT(32);
    if (r->utf)
        text_add_transcoded(&characters, units);
    else
        text_add_units(&characters, units);
    write_quoted(to, text_view(&characters), r->utf);
    text_free(&characters);
}

static void write_mark(text *to, const run *r, const void *mark)
{
    if (mark) {
        text_add_string(to, " mark ");
        write_units(to, r, library_mark(r->setup->api, mark));
    }
}

/* The part of a line of trace that says which callout it is. */
static void write_identity(run *r, const callout_entry *entry)
{
    view pattern = text_view(&r->pattern.units);
    text *to = &r->trace;
    text_add_string(to, "callout ");
    if (entry->callout_string) {
        uint32_t delimiter = unit_before(entry->callout_string, pattern.width);
        if (delimiter != '"')
            text_add_character(to, delimiter);
        write_units(to, r,
                    (view){entry->callout_string, entry->callout_string_length, pattern.width});
        text_add_string(to, " from ");
        write_offset(to, &r->pattern, entry->callout_string_offset);
    }
    if (!entry->callout_string || entry->callout_number != 0)
        text_add_format(to, "%" PRIu32, entry->callout_number);
    text_add_string(to, " before ");
    write_offset(to, &r->pattern, entry->pattern_position);
    size_t end = entry->pattern_position + entry->next_item_length;
    text_add_unit(to, ' ');
    if (end <= pattern.length)
        write_units(to, r, view_slice(pattern, entry->pattern_position, end));
    else
        text_add_format(to, "(length %zu, beyond the pattern)", entry->next_item_length);
}

static int note_entry(callout_entry *entry, void *run_data)
{
    run *r = run_data;
    write_identity(r, entry);
    text_add_string(&r->trace, entry->version == 0 ? "\n" : " (wrong version)\n");
    return ++r->callouts == MAX_CALLOUTS;
}

/* The fields that are the same in every block are written only when they are wrong. */
static void write_faults(run *r, const callout_block *block)
{
    if (block->version != 2)
        text_add_string(&r->trace, " (wrong version)");
    if (block->subject != r->units || block->subject_length != r->subject.units.length)
        text_add_string(&r->trace, " (wrong subject)");
    if (!r->probe->dfa &&
        (block->offset_vector[0] != PCRE2_UNSET || block->offset_vector[1] != PCRE2_UNSET))
        text_add_string(&r->trace, " (first pair is set)");
}

static int note_callout(callout_block *block, void *run_data)
{
    static const char *const flags[] = {"", FLAGS_OPENER "start]", FLAGS_OPENER "backtrack]",
                                        FLAGS_OPENER "start backtrack]"};
    run *r = run_data;
    text *to = &r->trace;
    write_identity(r, &(callout_entry){
                          .callout_number = block->callout_number,
                          .callout_string = block->callout_string,
                          .callout_string_length = block->callout_string_length,
                          .callout_string_offset = block->callout_string_offset,
                          .pattern_position = block->pattern_position,
                          .next_item_length = block->next_item_length,
                      });
    text_add_string(to, " at ");
    write_span(to, &r->subject, block->start_match, block->current_position);
    if (block->capture_top > 1) {
        text_add_string(to, " groups ");
        write_spans(to, r, block->offset_vector + 2, block->capture_top - 1);
    }
    if (block->capture_last)
        text_add_format(to, " last %" PRIu32, block->capture_last);
    write_mark(to, r, block->mark);
    write_faults(r, block);
    text_add_format(to, "%s\n", flags[block->callout_flags % COUNT_OF(flags)]);
    if (++r->callouts == MAX_CALLOUTS)
        return PCRE2_ERROR_CALLOUT;
    return (int)block->callout_number == r->probe->callout_number ? r->probe->callout_value : 0;
}

static bool is_utf_error(int error)
{
    return error <= PCRE2_ERROR_UTF8_ERR1 && error >= PCRE2_ERROR_UTF32_ERR2;
}

/* Each width has its own numbers for invalid UTF, so only a case for one width names them. */
static void write_utf_error(text *to, const run *r, const encoded *in, int error, size_t offset)
{
    text_add_format(to, "invalid %s at ", in == &r->pattern ? "pattern" : "subject");
    write_offset(to, in, offset);
    if (r->source->widths == (unsigned)r->setup->api->width)
        text_add_format(to, " (error %d)", error);
}

static void write_result(text *to, const run *r, int result)
{
    const library *api = r->setup->api;
    const size_t *vector = api->get_ovector_pointer(r->match_data);
    bool limit = result == PCRE2_ERROR_MATCHLIMIT || result == PCRE2_ERROR_DEPTHLIMIT ||
                 result == PCRE2_ERROR_HEAPLIMIT || result == PCRE2_ERROR_JIT_STACKLIMIT;
    if (result >= 0) {
        write_spans(to, r, vector, result ? (size_t)result : api->get_ovector_count(r->match_data));
        text_add_string(to, result ? "" : " and more");
    } else if (result == PCRE2_ERROR_PARTIAL) {
        text_add_string(to, "partial ");
        write_spans(to, r, vector, 1);
    } else if (result == PCRE2_ERROR_NOMATCH) {
        text_add_string(to, "no match");
    } else if (is_utf_error(result) && r->callouts == 0) {
        write_utf_error(to, r, &r->subject, result, api->get_startchar(r->match_data));
    } else {
        text_add_format(to, "%serror %d", limit ? LIMIT_PREFIX : "", result);
    }
    if (result >= PCRE2_ERROR_PARTIAL && !r->probe->dfa)
        write_mark(to, r, api->get_mark(r->match_data));
}

bool outcome_hit_limit(view outcome)
{
    view result = view_take_until(&outcome, '\n');
    return view_contains(result, LIMIT_PREFIX) || view_contains(result, ENDLESS_RECURSION);
}

bool outcome_is_bad_pattern(view outcome)
{
    return view_skip(&outcome, "invalid pattern") ||
           (view_skip(&outcome, "error ") && !view_skip(&outcome, "-"));
}

bool outcome_lacks_part(view outcome)
{
    static const int errors[] = {PCRE2_ERROR_UNICODE_NOT_SUPPORTED,
                                 PCRE2_ERROR_UNICODE_PROPERTIES_UNAVAILABLE,
                                 PCRE2_ERROR_SCRIPT_RUN_NOT_AVAILABLE, PCRE2_ERROR_DFA_UFUNC};
    int error = 0;
    if (!view_skip(&outcome, "error ") || !view_to_int(view_take_word(&outcome), &error))
        return false;
    for (size_t i = 0; i < COUNT_OF(errors); i++) {
        if (error == errors[i])
            return true;
    }
    return false;
}

static int match_once(run *r, size_t offset, uint32_t options)
{
    const library *api = r->setup->api;
    size_t length = r->subject.units.length;
    if (!r->probe->dfa)
        return api->match(r->code, r->units, length, offset, options, r->match_data, r->context);
    int *workspace = allocate_zeroed(DFA_WORKSPACE_SIZE, sizeof *workspace);
    int result = api->dfa_match
                     ? api->dfa_match(r->code, r->units, length, offset, options, r->match_data,
                                      r->context, workspace, DFA_WORKSPACE_SIZE)
                     : PCRE2_ERROR_DFA_UFUNC;
    free(workspace);
    return result;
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

static void run_match(run *r, text *to)
{
    const library *api = r->setup->api;
    const probe *p = r->probe;
    r->subject = encode(text_view(&p->subject), api->width, r->utf);
    size_t unit = (size_t)api->width / 8;
    size_t size = (r->setup->padding + r->subject.units.length) * unit;
    char *block = must_have(malloc(size ? size : 1));
    r->units = memcpy(block + r->setup->padding * unit, r->subject.units.units,
                      r->subject.units.length * unit);
    uint32_t pairs = p->pairs ? p->pairs : p->dfa ? DFA_PAIRS : 0;
    r->match_data = must_have(pairs ? api->match_data_create(pairs, NULL)
                                    : api->match_data_create_from_pattern(r->code, NULL));
    r->context = must_have(api->match_context_create(NULL));
    api->set_callout(r->context, note_callout, r);
    if (api->set_engine && r->setup->engine != ENGINE_JIT)
        api->set_engine(r->context, r->setup->engine);
    if (p->has_offset_limit)
        api->set_offset_limit(r->context, encoded_offset_of(&r->subject, p->offset_limit));
    match_all(r, to);
    api->match_context_free(r->context);
    api->match_data_free(r->match_data);
    free(block);
    encoded_free(&r->subject);
}

static void run_probe(run *r, const compile_error *error, text *to)
{
    r->callouts = 0;
    text_truncate(&r->trace, 0);
    if (!r->code && is_utf_error(error->number)) {
        write_utf_error(to, r, &r->pattern, error->number, error->offset);
    } else if (!r->code) {
        text_add_format(to, "error %d at ", error->number);
        write_offset(to, &r->pattern, error->offset);
    } else if (r->probe->kind == PROBE_COMPILE) {
        text_add_string(to, "compiles");
    } else if (r->probe->kind == PROBE_ENUMERATE) {
        r->setup->api->callout_enumerate(r->code, note_entry, r);
        text_add_format(to, "%zu", r->callouts);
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
        run_probe(&r, &error, &outcomes[i]);
    }
    api->code_free(r.code);
    encoded_free(&r.pattern);
    text_free(&r.trace);
}
