/* Finds a Unicode property by name. set/named.h turns the result into a set.
 *
 * Tested in tests/unicode/property_test.c.
 */
#ifndef TRX_UNICODE_PROPERTY_H
#define TRX_UNICODE_PROPERTY_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* PCRE2's auto-possessification and start hints treat each kind differently. */
typedef enum {
    TRX_PROPERTY_ANY,
    TRX_PROPERTY_CASED_LETTER,     /* L&, Lc */
    TRX_PROPERTY_MAJOR_CATEGORY,   /* L, N, ... */
    TRX_PROPERTY_CATEGORY,         /* Lu, Nd, ... */
    TRX_PROPERTY_SCRIPT,           /* sc:Greek; any form of a script that extends to nothing more */
    TRX_PROPERTY_SCRIPT_EXTENSION, /* Greek, scx:Greek */
    TRX_PROPERTY_ALPHANUMERIC,     /* Xan */
    TRX_PROPERTY_SPACE,            /* Xsp, Xps */
    TRX_PROPERTY_WORD,             /* Xwd */
    TRX_PROPERTY_UNIVERSAL_NAME,   /* Xuc */
    TRX_PROPERTY_BIDI_CLASS,
    TRX_PROPERTY_BINARY,
    TRX_PROPERTY_POSIX /* a class that \p has no name for: see set/named.h */
} trx_property_kind;

/* Each property exists once, so pointers to them can be compared. Its characters are those of
 * the categories and those of the ranges. */
typedef struct {
    uint32_t categories;
    uint16_t ranges; /* where its packed ranges start */
    uint16_t range_count;
    uint8_t kind; /* trx_property_kind */
} trx_property;

/* Finds what stands in \p{...}, such as "Lu", "Greek", "sc=Grek" or "Bidi_Class:AL", without any
 * leading ^. Case, white space, hyphens and underscores do not count. When `caseless`, Lu, Ll and
 * Lt mean Lc. Returns NULL for an unknown name. */
const trx_property *trx_property_find(const char *name, size_t length, bool caseless);

/* An inclusive range of characters. */
typedef struct {
    uint32_t first, last;
} trx_range;

/* Stores the property's `range_count` ranges, in order. */
void trx_property_unpack(const trx_property *property, trx_range *ranges);

/* The characters below 256 that have one of the categories, as a bit map. */
void trx_categories_map(uint32_t categories, uint64_t map[4]);

#endif
