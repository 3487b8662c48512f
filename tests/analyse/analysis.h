/* Parses and analyses a pattern, for the tests of this folder. */
#ifndef TESTS_ANALYSE_ANALYSIS_H
#define TESTS_ANALYSE_ANALYSIS_H

#include "analyse/hints.h"
#include "common/text.h"

typedef struct {
    trx_hints hints;
    /* A character for each quantifier, in order: + if it has been made possessive, else - */
    text possessed;
} analysis;

/* The pattern is UTF-8. One that does not compile fails the test. */
analysis analyse(const char *pattern, int width);

/* Joins `before`, `count` copies of `opening`, `middle`, and `count` copies of `closing`. */
text nest(const char *before, const char *opening, size_t count, const char *middle,
          const char *closing);

#endif
