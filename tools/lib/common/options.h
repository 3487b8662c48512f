/* The options of a pattern, as words such as `caseless` or `newline=crlf`, and compiling with them.
 * Tested in tests/tools/cases_test.c.
 */
#ifndef TOOLS_OPTIONS_H
#define TOOLS_OPTIONS_H

#include "common/library.h"

typedef struct {
    uint32_t compile, extra;
    uint32_t newline, bsr; /* 0 for the library's default */
    bool lone_surrogates;
} pattern_options;

typedef struct {
    int number;
    size_t offset;
} compile_error;

/* False if the word is not an option. */
bool options_read_word(pattern_options *to, view word);

/* Adds the words, each after a space. */
void options_write(text *to, const pattern_options *options);

/* Whether the options, or an item that leads the pattern, choose UTF. */
bool options_choose_utf(const pattern_options *options, view pattern);

void *compile_with_options(const library *api, view pattern, const pattern_options *options,
                           compile_error *error);

#endif
