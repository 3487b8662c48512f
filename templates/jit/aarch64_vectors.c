/* The AArch64 back end: testing sixteen units against a set at once, with NEON. */
#include "jit/aarch64.h"
#include "scan/processor.h"

#if TRX_JIT_AARCH64

/* clang-format off */
enum {
    LOAD_ONE = 0x4C407000, LOAD_TWO = 0x4C40A000, LOAD_THREE = 0x4C406000, LOAD_FOUR = 0x4C402000,
    SWAP_PAIRS = 0x4E201800, SWAP_WORDS = 0x6E200800,
    SATURATE_PAIRS = 0x2E214800, SATURATE_WORDS = 0x2E614800, INTO_UPPER_HALF = 1 << 30,
    SHIFT_RIGHT_3 = 0x6F0D0400, REPEAT_7 = 0x4F00E4E0, AND = 0x4E201C00, SHARES_BITS = 0x4E208C00,
    LOOK_UP_16 = 0x4E000000, LOOK_UP_32 = 0x4E002000, ADD_NEIGHBOURS = 0x4E20BC00,
    LOW_16_BITS = 0x0E023C00, REPEAT_PAIR = 0x4F008400, ADD_SHIFTED_PAIRS = 0x6F001400,
    LESSER_PAIRS = 0x6E606C00,
    UNITS = 0, FIRST, SECOND, THIRD, BITMAP, BITMAP_END, POWERS, /* the vector registers */
};
/* clang-format on */

bool trx_asm_has_vectors(void)
{
    return trx_kernel_in_use() == TRIREX_KERNEL_NEON;
}

/* Packs two neighbouring registers into one, at half the lane size. */
static void saturate(trx_assembler *as, uint32_t opcode, unsigned to, unsigned from)
{
    trx_a64_encode(as, opcode, to, from, 0);
    trx_a64_encode(as, opcode | INTO_UPPER_HALF, to, from + 1, 0);
}

/* Replaces each 16-bit lane with the number of its block, or with more than 255 for the last. */
static void number_blocks(trx_assembler *as, unsigned lanes)
{
    static const uint8_t shifts[] = {TRX_SMALL_BLOCK_SHIFT, TRX_LARGE_BLOCK_SHIFT};
    static const uint8_t bases[] = {TRX_SMALL_BLOCK_BASE, TRX_LARGE_BLOCK_BASE};
    for (unsigned size = 0; size < 2; size++) {
        trx_a64_encode(as, REPEAT_PAIR, SECOND + size, bases[size] & 31U, bases[size] >> 5U);
        trx_a64_encode(as, ADD_SHIFTED_PAIRS, SECOND + size, lanes, 32U - shifts[size]);
    }
    trx_a64_encode(as, LESSER_PAIRS, lanes, lanes, SECOND);
    trx_a64_encode(as, LESSER_PAIRS, lanes, lanes, THIRD);
}

/* Loads the units as bytes. */
static void load_units(trx_assembler *as, trx_operand memory, trx_narrowing narrowing)
{
    static const uint32_t loads[] = {[1] = LOAD_ONE, [2] = LOAD_TWO, [4] = LOAD_FOUR};
    unsigned size = memory.size;
    trx_a64_load(as, TRX_A64_ADDRESS, trx_address_of(memory));
    trx_a64_encode(as, loads[size], UNITS, TRX_A64_ADDRESS, 0);
    for (unsigned part = 0; memory.is_swapped && part < size; part++)
        trx_a64_encode(as, size == 2 ? SWAP_PAIRS : SWAP_WORDS, part, part, 0);
    if (size == 4) {
        saturate(as, SATURATE_WORDS, UNITS, UNITS);
        saturate(as, SATURATE_WORDS, FIRST, SECOND);
    }
    for (unsigned part = UNITS; size > 1 && narrowing == TRX_BY_BLOCK && part <= FIRST; part++)
        number_blocks(as, part);
    if (size > 1)
        saturate(as, SATURATE_PAIRS, UNITS, UNITS);
}

/* Loads a bit for each unit with the wanted membership, and the powers of two twice over. */
static void load_tables(trx_assembler *as, const trx_unit_set *set, bool wanted)
{
    uint8_t tables[48] = {0};
    for (unsigned unit = 0; unit < 256; unit++)
        tables[unit / 8] |= (uint8_t)((set->has[unit] == wanted) << unit % 8);
    for (unsigned lane = 0; lane < 16; lane++)
        tables[32 + lane] = (uint8_t)(1 << lane % 8);
    trx_asm_label label = trx_asm_store_constant(as, tables, sizeof tables);
    trx_a64_load(as, TRX_A64_ADDRESS, trx_address_of_label(label));
    trx_a64_encode(as, LOAD_THREE, BITMAP, TRX_A64_ADDRESS, 0);
}

void trx_asm_classify(trx_assembler *as, trx_operand to, trx_operand first_unit,
                      trx_narrowing narrowing, const trx_unit_set *set, bool wanted)
{
    load_units(as, first_unit, narrowing);
    load_tables(as, set, wanted);
    trx_a64_encode(as, SHIFT_RIGHT_3, FIRST, UNITS, 0);
    trx_a64_encode(as, LOOK_UP_32, FIRST, BITMAP, FIRST);
    trx_a64_encode(as, REPEAT_7, SECOND, 0, 0);
    trx_a64_encode(as, AND, SECOND, SECOND, UNITS);
    trx_a64_encode(as, LOOK_UP_16, SECOND, POWERS, SECOND);
    trx_a64_encode(as, SHARES_BITS, FIRST, FIRST, SECOND);
    /* No instruction gathers a bit from each lane, so each half's powers of two are summed. */
    trx_a64_encode(as, AND, FIRST, FIRST, POWERS);
    for (int round = 0; round < 3; round++)
        trx_a64_encode(as, ADD_NEIGHBOURS, FIRST, FIRST, FIRST);
    trx_a64_encode(as, LOW_16_BITS, trx_a64_number(to.base), FIRST, 0);
}

#endif
