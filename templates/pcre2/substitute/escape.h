/* Reads the escapes that replacements share with patterns. */
#ifndef TRX_PCRE2_SUBSTITUTE_ESCAPE_H
#define TRX_PCRE2_SUBSTITUTE_ESCAPE_H

#include "program/pattern.h"

typedef enum {
    TRX_ESCAPE_IS_BAD,
    TRX_ESCAPE_IS_CHARACTER,
    TRX_ESCAPE_IS_GROUP,   /* \1, \g<1> */
    TRX_ESCAPE_OPENS_NAME, /* the \g of \g<name> */
} trx_escape_meaning;

typedef struct trx_escape_reader trx_escape_reader;

/* The escapes follow the pattern's options and its number of groups. */
trx_escape_reader *trx_escape_reader_open(trx_arena *arena, const trx_pattern *pattern,
                                          const void *replacement, size_t length);

/* Reads from an offset just after a backslash, and stores the character or the group. The offset
 * moves to the end of the escape, or to where its error is reported. UTF is not decoded. */
trx_escape_meaning trx_escape_reader_take(trx_escape_reader *reader, size_t *offset,
                                          uint32_t *value);

#endif
