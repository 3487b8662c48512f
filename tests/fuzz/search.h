/* A pattern, a subject and a context, set up as an input asks. It serves the targets that work at
 * one width of the PCRE2 interface. Tested in tests/fuzz/seeded_test.c.
 */
#ifndef FUZZ_SEARCH_H
#define FUZZ_SEARCH_H

#include "target.h"

typedef struct {
    const input *in;
    const library *api;
    test_case source;
    text pattern;
    void *subject; /* a block with no room to spare */
    size_t length, offset;
    void *code, *context, *data;
    size_t callouts;
} search;

/* Sets up all but the code and the match data. The search must then stay where it is. */
void search_open(search *s, const input *in);
void search_close(search *s);

/* Takes over the code, in place of any earlier one. False if it is NULL. */
bool search_adopt(search *s, void *code);

/* Compiles units with the input's options, and adopts the result. */
bool search_compile(search *s, view pattern);

/* Matches once, and checks that the offsets lie in the subject. */
int search_run(search *s, size_t offset, uint32_t options);

/* Whether the search was cut short, where another engine or another try might get further. */
bool is_cut_short(int result);

/* Reads every unit, so that a sanitizer checks that they are there. */
void touch(const void *units, size_t length, int width);

#endif
