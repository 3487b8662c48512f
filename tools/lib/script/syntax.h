/* How patterns and subjects are written in a script of pcre2test. `trirex cross` reads these too.
 *
 * Each function adds a line to `complaints` for each fault or warning, and returns false after a
 * fault. Tested in tests/tools/pcre2test_test.py.
 */
#ifndef SCRIPT_SYNTAX_H
#define SCRIPT_SYNTAX_H

#include "script/settings.h"

/* The most code units that repetitions may expand to. */
enum { LONGEST_EXPANSION = 1 << 28 };

bool is_pattern_delimiter(uint32_t c);

/* The offset of the delimiter that closes the pattern which `lines` start with, or 0. */
size_t find_closing_delimiter(view lines);

/* Adds the bytes of the pattern between the delimiters to `to`. `rest` is left at the modifiers. */
void take_written_pattern(view *rest, size_t closing_delimiter, text *to);

/* Applies the modifiers `hex` and `expand`. */
bool decode_pattern_bytes(view written, const settings *pattern, text *to, text *complaints);

/* Whether a line where a subject could stand is a comment. */
bool is_subject_comment(view line);

/* Decodes a subject line into units of the width of `to`. `line` is left at its modifiers. */
bool decode_subject(view *line, const settings *pattern, bool utf, text *to, text *complaints);

/* Repeats the units from `from` on, so that they stand `count` times. */
bool repeat_tail(text *to, size_t from, view count, text *complaints);

#endif
