/* Text in aligned columns. Tested in tests/tools/trace_test.py. */
#ifndef TRIREX_TABLE_H
#define TRIREX_TABLE_H

#include "common/text.h"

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

#endif
