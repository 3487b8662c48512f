/* The record of one match with its callouts, and the ways of showing it.
 *
 * Offsets in a record count characters, so the records of different widths can be compared.
 * Tested in tests/tools/trace_test.py.
 */
#ifndef TRIREX_TRACE_H
#define TRIREX_TRACE_H

#include "trirex/pattern.h"

enum { AUTOMATIC_CALLOUT = 255, DFA_PAIRS = 1000, DFA_WORKSPACE_SIZE = 100000 };

/* Both are PCRE2_UNSET for a group that is not set. */
typedef struct {
    size_t start, end;
} span;

typedef struct {
    span *spans; /* the first is the match, or for a callout the text matched so far */
    size_t count;
    bool has_mark;
    text mark;
} match_state;

typedef struct {
    uint32_t number, flags;
    bool has_string;
    text string; /* with its delimiters */
    span item;   /* in the pattern */
    match_state state;
} event;

/* The work done at one item. A backtrack counts against the item that was tried last before it. */
typedef struct {
    size_t end;
    uint64_t steps, backtracks;
} tally;

typedef struct {
    const arguments *args;
    const user_pattern *pattern;
    view subject;
    int width;
    encoded pattern_units, subject_units;

    event *events; /* the first `max_callouts` of them */
    size_t event_count;
    uint64_t callouts;
    tally *tallies; /* by the offset of the item; one more than the pattern has characters */
    size_t last_item;

    int result; /* as pcre2_match gives it */
    message error;
    match_state outcome;
} trace;

/* record.c. False after a report; the trace must be freed either way. */
bool trace_open(trace *t, const arguments *args, const user_pattern *pattern, const text *subject,
                int width);
void trace_free(trace *t);
bool record_pcre2(trace *t, const library *api);

/* These take the library's own offsets, and return what the callout function should. */
int trace_note_callout(trace *t, const callout_block *block, view mark);
void trace_note_result(trace *t, int result, const size_t *vector, view mark);

/* record_pcre1.c.in */
bool record_pcre1(trace *t);

/* trace_table.c: the traces must be alike. */
bool traces_alike(const trace *a, const trace *b);
void print_trace_table(const trace *traces, size_t count);
void add_callout_name(text *to, const event *e);
void add_item_name(text *to, const trace *t, span item);

/* classic.c, profile.c, page.c.in */
void print_classic_trace(const trace *t);
void print_profile(const trace *t);
bool write_page(const trace *t, const char *path);

#endif
