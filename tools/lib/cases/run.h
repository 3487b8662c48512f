/* Runs a case in one setup, and puts what happened into words that do not depend on the width.
 * Tested by the corpus, in tests/corpus/.
 */
#ifndef CASES_RUN_H
#define CASES_RUN_H

#include "cases/case.h"
#include "cases/setup.h"

/* What starts the flags at the end of a line of trace. */
#define FLAGS_OPENER " ["

/* What starts the outcome of a run that crashed or hung, which is never right. */
#define FAULT_PREFIX "fault: "

/* Adds an outcome to each of `outcomes`, which has an entry for each probe. */
typedef void case_runner(const setup *s, const test_case *c, text *outcomes);
case_runner run_case;

/* Whether a limit or an endless recursion ended the match. Another engine may spend less, or rule
 * the subject out without trying, so such an outcome is not compared. */
bool outcome_hit_limit(view outcome);

/* Whether the pattern did not compile. */
bool outcome_is_bad_pattern(view outcome);

/* Whether the library was built without Unicode or pcre2_dfa_match, and the case needs it. */
bool outcome_lacks_part(view outcome);

#endif
