/* The pattern of a command line: its options, compiling it, and showing where it is wrong.
 * Tested in tests/tools/command_test.py.
 */
#ifndef TRIREX_PATTERN_H
#define TRIREX_PATTERN_H

#include "common/encoded.h"
#include "trirex/arguments.h"

typedef struct {
    text characters;
    pattern_options options;
    bool utf;
    const char *file; /* where it comes from, if not from the command line */
    size_t line;
} user_pattern;

/* Takes the first operand. Unless the arguments say otherwise, it gets UTF and UCP. */
bool pattern_read(user_pattern *to, const arguments *args);
bool pattern_from_text(user_pattern *to, const arguments *args, view source);

/* Encodes text from the command line. Reports a character that does not fit, and returns false. */
bool encode_argument(encoded *to, const text *characters, int width, bool utf);

/* NULL, after a report, if it does not compile. */
void *pattern_compile(const user_pattern *pattern, const library *api);

/* Prints the message, and the pattern with a caret under that character. */
void show_pattern_error(const user_pattern *pattern, size_t character, int number, const char *why);

#endif
