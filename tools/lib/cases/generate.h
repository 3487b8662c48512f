/* Makes random cases.
 *
 * A case depends only on the seed, its own number and the style, on every platform, so one can be
 * made again without those before it. Tested in tests/tools/cases_test.c and
 * tests/corpus/random_test.c.
 */
#ifndef CASES_GENERATE_H
#define CASES_GENERATE_H

#include "cases/case.h"

/* Each dialect has the syntax and the characters of those before it. */
typedef enum { DIALECT_PCRE1, DIALECT_10_42, DIALECT_10_47 } pattern_dialect;

typedef struct {
    /* Of a subject, in characters. Long ones mostly get simple patterns, of the kinds that scans
     * and automata serve, and whose matches stay affordable. */
    size_t longest;
    pattern_dialect dialect;
    /* If this sum of widths is not 0, the case is for one of them. It may then hold what differs
     * between widths (\C, hints, any invalid UTF), mistakes, calls of pcre2_dfa_match, and now and
     * then a subject that is longer than `longest`. */
    unsigned thorough_widths;
} case_style;

test_case generate_styled_case(uint64_t seed, uint64_t number, case_style style);

/* A case that compiles, has four subjects, and must have the same outcomes at every width. */
test_case generate_case(uint64_t seed, uint64_t number, size_t longest);

/* The subjects of a case under small random match, depth and heap limits, with no expectations. */
test_case generate_limits(uint64_t seed, uint64_t number, const test_case *from);

/* The newest dialect that a library knows. */
pattern_dialect dialect_of(const library *api);

#endif
