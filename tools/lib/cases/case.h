/* A test case that means the same at every width, and the text format that holds such cases.
 *
 * docs/cross-width-testing.md describes the format. Text is kept as characters, and offsets count
 * characters. An outcome is text as well: the result on its first line, then a line for each
 * callout. So comparing, showing and recording outcomes are all work on lines.
 * Tested in tests/tools/cases_test.c.
 */
#ifndef CASES_CASE_H
#define CASES_CASE_H

#include "common/options.h"

typedef enum { PROBE_MATCH, PROBE_COMPILE, PROBE_ENUMERATE } probe_kind;

/* One thing that is tried with a pattern; nearly always, a subject. */
typedef struct {
    probe_kind kind;
    text subject;
    uint32_t options;
    bool global, dfa, has_offset_limit;
    size_t offset, offset_limit;
    uint32_t pairs;                    /* the size of the match data; 0 for all groups */
    int callout_number, callout_value; /* the callouts of that number return that value */

    text expected; /* an outcome; empty if the widths need only agree */
    size_t line;
} probe;

typedef struct {
    text pattern;
    pattern_options options;
    unsigned widths; /* the sum of those at which the case applies */
    probe *probes;
    size_t probe_count;
} test_case;

typedef struct {
    test_case *cases;
    size_t count;
} case_list;

/* What stands between a probe and its result, and the trace of a match without callouts. */
#define RESULT_ARROW "->"
#define NO_CALLOUTS "no callouts\n"

test_case case_new(void);
probe *case_add_probe(test_case *to, probe_kind kind);

/* A copy of the case that has only this probe, and no expectation. */
test_case case_isolate(const test_case *from, const probe *only);

bool case_is_utf(const test_case *c);
bool case_fits(const test_case *c, int width);
void case_free(test_case *c);
void case_list_free(case_list *list);

/* Reads the UTF-8 text of a file. On a fault, adds "LINE: reason" to `complaint`. */
bool cases_read(case_list *to, view source, text *complaint);

/* Writes a case as cases_read reads it. */
void case_write(text *to, const test_case *c);
void case_write_pattern(text *to, const test_case *c);

/* Writes the arrow, the result and the indented trace that follow a probe. */
void outcome_write(text *to, view outcome);

/* Writes characters between double quotes, with escapes. */
void write_quoted(text *to, view characters, bool utf);

#endif
