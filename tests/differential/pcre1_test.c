/* The corpus and random patterns give the same answers here as in the system's PCRE1 8.39.
 *
 * TRX_SEED, TRX_TRIALS, TRX_ASPECTS and TRX_DIVERGENCES work as in differential_test.c.
 */
#ifndef _POSIX_C_SOURCE
#define _POSIX_C_SOURCE 200809L
#endif
#include <criterion/criterion.h>

#include "cases/case.h"
#include "pcre1_exclusions.h"
#include "support/locations.h"

#include <glob.h>
#include <inttypes.h>
#include <string.h>

static struct {
    pcre1_library ours[WIDTH_COUNT], peers[WIDTH_COUNT];
    pcre2_code_8 *signs[COUNT_OF(pcre1_exclusions)][COUNT_OF(pcre1_exclusions->signs)];
    pcre2_match_data_8 *data;
    unsigned aspects, diverging_aspect;
    text expected, found;
    uint64_t divergences, compared[PCRE1_EVERYTHING];
} state;

static void load(void)
{
    for (int i = 0; i < WIDTH_COUNT; i++)
        if (!pcre1_load(&state.ours[i], &state.peers[i], width_at(i)))
            cr_skip_test("the system has no %d-bit PCRE1 8.39", width_at(i));
    state.aspects = (unsigned)trial_setting("TRX_ASPECTS", PCRE1_EVERYTHING);
    state.data = pcre2_match_data_create_8(1, NULL);
    for (size_t i = 0; i < COUNT_OF(state.signs); i++) {
        for (size_t j = 0; j < COUNT_OF(*state.signs); j++) {
            const char *sign = pcre1_exclusions[i].signs[j];
            int error;
            size_t offset;
            state.signs[i][j] = pcre2_compile_8((PCRE2_SPTR8)(sign ? sign : ""),
                                                PCRE2_ZERO_TERMINATED, 0, &error, &offset, NULL);
            cr_assert(state.signs[i][j], "%s", sign);
        }
    }
}

static text describe(const trial *t)
{
    text description = EMPTY_TEXT(8);
    trial_describe(t, &description);
    text_add_format(&description, "# %d bits%s%s%s\n", t->width,
                    t->substitute_options & PCRE1_STUDIED ? ", studied" : "",
                    t->substitute_options & PCRE1_WORN ? ", worn" : "",
                    t->substitute_options & PCRE1_LATE_NEWLINE ? ", late newline" : "");
    return description;
}

static pcre1_exclusion exclusions_for(const trial *t)
{
    text description = describe(t);
    pcre1_exclusion sum = {0};
    for (size_t i = 0; i < COUNT_OF(state.signs); i++) {
        bool applies = true;
        for (size_t j = 0; applies && j < COUNT_OF(*state.signs); j++)
            applies = pcre2_match_8(state.signs[i][j], description.units, description.length, 0, 0,
                                    state.data, NULL) >= 0;
        sum.skipped |= applies ? pcre1_exclusions[i].skipped : 0;
        sum.options |= applies ? pcre1_exclusions[i].options : 0;
    }
    if (!strstr(text_string(&description), "(?C") && !(t->options & PCRE2_AUTO_CALLOUT))
        sum.skipped |= PCRE1_ANY_CALLOUTS;
    text_free(&description);
    return sum;
}

/* Sizes, limits and the watch for endless recursion are each library's own. */
static bool is_no_guide(const text *transcript)
{
    static const char *const signs[] = {
        "compiles with 20", "returns -8:",  "returns -19:",     "returns -20:",
        "returns -21:",     "returns -26:", "too many callouts"};
    for (size_t i = 0; i < COUNT_OF(signs); i++)
        if (strstr(text_string(transcript), signs[i]))
            return true;
    return false;
}

