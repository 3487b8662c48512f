/* Takes the place of posix.c in a build that has no POSIX library. */
#include "pcre2test/session.h"

void compile_posix(session *s)
{
    complain(s, "This build has no POSIX interface");
}

void match_posix(session *s, view subject)
{
    (void)s;
    (void)subject;
}

void free_posix(session *s)
{
    (void)s;
}
