/* Character tables: the case and kind of each character below 256, when Unicode is not in use.
 *
 * The layout is PCRE2's, because applications store such tables and hand them back.
 */
#ifndef TRX_BASE_TABLES_H
#define TRX_BASE_TABLES_H

#include "base/compiler.h"

typedef enum {
    TRX_CLASS_SPACE,
    TRX_CLASS_XDIGIT,
    TRX_CLASS_DIGIT,
    TRX_CLASS_UPPER,
    TRX_CLASS_LOWER,
    TRX_CLASS_WORD,
    TRX_CLASS_GRAPH,
    TRX_CLASS_PRINT,
    TRX_CLASS_PUNCT,
    TRX_CLASS_CNTRL,
    TRX_CLASS_COUNT
} trx_class;

enum {
    TRX_TYPE_SPACE = 0x01,
    TRX_TYPE_LETTER = 0x02,
    TRX_TYPE_LOWER = 0x04,
    TRX_TYPE_DIGIT = 0x08,
    TRX_TYPE_WORD = 0x10
};

typedef struct trx_tables {
    uint8_t lower[256];
    uint8_t other_case[256];
    uint8_t classes[TRX_CLASS_COUNT][32]; /* a bit per character, lowest first */
    uint8_t types[256];                   /* TRX_TYPE_* bits */
} trx_tables;

/* The "C" locale. */
TRX_EXTERN const trx_tables trx_default_tables;

void trx_tables_from_locale(trx_tables *tables);

static inline bool trx_tables_have(const trx_tables *tables, trx_class which, uint32_t character)
{
    return character < 256 && tables->classes[which][character / 8] >> character % 8 & 1;
}

static inline const trx_tables *trx_tables_or_default(const trx_tables *tables)
{
    return tables ? tables : &trx_default_tables;
}

#endif
