/* The state of `trirex cross`, and its three parts: cross_setup.c reads the arguments and the
 * files, cross.c runs the cases, and cross_report.c counts and prints. tools/lib/cases/ does the
 * judging. Tested in tests/tools/cross_test.py.
 */
#ifndef TRIREX_CROSS_H
#define TRIREX_CROSS_H

#include <time.h>

#include "cases/check.h"
#include "cases/generate.h"
#include "trirex/arguments.h"
#include "trirex/junit.h"

typedef struct {
    const char *name;
    text source;
    case_list cases;
    bool is_script; /* of pcre2test */
} case_file;

typedef struct {
    const arguments *args;
    case_file *files; /* one for each operand */
    library loaded[2][WIDTH_COUNT];
    checker checker;
    case_style style;

    junit junit;
    FILE *out;
    uint64_t patterns, checks, failures, repeats, unoptimized, lacking_part;
    size_t inexpressible;   /* subjects of scripts */
    uint64_t *known_counts; /* for each known difference */
    text reported;          /* the shrunk forms of the generated cases that failed, between zeros */
    time_t last_progress;
    bool progress_shown;
} cross_run;

/* Reports a fault and returns false. */
bool cross_prepare(cross_run *x);

/* Judges, counts and reports one probe, and returns whether it passed. `number` is that of a
 * generated case. */
bool cross_judge(cross_run *x, const outcome_table *table, size_t index, const char *suite,
                 uint64_t number);

void cross_show_progress(cross_run *x, uint64_t done);
void cross_clear_progress(cross_run *x);
void cross_print_summary(const cross_run *x);

#endif
