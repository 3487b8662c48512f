/* Asks one library about one aspect of a trial, and notes all that it answers. */
#ifndef TESTS_DIFFERENTIAL_OBSERVE_H
#define TESTS_DIFFERENTIAL_OBSERVE_H

#include "trial.h"

typedef enum {
    ASPECT_COMPILE, /* the error, or what pcre2_pattern_info and pcre2_callout_enumerate tell */
    ASPECT_HINTS,
    ASPECT_MATCH, /* with no callout function */
    ASPECT_CALLOUTS,
    ASPECT_CALLOUT_FLAGS,
    ASPECT_DFA,
    ASPECT_SUBSTITUTE,
    ASPECT_COUNT
} aspect;

enum { MOST_NOTES = 4000 };

typedef struct {
    struct {
        const char *label;
        int64_t value;
    } notes[MOST_NOTES];
    size_t count;
    int outcome; /* what the call returned */
} transcript;

/* A pattern that one library has compiled, or refused. */
typedef struct {
    const library *api;
    const trial *trial;
    void *code;
    int error;
    size_t error_offset;
    uint32_t engine; /* TRIREX_ENGINE_*; only AUTO for the peer */
} candidate;

candidate candidate_compile(const library *api, const trial *t, uint32_t further_options);

/* The subject matters only from ASPECT_MATCH on. */
void observe(const candidate *c, aspect what, const trial_subject *subject, transcript *out);

/* The index of the first note that differs, or SIZE_MAX. */
size_t first_difference(const transcript *a, const transcript *b);

#endif
