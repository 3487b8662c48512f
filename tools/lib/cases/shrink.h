/* Makes a failing case small. Tested in tests/tools/cases_test.c. */
#ifndef CASES_SHRINK_H
#define CASES_SHRINK_H

#include "cases/case.h"

/* Takes out of a case of one probe all that it can lose and still fail. */
void shrink_case(test_case *c, bool (*still_fails)(void *data, const test_case *c), void *data);

#endif