/* Of two mistakes in a pattern, each library may report another.  */
static bool is_other_mistake(void)
{
    const char *expected = text_string(&state.expected);
    const char *found = text_string(&state.found);
    return !strstr(expected, "compiles with 0") && !strstr(found, "compiles with 0") &&
           (strstr(expected, "with 15") || strstr(expected, "with 54") ||
            strstr(expected, "with 40"));
}

/* Without callouts or verbs, an optimisation that changes PCRE1's answer is at fault. */
static bool is_lost_to_optimisation(const trial *t, unsigned what, int options)
{
    text description = describe(t);
    text plain = pcre1_observe(&state.peers[t->width / 16], t, what,
                               options | PCRE_NO_START_OPTIMIZE | PCRE_NO_AUTO_POSSESS);
    bool is_lost = what == PCRE1_EXEC && !strstr(text_string(&description), "(*") &&
                   view_equal(text_view(&plain), text_view(&state.found));
    text_free(&plain);
    text_free(&description);
    return is_lost;
}

static bool pcre1_diverges(void *aspects, const trial *t)
{
    pcre1_exclusion steer = exclusions_for(t);
    for (unsigned what = 1; what < PCRE1_EVERYTHING; what <<= 1) {
        if (!(what & *(unsigned *)aspects & ~steer.skipped))
            continue;
        text_free(&state.expected);
        text_free(&state.found);
        state.expected = pcre1_observe(&state.peers[t->width / 16], t, what, steer.options);
        if (is_no_guide(&state.expected))
            continue;
        state.found = pcre1_observe(&state.ours[t->width / 16], t, what, steer.options);
        bool compiles = strstr(text_string(&state.expected), "compiles with 0");
        state.compared[what] += compiles;
        state.diverging_aspect = what;
        if (!view_equal(text_view(&state.expected), text_view(&state.found)) && !is_other_mistake())
            return compiles ? !is_lost_to_optimisation(t, what, steer.options)
                            : what == PCRE1_COMPILE;
        if (!compiles)
            break;
    }
    return false;
}

static void try_trial(trial *t, const char *origin, uint64_t number)
{
    t->options &= ~(PCRE2_ENDANCHORED | PCRE2_NO_DOTSTAR_ANCHOR | PCRE2_ALT_CIRCUMFLEX |
                    PCRE2_MATCH_INVALID_UTF);
    t->extra_options = 0;
    t->replacement = NULL;
    if (!pcre1_diverges(&state.aspects, t))
        return;
    unsigned aspect = state.diverging_aspect;
    shrink_trial(t, pcre1_diverges, &aspect);
    pcre1_diverges(&aspect, t); /* for the transcripts */
    text description = describe(t);
    fprintf(stderr, "# %s%" PRIu64 ", aspect %u\n%sPCRE1 %sOurs %s\n", origin, number, aspect,
            text_string(&description), text_string(&state.expected), text_string(&state.found));
    text_free(&description);
    state.divergences++;
}

/* Most of what only PCRE2 has gives way to what PCRE1 has. The rest tests the errors. */
static void translate_tokens(trial *t, uint64_t seed)
{
    static const char *const replacements[][2] = {
        {"(*atomic:", "(?>"},
        {"(*sr:", "(?X:"},
        {"(*asr:", "(?J:"},
        {"(*nla:", "(?!"},
        {"(*napla:", "(?="},
        {"(*naplb:", "(?<="},
        {"(?^)", "\\y"},
        {"(*COMMIT:c)", "[\\d-x]"},
        {"(*ACCEPT:a)", "\\x"},
        {"(*F:f)", "a{,2}"},
        {"(?C'a''b')", "(?C3)"},
        {"(?C{é})", "(?C255)"},
        {"\\p{sc=Latin}", "\\p{Latin}"},
        {"\\p{Alphabetic}", "\\8"},
        {"\\p{bc=L}", "[\\B]"},
    };
    for (size_t i = 0; seed % 16 && i < t->token_count; i++)
        for (size_t j = 0; j < COUNT_OF(replacements); j++)
            if (strcmp(t->tokens[i].chars, replacements[j][0]) == 0)
                snprintf(t->tokens[i].chars, sizeof(token), "%s", replacements[j][1]);
}

