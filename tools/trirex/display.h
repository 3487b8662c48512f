/* What trirex shows to people: messages, colour, and text made safe for a terminal.
 * Tested in tests/tools/command_test.py.
 */
#ifndef TRIREX_DISPLAY_H
#define TRIREX_DISPLAY_H

#include "common/text.h"

typedef enum { PLAIN, BOLD, FAINT, MATCHED, ALERT, FILE_NAME, PLACE } style;

/* Prints a line on standard error, and returns false for the caller to pass on. */
bool complain(const char *format, ...) LIKE_PRINTF(1, 2);

bool choose_colour(const char *when);
bool colour_is_on(void);

/* The escape sequence for a style; empty without colour. */
const char *paint(style s);

/* Adds text of any width as UTF-8, with escapes for controls and for what is malformed. */
void add_visible(text *to, view units);

/* The same, but beyond `most` characters only the two ends are kept. */
void add_abridged(text *to, view characters, size_t most);

/* Adds the last or the first `most` characters, and an ellipsis for the rest. */
void add_tail(text *to, view characters, size_t most);
void add_head(text *to, view characters, size_t most);

#endif
