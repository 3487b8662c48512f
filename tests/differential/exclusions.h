/* Where PCRE2 10.42 is no guide, because later releases or docs/compatibility.md differ from it. */
#ifndef TESTS_DIFFERENTIAL_EXCLUSIONS_H
#define TESTS_DIFFERENTIAL_EXCLUSIONS_H

#include "observe.h"

/* Skipped like an aspect: the comparison with the peer when it does without optimisations. */
enum { UNOPTIMISED_PEER = 1 << ASPECT_COUNT };

typedef struct {
    unsigned always_skipped, skipped[MOST_SUBJECTS]; /* a bit for each aspect */
    uint32_t options;                                /* to compile with, on both sides */
    int excused[4];
    size_t excused_count;
} steering;

/* Exclusions are written as patterns over a trial's pattern. This library, 8-bit, runs them. */
void load_exclusions(const library *api);

steering steer_trial(const trial *t);

/* Is this an outcome of the peer's that says nothing about ours? */
bool is_no_guide(int outcome);

/* Is this an outcome that either side may have in this trial? */
bool is_excused(const steering *steer, int outcome);

#endif
