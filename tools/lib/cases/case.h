/* A test case that means the same at every width, and the text format that holds such cases.
 *
 * docs/cross-width-testing.md describes the format. Text is kept as characters, and offsets count
 * characters. Tested in tests/tools/cases_test.c.
 */
#ifndef CASES_CASE_H
#define CASES_CASE_H

#include "common/options.h"

typedef enum { PROBE_MATCH, PROBE_COMPILE, PROBE_ENUMERATE, PROBE_INFO, PROBE_HINTS } probe_kind;

enum { LIMIT_MATCH, LIMIT_DEPTH, LIMIT_HEAP, LIMIT_COUNT };

typedef struct {
    bool is_set;
    uint32_t value;
} probe_limit;

/* The words of the format for each kind but the first two, and for each limit. */
extern const char *const probe_names[PROBE_HINTS + 1], *const limit_names[LIMIT_COUNT];

/* One thing that is tried with a pattern; nearly always, a subject. */
typedef struct {
    probe_kind kind;
    text subject;
    uint32_t options;
    bool global, dfa, has_offset_limit, shows_startchar;
    size_t offset, offset_limit;
    uint32_t pairs;                    /* the size of the match data; 0 for all groups */
    int callout_number, callout_value; /* the callouts of that number return that value */
    size_t first_answer;               /* but only once so many callouts have been made */
    bool without_callouts;             /* no callout function is set */
    probe_limit limits[LIMIT_COUNT];

    bool substitutes;
    text replacement;
    uint32_t substitute_options; /* but `global` stands for PCRE2_SUBSTITUTE_GLOBAL */

    text expected; /* an outcome; empty if the widths need only agree */
    size_t line;
} probe;

typedef struct {
    text pattern;
    pattern_options options;
    unsigned widths;     /* the sum of those at which the case applies */
    bool may_be_refused; /* the pattern need not compile, though no error is expected */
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

/* A copy of the case without its probes, and a copy of a probe without its expectation. */
test_case case_copy_pattern(const test_case *from);
probe *case_add_copy(test_case *to, const probe *from);

/* A copy of the case that has only this probe, and no expectation. */
test_case case_isolate(const test_case *from, const probe *only);

bool probe_has_limits(const probe *p);
bool case_is_utf(const test_case *c);
bool case_fits(const test_case *c, int width);
void case_free(test_case *c);
test_case *case_list_add(case_list *to, test_case c);
void case_list_free(case_list *list);

/* Reads the UTF-8 text of a file. On a fault, adds "LINE: reason" to `complaint`. */
bool cases_read(case_list *to, view source, text *complaint);

/* Reads a script of pcre2test likewise. It holds no expectations. Lines whose modifiers a case
 * cannot express are left out, and counted in `skipped`. */
bool cases_read_script(case_list *to, view source, size_t *skipped, text *complaint);

/* Whether a file that is not in our format seems to be such a script, and not a mistyped one. */
bool looks_like_script(view source);

/* Writes a case as cases_read reads it. */
void case_write(text *to, const test_case *c);
void case_write_pattern(text *to, const test_case *c);

/* Adds the words that follow a subject, each after a space. */
void probe_write_options(text *to, const probe *p, bool utf);

/* Writes the arrow, the result and the indented trace that follow a probe. */
void outcome_write(text *to, view outcome);

/* Writes characters between double quotes, with escapes. */
void write_quoted(text *to, view characters, bool utf);

#endif
