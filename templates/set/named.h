/* The sets that a pattern can name: Unicode properties, and the classes as PCRE2_UCP reads them.
 *
 * Tested in tests/unicode/property_test.c.
 */
#ifndef TRX_SET_NAMED_H
#define TRX_SET_NAMED_H

#include "set/set.h"
#include "unicode/property.h"

/* [:ascii:] is missing because PCRE2_UCP does not change it. gen/unicode follows this order. */
typedef enum {
    TRX_NAMED_ALNUM,
    TRX_NAMED_ALPHA,
    TRX_NAMED_CNTRL,
    TRX_NAMED_DIGIT, /* also \d */
    TRX_NAMED_GRAPH,
    TRX_NAMED_LOWER,
    TRX_NAMED_PRINT,
    TRX_NAMED_PUNCT,
    TRX_NAMED_SPACE, /* also \s */
    TRX_NAMED_UPPER,
    TRX_NAMED_WORD, /* also \w */
    TRX_NAMED_XDIGIT,
    TRX_NAMED_HORIZONTAL_SPACE, /* \h in every mode, and [:blank:] */
    TRX_NAMED_VERTICAL_SPACE    /* \v in every mode */
} trx_named_class;

const trx_set *trx_set_of_class(trx_arena *arena, trx_named_class name);
const trx_set *trx_set_of_property(trx_arena *arena, const trx_property *property);
const trx_set *trx_set_of_categories(trx_arena *arena, uint32_t categories);

#endif
