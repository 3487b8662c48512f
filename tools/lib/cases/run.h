/* Runs a case in one setup, and puts what happened into words that do not depend on the width.
 * Tested by the corpus, in tests/corpus/.
 */
#ifndef CASES_RUN_H
#define CASES_RUN_H

#include "cases/outcome.h"
#include "cases/setup.h"

/* Adds an outcome to each of `outcomes`, which has an entry for each probe. */
typedef void case_runner(const setup *s, const test_case *c, text *outcomes);
case_runner run_case;

#endif
