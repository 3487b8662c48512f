/* Makes random cases that must have the same outcome at every width.
 *
 * A case depends only on the seed and its own number, on every platform, so one can be made again
 * without those before it. Tested in tests/tools/cases_test.c and tests/corpus/random_test.c.
 */
#ifndef CASES_GENERATE_H
#define CASES_GENERATE_H

#include "cases/case.h"

/* Subjects have up to `longest` characters. Long ones get simpler patterns, of the kinds that
 * scans and automata serve, and whose matches stay affordable. */
test_case generate_case(uint64_t seed, uint64_t number, size_t longest);

#endif
