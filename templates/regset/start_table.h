/* Tells which members of a set could start a match at a position, by the units around it.
 *
 * Each member has a set of the units that it admits just before a start, and one for each of the
 * first few offsets from it. The table turns these round: it has a row of bits, one for each
 * member, for every offset and unit, so ANDing a few rows gives the candidates.
 *
 * A built table never changes. Tested in tests/regset/.
 */
#ifndef TRX_REGSET_START_TABLE_H
#define TRX_REGSET_START_TABLE_H

#include "parse/tree.h"

/* Units are told apart only in ASCII, and two of those numbers have a second meaning. */
enum {
    TRX_EDGE_OF_TEXT = 0,
    /* Any unit beyond ASCII. Its character's length is not known, so no later offset counts, and
     * neither is its kind, so at the start the unit before does not count. */
    TRX_OTHER_UNIT = 127,
    TRX_START_UNITS = 128,
    TRX_MOST_START_OFFSETS = 8,
};

typedef struct trx_ascii_set {
    uint64_t bits[2];
} trx_ascii_set;

/* A newline of any convention, or the edge of the text. */
#define TRX_LINE_EDGES                                                                             \
    ((trx_ascii_set){{1 << TRX_EDGE_OF_TEXT | 1 << '\n' | 1 << '\v' | 1 << '\f' | 1 << '\r',       \
                      (uint64_t)1 << TRX_OTHER_UNIT % 64}})

/* What one pattern admits. */
typedef struct trx_start_sets {
    trx_ascii_set before, at[TRX_MOST_START_OFFSETS];
} trx_start_sets;

/* See regset/start_sets.c. */
void trx_find_start_sets(trx_arena *arena, const trx_tree *tree, trx_start_sets *sets);

static inline bool trx_ascii_set_has(const trx_ascii_set *set, unsigned unit)
{
    return set->bits[unit / 64] >> unit % 64 & 1;
}

typedef struct trx_start_table {
    uint8_t *rows; /* those for the unit before, and then those for each offset */
    size_t row_bytes;
    unsigned depth; /* how many offsets */
} trx_start_table;

void trx_start_table_open(trx_start_table *table, trx_arena *lasting, size_t member_count);

/* Enters up to eight members, from one whose number is a multiple of eight. */
void trx_start_table_enter(trx_start_table *table, size_t first, const trx_start_sets *sets,
                           size_t count);

/* The bits of 64 members, from number 64 * word on; those past the last member mean nothing. The
 * offset is -1 for the unit before. Compilers read the bytes with one load. */
TRX_INLINE uint64_t trx_members_admitting(const trx_start_table *table, size_t word,
                                          ptrdiff_t offset, uint32_t unit)
{
    size_t row = (size_t)(offset + 1) * TRX_START_UNITS + unit;
    const uint8_t *bytes = table->rows + row * table->row_bytes + 8 * word;
    return (uint64_t)bytes[0] | (uint64_t)bytes[1] << 8 | (uint64_t)bytes[2] << 16 |
           (uint64_t)bytes[3] << 24 | (uint64_t)bytes[4] << 32 | (uint64_t)bytes[5] << 40 |
           (uint64_t)bytes[6] << 48 | (uint64_t)bytes[7] << 56;
}

#endif
