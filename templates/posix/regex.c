/* The functions of <regex.h>, over the public interface of the 8-bit library.
 *
 * Tested in tests/posix/regex_test.c.
 */
#include "base/api.h"
#include "pcre2posix.h"
#include "posix/message.h"
#include "posix/span.h"

#include <stdatomic.h>

static uint32_t compile_options(int flags)
{
    return (flags & REG_ICASE ? PCRE2_CASELESS : 0) | (flags & REG_NEWLINE ? PCRE2_MULTILINE : 0) |
           (flags & REG_DOTALL ? PCRE2_DOTALL : 0) | (flags & REG_NOSPEC ? PCRE2_LITERAL : 0) |
           (flags & REG_UTF ? PCRE2_UTF : 0) | (flags & REG_UCP ? PCRE2_UCP : 0) |
           (flags & REG_UNGREEDY ? PCRE2_UNGREEDY : 0);
}

static uint32_t match_options(int flags)
{
    return (flags & REG_NOTBOL ? PCRE2_NOTBOL : 0) | (flags & REG_NOTEOL ? PCRE2_NOTEOL : 0) |
           (flags & REG_NOTEMPTY ? PCRE2_NOTEMPTY : 0);
}

static int translate_compile_error(int error)
{
    switch (error) {
    case PCRE2_ERROR_END_BACKSLASH:
    case PCRE2_ERROR_END_BACKSLASH_C:
    case PCRE2_ERROR_UNKNOWN_ESCAPE:
    case PCRE2_ERROR_UNSUPPORTED_ESCAPE_SEQUENCE:
    case PCRE2_ERROR_BACKSLASH_K_IN_LOOKAROUND:
        return REG_EESCAPE;
    case PCRE2_ERROR_QUANTIFIER_OUT_OF_ORDER:
    case PCRE2_ERROR_QUANTIFIER_TOO_BIG:
        return REG_BADBR;
    case PCRE2_ERROR_QUANTIFIER_INVALID:
        return REG_BADRPT;
    case PCRE2_ERROR_MISSING_SQUARE_BRACKET:
        return REG_EBRACK;
    case PCRE2_ERROR_ESCAPE_INVALID_IN_CLASS:
    case PCRE2_ERROR_UNKNOWN_POSIX_CLASS:
        return REG_ECTYPE;
    case PCRE2_ERROR_CLASS_RANGE_ORDER:
        return REG_ERANGE;
    case PCRE2_ERROR_MISSING_CLOSING_PARENTHESIS:
    case PCRE2_ERROR_MISSING_COMMENT_CLOSING:
    case PCRE2_ERROR_UNMATCHED_CLOSING_PARENTHESIS:
        return REG_EPAREN;
    case PCRE2_ERROR_BAD_SUBPATTERN_REFERENCE:
        return REG_ESUBREG;
    case PCRE2_ERROR_NULL_PATTERN:
    case PCRE2_ERROR_BAD_LITERAL_OPTIONS:
    case PCRE2_ERROR_UNICODE_NOT_SUPPORTED:
        return REG_INVARG;
    case PCRE2_ERROR_PARENTHESES_NEST_TOO_DEEP:
    case PCRE2_ERROR_PATTERN_TOO_LARGE:
        return REG_ESIZE;
    case PCRE2_ERROR_HEAP_FAILED:
        return REG_ESPACE;
    default:
        return REG_BADPAT;
    }
}

static int translate_match_error(int error)
{
    if (error >= PCRE2_ERROR_UTF8_ERR21 && error <= PCRE2_ERROR_UTF8_ERR1)
        return REG_INVARG;
    switch (error) {
    case PCRE2_ERROR_NOMATCH:
        return REG_NOMATCH;
    case PCRE2_ERROR_MATCHLIMIT:
    case PCRE2_ERROR_HEAPLIMIT:
    case PCRE2_ERROR_NOMEMORY:
        return REG_ESPACE;
    default:
        return REG_ASSERT;
    }
}

