/* Says which characters are the same but for case, by Unicode's simple case folding.
 *
 * Any 32-bit value may be asked about. Tested in tests/unicode/case_test.c.
 */
#ifndef TRX_UNICODE_CASE_H
#define TRX_UNICODE_CASE_H

#include <stdbool.h>
#include <stdint.h>

/* The most characters that differ only in case, as the four thetas do. */
#define TRX_MOST_CASES 4

typedef enum {
    TRX_CASING_UNICODE,
    TRX_CASING_RESTRICT, /* ASCII and other characters are never partners */
    TRX_CASING_TURKISH   /* i goes with U+0130, and I with U+0131 */
} trx_casing;

/* Stores `c` and then its partners, and returns how many that is: 1 to TRX_MOST_CASES. */
unsigned trx_case_partners(uint32_t c, trx_casing casing, uint32_t cases[TRX_MOST_CASES]);

/* A value that `c` shares with its partners and with no other character. */
uint32_t trx_case_fold(uint32_t c, trx_casing casing);

static inline bool trx_case_equal(uint32_t a, uint32_t b, trx_casing casing)
{
    return a == b || trx_case_fold(a, casing) == trx_case_fold(b, casing);
}

/* The one partner that PCRE2 calls "the other case", or `c` if it has none. */
uint32_t trx_case_other(uint32_t c);

/* Case forcing, as \U and \L do it in a replacement. */
uint32_t trx_case_upper(uint32_t c);
uint32_t trx_case_lower(uint32_t c);

/* Calls `add` with ranges that cover every partner of first..last which lies outside it. */
void trx_case_close_range(uint32_t first, uint32_t last, trx_casing casing,
                          void (*add)(void *data, uint32_t first, uint32_t last), void *data);

#endif
