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

/* Rows of cells that are printed in aligned columns. A column of empty cells is left out. */
typedef struct {
    size_t columns;
    uint32_t right_aligned; /* a bit for each column */
    bool has_heading;       /* which does not keep its column from being empty */
    text *cells;
    size_t count;
} table;

/* The next cell, which is valid until the one after it is asked for. */
text *table_cell(table *t);
void table_print_and_free(table *t);

/* Writes a file so that a failure leaves no part of it. Reports that and returns false. */
bool write_whole_file(const char *path, view bytes);

#endif
