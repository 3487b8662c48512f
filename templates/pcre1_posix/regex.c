/* The functions of <regex.h>, over the public interface of the 8-bit PCRE1 library.
 *
 * Tested in tests/posix/pcre1_test.c.
 */
#include "base/compiler.h"
#include "pcre.h"
#include "pcreposix.h"
#include "posix/message.h"
#include "posix/span.h"

#include <limits.h>

enum { GROUPS_ON_STACK = 32 };

static int compile_options(int flags)
{
    return (flags & REG_ICASE ? PCRE_CASELESS : 0) | (flags & REG_NEWLINE ? PCRE_MULTILINE : 0) |
           (flags & REG_DOTALL ? PCRE_DOTALL : 0) | (flags & REG_NOSUB ? PCRE_NO_AUTO_CAPTURE : 0) |
           (flags & REG_UTF8 ? PCRE_UTF8 : 0) | (flags & REG_UCP ? PCRE_UCP : 0) |
           (flags & REG_UNGREEDY ? PCRE_UNGREEDY : 0);
}

static int match_options(int flags)
{
    return (flags & REG_NOTBOL ? PCRE_NOTBOL : 0) | (flags & REG_NOTEOL ? PCRE_NOTEOL : 0) |
           (flags & REG_NOTEMPTY ? PCRE_NOTEMPTY : 0);
}

/* pcre.h has no names for these numbers; gen/api/pcre1_errors.toml says what each means. */
static int translate_compile_error(int error)
{
    static const unsigned char errors[] = {
        [1] = REG_EESCAPE,  [2] = REG_EESCAPE, [3] = REG_EESCAPE,  [4] = REG_BADBR,
        [5] = REG_BADBR,    [6] = REG_EBRACK,  [7] = REG_ECTYPE,   [8] = REG_ERANGE,
        [9] = REG_BADRPT,   [14] = REG_EPAREN, [15] = REG_ESUBREG, [16] = REG_INVARG,
        [17] = REG_INVARG,  [18] = REG_EPAREN, [20] = REG_ESIZE,   [21] = REG_ESPACE,
        [22] = REG_EPAREN,  [23] = REG_ASSERT, [30] = REG_ECTYPE,  [32] = REG_INVARG,
        [37] = REG_EESCAPE, [56] = REG_INVARG};
    return (size_t)error < TRX_COUNT(errors) && errors[error] ? errors[error] : REG_BADPAT;
}

static int translate_match_error(int error)
{
    switch (error) {
    case PCRE_ERROR_NOMATCH:
        return REG_NOMATCH;
    case PCRE_ERROR_NULL:
    case PCRE_ERROR_BADOPTION:
    case PCRE_ERROR_BADMAGIC:
    case PCRE_ERROR_BADMODE:
    case PCRE_ERROR_BADUTF8:
    case PCRE_ERROR_BADUTF8_OFFSET:
        return REG_INVARG;
    case PCRE_ERROR_NOMEMORY:
    case PCRE_ERROR_MATCHLIMIT:
        return REG_ESPACE;
    default:
        return REG_ASSERT;
    }
}

int pcreposix_regcomp(regex_t *regex, const char *pattern, int flags)
{
    if (!regex)
        return REG_INVARG;
    const char *message;
    int error, offset, groups;
    regex->re_pcre =
        pcre_compile2(pattern, compile_options(flags), &error, &message, &offset, NULL);
    if (!regex->re_pcre) {
        regex->re_erroffset = (size_t)offset;
        return translate_compile_error(error);
    }
    pcre_fullinfo(regex->re_pcre, NULL, PCRE_INFO_CAPTURECOUNT, &groups);
    regex->re_nsub = (size_t)groups;
    regex->re_erroffset = SIZE_MAX;
    return 0;
}

/* regex_t has no room for the flags, so REG_NOSUB is known by the option that it became. */
static bool reports_groups(const regex_t *regex)
{
    unsigned long options = 0;
    pcre_fullinfo(regex->re_pcre, NULL, PCRE_INFO_OPTIONS, &options);
    return !(options & PCRE_NO_AUTO_CAPTURE);
}

static int search(const regex_t *regex, const char *subject, int length, size_t count,
                  regmatch_t *matches, int flags)
{
    int on_stack[3 * GROUPS_ON_STACK];
    size_t groups = TRX_MIN(count, regex->re_nsub + 1);
    int *vector = groups <= GROUPS_ON_STACK ? on_stack : pcre_malloc(3 * groups * sizeof(int));
    if (!vector)
        return REG_ESPACE;
    int result = pcre_exec(regex->re_pcre, NULL, subject, length, 0, match_options(flags), vector,
                           (int)(3 * groups));
    size_t set = result > 0 ? (size_t)result : groups;
    for (size_t group = 0; result >= 0 && group < count; group++)
        matches[group] = group < set ? (regmatch_t){vector[2 * group], vector[2 * group + 1]}
                                     : (regmatch_t){-1, -1};
    if (vector != on_stack)
        pcre_free(vector);
    return result >= 0 ? 0 : translate_match_error(result);
}

int pcreposix_regexec(const regex_t *regex, const char *subject, size_t count, regmatch_t *matches,
                      int flags)
{
    trx_posix_span span;
    if (!regex || !regex->re_pcre || !trx_posix_find_span(subject, matches, flags, &span))
        return REG_INVARG;
    if (span.end > INT_MAX)
        return REG_ESPACE;
    if (!matches || (count && !reports_groups(regex)))
        count = 0;
    return search(regex, subject + span.start, (int)(span.end - span.start), count, matches, flags);
}

size_t pcreposix_regerror(int error, const regex_t *regex, char *buffer, size_t room)
{
    return trx_posix_describe(error, regex ? regex->re_erroffset : SIZE_MAX, buffer, room);
}

void pcreposix_regfree(regex_t *regex)
{
    if (regex && regex->re_pcre) {
        pcre_free(regex->re_pcre);
        regex->re_pcre = NULL;
    }
}
