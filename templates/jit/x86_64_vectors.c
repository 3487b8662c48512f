/* The x86-64 back end: testing sixteen units against a set at once.
 *
 * It uses 128-bit registers only. Most runs are shorter than that, and a long one goes to a kernel.
 */
#include "jit/x86_64.h"
#include "scan/processor.h"

#if TRX_JIT_X86_64

/* clang-format off */
enum {
    PLAIN = TRX_VEX_66 | TRX_VEX_0F, EXTENDED = TRX_VEX_66 | TRX_VEX_0F38,
    LOAD = TRX_VEX_F3 | TRX_VEX_0F | 0x6F, SHUFFLE = EXTENDED | 0x00,
    MINIMUM_16 = EXTENDED | 0x3A, MINIMUM_32 = EXTENDED | 0x3B,
    PACK_16 = PLAIN | 0x67, PACK_32 = EXTENDED | 0x2B,
    SHIFT_16 = PLAIN | 0x71, SHIFT_RIGHT_EXTENSION = 2, EQUAL = PLAIN | 0x74, TOP_BITS = PLAIN | 0xD7,
    AND = PLAIN | 0xDB, OR = PLAIN | 0xEB, XOR = PLAIN | 0xEF, ADD_16 = PLAIN | 0xFD,
    UNITS = 0, FIRST, SECOND, THIRD, FOURTH, /* the vector registers */
    MOST_COMPARED = 3,
};
/* clang-format on */

bool trx_asm_has_vectors(void)
{
    uint32_t kernel = trx_kernel_in_use();
    return kernel == TRIREX_KERNEL_AVX2 || kernel == TRIREX_KERNEL_AVX512;
}

static trx_operand table(trx_assembler *as, const uint8_t bytes[16])
{
    return trx_address_of_label(trx_asm_store_constant(as, bytes, 16));
}

static trx_operand repeated(trx_assembler *as, unsigned value, unsigned lane_size)
{
    uint8_t bytes[16] = {0};
    for (unsigned lane = 0; lane < sizeof bytes; lane += lane_size)
        memcpy(bytes + lane, &value, lane_size);
    return table(as, bytes);
}

static trx_operand load_swapped(trx_assembler *as, unsigned to, trx_operand memory)
{
    uint8_t order[16];
    for (unsigned byte = 0; byte < sizeof order; byte++)
        order[byte] = (uint8_t)(byte ^ (memory.size - 1U));
    trx_x86_encode_vex(as, LOAD, to, 0, memory);
    trx_x86_encode_vex(as, SHUFFLE, to, to, table(as, order));
    return trx_x86_direct(to);
}

/* Replaces each 16-bit lane with the number of its block, or with more than 255 for the last. */
static void number_blocks(trx_assembler *as, unsigned lanes)
{
    static const uint8_t shifts[] = {TRX_SMALL_BLOCK_SHIFT, TRX_LARGE_BLOCK_SHIFT};
    static const uint8_t bases[] = {TRX_SMALL_BLOCK_BASE, TRX_LARGE_BLOCK_BASE};
    for (unsigned size = 0; size < 2; size++) {
        trx_x86_encode_vex(as, SHIFT_16, SHIFT_RIGHT_EXTENSION, SECOND + size,
                           trx_x86_direct(lanes));
        trx_x86_byte(as, shifts[size]);
        trx_x86_encode_vex(as, ADD_16, SECOND + size, SECOND + size, repeated(as, bases[size], 2));
    }
    trx_x86_encode_vex(as, MINIMUM_16, lanes, lanes, trx_x86_direct(SECOND));
    trx_x86_encode_vex(as, MINIMUM_16, lanes, lanes, trx_x86_direct(THIRD));
}

