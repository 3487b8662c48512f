/* What the programs need to know about a terminal. */
#ifndef TOOLS_TERMINAL_H
#define TOOLS_TERMINAL_H

#include <stdbool.h>
#include <stdio.h>

bool is_terminal(FILE *file);

#endif
