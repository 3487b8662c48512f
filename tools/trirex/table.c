/* Measures and prints tables. Tested in tests/tools/trace_test.py. */
#include "trirex/table.h"

#include <stdlib.h>

#include "common/terminal.h"
#include "trirex/display.h"

text *table_cell(table *t)
{
    t->cells = grow_array(t->cells, t->count, sizeof *t->cells);
    t->cells[t->count] = EMPTY_TEXT(8);
    return &t->cells[t->count++];
}

static size_t *measure_columns(const table *t)
{
    size_t *widths = allocate_zeroed(t->columns, sizeof *widths);
    for (size_t i = t->count; i-- > 0;) {
        size_t *widest = &widths[i % t->columns];
        size_t width = terminal_columns(text_view(&t->cells[i]));
        bool unused_heading = t->has_heading && i < t->columns && *widest == 0;
        if (width > *widest && !unused_heading)
            *widest = width;
    }
    return widths;
}

/* Spaces are owed until something follows them, so no line ends in any. */
static void print_row(const table *t, const text *cells, const size_t *widths)
{
    size_t owed = 0;
    for (size_t column = 0; column < t->columns; column++) {
        if (widths[column] == 0)
            continue;
        size_t room = widths[column] - terminal_columns(text_view(&cells[column]));
        size_t before = t->right_aligned >> column & 1 ? room : 0;
        owed += before;
        if (cells[column].length > 0) {
            printf("%*s%s", (int)owed, "", text_string(&cells[column]));
            owed = 0;
        }
        owed += room - before + 2;
    }
}

void table_print_and_free(table *t)
{
    size_t *widths = measure_columns(t);
    for (size_t first = 0; first + t->columns <= t->count; first += t->columns) {
        bool heading = t->has_heading && first == 0;
        fputs(heading ? paint(BOLD) : "", stdout);
        print_row(t, t->cells + first, widths);
        printf("%s\n", heading ? paint(PLAIN) : "");
    }
    while (t->count > 0)
        text_free(&t->cells[--t->count]);
    free(t->cells);
    free(widths);
}
