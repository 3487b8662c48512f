/* The layout of the generated tables that only this folder and set/ read. gen/unicode writes them.
 *
 * No table holds a pointer, so they all stay in shared, read-only pages.
 */
#ifndef TRX_UNICODE_TABLES_H
#define TRX_UNICODE_TABLES_H

#include <stdint.h>

#include "unicode/category.h"
#include "unicode/grapheme.h"
#include "unicode/property.h"
#include "unicode/script_run.h"

/* A run is a stretch of characters with one value: its first character, then the value in the
 * low bits. Runs are sorted, the first starts at 0, and the last goes on for ever. */
#define TRX_RUN_SHIFT 11

static inline uint32_t trx_run_first(uint32_t run)
{
    return run >> TRX_RUN_SHIFT;
}

static inline uint32_t trx_run_value(uint32_t run)
{
    return run & ((1U << TRX_RUN_SHIFT) - 1);
}

static inline const uint32_t *trx_run_find(const uint32_t *runs, uint32_t count, uint32_t c)
{
    while (count > 1) {
        uint32_t half = count / 2;
        runs += trx_run_first(runs[half]) <= c ? half : 0;
        count -= half;
    }
    return runs;
}

TRX_EXTERN const uint32_t trx_category_runs[];
TRX_EXTERN const uint32_t trx_category_run_count;
TRX_EXTERN const uint64_t trx_category_maps[][4]; /* each category's characters below 256 */

/* A value below TRX_SCRIPT_SETS is a script; the others count on into trx_script_sets. */
enum { TRX_SCRIPT_UNKNOWN, TRX_SCRIPT_COMMON, TRX_SCRIPT_INHERITED };
#define TRX_SCRIPT_SETS (64U * TRX_SCRIPT_WORDS)
TRX_EXTERN const uint32_t trx_script_runs[];
TRX_EXTERN const uint32_t trx_script_run_count;
TRX_EXTERN const uint64_t trx_script_sets[][TRX_SCRIPT_WORDS];

/* Distances from a character. Partners form a ring: the folded form, then the rest in order. */
typedef struct {
    int32_t to_folded, to_next;
} trx_case_record;

#define TRX_CASE_SHIFT 7
TRX_EXTERN const uint32_t trx_case_limit; /* nothing from here on has a partner */
TRX_EXTERN const uint8_t trx_case_index[];
TRX_EXTERN const uint8_t trx_case_blocks[];
TRX_EXTERN const trx_case_record trx_case_records[]; /* record 0 is for no partner */

/* Names are in lower case, without separators, and sorted. */
typedef struct {
    uint16_t text;     /* an offset in trx_property_text */
    uint16_t property; /* an index in trx_properties */
} trx_property_name;

TRX_EXTERN const char trx_property_text[];
TRX_EXTERN const trx_property_name trx_property_names[];
TRX_EXTERN const uint32_t trx_property_name_count;

/* The classes of set/named.h come first. A script's extension directly follows the script. */
TRX_EXTERN const trx_property trx_properties[];

/* Numbers of seven bits a byte, low bits first: for each range, its distance from the end of
 * the one before, then its size less one. */
TRX_EXTERN const uint8_t trx_property_ranges[];

#endif
