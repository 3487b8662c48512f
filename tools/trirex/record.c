/* Runs a match and keeps its callouts. Tested in tests/tools/trace_test.py. */
#include "trirex/trace.h"

#include <stdlib.h>

bool trace_open(trace *t, const arguments *args, const user_pattern *pattern, const text *subject,
                int width)
{
    *t = (trace){.args = args, .pattern = pattern, .subject = text_view(subject), .width = width};
    t->tallies = allocate_zeroed(pattern->characters.length + 1, sizeof *t->tallies);
    return encode_argument(&t->pattern_units, &pattern->characters, width, pattern->utf) &&
           encode_argument(&t->subject_units, subject, width, pattern->utf);
}

static void free_state(match_state *state)
{
    free(state->spans);
    text_free(&state->mark);
}

void trace_free(trace *t)
{
    for (size_t i = 0; i < t->event_count; i++) {
        text_free(&t->events[i].string);
        free_state(&t->events[i].state);
    }
    free_state(&t->outcome);
    free(t->events);
    free(t->tallies);
    encoded_free(&t->pattern_units);
    encoded_free(&t->subject_units);
}

static span to_span(const encoded *in, size_t start, size_t end)
{
    if (start == PCRE2_UNSET)
        return (span){PCRE2_UNSET, PCRE2_UNSET};
    return (span){encoded_character_at(in, start), encoded_character_at(in, end)};
}

static void add_characters(const trace *t, text *to, view units)
{
    (t->pattern->utf ? text_add_transcoded : text_add_units)(to, units);
}

static match_state make_state(const trace *t, const size_t *vector, size_t count, view mark)
{
    match_state state = {allocate_zeroed(count, sizeof(span)), count, mark.units != NULL,
                         EMPTY_TEXT(32)};
    for (size_t i = 0; i < count; i++)
        state.spans[i] = to_span(&t->subject_units, vector[2 * i], vector[2 * i + 1]);
    add_characters(t, &state.mark, mark);
    return state;
}

static void keep_event(trace *t, const callout_block *block, span item, view mark)
{
    static const size_t no_groups[] = {PCRE2_UNSET, PCRE2_UNSET};
    t->events = grow_array(t->events, t->event_count, sizeof *t->events);
    event *e = &t->events[t->event_count++];
    *e = (event){block->callout_number,
                 block->callout_flags,
                 block->callout_string != NULL,
                 EMPTY_TEXT(32),
                 item,
                 {0}};
    e->state = block->capture_top > 1
                   ? make_state(t, block->offset_vector, block->capture_top, mark)
                   : make_state(t, no_groups, 1, mark);
    e->state.spans[0] = to_span(&t->subject_units, block->start_match, block->current_position);
    if (e->has_string) {
        uint32_t opener = unit_before(block->callout_string, t->width);
        text_add_unit(&e->string, opener);
        add_characters(t, &e->string,
                       (view){block->callout_string, block->callout_string_length, t->width});
        text_add_unit(&e->string, opener == '{' ? '}' : opener);
    }
}

int trace_note_callout(trace *t, const callout_block *block, view mark)
{
    span item = to_span(&t->pattern_units, block->pattern_position,
                        block->pattern_position + block->next_item_length);
    if (t->callouts++ > 0 && block->callout_flags != 0)
        t->tallies[t->last_item].backtracks++;
    t->tallies[item.start].end = item.end;
    t->tallies[item.start].steps++;
    t->last_item = item.start;
    if (t->event_count < t->args->max_callouts)
        keep_event(t, block, item, mark);
    return block->callout_number == t->args->fail;
}

void trace_note_result(trace *t, int result, const size_t *vector, view mark)
{
    t->result = result;
    t->outcome = make_state(t, vector, result > 0 ? (size_t)result : 0, mark);
    if (result == PCRE2_ERROR_NOMATCH && t->callouts > 0)
        t->tallies[t->last_item].backtracks++;
}

static view mark_or_nothing(const trace *t, const void *mark)
{
    return mark ? library_mark(library_linked(t->width), mark) : (view){NULL, 0, t->width};
}

static int note_callout(callout_block *block, void *trace_data)
{
    return trace_note_callout(trace_data, block, mark_or_nothing(trace_data, block->mark));
}

static void match(trace *t, const library *api, const void *code, void *context)
{
    view subject = text_view(&t->subject_units.units);
    bool dfa = t->args->dfa;
    void *data = must_have(dfa ? api->match_data_create(DFA_PAIRS, NULL)
                               : api->match_data_create_from_pattern(code, NULL));
    int *workspace = allocate_zeroed(dfa ? DFA_WORKSPACE_SIZE : 0, sizeof *workspace);
    api->set_callout(context, note_callout, t);
    int result = dfa ? api->dfa_match(code, subject.units, subject.length, 0, 0, data, context,
                                      workspace, DFA_WORKSPACE_SIZE)
                     : api->match(code, subject.units, subject.length, 0, 0, data, context);
    bool has_mark = !dfa && result >= PCRE2_ERROR_NOMATCH;
    trace_note_result(t, result == 0 ? DFA_PAIRS : result, api->get_ovector_pointer(data),
                      mark_or_nothing(t, has_mark ? api->get_mark(data) : NULL));
    if (result < PCRE2_ERROR_NOMATCH)
        t->error = library_error_message(api, result);
    free(workspace);
    api->match_data_free(data);
}

bool record_pcre2(trace *t, const library *api)
{
    void *context = chosen_context(t->args, api);
    void *code = context ? pattern_compile(t->pattern, api) : NULL;
    if (code && (t->args->jit || t->args->choice.engines >> ENGINE_JIT))
        api->jit_compile(code, PCRE2_JIT_COMPLETE);
    if (code)
        match(t, api, code, context);
    api->code_free(code);
    api->match_context_free(context);
    return code != NULL;
}
