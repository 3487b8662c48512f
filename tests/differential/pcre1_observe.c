/* Runs a trial through PCRE1's interface. */
#include "pcre1_observe.h"

#include "common/encoded.h"
#include "pcre1/translate.h"

#include <dlfcn.h>
#include <string.h>

#define PCRE1_SYMBOLS(X, prefix)                                                                   \
    X(prefix, compile2)                                                                            \
    X(prefix, study)                                                                               \
    X(prefix, free)                                                                                \
    X(prefix, free_study)                                                                          \
    X(prefix, fullinfo) X(prefix, exec) X(prefix, dfa_exec) X(prefix, version) X(prefix, callout)

static void bind_system(void *handle, const char *symbol, void *slot)
{
    void *address = dlsym(handle, symbol);
    memcpy(slot, &address, sizeof address);
}

#define BIND(prefix, name)                                                                         \
    {                                                                                              \
        __typeof__(&prefix##_##name) linked = &prefix##_##name;                                    \
        memcpy(&ours->name, &linked, sizeof linked);                                               \
        bind_system(handle, #prefix "_" #name, &peer->name);                                       \
    }

bool pcre1_load(pcre1_library *ours, pcre1_library *peer, int width)
{
    const char *file = width == 8    ? "libpcre.so.3"
                       : width == 16 ? "libpcre16.so.3"
                                     : "libpcre32.so.3";
    void *handle = dlopen(file, RTLD_NOW | RTLD_LOCAL);
    if (!handle)
        return false;
    if (width == 8) {
        PCRE1_SYMBOLS(BIND, pcre)
    } else if (width == 16) {
        PCRE1_SYMBOLS(BIND, pcre16)
    } else {
        PCRE1_SYMBOLS(BIND, pcre32)
    }
    /* The peer's interpreter is the reference; ours may use any engine. */
    ours->study_options = PCRE_STUDY_JIT_COMPILE;
    peer->study_options = PCRE_STUDY_EXTRA_NEEDED;
    return strcmp(peer->version(), "8.39 2016-06-14") == 0;
}

enum { MOST_PAIRS = 32, MOST_CALLOUTS = 300, WORKSPACE = 4000, TOO_MANY_CALLOUTS = -99 };
enum { WARMING_CALLS = 1200 };

typedef struct {
    const pcre1_library *api;
    const trial *trial;
    const probe *probe;
    encoded subject;
    const pcre *code;
    pcre_extra extra;
    text out;
    unsigned callouts;
    pcre1_aspect what;
} session;

static void note_mark(session *s, const void *mark)
{
    view name = {mark, SIZE_MAX, s->trial->width};
    for (size_t i = 0; mark && view_at(name, i); i++)
        text_add_format(&s->out, "%s%c", i ? "" : " mark ", (char)view_at(name, i));
    text_add_string(&s->out, "\n");
}

static void note_offsets(session *s, const int *offsets, int count)
{
    for (int i = 0; i < count; i++)
        text_add_format(&s->out, " %d", offsets[i]);
}

static int note_callout(pcre_callout_block *block)
{
    session *s = block->callout_data;
    text_add_format(&s->out, "  v%d #%d +%d/%d at %d-%d of %d top %d", block->version,
                    block->callout_number, block->pattern_position, block->next_item_length,
                    block->start_match, block->current_position, block->subject_length,
                    block->capture_top);
    if (s->what != PCRE1_CALLOUTS) {
        text_add_format(&s->out, " last %d", block->capture_last);
        note_offsets(s, block->offset_vector + 2, 2 * block->capture_top - 2);
    }
    note_mark(s, block->mark);
    if (++s->callouts > MOST_CALLOUTS) {
        text_add_string(&s->out, "too many callouts\n");
        return TOO_MANY_CALLOUTS;
    }
    return s->probe->callout_value && (block->current_position + block->pattern_position) % 3 == 0;
}

static int newline_options(const trial *t)
{
    const pattern_options *options = &t->source->options;
    return (int)trx_pcre1_newline_bits(options->newline ? options->newline : PCRE2_NEWLINE_LF) |
           (options->bsr == PCRE2_BSR_ANYCRLF ? PCRE_BSR_ANYCRLF : 0);
}

static int match_options(const trial *t, uint32_t options)
{
    static const int bits[] = {PCRE_ANCHORED,     PCRE_NOTBOL,          PCRE_NOTEOL,
                               PCRE_NOTEMPTY,     PCRE_PARTIAL_SOFT,    PCRE_PARTIAL_HARD,
                               PCRE_DFA_SHORTEST, PCRE_NOTEMPTY_ATSTART};
    int theirs = t->sets_newline_late ? newline_options(t) : 0;
    for (size_t i = 0; i < COUNT_OF(bits); i++)
        if (options & trx_pcre1_match_options((uint32_t)bits[i]))
            theirs |= bits[i];
    return theirs;
}

static void observe_subject(session *s, bool dfa)
{
    static int workspace[WORKSPACE];
    const trial *t = s->trial;
    const void *units = s->subject.units.units;
    int length = (int)s->subject.units.length;
    int start = (int)encoded_offset_of(&s->subject, s->probe->offset);
    int pairs = s->probe->pairs && s->probe->pairs < MOST_PAIRS ? (int)s->probe->pairs : MOST_PAIRS;
    int ovector[3 * MOST_PAIRS];
    unsigned char *mark = NULL;
    s->extra.mark = &mark;
    s->callouts = 0;
    int options =
        match_options(t, s->probe->options | (dfa && t->wants_shortest ? PCRE2_DFA_SHORTEST : 0));
    int outcome =
        dfa ? s->api->dfa_exec(s->code, &s->extra, units, length, start, options, ovector,
                               2 * pairs, workspace, WORKSPACE)
            : s->api->exec(s->code, &s->extra, units, length, start, options, ovector, 3 * pairs);
    text_add_format(&s->out, "returns %d:", outcome);
    if (outcome >= 0)
        note_offsets(s, ovector, 2 * (outcome ? outcome : pairs));
    else if (outcome == PCRE_ERROR_PARTIAL)
        note_offsets(s, ovector, dfa && pairs == 1 ? 2 : 3);
    else if (outcome == PCRE_ERROR_BADUTF8 || outcome == PCRE_ERROR_SHORTUTF8)
        note_offsets(s, ovector, 2);
    note_mark(s, mark);
    s->extra.mark = NULL;
}

static int ask(const session *s, int what)
{
    int answer = 0;
    int error = s->api->fullinfo(s->code, &s->extra, what, &answer);
    return error ? error : answer;
}

static void observe_info(session *s, const int *questions, size_t count)
{
    for (size_t i = 0; i < count; i++)
        text_add_format(&s->out, " info %d is %d;", questions[i], ask(s, questions[i]));
    text_add_string(&s->out, "\n");
}

static void observe_meaning(session *s)
{
    static const int questions[] = {PCRE_INFO_CAPTURECOUNT,  PCRE_INFO_BACKREFMAX,
                                    PCRE_INFO_NAMECOUNT,     PCRE_INFO_NAMEENTRYSIZE,
                                    PCRE_INFO_JCHANGED,      PCRE_INFO_HASCRORLF,
                                    PCRE_INFO_MAXLOOKBEHIND, PCRE_INFO_MATCHLIMIT};
    observe_info(s, questions, COUNT_OF(questions));
}

static int count_callout(pcre_callout_block *block)
{
    session *s = block->callout_data;
    return ++s->callouts > MOST_CALLOUTS ? TOO_MANY_CALLOUTS : 0;
}

/* Steady use earns a plan and machine code, and asking for no mark opens the short way in. */
static void warm_up(session *s)
{
    text units = s->subject.units;
    int ovector[3];
    int outcome = 0;
    s->extra.flags &= ~(unsigned long)PCRE_EXTRA_MARK;
    *s->api->callout = s->what & PCRE1_ANY_CALLOUTS ? count_callout : NULL;
    for (int i = 0; i < WARMING_CALLS && outcome != PCRE_ERROR_MATCHLIMIT; i++) {
        s->callouts = 0;
        outcome =
            s->api->exec(s->code, &s->extra, units.units, (int)units.length, 0, 0, ovector, 3);
    }
    s->extra.flags |=
        view_contains(text_view(&s->trial->source->pattern), "(*") ? PCRE_EXTRA_MARK : 0;
}

static void observe_compiled(session *s, pcre1_aspect what)
{
    /* PCRE1 misses some endless recursions, and would overflow the C stack or take hours. */
    if (what < PCRE1_DFA) {
        s->extra.flags |= PCRE_EXTRA_MATCH_LIMIT | PCRE_EXTRA_MATCH_LIMIT_RECURSION;
        s->extra.match_limit = 200000;
        s->extra.match_limit_recursion = 2000;
    }
    if (s->extra.flags & PCRE_EXTRA_EXECUTABLE_JIT && s->trial->is_hot && what != PCRE1_COMPILE &&
        what < PCRE1_DFA)
        warm_up(s);
    *s->api->callout = what & PCRE1_ANY_CALLOUTS ? note_callout : NULL;
    if (what == PCRE1_COMPILE)
        observe_meaning(s);
    else
        observe_subject(s, what >= PCRE1_DFA);
}

text pcre1_observe(const pcre1_library *api, const trial *t, pcre1_aspect what, int further_options)
{
    session s = {
        .api = api, .trial = t, .probe = t->source->probes, .what = what, .out = EMPTY_TEXT(8)};
    bool utf = case_is_utf(t->source);
    int options = (int)trx_pcre1_give_options(t->source->options.compile | (utf ? PCRE2_UTF : 0)) |
                  further_options | (t->sets_newline_late ? 0 : newline_options(t));
    encoded pattern = encode(text_view(&t->source->pattern), t->width, utf);
    const char *message = NULL;
    int error = 0;
    int offset = 0;
    pcre *code = api->compile2(pattern.units.units, options, &error, &message, &offset, NULL);
    encoded_free(&pattern);
    text_add_format(&s.out, "compiles with %d\n", error);
    if (!code)
        return s.out;
    s.subject = encode(text_view(&s.probe->subject), t->width, utf);
    pcre_extra *study = t->is_studied ? api->study(code, api->study_options, &message) : NULL;
    if (study)
        s.extra = *study;
    s.extra.flags |= PCRE_EXTRA_MARK | PCRE_EXTRA_CALLOUT_DATA;
    s.extra.callout_data = &s;
    s.code = code;
    observe_compiled(&s, what);
    if (study)
        api->free_study(study);
    (*api->free)(code);
    encoded_free(&s.subject);
    return s.out;
}