/* Loads the units as bytes. Packing takes lanes for signed, so they are bounded first. */
static void load_units(trx_assembler *as, trx_operand memory, trx_narrowing narrowing)
{
    unsigned size = memory.size;
    if (size == 1) {
        trx_x86_encode_vex(as, LOAD, UNITS, 0, memory);
        return;
    }
    bool by_block = narrowing == TRX_BY_BLOCK, needs_bound = !by_block || size == 4;
    if (needs_bound)
        trx_x86_encode_vex(as, LOAD, FOURTH, 0,
                           repeated(as, by_block ? UINT16_MAX : UINT8_MAX, size));
    for (unsigned part = 0; part < size; part++, memory.value += 16) {
        trx_operand lanes = memory.is_swapped ? load_swapped(as, part, memory) : memory;
        if (needs_bound)
            trx_x86_encode_vex(as, size == 2 ? MINIMUM_16 : MINIMUM_32, part, FOURTH, lanes);
        else
            trx_x86_encode_vex(as, LOAD, part, 0, lanes);
    }
    if (size == 4) {
        trx_x86_encode_vex(as, PACK_32, UNITS, UNITS, trx_x86_direct(FIRST));
        trx_x86_encode_vex(as, PACK_32, FIRST, SECOND, trx_x86_direct(THIRD));
    }
    for (unsigned part = UNITS; by_block && part <= FIRST; part++)
        number_blocks(as, part);
    trx_x86_encode_vex(as, PACK_16, UNITS, UNITS, trx_x86_direct(FIRST));
}

/* Both ways of testing leave FIRST with all bits set in the lanes whose membership is `side`. */

static void compare_with_each(trx_assembler *as, const trx_unit_set *set, bool side)
{
    unsigned to = FIRST;
    for (unsigned unit = 0; unit < 256; unit++) {
        if (set->has[unit] != side)
            continue;
        trx_x86_encode_vex(as, EQUAL, to, UNITS, repeated(as, unit, 1));
        if (to == SECOND)
            trx_x86_encode_vex(as, OR, FIRST, FIRST, trx_x86_direct(SECOND));
        to = SECOND;
    }
}

/* A shuffle gives 0 for a unit with its top bit set, so each half of the set has its own. */
static bool look_up_rows(trx_assembler *as, const trx_unit_set *set, bool side, unsigned half)
{
    uint8_t rows[16];
    uint8_t any = 0;
    for (unsigned row = 0; row < sizeof rows; row++)
        any |= rows[row] = side ? (uint8_t)~set->rows[16 * half + row] : set->rows[16 * half + row];
    if (half && !any)
        return false;
    if (half)
        trx_x86_encode_vex(as, XOR, THIRD, UNITS, repeated(as, 0x80, 1));
    trx_x86_encode_vex(as, LOAD, FIRST + half, 0, table(as, rows));
    trx_x86_encode_vex(as, SHUFFLE, FIRST + half, FIRST + half,
                       trx_x86_direct(half ? THIRD : UNITS));
    return true;
}

static void look_up_nibbles(trx_assembler *as, const trx_unit_set *set, bool side)
{
    static const uint8_t columns[16] = {1, 2, 4, 8, 16, 32, 64, 128, 1, 2, 4, 8, 16, 32, 64, 128};
    look_up_rows(as, set, side, 0);
    if (look_up_rows(as, set, side, 1))
        trx_x86_encode_vex(as, OR, FIRST, FIRST, trx_x86_direct(SECOND));
    trx_x86_encode_vex(as, SHIFT_16, SHIFT_RIGHT_EXTENSION, SECOND, trx_x86_direct(UNITS));
    trx_x86_byte(as, 4);
    trx_x86_encode_vex(as, AND, SECOND, SECOND, repeated(as, 15, 1));
    trx_x86_encode_vex(as, LOAD, THIRD, 0, table(as, columns));
    trx_x86_encode_vex(as, SHUFFLE, THIRD, THIRD, trx_x86_direct(SECOND));
    trx_x86_encode_vex(as, AND, FIRST, FIRST, trx_x86_direct(THIRD));
    trx_x86_encode_vex(as, EQUAL, FIRST, FIRST, repeated(as, 0, 1));
}

void trx_asm_classify(trx_assembler *as, trx_operand to, trx_operand first_unit,
                      trx_narrowing narrowing, const trx_unit_set *set, bool wanted)
{
    unsigned members = 0;
    for (unsigned row = 0; row < sizeof set->rows; row++)
        members += trx_count_bits(set->rows[row]);
    bool side = members < 128;
    unsigned rarer = side ? members : 256 - members;
    load_units(as, trx_x86_operand(first_unit), narrowing);
    if (rarer >= 1 && rarer <= MOST_COMPARED) {
        compare_with_each(as, set, side);
    } else {
        side = set->has[0x80];
        look_up_nibbles(as, set, side);
    }
    trx_x86_encode_vex(as, TOP_BITS, trx_x86_operand(to).base, 0, trx_x86_direct(FIRST));
    if (side != wanted)
        trx_asm_compute(as, trx_sized(to, 4), TRX_XOR, trx_constant(0xFFFF));
}

#endif
