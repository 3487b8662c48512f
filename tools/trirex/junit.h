/* Collects results and writes them as JUnit XML. Tested in tests/tools/cross_test.py. */
#ifndef TRIREX_JUNIT_H
#define TRIREX_JUNIT_H

#include "common/text.h"

typedef struct {
    text suites, cases; /* the finished suites, and the cases of the open one */
    size_t tests, failures, suite_tests, suite_failures;
} junit;

junit junit_new(void);

/* `failure` is a short reason, or NULL for a pass. */
void junit_add_case(junit *j, const char *suite, view name, const char *failure, view details);
void junit_end_suite(junit *j, const char *suite);
bool junit_write(const junit *j, const char *path);
void junit_free(junit *j);

#endif
