/* Runs one subject line: sets up the call, and repeats it for a global match. */
#include "pcre2test/session.h"

#include <stdlib.h>
#include <string.h>
#include <time.h>

size_t length_argument(const session *s, view units)
{
    return s->subject.zero_terminate ? PCRE2_ZERO_TERMINATED : units.length;
}

int call_matcher(session *s, match_call *call)
{
    const void *units = s->subject.null_subject ? NULL : call->subject.units;
    size_t length = length_argument(s, call->subject);
    if (s->subject.dfa)
        return s->api->dfa_match(s->code, units, length, call->offset, call->options, s->match_data,
                                 call->context, s->workspace, DFA_WORKSPACE_SIZE);
    if (s->pattern.jitfast && !(call->options & PCRE2_NO_JIT))
        return s->api->jit_match(s->code, units, call->subject.length, call->offset, call->options,
                                 s->match_data, call->context);
    return s->api->match(s->code, units, length, call->offset, call->options, s->match_data,
                         call->context);
}

static void mark_vector_untouched(session *s)
{
    size_t *vector = s->api->get_ovector_pointer(s->match_data);
    for (size_t i = 0; i < 2 * (size_t)s->api->get_ovector_count(s->match_data); i++)
        vector[i] = UNTOUCHED_OFFSET;
}

static void time_matching(session *s, match_call *call)
{
    clock_t start = clock();
    for (size_t i = 0; i < s->timing.match_rounds; i++)
        call_matcher(s, call);
    double seconds = (double)(clock() - start) / CLOCKS_PER_SEC / (double)s->timing.match_rounds;
    s->timing.match_seconds += seconds;
    fprintf(s->out, "Match time %8.4f microseconds\n", seconds * 1e6);
}

/* Timing and the search for limits match many times, so they go without callouts. */
static int match_once(session *s, match_call *call, callout_state *callouts)
{
    bool finds_limits = s->subject.find_limits || s->subject.find_limits_noheap;
    if (call->context)
        s->api->set_callout(call->context, NULL, NULL);
    if (s->timing.match_rounds)
        time_matching(s, call);
    if (finds_limits)
        find_limits(s, call);
    else if (call->context && !s->subject.callout_none)
        s->api->set_callout(call->context, show_callout, callouts);
    *callouts = (callout_state){.session = s};
    mark_vector_untouched(s);
    return call_matcher(s, call);
}

/* Moves the call on to the next match of a global run; false if there can be none. */
static bool advance(session *s, match_call *call)
{
    size_t offset = 0;
    uint32_t options = 0;
    if (!s->api->next_match(s->match_data, &offset, &options))
        return false;
    call->options = s->subject.match_options | options;
    if (s->subject.global)
        call->offset = offset;
    else
        call->subject = view_slice(call->subject, offset, call->subject.length);
    return true;
}

static void run_matches(session *s, match_call *call, callout_state *callouts)
{
    const size_t *vector = s->api->get_ovector_pointer(s->match_data);
    view previous = {0};
    for (bool first = true;; first = false) {
        int result = match_once(s, call, callouts);
        if (result == PCRE2_ERROR_PARTIAL)
            show_partial_match(s, call);
        else if (result < 0 && (first || result != PCRE2_ERROR_NOMATCH))
            show_failure(s, call, result);
        if (result < 0)
            return;
        view matched = view_slice(call->subject, vector[0], vector[1]);
        if (!first && matched.units == previous.units && matched.length == previous.length)
            fputs("global repeat returned the same match as previous\n", s->out);
        else
            show_match(s, call, result);
        previous = matched;
        if (!(s->subject.global || s->subject.altglobal) || !advance(s, call))
            return;
    }
}

/* The block is kept from line to line, as programs do, unless another size is wanted. */
static void prepare_match_data(session *s)
{
    const library *api = s->api;
    uint64_t pairs = s->subject.ovector;
    if (s->match_data && api->get_ovector_count(s->match_data) == pairs)
        return;
    api->match_data_free(s->match_data);
    s->match_data = must_have(
        pairs ? api->match_data_create((uint32_t)(pairs < UINT32_MAX ? pairs : UINT32_MAX),
                                       s->logging_context)
              : api->match_data_create_from_pattern(s->code, s->logging_context));
}

