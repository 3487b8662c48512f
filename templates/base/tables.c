/* The character tables of the "C" locale, worked out by the preprocessor. */
#include "base/tables.h"

#define WITHIN(c, first, last) ((c) >= (first) && (c) <= (last))
#define IS_SPACE(c) (WITHIN(c, '\t', '\r') || (c) == ' ')
#define IS_DIGIT(c) WITHIN(c, '0', '9')
#define IS_XDIGIT(c) (IS_DIGIT(c) || WITHIN((c) | 0x20, 'a', 'f'))
#define IS_UPPER(c) WITHIN(c, 'A', 'Z')
#define IS_LOWER(c) WITHIN(c, 'a', 'z')
#define IS_LETTER(c) WITHIN((c) | 0x20, 'a', 'z')
#define IS_WORD(c) (IS_LETTER(c) || IS_DIGIT(c) || (c) == '_')
#define IS_GRAPH(c) WITHIN(c, '!', '~')
#define IS_PRINT(c) WITHIN(c, ' ', '~')
#define IS_PUNCT(c) (IS_GRAPH(c) && !IS_LETTER(c) && !IS_DIGIT(c))
#define IS_CNTRL(c) ((c) < ' ' || (c) == 0x7F)

#define LOWER(c) ((c) + 0x20 * IS_UPPER(c))
#define OTHER_CASE(c) ((c) ^ 0x20 * IS_LETTER(c))
#define TYPE(c)                                                                                    \
    (IS_SPACE(c) * TRX_TYPE_SPACE | IS_LETTER(c) * TRX_TYPE_LETTER |                               \
     IS_LOWER(c) * TRX_TYPE_LOWER | IS_DIGIT(c) * TRX_TYPE_DIGIT | IS_WORD(c) * TRX_TYPE_WORD)

/* A byte for each character. */
#define BYTES_4(of, c) of(c), of((c) + 1), of((c) + 2), of((c) + 3)
#define BYTES_16(of, c)                                                                            \
    BYTES_4(of, c), BYTES_4(of, (c) + 4), BYTES_4(of, (c) + 8), BYTES_4(of, (c) + 12)
#define BYTES_64(of, c)                                                                            \
    BYTES_16(of, c), BYTES_16(of, (c) + 16), BYTES_16(of, (c) + 32), BYTES_16(of, (c) + 48)
#define BYTES(of) BYTES_64(of, 0), BYTES_64(of, 64), BYTES_64(of, 128), BYTES_64(of, 192)

/* A bit for each ASCII character; no other is in any class. */
#define BITS_4(is, c) (is(c) | is((c) + 1) << 1 | is((c) + 2) << 2 | is((c) + 3) << 3)
#define BITS_8(is, c) (BITS_4(is, c) | BITS_4(is, (c) + 4) << 4)
#define BITS_32(is, c)                                                                             \
    BITS_8(is, c), BITS_8(is, (c) + 8), BITS_8(is, (c) + 16), BITS_8(is, (c) + 24)
#define BITS(is) BITS_32(is, 0), BITS_32(is, 32), BITS_32(is, 64), BITS_32(is, 96)

const trx_tables trx_default_tables = {
    .lower = {BYTES(LOWER)},
    .other_case = {BYTES(OTHER_CASE)},
    .classes =
        {
            [TRX_CLASS_SPACE] = {BITS(IS_SPACE)},
            [TRX_CLASS_XDIGIT] = {BITS(IS_XDIGIT)},
            [TRX_CLASS_DIGIT] = {BITS(IS_DIGIT)},
            [TRX_CLASS_UPPER] = {BITS(IS_UPPER)},
            [TRX_CLASS_LOWER] = {BITS(IS_LOWER)},
            [TRX_CLASS_WORD] = {BITS(IS_WORD)},
            [TRX_CLASS_GRAPH] = {BITS(IS_GRAPH)},
            [TRX_CLASS_PRINT] = {BITS(IS_PRINT)},
            [TRX_CLASS_PUNCT] = {BITS(IS_PUNCT)},
            [TRX_CLASS_CNTRL] = {BITS(IS_CNTRL)},
        },
    .types = {BYTES(TYPE)},
};
