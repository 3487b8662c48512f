/* Checks that text is well-formed UTF, one character at a time, and names the first fault.
 *
 * Tested in tests/text/validate_test.c.
 */
#ifndef TRX_TEXT_VALIDATE_H
#define TRX_TEXT_VALIDATE_H

#include <stddef.h>

/* Checks `length` code units of `unit_bits` (8, 16 or 32) each. Returns 0, or a
 * PCRE2_ERROR_UTFn_ERRm with the offset of the faulty character's first unit in `*offset`. */
int trx_utf_check(const void *units, size_t length, unsigned unit_bits, size_t *offset);

/* The same for text in which surrogates may stand alone, which at 8 bits is called WTF-8. */
int trx_wtf_check(const void *units, size_t length, unsigned unit_bits, size_t *offset);

/* If a fault that trx_utf_check found is only a lone surrogate, its size in code units; else 0. The
 * text starts at the fault. */
size_t trx_lone_surrogate_size(int error, const void *units, size_t length);

/* Rewrites as one character each pair of surrogates that has come together in WTF-8. Returns the
 * new length, which is no greater. */
size_t trx_wtf8_join_pairs(void *bytes, size_t length);

#endif
