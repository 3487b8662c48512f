/* What the fuzzer's bytes mean. Any bytes are an input:
 *
 *     settings | pattern | 0xfe | subject | 0xfe | remainder
 *
 * The settings have fixed places and the text is plain UTF-8, so a small change to the bytes is a
 * small change to the case. Tested in tests/fuzz/seeded_test.c.
 */
#ifndef FUZZ_INPUT_H
#define FUZZ_INPUT_H

#include "cases/case.h"

/* Each is one byte, which a target reduces to the range that it needs. */
typedef enum {
    NEWLINE,
    BSR,
    WIDTH,
    ENGINE,
    KERNEL,
    OFFSET,
    OFFSET_LIMIT,
    PAIRS,
    STRETCH, /* a high value repeats the subject, so that scans have room to run */
    CALLOUT,
    MANNER, /* of the bits below */
    SPARE,
    KNOB_COUNT
} knob;

enum {
    GLOBAL = 1,
    DFA = 2,
    JIT = 4,
    EARLY_DEADLINE = 8,
    SMALL_LIMITS = 16,
    TRACKED = 32,
    OWN_TABLES = 64
};

typedef struct {
    uint32_t compile, extra, call; /* options, with any bits set */
    uint8_t knobs[KNOB_COUNT];
    view pattern, subject, remainder;
} input;

input input_read(view bytes);
void input_write(text *bytes, const input *in);

static inline bool input_is(const input *in, unsigned manner)
{
    return in->knobs[MANNER] & manner;
}

/* The library of the width that the input chooses, with its kernel set if the processor has it. */
const library *input_library(const input *in);

/* A case of one probe. Its options are known ones, and none of them promises valid UTF. */
test_case input_case(const input *in);

/* The characters in code units. The last private-use ones stand for the largest 32-bit units. */
text units_of(view characters, int width, bool utf);
text units_of_bytes(view bytes, int width, bool utf);

#endif
