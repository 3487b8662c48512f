/* Fills the table of starts, by transposing the members' sets eight by eight. */
#include "regset/start_table.h"

/* The more members there are, the longer the prefixes that they share. */
enum { FEW_MEMBERS = 128, DEPTH_FOR_FEW = 4 };

void trx_start_table_open(trx_start_table *table, trx_arena *lasting, size_t member_count)
{
    table->row_bytes = (member_count + 7) / 8;
    table->depth = member_count <= FEW_MEMBERS ? DEPTH_FOR_FEW : TRX_MOST_START_OFFSETS;
    /* Spare rows let the last one be read as whole words. */
    size_t rows = (table->depth + 1) * (size_t)TRX_START_UNITS + sizeof(uint64_t);
    table->rows = trx_arena_take_zeros(lasting, rows, TRX_MAX(table->row_bytes, 1));
}

/* Bit j of byte i changes places with bit i of byte j. */
static uint64_t transpose(uint64_t bits)
{
    uint64_t moved = (bits ^ bits >> 7) & 0x00AA00AA00AA00AA;
    bits ^= moved ^ moved << 7;
    moved = (bits ^ bits >> 14) & 0x0000CCCC0000CCCC;
    bits ^= moved ^ moved << 14;
    moved = (bits ^ bits >> 28) & 0x00000000F0F0F0F0;
    return bits ^ moved ^ moved << 28;
}

void trx_start_table_enter(trx_start_table *table, size_t first, const trx_start_sets *sets,
                           size_t count)
{
    uint8_t *entry = table->rows + first / 8;
    for (unsigned place = 0; place <= table->depth; place++) {
        for (unsigned unit = 0; unit < TRX_START_UNITS; unit += 8) {
            uint64_t block = 0;
            for (size_t member = 0; member < count; member++) {
                const trx_ascii_set *set =
                    place ? &sets[member].at[place - 1] : &sets[member].before;
                block |= (set->bits[unit / 64] >> unit % 64 & 0xFF) << 8 * member;
            }
            block = transpose(block);
            TRX_UNROLL
            for (unsigned row = 0; row < 8; row++, entry += table->row_bytes)
                *entry = (uint8_t)(block >> 8 * row);
        }
    }
}
