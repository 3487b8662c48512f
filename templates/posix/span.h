/* The text that regexec searches. Each POSIX library includes this after its own public header.
 *
 * Tested in tests/posix/.
 */
#ifndef TRX_POSIX_SPAN_H
#define TRX_POSIX_SPAN_H

#include <stdbool.h>
#include <string.h>

typedef struct trx_posix_span {
    size_t start, end;
} trx_posix_span;

/* Returns false if the arguments name no text. */
static inline bool trx_posix_find_span(const char *subject, const regmatch_t *matches, int flags,
                                       trx_posix_span *span)
{
    bool is_given = flags & REG_STARTEND;
    if (!subject ||
        (is_given && (!matches || matches->rm_so < 0 || matches->rm_eo < matches->rm_so)))
        return false;
    span->start = is_given ? (size_t)matches->rm_so : 0;
    span->end = is_given ? (size_t)matches->rm_eo : strlen(subject);
    return true;
}

#endif
