/* Asks a PCRE1 library, ours or the system's, about a trial, and writes down all that it answers.
 */
#ifndef TESTS_DIFFERENTIAL_PCRE1_OBSERVE_H
#define TESTS_DIFFERENTIAL_PCRE1_OBSERVE_H

#include "cases/case.h"
#include "pcre.h"

/* The 8-bit types serve every width: they differ only in what their pointers point to. */
typedef struct {
    pcre *(*compile2)(const char *, int, int *, const char **, int *, const unsigned char *);
    pcre_extra *(*study)(const pcre *, int, const char **);
    void (**free)(void *);
    void (*free_study)(pcre_extra *);
    int (*fullinfo)(const pcre *, const pcre_extra *, int, void *);
    int (*exec)(const pcre *, const pcre_extra *, const char *, int, int, int, int *, int);
    int (*dfa_exec)(const pcre *, const pcre_extra *, const char *, int, int, int, int *, int,
                    int *, int);
    const char *(*version)(void);
    int (**callout)(pcre_callout_block *);
    int study_options;
} pcre1_library;

/* False if the system has no PCRE1 8.39. */
bool pcre1_load(pcre1_library *ours, pcre1_library *peer, int width);

typedef enum {
    PCRE1_COMPILE = 1, /* the error, or what pcre_fullinfo tells of the pattern's meaning */
    PCRE1_EXEC = 2,
    PCRE1_CALLOUTS = 4, /* without capture_last and the offsets */
    PCRE1_CALLOUT_CAPTURES = 8,

    PCRE1_DFA = 16,
    PCRE1_DFA_CALLOUTS = 32,
    PCRE1_ANY_CALLOUTS = PCRE1_CALLOUTS | PCRE1_CALLOUT_CAPTURES | PCRE1_DFA_CALLOUTS,
    PCRE1_EVERYTHING = 63
} pcre1_aspect;

/* A case of one subject, and the way in which it is run. */
typedef struct {
    const test_case *source;
    int width;
    bool is_studied;
    bool is_hot;            /* a JIT study is used until it has its engines */
    bool sets_newline_late; /* when matching */
    bool wants_shortest;    /* of pcre_dfa_exec */
} trial;

/* Returns the transcript, a line for each callout and each result. The options are PCRE1's. */
text pcre1_observe(const pcre1_library *api, const trial *t, pcre1_aspect what,
                   int further_options);

#endif
