/* Fails each allocation of the POSIX wrapper in turn. */
#include "pcre2posix.h"
#include "system.h"

#include <criterion/criterion.h>

static bool compile_and_search(void *unused)
{
    (void)unused;
    static char subject[5000];
    memset(subject, 'a', sizeof subject - 1);
    regex_t regex;
    int error = regcomp(&regex, "^(?:(a)|b)*\\1$", 0);
    if (!error)
        error = regexec(&regex, subject, 0, NULL, 0);
    regfree(&regex);
    cr_assert(error == 0 || error == REG_ESPACE, "error %d", error);
    return error == 0;
}

Test(allocation, posix)
{
    fail_in_turn(&system_ledger, compile_and_search, NULL);
}
