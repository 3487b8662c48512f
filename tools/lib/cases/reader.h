/* The state of reading a file of cases, which three files share: read.c knows the kinds of line,
 * read_options.c the words after a pattern or subject, and read_text.c strings and results.
 */
#ifndef CASES_READER_H
#define CASES_READER_H

#include "cases/case.h"

typedef struct {
    case_list *list;
    test_case *current;
    test_case defaults; /* its one probe has the options of subjects that stand after the pattern */
    size_t line, pattern_line;
    view rest; /* of the line */
    text *complaint;
} reader;

/* Says what is wrong with the line, and returns false, as the others do after a fault. */
bool reader_refuse(reader *r, const char *reason, view culprit);

void reader_skip_separators(reader *r);

/* Takes all before white space or a comma. */
view reader_take_option(reader *r);

/* A string may be repeated, as in "a"*1000. The plural joins those that stand side by side. */
bool reader_is_at_string(const reader *r);
bool reader_take_string(reader *r, text *to, bool utf);
bool reader_take_strings(reader *r, text *to, bool utf);

/* These take the rest of the line. */
bool reader_take_expectation(reader *r, probe *p);
bool reader_take_probe(reader *r, probe_kind kind);
bool reader_take_pattern_options(reader *r);

/* Keeps the words of a line with one space between them, but leaves quoted text alone. */
void add_expected_line(text *to, view line);

#endif
