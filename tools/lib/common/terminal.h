/* What the programs need to know about a terminal. */
#ifndef TOOLS_TERMINAL_H
#define TOOLS_TERMINAL_H

#include "common/text.h"

bool is_terminal(FILE *file);

/* The columns that a line of UTF-8 takes. Sequences that set a colour take none. */
size_t terminal_columns(view line);

#endif