/* The library asks for a stack only when it takes the JIT path, which tells `jitverify`. */
static void *provide_jit_stack(void *data)
{
    match_call *call = data;
    call->used_jit = true;
    return call->jit_stack;
}

static void set_up_context(session *s, match_call *call)
{
    const library *api = s->api;
    call->context = must_have(api->match_context_create(s->logging_context));
    api->set_engine(call->context, s->engine);
    api->set_tracking(call->context, s->subject.allusedtext);
    set_limits(s, call->context);
    if (s->subject.jitstack)
        call->jit_stack = api->jit_stack_create(1, (size_t)s->subject.jitstack * 1024, NULL);
    if (call->jit_stack || s->pattern.jitverify)
        api->jit_stack_assign(call->context, provide_jit_stack, call);
}

/* A DFA match may be handed to a substitution, to see it refused. */
static bool will_substitute(const settings *d)
{
    return d->replace.given && (!d->dfa || d->substitute_options & PCRE2_SUBSTITUTE_MATCHED);
}

static void match_subject(session *s, view subject)
{
    void *block =
        view_copy_exactly(view_slice(subject, 0, subject.length + s->subject.zero_terminate));
    match_call call = {
        .subject = {block, subject.length, subject.width},
        .offset = (size_t)s->subject.offset,
        .options = s->subject.match_options,
    };
    callout_state callouts = {.session = s};
    prepare_match_data(s);
    if (!s->subject.null_context)
        set_up_context(s, &call);
    s->log_memory = s->subject.memory;
    if (will_substitute(&s->subject)) {
        if (call.context && !s->subject.callout_none)
            s->api->set_callout(call.context, show_callout, &callouts);
        mark_vector_untouched(s);
        run_substitution(s, &call, block);
    } else {
        run_matches(s, &call, &callouts);
    }
    s->log_memory = false;
    if (s->subject.heapframes_size && !s->subject.dfa)
        fprintf(s->out, "Heapframes size in match_data: %zu\n",
                s->api->get_match_data_heapframes_size(s->match_data));
    s->api->jit_stack_free(call.jit_stack);
    s->api->match_context_free(call.context);
    free(block);
}

/* Refuses modifiers that contradict each other, and drops those that cannot apply. */
static bool reconcile_settings(session *s)
{
    settings *d = &s->subject;
    d->substitute_callout = d->substitute_callout || d->substitute_skip || d->substitute_stop;
    if (d->allusedtext && d->startchar)
        return complain(s, "Not allowed together: allusedtext startchar");
    if (d->null_context && (d->find_limits || d->find_limits_noheap))
        return complain(s, "Not allowed together: find_limits null_context");
    if (d->null_context && d->replace.given &&
        (d->substitute_callout || d->substitute_case_callout))
        return complain(s, "Replacement callouts are not supported with null_context");
    if (d->allusedtext && s->pattern.jit && !d->dfa)
        d->allusedtext = complain(s, "Showing all consulted text is not supported by JIT: ignored");
    if (d->replace.given && !will_substitute(d))
        complain(s, "Ignored for DFA matching: replace");
    if (d->dfa && d->allcaptures)
        d->allcaptures = complain(s, "Ignored for DFA matching: allcaptures");
    if (d->dfa && d->heapframes_size)
        complain(s, "Ignored for DFA matching: heapframes_size");
    return true;
}

void run_subject(session *s, view line)
{
    if (is_subject_comment(line))
        return;
    text subject = EMPTY_TEXT(s->api->width);
    s->subject = s->subject_defaults;
    settings_inherit(&s->subject, &s->pattern);
    if (print_complaints(s, decode_subject(&line, &s->pattern, s->utf, &subject, &s->complaints)) &&
        apply_modifiers(s, &s->subject, line, ON_SUBJECT) && reconcile_settings(s)) {
        if (s->posix)
            match_posix(s, text_view(&subject));
        else
            match_subject(s, text_view(&subject));
    }
    text_free(&subject);
}
