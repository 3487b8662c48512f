/* Finds where an extended grapheme cluster (\X) ends: a state machine fed one character at a time.
 *
 *     trx_grapheme state = trx_grapheme_begin(first);
 *     while (more text && trx_grapheme_extend(&state, next)) take next;
 *
 * The rules are those of UAX #29 without GB9c, which PCRE2 leaves out. gen/unicode/grapheme.py
 * turns them into the table of moves. Tested in tests/unicode/grapheme_test.c.
 */
#ifndef TRX_UNICODE_GRAPHEME_H
#define TRX_UNICODE_GRAPHEME_H

#include <stdbool.h>
#include <stdint.h>

#include "unicode/category.h"

/* The offset of a row in trx_grapheme_moves. Row 0 is the start, and a move to it is a break. */
typedef uint8_t trx_grapheme;

TRX_EXTERN const uint8_t trx_grapheme_index[];
TRX_EXTERN const uint8_t trx_grapheme_blocks[];
TRX_EXTERN const trx_grapheme trx_grapheme_moves[];

/* The column of `c` in the table of moves. Unassigned characters have column 0. */
static inline unsigned trx_grapheme_class_of(uint32_t c)
{
    if (!TRX_WITH_UNICODE)
        return 0;
    if (c < TRX_CATEGORY_DIRECT)
        return trx_grapheme_blocks[c];
    if (c > TRX_UNICODE_MAX)
        return 0;
    return trx_grapheme_blocks[(uint32_t)trx_grapheme_index[c >> 8] << 8 | (c & 255)];
}

static inline trx_grapheme trx_grapheme_begin(uint32_t c)
{
    return trx_grapheme_moves[trx_grapheme_class_of(c)];
}

/* Whether `c` continues the cluster. After a no, the state is spent. */
static inline bool trx_grapheme_extend(trx_grapheme *state, uint32_t c)
{
    *state = trx_grapheme_moves[*state + trx_grapheme_class_of(c)];
    return *state != 0;
}

/* Flags are pairs of these. A cluster that starts on one, after an odd number of them, is the
 * second half of a flag: begin it with trx_grapheme_begin, then extend it by the same character. */
static inline bool trx_is_regional_indicator(uint32_t c)
{
    return c - 0x1F1E6U < 26;
}

#endif
