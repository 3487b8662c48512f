/* Fills a set of code units from a bitmap, several units at a step: compiling does it per class. */
#include "set/unit_set.h"

#include <stddef.h>
#include <string.h>

/* The four bits of a nibble, a byte each. */
static const uint8_t spread_nibble[16][4] = {
    {0, 0, 0, 0}, {1, 0, 0, 0}, {0, 1, 0, 0}, {1, 1, 0, 0}, {0, 0, 1, 0}, {1, 0, 1, 0},
    {0, 1, 1, 0}, {1, 1, 1, 0}, {0, 0, 0, 1}, {1, 0, 0, 1}, {0, 1, 0, 1}, {1, 1, 0, 1},
    {0, 0, 1, 1}, {1, 0, 1, 1}, {0, 1, 1, 1}, {1, 1, 1, 1},
};

/* Folds 128 flags into 16 rows. No flag is shifted out of its byte, so byte order is no matter. */
static void fill_rows(uint8_t *rows, const uint8_t *has)
{
    uint64_t folded[2] = {0, 0};
    for (size_t column = 0; column < 8; column++) {
        uint64_t flags[2];
        memcpy(flags, has + 16 * column, sizeof flags);
        folded[0] |= flags[0] << column;
        folded[1] |= flags[1] << column;
    }
    memcpy(rows, folded, sizeof folded);
}

void trx_unit_set_fill(trx_unit_set *set, const uint64_t bits[4], bool above)
{
    for (size_t word = 0; word < 4; word++) {
        uint8_t *has = set->has + 64 * word;
        uint64_t rest = bits[word];
        if (rest == 0 || rest == UINT64_MAX) {
            memset(has, rest != 0, 64);
            continue;
        }
        for (size_t unit = 0; unit < 64; unit += 4, rest >>= 4)
            memcpy(has + unit, spread_nibble[rest & 15], 4);
    }
    fill_rows(set->rows, set->has);
    fill_rows(set->rows + 16, set->has + 128);
    set->above = above;
    set->is_full = above && (bits[0] & bits[1] & bits[2] & bits[3]) == UINT64_MAX;
}
