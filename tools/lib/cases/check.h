/* Runs a case in every setup, and judges the outcomes against its expectations and each other.
 * Tested in tests/tools/cases_test.c and tests/tools/cross_test.py.
 */
#ifndef CASES_CHECK_H
#define CASES_CHECK_H

#include "cases/run.h"

typedef struct {
    setup_list setups;
    case_runner *run;
} checker;

typedef struct {
    const checker *checker;
    const test_case *source;
    text *outcomes; /* for each setup, for each probe; empty where the case does not apply */
} outcome_table;

typedef enum {
    AGREED,
    AGREED_UNOPTIMIZED, /* widths differ, but only in what PCRE2's optimisations skip */
    UNEXPECTED,         /* all setups agree, but not with the expectation */
    DIVERGED,
} verdict_kind;

typedef struct {
    verdict_kind kind;
    const setup *first, *second; /* two that diverge */
} verdict;

outcome_table check_run(const checker *k, const test_case *c);
void outcome_table_free(outcome_table *table);
view outcome_at(const outcome_table *table, size_t setup_index, size_t probe_index);

verdict check_probe(const outcome_table *table, size_t probe_index);

/* As much as every setup would meet as an expectation: an outcome, its result alone, or nothing. */
view common_outcome(const outcome_table *table, size_t probe_index);

/* Compares two outcomes, with or without the flags of their callouts. */
bool outcomes_equal(view a, view b, bool with_flags);
bool outcome_is_expected(view outcome, view expected, bool reports_flags);

/* A case of one probe that still makes the two setups diverge, and is as small as can be found. */
test_case shrink(const checker *k, verdict divergence, const test_case *c, size_t probe_index);

/* Writes the case and then its outcomes side by side, each under the setups that gave it. */
void write_failure(text *to, const outcome_table *table, size_t probe_index);

/* Checks one probe. If it fails, writes why, shrunk if it is a divergence. */
verdict_kind check_and_report(text *to, const outcome_table *table, size_t probe_index);

#endif