Test(differential, random_patterns_agree_with_pcre1, .init = load)
{
    static trial t;
    uint64_t first = trial_setting("TRX_SEED", 1);
    uint64_t trials = trial_setting("TRX_TRIALS", 5000);
    uint64_t most_divergences = trial_setting("TRX_DIVERGENCES", 5);
    for (uint64_t seed = first; seed - first < trials && state.divergences < most_divergences;
         seed++) {
        trial_generate(&t, seed);
        translate_tokens(&t, seed);
        if (t.newline == PCRE2_NEWLINE_NUL)
            t.newline = PCRE2_NEWLINE_LF;
        try_trial(&t, "TRX_SEED=", seed);
    }
    cr_assert_eq(state.divergences, 0);
    /* Exclusions must not eat the test. */
    for (unsigned what = 1; trials >= 1000 && what < PCRE1_EVERYTHING; what <<= 1)
        cr_expect(!(state.aspects & what) ||
                      state.compared[what] > trials / (what & PCRE1_ANY_CALLOUTS ? 20 : 3),
                  "aspect %u was compared only %" PRIu64 " times", what, state.compared[what]);
}

static bool fits_trial(view characters, size_t room)
{
    for (size_t i = 0; i < characters.length; i++)
        if (view_at(characters, i) > LAST_CHARACTER || is_surrogate(view_at(characters, i)))
            return false;
    return characters.length <= room;
}

static bool make_trial(trial *t, const test_case *c, const probe *p, int width)
{
    view pattern = text_view(&c->pattern);
    view subject = text_view(&p->subject);
    if (!case_fits(c, width) || !fits_trial(pattern, MOST_TOKENS) ||
        !fits_trial(subject, MOST_CHARACTERS) || p->offset > subject.length)
        return false;
    *t =
        (trial){.width = width,
                .options = c->options.compile | (case_is_utf(c) ? PCRE2_UTF : 0),
                .newline = c->options.newline ? c->options.newline : PCRE2_NEWLINE_LF,
                .bsr = c->options.bsr ? c->options.bsr : PCRE2_BSR_UNICODE,
                .token_count = pattern.length,
                .subjects = {{.length = subject.length, .start = p->offset, .options = p->options}},
                .subject_count = 1,
                .pairs = 32};
    for (size_t i = 0; i < pattern.length; i++) {
        text spelt = EMPTY_TEXT(8);
        text_add_character(&spelt, view_at(pattern, i));
        memcpy(t->tokens[i].chars, spelt.units, spelt.length);
        text_free(&spelt);
    }
    for (size_t i = 0; i < subject.length; i++)
        t->subjects[0].characters[i] = view_at(subject, i);
    return true;
}

static void try_file(const char *path)
{
    static trial t;
    text source = EMPTY_TEXT(8);
    text complaint = EMPTY_TEXT(8);
    case_list list = {0};
    cr_assert(text_read_file(&source, path) && cases_read(&list, text_view(&source), &complaint));
    for (const test_case *c = list.cases; c < list.cases + list.count; c++)
        for (const probe *p = c->probes; p < c->probes + c->probe_count; p++)
            for (int i = 0; i < WIDTH_COUNT; i++)
                if (make_trial(&t, c, p, width_at(i)))
                    try_trial(&t, strrchr(path, '/'), p->line);
    case_list_free(&list);
    text_free(&source);
}

Test(differential, the_corpus_agrees_with_pcre1, .init = load)
{
    glob_t files;
    cr_assert_eq(glob(TRX_SOURCE_FOLDER "/tests/corpus/*.cases", 0, NULL, &files), 0);
    for (size_t i = 0; i < files.gl_pathc; i++)
        try_file(files.gl_pathv[i]);
    globfree(&files);
    cr_expect_eq(state.divergences, 0);
    cr_expect_gt(state.compared[PCRE1_EXEC], 1000);
}
