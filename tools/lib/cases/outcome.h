/* Reads and compares outcomes.
 *
 * An outcome is text: the result on its first line, then a line for each callout. The results of a
 * global match stand one after another, with commas. Tested in tests/tools/cases_test.c.
 */
#ifndef CASES_OUTCOME_H
#define CASES_OUTCOME_H

#include "cases/case.h"

/* What starts the flags at the end of a line of trace. */
#define FLAGS_OPENER " ["

/* What starts the outcome of a run that crashed or hung, which is never right. */
#define FAULT_PREFIX "fault: "

#define LIMIT_PREFIX "limit: "

/* Whether a limit or an endless recursion ended the match. Another engine may spend less, or rule
 * the subject out without trying. */
bool outcome_hit_limit(view outcome);

/* Whether the pattern did not compile. */
bool outcome_is_bad_pattern(view outcome);

/* Whether the library was built without Unicode or pcre2_dfa_match, and the case needs it. */
bool outcome_lacks_part(view outcome);

/* Compares two outcomes, with or without the flags of their callouts. */
bool outcomes_equal(view a, view b, bool with_flags);

/* An expectation may leave out the whole trace, or all flags in it. */
bool outcome_is_expected(view outcome, view expected, bool reports_flags);

/* Adds an outcome in the terms of the probe's expectation: with text where that has text for a
 * span, and with no more detail than its `match` or `limit`. */
void outcome_reword(text *to, view outcome, const probe *p, bool utf);

/* Adds how two outcomes first differ, in words that do not depend on the offsets:
 * "match against no match", "error 125 against compiles", "span", "groups", "mark", "startchar",
 * "output", "offset", "callouts", "flags", or the name of a field of `info` or `hints`. */
void outcome_write_difference(text *to, view a, view b);

#endif
