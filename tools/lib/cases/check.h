/* Runs a case in every setup, and judges the outcomes against its expectations and each other.
 * Tested in tests/tools/cases_test.c and tests/tools/cross_test.py.
 */
#ifndef CASES_CHECK_H
#define CASES_CHECK_H

#include "cases/known.h"
#include "cases/run.h"

typedef struct {
    setup_list setups; /* those of the library under test come first */
    case_runner *run;
    known_list known;
} checker;

typedef struct {
    const checker *checker;
    const test_case *source;
    setup_list setups; /* the checker's, as `redirection` has changed them */
    const known_difference *redirection;
    text *outcomes; /* for each setup, for each probe; empty where the case does not apply */
} outcome_table;

typedef enum {
    AGREED,
    AGREED_UNOPTIMIZED, /* widths differ, but only in what PCRE2's optimisations skip */
    UNEXPECTED,         /* all setups agree, but not with the expectation */
    DIVERGED,
} check_status;

typedef struct {
    check_status kind;
    const setup *first, *second;   /* two that diverge */
    const known_difference *known; /* one that was passed over */
} check_result;

outcome_table check_run(const checker *k, const test_case *c);
void outcome_table_free(outcome_table *table);
view outcome_at(const outcome_table *table, size_t setup_index, size_t probe_index);

check_result check_probe(const outcome_table *table, size_t probe_index);

/* As much as every setup would meet as an expectation: an outcome, its result alone, or nothing. */
view common_outcome(const outcome_table *table, size_t probe_index);

/* A case of one probe on which the two setups still differ in the same way, made small. */
test_case shrink(const checker *k, check_result divergence, const test_case *c, size_t probe_index);

/* Writes the case and then its outcomes side by side, each under the setups that gave it. */
void write_failure(text *to, const outcome_table *table, size_t probe_index);

/* Writes why a probe has failed, if it has, and shrinks a divergence. */
void report_check(text *to, const outcome_table *table, size_t probe_index, check_result found);
check_status check_and_report(text *to, const outcome_table *table, size_t probe_index);

#endif
