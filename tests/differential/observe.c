/* Makes the calls of each aspect. Only what PCRE2's manual defines is noted. */
#include "observe.h"

#include <stdlib.h>
#include <string.h>

enum {
    MOST_CALLOUTS = 150,
    PEER_MATCH_LIMIT = 20000,
    PARTIAL = PCRE2_PARTIAL_SOFT | PCRE2_PARTIAL_HARD,
};

/* One call in progress. */
typedef struct {
    const candidate *candidate;
    aspect aspect;
    transcript *out;
    void *data, *context;
    void *subject;
    size_t length, start;
    uint32_t options;
    unsigned callouts;
} call;

static void note(transcript *out, const char *label, int64_t value)
{
    if (out->count < MOST_NOTES) {
        out->notes[out->count].label = label;
        out->notes[out->count++].value = value;
    }
}

static void note_units(transcript *out, const char *label, view units)
{
    for (size_t i = 0; i < units.length; i++)
        note(out, label, view_at(units, i));
}

static void note_mark(const call *c, const void *mark)
{
    if (mark)
        note_units(c->out, "mark", library_mark(c->candidate->api, mark));
}

size_t first_difference(const transcript *a, const transcript *b)
{
    size_t at = 0;
    while (at < a->count && at < b->count && a->notes[at].value == b->notes[at].value &&
           a->notes[at].label == b->notes[at].label)
        at++;
    return at == a->count && at == b->count ? SIZE_MAX : at;
}

candidate candidate_compile(const library *api, const trial *t, uint32_t further_options)
{
    candidate c = {.api = api, .trial = t};
    void *context = must_have(api->compile_context_create(NULL));
    api->set_newline(context, t->newline);
    api->set_bsr(context, t->bsr);
    api->set_compile_extra_options(context, t->extra_options);
    text pattern = trial_pattern(t);
    c.code = api->compile(pattern.units, pattern.length, t->options | further_options, &c.error,
                          &c.error_offset, context);
    text_free(&pattern);
    api->compile_context_free(context);
    return c;
}

/* The pattern */

static int note_enumerated(callout_entry *entry, void *out)
{
    note(out, "callout", entry->callout_number);
    note(out, "pattern_position", (int64_t)entry->pattern_position);
    note(out, "next_item_length", (int64_t)entry->next_item_length);
    note(out, "string_offset", (int64_t)entry->callout_string_offset);
    note(out, "string_length", (int64_t)entry->callout_string_length);
    return ((transcript *)out)->count == MOST_NOTES;
}

/* The offsets of most errors have moved since 10.42. */
static bool has_kept_its_offset(int error)
{
    return error == PCRE2_ERROR_MISSING_CLOSING_PARENTHESIS ||
           error == PCRE2_ERROR_MISSING_SQUARE_BRACKET ||
           error == PCRE2_ERROR_DUPLICATE_SUBPATTERN_NAME ||
           error == PCRE2_ERROR_UNKNOWN_UNICODE_PROPERTY || error == PCRE2_ERROR_VERB_UNKNOWN;
}

static void observe_pattern(const candidate *c, transcript *out)
{
    if (!c->code) {
        note(out, "error", c->error);
        if (has_kept_its_offset(c->error))
            note(out, "error offset", (int64_t)c->error_offset);
        out->outcome = c->error;
        return;
    }
#define NOTE_INFO(name) note(out, #name, library_info(c->api, c->code, PCRE2_INFO_##name))
    NOTE_INFO(CAPTURECOUNT);
    NOTE_INFO(BACKREFMAX);
    NOTE_INFO(BSR);
    NOTE_INFO(NEWLINE);
    NOTE_INFO(HASBACKSLASHC);
    NOTE_INFO(HASCRORLF);
    NOTE_INFO(JCHANGED);
    NOTE_INFO(MATCHEMPTY);
    NOTE_INFO(MAXLOOKBEHIND);
    NOTE_INFO(NAMECOUNT);
    NOTE_INFO(NAMEENTRYSIZE);
    c->api->callout_enumerate(c->code, note_enumerated, out);
}

/* 10.42 keeps a bitmap of one character when that is also the required unit, where later releases
 * make it the first unit and drop the required one. Both are noted in the later way. */
static void observe_hints(const candidate *c, transcript *out)
{
    const uint8_t *bitmap = NULL;
    c->api->pattern_info(c->code, PCRE2_INFO_FIRSTBITMAP, &bitmap);
    uint32_t units[256];
    size_t count = 0;
    for (uint32_t unit = 0; bitmap && unit < 256; unit++)
        if (bitmap[unit / 8] >> unit % 8 & 1)
            units[count++] = unit;
    uint32_t type = library_info(c->api, c->code, PCRE2_INFO_FIRSTCODETYPE);
    uint32_t last = library_info(c->api, c->code, PCRE2_INFO_LASTCODEUNIT);
    bool has_last = library_info(c->api, c->code, PCRE2_INFO_LASTCODETYPE);
    if (has_last && (count == 1 || (count == 2 && (units[0] ^ units[1]) == 0x20)) &&
        (units[0] == last || units[count - 1] == last)) {
        count = 1;
        has_last = false;
    }
    if (type == 1)
        units[count++] = library_info(c->api, c->code, PCRE2_INFO_FIRSTCODEUNIT);
    NOTE_INFO(ALLOPTIONS);
    NOTE_INFO(MINLENGTH);
    note(out, "at line start", type == 2);
    note(out, "required unit", has_last ? (int64_t)last : -1);
    for (size_t i = 0; i < count; i++)
        note(out, "first unit", units[i]);
}