int pcre2_regcomp(regex_t *regex, const char *pattern, int flags)
{
    if (!regex)
        return REG_INVARG;
    regex->re_pcre2_code = regex->re_match_data = NULL;
    regex->re_erroffset = 0;
    regex->re_cflags = flags;
    if (flags & REG_PEND && (uintptr_t)regex->re_endp < (uintptr_t)pattern)
        return REG_INVARG;

    int error;
    size_t length = flags & REG_PEND ? (size_t)(regex->re_endp - pattern) : PCRE2_ZERO_TERMINATED;
    pcre2_code_8 *code = pcre2_compile_8((PCRE2_SPTR8)pattern, length, compile_options(flags),
                                         &error, &regex->re_erroffset, NULL);
    if (!code)
        return translate_compile_error(error);

    uint32_t groups;
    pcre2_pattern_info_8(code, PCRE2_INFO_CAPTURECOUNT, &groups);
    regex->re_nsub = groups;
    regex->re_erroffset = PCRE2_UNSET;
    regex->re_pcre2_code = code;
    regex->re_match_data = pcre2_match_data_create_from_pattern_8(code, NULL);
    if (regex->re_match_data)
        return 0;
    pcre2_regfree(regex);
    return REG_ESPACE;
}

/* Searches the text between two offsets of the subject as though it were all there is. */
static int search_span(const regex_t *regex, pcre2_match_data_8 *data, const char *subject,
                       trx_posix_span span, size_t count, regmatch_t *matches, int flags)
{
    int set = pcre2_match_8(regex->re_pcre2_code, (PCRE2_SPTR8)subject + span.start,
                            span.end - span.start, 0, match_options(flags), data, NULL);
    if (set < 0)
        return translate_match_error(set);

    const size_t *pairs = pcre2_get_ovector_pointer_8(data);
    for (size_t group = 0; group < count; group++) {
        matches[group] = (regmatch_t){-1, -1};
        if (group >= (size_t)set || pairs[2 * group] == PCRE2_UNSET)
            continue;
        size_t first = span.start + pairs[2 * group], last = span.start + pairs[2 * group + 1];
        if (TRX_MAX(first, last) > INT_MAX)
            return REG_ESPACE; /* which is truer than offsets that have wrapped around */
        matches[group] = (regmatch_t){(regoff_t)first, (regoff_t)last};
    }
    return 0;
}

int pcre2_regexec(const regex_t *regex, const char *subject, size_t count, regmatch_t *matches,
                  int flags)
{
    trx_posix_span span;
    if (!regex || !regex->re_pcre2_code || !trx_posix_find_span(subject, matches, flags, &span))
        return REG_INVARG;
    if (regex->re_cflags & REG_NOSUB || !matches)
        count = 0;

    /* POSIX lets threads share a pattern. The first takes its match data; others make some. */
    _Atomic(void *) *slot = (_Atomic(void *) *)&regex->re_match_data;
    pcre2_match_data_8 *own = atomic_exchange_explicit(slot, NULL, memory_order_acquire);
    pcre2_match_data_8 *data =
        own ? own : pcre2_match_data_create_from_pattern_8(regex->re_pcre2_code, NULL);
    if (!data)
        return REG_ESPACE;
    int outcome = search_span(regex, data, subject, span, count, matches, flags);
    if (own)
        atomic_store_explicit(slot, own, memory_order_release);
    else
        pcre2_match_data_free_8(data);
    return outcome;
}

size_t pcre2_regerror(int error, const regex_t *regex, char *buffer, size_t room)
{
    return trx_posix_describe(error, regex ? regex->re_erroffset : SIZE_MAX, buffer, room);
}

void pcre2_regfree(regex_t *regex)
{
    if (!regex)
        return;
    pcre2_match_data_free_8(regex->re_match_data);
    pcre2_code_free_8(regex->re_pcre2_code);
    regex->re_pcre2_code = regex->re_match_data = NULL;
}
