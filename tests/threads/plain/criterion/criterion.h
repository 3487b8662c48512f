/* As much of Criterion as the tests of threads use. Criterion itself cannot start under
 * ThreadSanitizer, which has taken the addresses that it wants. Each test file becomes a program.
 */
#ifndef TRX_TEST_PLAIN_CRITERION_H
#define TRX_TEST_PLAIN_CRITERION_H

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void (*tests[32])(void);
static int test_count;

#define Test(suite, name)                                                                          \
    static void name(void);                                                                        \
    __attribute__((constructor)) static void add_##name(void)                                      \
    {                                                                                              \
        tests[test_count++] = name;                                                                \
    }                                                                                              \
    static void name(void)

#define cr_assert(condition, ...)                                                                  \
    ((condition) ? (void)0 : (fprintf(stderr, "%s:%d: failed\n", __FILE__, __LINE__), exit(1)))
#define cr_assert_eq(actual, expected, ...) cr_assert((actual) == (expected))
#define cr_assert_gt(actual, expected, ...) cr_assert((actual) > (expected))
#define cr_expect_eq cr_assert_eq
#define cr_expect_str_eq(actual, expected, ...) cr_assert(strcmp(actual, expected) == 0)

int main(void)
{
    for (int index = 0; index < test_count; index++)
        tests[index]();
    return test_count == 0;
}

#endif
