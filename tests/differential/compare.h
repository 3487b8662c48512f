/* Runs a trial on both libraries, and shrinks it if they disagree. */
#ifndef TESTS_DIFFERENTIAL_COMPARE_H
#define TESTS_DIFFERENTIAL_COMPARE_H

#include "exclusions.h"

typedef struct {
    const library *ours, *peer;
    unsigned aspects;                /* a bit for each that is to be compared */
    uint64_t compared[ASPECT_COUNT]; /* answers, in all trials so far */
    steering steering;               /* for the current trial */

    /* The latest divergence. */
    aspect aspect;
    const char *engine;
    uint32_t further_options;
    transcript expected, second_opinion, found;
} comparison;

extern const char *const aspect_names[ASPECT_COUNT];

bool diverges(comparison *c, const trial *t);

/* Makes a trial that diverges as small as it can be while it still does, in the same aspect. */
void shrink(comparison *c, trial *t);

/* Adds the trial and how the answers differ. */
void describe_divergence(const comparison *c, const trial *t, text *out);

#endif
