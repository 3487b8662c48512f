/* The corpus and random patterns give the same answers here as in the system's PCRE1 8.39.
 *
 * TRX_SEED chooses the random cases, and TRX_TRIALS how many.
 */
#ifndef _POSIX_C_SOURCE
#define _POSIX_C_SOURCE 200809L
#endif
#include <criterion/criterion.h>

#include "cases/generate.h"
#include "cases/shrink.h"
#include "common/random.h"
#include "pcre1_exclusions.h"
#include "support/locations.h"

#include <glob.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_DIVERGENCES = 20, LONGEST_PATTERN = 96, LONGEST_SUBJECT = 160 };

static struct {
    pcre1_library ours[WIDTH_COUNT], peers[WIDTH_COUNT];
    pcre2_code_8 *signs[COUNT_OF(pcre1_exclusions)][COUNT_OF(pcre1_exclusions->signs)];
    pcre2_match_data_8 *data;
    unsigned diverging_aspect;
    text expected, found;
    uint64_t divergences, compared[PCRE1_EVERYTHING];
} state;

static uint64_t setting(const char *name, uint64_t usual)
{
    const char *given = getenv(name);
    uint64_t value = usual;
    cr_assert(!given || view_to_number(view_of_string(given), 10, UINT64_MAX, &value),
              "%s must be a decimal number", name);
    return value;
}

static void load(void)
{
    for (int i = 0; i < WIDTH_COUNT; i++)
        cr_assert(pcre1_load(&state.ours[i], &state.peers[i], width_at(i)),
                  "the system has no %d-bit PCRE1 8.39; `tools/setup test` installs it",
                  width_at(i));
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
    test_case shown = *t->source;
    shown.widths = ALL_WIDTHS;
    case_write(&description, &shown);
    text_add_format(&description, "# %d bits%s%s%s%s\n", t->width, t->is_studied ? ", studied" : "",
                    t->is_hot ? ", hot" : "", t->sets_newline_late ? ", late newline" : "",
                    t->wants_shortest ? ", shortest" : "");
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
    if (!strstr(text_string(&description), "(?C") &&
        !(t->source->options.compile & PCRE2_AUTO_CALLOUT))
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

static bool diverges(const trial *t, unsigned aspects)
{
    pcre1_exclusion steer = exclusions_for(t);
    for (unsigned what = 1; what < PCRE1_EVERYTHING; what <<= 1) {
        if (!(what & aspects & ~steer.skipped))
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

static bool still_diverges(void *original, const test_case *c)
{
    trial t = *(const trial *)original;
    t.source = c;
    return diverges(&t, state.diverging_aspect);
}

static void try_probe(trial t, const probe *p, const char *origin, uint64_t number)
{
    test_case c = case_isolate(t.source, p);
    c.options.compile &= ~(PCRE2_ENDANCHORED | PCRE2_NO_DOTSTAR_ANCHOR | PCRE2_ALT_CIRCUMFLEX |
                           PCRE2_MATCH_INVALID_UTF);
    c.options.compile |= case_is_utf(t.source) ? PCRE2_UTF : 0;
    t.source = &c;
    if (diverges(&t, PCRE1_EVERYTHING)) {
        shrink_case(&c, still_diverges, &t);
        diverges(&t, state.diverging_aspect); /* for the transcripts */
        text description = describe(&t);
        fprintf(stderr, "# %s %" PRIu64 ", aspect %u\n%sPCRE1 %sOurs %s\n", origin, number,
                state.diverging_aspect, text_string(&description), text_string(&state.expected),
                text_string(&state.found));
        text_free(&description);
        state.divergences++;
    }
    case_free(&c);
}

Test(differential, random_patterns_agree_with_pcre1, .init = load)
{
    uint64_t seed = setting("TRX_SEED", 1);
    uint64_t count = setting("TRX_TRIALS", 3000);
    for (uint64_t number = 0; number < count && state.divergences < MOST_DIVERGENCES; number++) {
        test_case c =
            generate_styled_case(seed, number, (case_style){10, DIALECT_PCRE1, ALL_WIDTHS});
        random_source r = random_for(~seed, number);
        trial t = {.source = &c, .width = (int)c.widths};
        t.is_studied = !one_in(&r, 3);
        t.is_hot = one_in(&r, 4);
        t.sets_newline_late = one_in(&r, 10);
        t.wants_shortest = one_in(&r, 6);
        uint64_t before = state.divergences;
        for (const probe *p = c.probes; p->kind == PROBE_MATCH && state.divergences == before; p++)
            try_probe(t, p, "case", number);
        case_free(&c);
    }
    cr_assert_eq(state.divergences, 0);
    /* Exclusions must not eat the test. */
    for (unsigned what = 1; count >= 1000 && what < PCRE1_EVERYTHING; what <<= 1)
        cr_expect_gt(state.compared[what], count / (what & PCRE1_ANY_CALLOUTS ? 5 : 1),
                     "aspect %u was compared only %" PRIu64 " times", what, state.compared[what]);
}

static bool is_valid_and_within(view characters, size_t room)
{
    return characters.length <= room && view_valid_length(characters) == characters.length;
}

static bool suits_pcre1(const test_case *c, const probe *p, int width)
{
    return case_fits(c, width) && is_valid_and_within(text_view(&c->pattern), LONGEST_PATTERN) &&
           is_valid_and_within(text_view(&p->subject), LONGEST_SUBJECT) &&
           p->offset <= p->subject.length;
}

static void try_file(const char *path)
{
    text source = EMPTY_TEXT(8);
    text complaint = EMPTY_TEXT(8);
    case_list list = {0};
    cr_assert(text_read_file(&source, path) && cases_read(&list, text_view(&source), &complaint));
    for (const test_case *c = list.cases; c < list.cases + list.count; c++)
        for (const probe *p = c->probes; p < c->probes + c->probe_count; p++)
            for (int i = 0; i < WIDTH_COUNT; i++)
                if (suits_pcre1(c, p, width_at(i)))
                    try_probe((trial){.source = c, .width = width_at(i)}, p, strrchr(path, '/'),
                              p->line);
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
