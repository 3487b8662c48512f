/* trirex cross --record: prints cases with their results filled in.
 *
 * A file is copied line by line, so it keeps its comments and its layout. A result is filled in
 * only as far as all setups share it. Tested in tests/tools/cross_test.py.
 */
#ifndef TRIREX_TRANSCRIPT_H
#define TRIREX_TRANSCRIPT_H

#include "cases/check.h"

typedef struct {
    view rest; /* of the file */
    size_t next_line;
} transcript;

/* Prints the file up to the last result that this case lacks. */
void transcribe_case(transcript *t, const outcome_table *table);
void transcribe_rest(transcript *t);

/* Makes the outcomes the case's expectations, and prints it. */
void transcribe_generated_case(test_case *c, const outcome_table *table);

#endif
