/* Compares each aspect that the exclusions allow, with our side under every engine. */
#include "compare.h"

#include "common/names.h"

#include <inttypes.h>
#include <string.h>

enum {
    UNOPTIMISED = PCRE2_NO_AUTO_POSSESS | PCRE2_NO_DOTSTAR_ANCHOR | PCRE2_NO_START_OPTIMIZE,
    JIT_MODES = PCRE2_JIT_COMPLETE | PCRE2_JIT_PARTIAL_SOFT | PCRE2_JIT_PARTIAL_HARD,
    NOTES_SHOWN = 6,
};

const char *const aspect_names[ASPECT_COUNT] = {"compile",       "hints", "match",     "callouts",
                                                "callout flags", "dfa",   "substitute"};

/* A pattern as each library has compiled it. */
typedef struct {
    candidate ours, peer;
    void *jit_code;
} pair;

static pair compile_pair(const comparison *c, const trial *t, uint32_t ours, uint32_t theirs)
{
    pair p = {candidate_compile(c->ours, t, ours), candidate_compile(c->peer, t, theirs), NULL};
    if (p.ours.code) {
        p.jit_code = must_have(c->ours->code_copy(p.ours.code));
        c->ours->jit_compile(p.jit_code, JIT_MODES);
    }
    return p;
}

static void free_pair(const pair *p)
{
    p->ours.api->code_free(p->jit_code);
    p->ours.api->code_free(p->ours.code);
    p->peer.api->code_free(p->peer.code);
}

static bool differs(comparison *c, const candidate *ours, const trial_subject *subject)
{
    observe(ours, c->aspect, subject, &c->found);
    if (is_excused(&c->steering, c->found.outcome))
        return false;
    size_t at = first_difference(&c->expected, &c->found);
    if (at == SIZE_MAX || c->aspect != ASPECT_CALLOUT_FLAGS)
        return at != SIZE_MAX;
    /* Any other difference is for ASPECT_CALLOUTS to judge. */
    return at < c->expected.count && strcmp(c->expected.notes[at].label, "callout_flags") == 0;
}

/* Where PCRE2's interpreter and its JIT disagree, the answer of either will do. If the JIT
 * reaches a limit, the interpreter alone is not enough to go by. */
static bool peer_jit_agrees(comparison *c, const pair *p, const trial_subject *subject)
{
    candidate peer = p->peer;
    if (c->aspect != ASPECT_MATCH && c->aspect != ASPECT_CALLOUTS && c->aspect != ASPECT_SUBSTITUTE)
        return false;
    peer.code = must_have(peer.api->code_copy(peer.code));
    peer.api->jit_compile(peer.code, JIT_MODES);
    observe(&peer, c->aspect, subject, &c->second_opinion);
    peer.api->code_free(peer.code);
    if (!is_no_guide(c->second_opinion.outcome) &&
        first_difference(&c->second_opinion, &c->found) != SIZE_MAX)
        return false;
    c->expected = c->found; /* every engine must give that one */
    return true;
}

static bool answer_differs(comparison *c, const pair *p, const trial_subject *subject)
{
    observe(&p->peer, c->aspect, subject, &c->expected);
    if (is_no_guide(c->expected.outcome) || is_excused(&c->steering, c->expected.outcome))
        return false;
    c->compared[c->aspect]++;
    bool has_engines = c->aspect == ASPECT_MATCH || c->aspect == ASPECT_CALLOUTS;
    candidate ours = p->ours;
    for (; ours.engine <= (has_engines ? TRIREX_ENGINE_MACHINE_CODE : 0); ours.engine++) {
        c->engine = name_of(engine_names, ours.engine);
        if (differs(c, &ours, subject) && (ours.engine > 0 || !peer_jit_agrees(c, p, subject)))
            return true;
    }
    c->engine = "auto, after pcre2_jit_compile";
    ours.engine = TRIREX_ENGINE_AUTO;
    ours.code = p->jit_code;
    return (has_engines || c->aspect == ASPECT_SUBSTITUTE) && differs(c, &ours, subject);
}