/* Matching */

static int note_callout(callout_block *block, void *argument)
{
    call *c = argument;
    note(c->out, "callout at", (int64_t)block->pattern_position);
    note(c->out, "start_match", (int64_t)block->start_match);
    note(c->out, "current_position", (int64_t)block->current_position);
    if (c->aspect == ASPECT_CALLOUT_FLAGS) {
        note(c->out, "callout_flags", block->callout_flags);
    } else {
        note(c->out, "capture_last", block->capture_last);
        for (uint32_t i = 2; i < 2 * block->capture_top; i++)
            note(c->out, "captured", (int64_t)block->offset_vector[i]);
        note_mark(c, block->mark);
    }
    if (++c->callouts == MOST_CALLOUTS)
        return PCRE2_ERROR_CALLOUT;
    uint32_t refusals = c->candidate->trial->refusals;
    return refusals && (block->pattern_position * 5 + block->current_position) % refusals == 0;
}

static void note_result(const call *c, int outcome)
{
    const library *api = c->candidate->api;
    const size_t *ovector = api->get_ovector_pointer(c->data);
    size_t pairs = outcome == 0 ? c->candidate->trial->pairs : outcome > 0 ? (size_t)outcome : 0;
    bool is_partial = outcome == PCRE2_ERROR_PARTIAL;
    bool is_bad_utf = outcome <= PCRE2_ERROR_UTF8_ERR1 && outcome >= PCRE2_ERROR_UTF32_ERR2;
    c->out->outcome = outcome;
    note(c->out, "outcome", outcome);
    for (size_t i = 0; i < 2 * (is_partial ? 1 : pairs); i++)
        note(c->out, "ovector", (int64_t)ovector[i]);
    if (outcome >= 0 || is_partial || is_bad_utf)
        note(c->out, "startchar", (int64_t)api->get_startchar(c->data));
    if (outcome >= PCRE2_ERROR_PARTIAL && c->aspect != ASPECT_DFA)
        note_mark(c, api->get_mark(c->data));
}

static void observe_dfa(const call *c)
{
    static int workspace[20000];
    const candidate *of = c->candidate;
    note_result(c, of->api->dfa_match(of->code, c->subject, c->length, c->start,
                                      c->options | of->trial->dfa_options, c->data, c->context,
                                      workspace, COUNT_OF(workspace)));
    /* Which item is refused first, and after how many callouts, is not defined. */
    if (c->out->outcome == PCRE2_ERROR_DFA_UITEM || c->out->outcome == PCRE2_ERROR_DFA_UCOND) {
        c->out->count = 0;
        note(c->out, "refused", 1);
    }
}

static void observe_substitution(const call *c)
{
    const candidate *of = c->candidate;
    text replacement = EMPTY_TEXT(of->api->width);
    text_reserve(&replacement, 1);
    text_add_units(&replacement, view_of_string(of->trial->replacement));
    uint32_t output[64];
    size_t length = COUNT_OF(output);
    uint32_t options = (c->options & ~PARTIAL) | of->trial->substitute_options;
    int outcome =
        of->api->substitute(of->code, c->subject, c->length, c->start, options, NULL, c->context,
                            replacement.units, replacement.length, output, &length);
    c->out->outcome = outcome;
    note(c->out, "outcome", outcome);
    if (outcome >= 0)
        note_units(c->out, "output", (view){output, length, of->api->width});
    else if (outcome == PCRE2_ERROR_NOMEMORY)
        note(c->out, "length needed", (int64_t)length);
    text_free(&replacement);
}

static void observe_call(const candidate *of, aspect what, const trial_subject *subject,
                         transcript *out)
{
    const library *api = of->api;
    text units = trial_units(of->trial, subject, subject->length);
    text skipped = trial_units(of->trial, subject, subject->start);
    call c = {.candidate = of,
              .aspect = what,
              .out = out,
              .data = must_have(api->match_data_create(of->trial->pairs, NULL)),
              .context = must_have(api->match_context_create(NULL)),
              .length = units.length,
              .start = skipped.length,
              .options = subject->options};
    if (api->set_engine) {
        api->set_engine(c.context, of->engine);
        c.subject = view_copy_exactly(text_view(&units));
    } else {
        api->set_match_limit(c.context, PEER_MATCH_LIMIT);
        c.subject = units.units;
    }
    if (what != ASPECT_MATCH && what != ASPECT_SUBSTITUTE)
        api->set_callout(c.context, note_callout, &c);
    if (what == ASPECT_DFA)
        observe_dfa(&c);
    else if (what == ASPECT_SUBSTITUTE)
        observe_substitution(&c);
    else
        note_result(
            &c, api->match(of->code, c.subject, c.length, c.start, c.options, c.data, c.context));
    if (c.subject != units.units)
        free(c.subject);
    api->match_context_free(c.context);
    api->match_data_free(c.data);
    text_free(&skipped);
    text_free(&units);
}

void observe(const candidate *c, aspect what, const trial_subject *subject, transcript *out)
{
    out->count = 0;
    out->outcome = 0;
    if (what == ASPECT_COMPILE || !c->code)
        observe_pattern(c, out);
    else if (what == ASPECT_HINTS)
        observe_hints(c, out);
    else
        observe_call(c, what, subject, out);
}
