/* Runs the cursor's target on random patterns, as seeded_test.c does on the corpus.
 * TRX_SEED chooses other patterns, and TRX_TRIALS more of them.
 */
#include <criterion/criterion.h>
#include <signal.h>
#include <stdlib.h>

#include "cases/generate.h"
#include "support/random.h"
#include "target.h"

static const test_case *current_case;
static input current_input;

/* NOLINTBEGIN(bugprone-signal-handler): the test raises the signal itself, by abort */
static void describe_fault(int signal_number)
{
    text description = EMPTY_TEXT(8);
    const uint8_t *knobs = current_input.knobs;
    case_write(&description, current_case);
    fprintf(stderr, "%swidth %d, engine %d, manner %d, offset %d, damage %zu\n",
            text_string(&description), width_at(knobs[WIDTH]), knobs[ENGINE], knobs[MANNER],
            knobs[OFFSET], current_input.remainder.length / 2);
    signal(signal_number, SIG_DFL);
}
/* NOLINTEND(bugprone-signal-handler) */

static uint64_t setting(const char *name, uint64_t fallback)
{
    const char *value = getenv(name);
    return value ? strtoull(value, NULL, 10) : fallback;
}

static bool try_probe(const test_case *c, const probe *p)
{
    static const uint8_t engines[] = {TRIREX_ENGINE_AUTO,         TRIREX_ENGINE_AUTO,
                                      TRIREX_ENGINE_PLAIN,        TRIREX_ENGINE_TUNED,
                                      TRIREX_ENGINE_MEMO,         TRIREX_ENGINE_AUTOMATON,
                                      TRIREX_ENGINE_MACHINE_CODE, TRIREX_ENGINE_SCAN};
    text pattern = units_of(text_view(&c->pattern), 8, true);
    text subject = units_of(text_view(&p->subject), 8, true);
    uint8_t damage[4];
    for (size_t i = 0; i < sizeof damage; i++)
        damage[i] = (uint8_t)random_below(256);
    bool is_damaged = case_is_utf(c) && random_below(3) == 0;
    test_case alone = case_isolate(c, p);
    current_case = &alone;
    current_input = (input){
        .compile =
            c->options.compile | (is_damaged && random_below(2) ? PCRE2_MATCH_INVALID_UTF : 0),
        .extra = c->options.extra,
        .call = p->options,
        .knobs = {[NEWLINE] = (uint8_t)c->options.newline,
                  [BSR] = (uint8_t)c->options.bsr,
                  [WIDTH] = (uint8_t)random_below(WIDTH_COUNT),
                  [ENGINE] = RANDOM_ITEM(engines),
                  [OFFSET] = (uint8_t)random_below(256),
                  [OFFSET_LIMIT] = (uint8_t)p->offset_limit,
                  [CALLOUT] = (uint8_t)random_below(256),
                  [SPARE] = (uint8_t)random_below(256),
                  [MANNER] = random_below(2) ? JIT : 0},
        .pattern = text_view(&pattern),
        .subject = text_view(&subject),
        .remainder = {damage, is_damaged ? sizeof damage : 0, 8},
    };
    bool matches = fuzz_cursor(&current_input);
    case_free(&alone);
    text_free(&pattern);
    text_free(&subject);
    return matches;
}

static void try_random_cases(uint64_t count, size_t longest)
{
    size_t probes = 0, matches = 0;
    signal(SIGABRT, describe_fault);
    for (uint64_t number = 0; number < count; number++) {
        test_case c = generate_case(setting("TRX_SEED", 1), number, longest);
        for (size_t i = 0; i < c.probe_count; i++, probes++)
            matches += try_probe(&c, &c.probes[i]);
        case_free(&c);
    }
    cr_expect_gt(matches, probes / 5, "only %zu of %zu subjects match", matches, probes);
}

Test(cursor, agrees_with_a_plain_loop_on_random_patterns)
{
    try_random_cases(setting("TRX_TRIALS", 1500), 20);
}

Test(cursor, agrees_with_a_plain_loop_on_long_subjects)
{
    try_random_cases(setting("TRX_TRIALS", 1500) / 15, 600);
}
