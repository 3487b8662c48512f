/* What the programs need to know about a terminal. Tested in tests/tools/command_test.c. */
#ifndef _POSIX_C_SOURCE
#define _POSIX_C_SOURCE 200809L /* NOLINT: this reserved name is for programs to define */
#endif
#include "common/terminal.h"

#include <unistd.h>

bool is_terminal(FILE *file)
{
    return isatty(fileno(file)) != 0;
}
