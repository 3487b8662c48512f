/* Two setups that differ on a case. Tested in tests/tools/cases_test.c. */
#ifndef CASES_PAIR_H
#define CASES_PAIR_H

#include "cases/run.h"

typedef struct {
    case_runner *run;
    setup ours, theirs;
} setup_pair;

/* Limits count other things in each engine, so only a cold and a hot twin must agree on them. */
bool setups_disagree(const setup *one, view outcome, const setup *other, view other_outcome);

/* Runs a case of one probe on each side. If they disagree, adds how, in the words of
 * outcome_write_difference. */
bool pair_differs(const setup_pair *pair, const test_case *ours, const test_case *theirs,
                  text *how);

/* Shrinks a case of one probe for as long as the pair differs on it in the same way. */
void pair_shrink(const setup_pair *pair, test_case *c);

#endif
