/* Random patterns give the same answers here as in the system's PCRE2 10.42.
 *
 * TRX_SEED is the first seed and TRX_TRIALS their number. TRX_ASPECTS may hold a bit for each
 * aspect to compare, and TRX_DIVERGENCES says how many to report. See docs/contributing.md.
 */
#include <criterion/criterion.h>

#include "compare.h"
#include "peer.h"

#include <inttypes.h>
#include <signal.h>
#include <stdlib.h>

static uint64_t current_seed;

static void report_crash(int signal_number)
{
    /* NOLINTNEXTLINE(bugprone-signal-handler,cert-sig30-c): the process is lost anyway */
    fprintf(stderr, "crashed at TRX_SEED=%" PRIu64 "\n", current_seed);
    signal(signal_number, SIG_DFL);
    raise(signal_number);
}

static void report(comparison *c, trial *t)
{
    shrink(c, t);
    text description = EMPTY_TEXT(8);
    describe_divergence(c, t, &description);
    fprintf(stderr, "# TRX_SEED=%" PRIu64 " %s\n", current_seed, text_string(&description));
    text_free(&description);
}

Test(differential, random_patterns_agree_with_pcre2)
{
    static comparison c;
    static trial t;
    library peers[WIDTH_COUNT];
    for (int i = 0; i < WIDTH_COUNT; i++)
        if (!peer_load(&peers[i], width_at(i)))
            cr_skip_test("the system has no %d-bit PCRE2 10.42", width_at(i));
    load_exclusions(&peers[0]);
    uint64_t first = trial_setting("TRX_SEED", 1);
    uint64_t trials = trial_setting("TRX_TRIALS", 5000);
    uint64_t most_divergences = trial_setting("TRX_DIVERGENCES", 5);
    c.aspects = (unsigned)trial_setting("TRX_ASPECTS", (1U << ASPECT_COUNT) - 1);
    signal(SIGSEGV, report_crash);
    signal(SIGABRT, report_crash);

    uint64_t divergences = 0;
    uint64_t done = 0;
    for (; done < trials && divergences < most_divergences; done++) {
        current_seed = first + done;
        trial_generate(&t, current_seed);
        c.ours = library_linked(t.width);
        c.peer = &peers[t.width / 16];
        if (diverges(&c, &t)) {
            report(&c, &t);
            divergences++;
        }
    }
    cr_assert_eq(divergences, 0, "%" PRIu64 " of %" PRIu64 " trials diverged", divergences, done);
    for (aspect what = 0; what < ASPECT_COUNT; what++) {
        fprintf(stderr, "%s: %" PRIu64 " answers compared\n", aspect_names[what], c.compared[what]);
        /* Exclusions must not eat the test. */
        if (trials >= 1000 && (c.aspects >> what & 1))
            cr_expect_gt(c.compared[what], trials / 3, "%s", aspect_names[what]);
    }
}
