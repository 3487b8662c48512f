/* The state of a case while it runs. run.c makes the calls, and wording.c words their answers. */
#ifndef CASES_RUNNING_H
#define CASES_RUNNING_H

#include "cases/run.h"
#include "common/encoded.h"

typedef struct {
    const setup *setup;
    const test_case *source;
    bool utf;
    encoded pattern;
    void *code;

    const probe *probe;
    encoded subject;
    const void *units; /* where the library sees the subject */
    void *match_data, *context;
    text trace;
    size_t callouts;
    bool keeps_trace;
} run;

enum { MAX_CALLOUTS = 10000 };

void write_compile_error(text *to, const run *r, compile_error error);
void write_info(text *to, const run *r);
void write_hints(text *to, const run *r);

/* What a matching function has returned, with what it left in the match data. */
void write_result(text *to, const run *r, int result);

void write_substitution(text *to, const run *r, int result, view output);

/* These add a line to the trace. */
void trace_callout(run *r, const callout_block *block);
void trace_callout_entry(run *r, const callout_entry *entry);

#endif
