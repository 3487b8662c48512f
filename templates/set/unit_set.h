/* A set of code units, laid out for scanning: one table for a unit at a time, one for vectors.
 *
 * Invariants:
 * - It holds no pointers, so it can live in the compiled block.
 * - Units over 255 all get the same answer.
 *
 * Tested in tests/scan/span_test.c.j2.
 */
#ifndef TRX_UNIT_SET_H
#define TRX_UNIT_SET_H

#include <stdbool.h>
#include <stdint.h>

typedef struct {
    uint8_t has[256]; /* 0 or 1 */
    uint8_t rows[32]; /* for byte shuffles: bit (u >> 4) & 7 of rows[(u & 15) + 16 * (u >> 7)] */
    uint8_t above;    /* 0 or 1: the answer for every unit over 255 */
    bool is_full;     /* a run of these needs no scan */
} trx_unit_set;

/* Unit u is a member if bit u % 64 of bits[u / 64] is set. */
void trx_unit_set_fill(trx_unit_set *set, const uint64_t bits[4], bool above);

static inline bool trx_unit_set_has(const trx_unit_set *set, uint32_t unit)
{
    return unit > UINT8_MAX ? set->above : set->has[unit];
}

/* A set that tells wide units apart too, roughly: by their page of 256. */
typedef struct {
    trx_unit_set low;   /* its answer above 255 serves only for units above 65,535 */
    trx_unit_set pages; /* of which every unit is a member */
} trx_paged_set;

static inline bool trx_paged_set_has(const trx_paged_set *set, uint32_t unit)
{
    return unit > UINT8_MAX && unit <= UINT16_MAX ? set->pages.has[unit >> 8]
                                                  : trx_unit_set_has(&set->low, unit);
}

#endif
