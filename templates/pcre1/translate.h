/* Turns PCRE1's option bits into the engine's, and the engine's errors into PCRE1's.
 *
 * Tested in tests/pcre1/.
 */
#ifndef TRX_PCRE1_TRANSLATE_H
#define TRX_PCRE1_TRANSLATE_H

#include "base/api.h"
#include "parse/recipe.h"
#include "pcre.h"

enum {
    TRX_PCRE1_NEWLINES = PCRE_NEWLINE_CRLF | PCRE_NEWLINE_ANY,
    TRX_PCRE1_BSRS = PCRE_BSR_ANYCRLF | PCRE_BSR_UNICODE
};

/* These continue the errors of the dialect, in parse/recipe.h. */
enum {
    TRX_ERROR_NULL_OFFSET = TRX_ERROR_LONE_BRACKET + 1,
    TRX_ERROR_BAD_NEWLINE_OPTIONS,
    TRX_ERROR_BAD_UTF8,
    TRX_ERROR_BAD_UTF16,
    TRX_ERROR_BAD_UTF32
};

typedef struct trx_pcre1_error {
    int number;
    const char *message;
} trx_pcre1_error;

trx_pcre1_error trx_pcre1_compile_error(int error);
int trx_pcre1_match_error(int error);
/* The PCRE_UTFn_ERRm for a PCRE2_ERROR_UTFn_ERRm. */
int trx_pcre1_utf_fault(int error);

/* Sets the recipe's options, newline and \R. Returns 0 or an error. */
int trx_pcre1_take_options(trx_recipe *recipe, uint32_t options);
/* The bits for those of the engine's options that PCRE1 has. */
uint32_t trx_pcre1_give_options(uint32_t options);

/* The PCRE2_NEWLINE_ or PCRE2_BSR_ value that options name: 0 for none, -1 for nonsense. */
int trx_pcre1_newline(uint32_t options);
int trx_pcre1_bsr(uint32_t options);
uint32_t trx_pcre1_newline_bits(unsigned newline);

/* Inline, because every match does this. */
static inline uint32_t trx_pcre1_match_options(uint32_t options)
{
    return (options & PCRE_ANCHORED ? PCRE2_ANCHORED : 0) |
           (options & PCRE_NOTBOL ? PCRE2_NOTBOL : 0) | (options & PCRE_NOTEOL ? PCRE2_NOTEOL : 0) |
           (options & PCRE_NOTEMPTY ? PCRE2_NOTEMPTY : 0) |
           (options & PCRE_NOTEMPTY_ATSTART ? PCRE2_NOTEMPTY_ATSTART : 0) |
           (options & PCRE_PARTIAL_SOFT ? PCRE2_PARTIAL_SOFT : 0) |
           (options & PCRE_PARTIAL_HARD ? PCRE2_PARTIAL_HARD : 0) |
           (options & PCRE_DFA_SHORTEST ? PCRE2_DFA_SHORTEST : 0) |
           (options & PCRE_DFA_RESTART ? PCRE2_DFA_RESTART : 0);
}

/* PCRE1's character tables differ from PCRE2's only in the bits of their last part. */
void trx_pcre1_take_tables(trx_tables *tables, const unsigned char *given);
void trx_pcre1_give_tables(unsigned char *given, const trx_tables *tables);

#endif
