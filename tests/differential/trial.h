/* A trial: a random pattern with its options and subjects, in a form that can be shrunk. */
#ifndef TESTS_DIFFERENTIAL_TRIAL_H
#define TESTS_DIFFERENTIAL_TRIAL_H

#include "common/library.h"

typedef struct {
    char chars[64]; /* UTF-8 */
} token;

enum { MOST_TOKENS = 96, MOST_CHARACTERS = 160, MOST_SUBJECTS = 4 };

/* Stands for a unit that is not valid UTF at the trial's width. */
enum { BAD_UNIT = 0xD800 };

typedef struct {
    uint32_t characters[MOST_CHARACTERS];
    size_t length;
    size_t start; /* in characters */
    uint32_t options;
} trial_subject;

typedef struct {
    int width;
    uint32_t options, extra_options, newline, bsr;
    token tokens[MOST_TOKENS];
    size_t token_count;
    trial_subject subjects[MOST_SUBJECTS];
    size_t subject_count;
    uint32_t pairs;    /* in the ovector */
    uint32_t refusals; /* one callout in so many fails; 0 for none */
    uint32_t dfa_options, substitute_options;
    const char *replacement;
} trial;

/* A number from the environment, such as TRX_SEED. */
uint64_t trial_setting(const char *name, uint64_t usual);

/* The same seed always gives the same trial. */
void trial_generate(trial *t, uint64_t seed);

/* Takes out of a trial all that it can do without and still diverge. */
void shrink_trial(trial *t, bool (*still_diverges)(void *data, const trial *), void *data);

/* The pattern in UTF-8, and as code units. */
text trial_source(const trial *t);
text trial_pattern(const trial *t);

/* The first characters of a subject, as code units. */
text trial_units(const trial *t, const trial_subject *subject, size_t count);

/* These add the pattern and its options, or the whole trial, in the manner of pcre2test. */
void trial_describe_pattern(const trial *t, text *out);
void trial_describe(const trial *t, text *out);

#endif