static bool aspect_differs(comparison *c, const pair *p, aspect what, unsigned wanted)
{
    const trial *t = p->ours.trial;
    c->aspect = what;
    if (!(wanted >> what & 1))
        return false;
    if (what < ASPECT_MATCH)
        return answer_differs(c, p, NULL);
    for (size_t i = 0; i < t->subject_count; i++)
        if (!(c->steering.skipped[i] >> what & 1) && answer_differs(c, p, &t->subjects[i]))
            return true;
    return false;
}

/* Without verbs, optimisations must not change a complete match. So the peer does without its
 * own, some of which do, and ours are all on trial. */
static bool optimised_match_differs(comparison *c, const trial *t, unsigned wanted)
{
    trial complete = *t;
    for (size_t i = 0; i < t->subject_count; i++)
        complete.subjects[i].options &= ~(PCRE2_PARTIAL_SOFT | PCRE2_PARTIAL_HARD);
    pair p = compile_pair(c, &complete, 0, UNOPTIMISED);
    c->further_options = 0;
    bool found = aspect_differs(c, &p, ASPECT_MATCH, wanted);
    free_pair(&p);
    return found;
}

/* Hints that differ, as some may, lead to different attempts. */
static bool has_other_hints(comparison *c, const pair *p)
{
    c->aspect = ASPECT_HINTS;
    observe(&p->peer, ASPECT_HINTS, NULL, &c->expected);
    return differs(c, &p->ours, NULL) ||
           library_info(c->ours, p->ours.code, PCRE2_INFO_LASTCODETYPE) !=
               library_info(c->peer, p->peer.code, PCRE2_INFO_LASTCODETYPE);
}

static bool calls_differ(comparison *c, pair *p, unsigned wanted)
{
    const trial *t = p->ours.trial;
    if (has_other_hints(c, p)) {
        c->further_options |= PCRE2_NO_START_OPTIMIZE | PCRE2_NO_DOTSTAR_ANCHOR;
        free_pair(p);
        *p = compile_pair(c, t, c->further_options, c->further_options);
    }
    for (aspect what = ASPECT_MATCH; what < ASPECT_COUNT; what++)
        if (aspect_differs(c, p, what, wanted))
            return true;
    return !(c->steering.always_skipped & UNOPTIMISED_PEER) &&
           optimised_match_differs(c, t, wanted);
}

bool diverges(comparison *c, const trial *t)
{
    c->steering = steer_trial(t);
    c->further_options = c->steering.options;
    unsigned wanted = c->aspects & ~c->steering.always_skipped;
    if (!wanted)
        return false;
    pair p = compile_pair(c, t, c->further_options, c->further_options);
    bool found = aspect_differs(c, &p, ASPECT_COMPILE, wanted);
    if (!found && p.ours.code && p.peer.code)
        found = aspect_differs(c, &p, ASPECT_HINTS, wanted) || calls_differ(c, &p, wanted);
    free_pair(&p);
    return found;
}

static bool still_diverges(void *c, const trial *t)
{
    return diverges(c, t);
}

void shrink(comparison *c, trial *t)
{
    unsigned aspects = c->aspects;
    c->aspects = 1U << c->aspect;
    shrink_trial(t, still_diverges, c);
    diverges(c, t); /* for the transcripts */
    c->aspects = aspects;
}

static void describe_notes(const char *whose, const transcript *notes, size_t at, text *out)
{
    text_add_format(out, "# %s:", whose);
    size_t from = at > NOTES_SHOWN / 2 ? at - NOTES_SHOWN / 2 : 0;
    for (size_t i = from; i < notes->count && i < from + NOTES_SHOWN; i++)
        text_add_format(out, " %s%s=%" PRId64, i == at ? "*" : "", notes->notes[i].label,
                        notes->notes[i].value);
    text_add_string(out, "\n");
}

void describe_divergence(const comparison *c, const trial *t, text *out)
{
    text_add_format(out, "# %s, %d-bit, engine %s\n", aspect_names[c->aspect], t->width, c->engine);
    trial shown = *t;
    shown.options |= c->further_options;
    if (c->aspect != ASPECT_SUBSTITUTE)
        shown.replacement = NULL;
    trial_describe(&shown, out);
    size_t at = first_difference(&c->expected, &c->found);
    describe_notes("PCRE2 ", &c->expected, at, out);
    describe_notes("trirex", &c->found, at, out);
}
