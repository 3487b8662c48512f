/* Constants, addresses and fixups of AArch64 instructions. */
#include "jit/aarch64.h"

#if TRX_JIT_AARCH64

/* clang-format off */
enum {
    MOVE_INVERTED = 0x12800000, MOVE_ZEROED = 0x52800000, MOVE_KEEPING = 0x72800000,
    ARITHMETIC_CONSTANT = 0x11000000, LOGIC_CONSTANT = 0x12000000, WHICH_OPERATION = 0x60000000,
    IS_ARITHMETIC = 1 << 24, IS_SUBTRACTION = 1 << 30, SETS_FLAGS = 1 << 29, SHIFTED_BY_12 = 1 << 22,
    ADD_SIGNED_WORD = 0x0B20C000, ADDRESS_NEAR = 0x10000000, JUMP = 0x14000000,
    IS_COMPARE_AND_BRANCH = 1 << 29, BRANCHES_ON_NONZERO = 1 << 24,
    SCALED_OFFSET = 0x39000000, SMALL_OFFSET = 0x38000000, REGISTER_OFFSET = 0x38206800,
    IS_LOAD = 1 << 22, SCALES_INDEX = 1 << 12,
    WIDEN_BYTE = 0x53001C00, WIDEN_PAIR = 0x53003C00, SWAP_PAIR = 0x5AC00400, SWAP_WORD = 0x5AC00800,
    LARGEST_CONSTANT = 0xFFF,
};
/* clang-format on */

/* Sixteen bits at a time, on a background of zeros or ones. */
static void load_constant(trx_assembler *as, unsigned to, int64_t value)
{
    uint64_t background = value < 0 ? UINT64_MAX : 0;
    uint64_t different = (uint64_t)value ^ background;
    unsigned part = different ? trx_lowest_bit(different) / 16 : 0;
    uint32_t first = (value < 0 ? MOVE_INVERTED : MOVE_ZEROED) | trx_a64_wide(8);
    trx_a64_emit(as, first | part << 21 | (uint32_t)(uint16_t)(different >> 16 * part) << 5 | to);
    while (++part < 4)
        if ((uint16_t)(different >> 16 * part))
            trx_a64_emit(as, MOVE_KEEPING | trx_a64_wide(8) | part << 21 |
                                 (uint32_t)(uint16_t)((uint64_t)value >> 16 * part) << 5 | to);
}

static bool try_arithmetic(trx_assembler *as, uint32_t opcode, unsigned to, unsigned left,
                           int64_t value)
{
    uint64_t amount = value < 0 ? -(uint64_t)value : (uint64_t)value;
    uint32_t low = amount & LARGEST_CONSTANT;
    uint64_t high = amount >> 12;
    if (high > LARGEST_CONSTANT || (high && low && opcode & SETS_FLAGS))
        return false;
    opcode = (opcode | ARITHMETIC_CONSTANT) ^ (value < 0 ? IS_SUBTRACTION : 0);
    if (high)
        trx_a64_encode(as, opcode | SHIFTED_BY_12 | (uint32_t)high << 10, to, left, 0);
    if (low || !high)
        trx_a64_encode(as, opcode | low << 10, to, high ? to : left, 0);
    return true;
}

/* Of the masks that an instruction can hold, this finds those that are one run of ones. */
static bool try_logic(trx_assembler *as, uint32_t opcode, unsigned bits, unsigned to, unsigned left,
                      uint64_t mask)
{
    if (!mask)
        return false;
    unsigned low = trx_lowest_bit(mask);
    unsigned length = trx_highest_bit(mask) - low + 1;
    if (length == bits || trx_count_bits(mask) != length)
        return false;
    uint32_t fields = (uint32_t)(bits == 64) << 22 | (bits - low) % bits << 16 | (length - 1) << 10;
    trx_a64_encode(as, opcode | LOGIC_CONSTANT | fields, to, left, 0);
    return true;
}

void trx_a64_with_constant(trx_assembler *as, trx_a64_operation operation, unsigned size,
                           unsigned to, unsigned left, int64_t value)
{
    uint32_t opcode = (operation & WHICH_OPERATION) | trx_a64_wide(size);
    uint64_t mask = size == 8 ? (uint64_t)value : (uint32_t)value;
    if (operation & IS_ARITHMETIC
            ? try_arithmetic(as, opcode, to, left, size == 8 ? value : (int32_t)value)
            : try_logic(as, opcode, size == 8 ? 64 : 32, to, left, mask))
        return;
    load_constant(as, TRX_A64_CONSTANT, (int64_t)mask);
    trx_a64_encode(as, operation | trx_a64_wide(size), to, left, TRX_A64_CONSTANT);
}

/* Returns the register that holds base + index * scale. That is `to` if there is an index. */
static unsigned add_index(trx_assembler *as, unsigned to, trx_operand memory)
{
    if (memory.index == TRX_R_NONE)
        return trx_a64_number(memory.base);
    trx_a64_encode(as, TRX_A64_ADD | trx_a64_wide(8) | trx_lowest_bit(memory.scale) << 10, to,
                   trx_a64_number(memory.base), trx_a64_number(memory.index));
    return to;
}

static void transfer(trx_assembler *as, uint32_t direction, unsigned reg, trx_operand memory)
{
    unsigned shift = trx_lowest_bit(memory.size);
    uint32_t opcode = direction | shift << 30;
    int64_t offset = memory.value;
    if (memory.index != TRX_R_NONE && !offset &&
        (memory.scale == 1 || memory.scale == memory.size)) {
        trx_a64_encode(as, opcode | REGISTER_OFFSET | (memory.scale > 1 ? SCALES_INDEX : 0), reg,
                       trx_a64_number(memory.base), trx_a64_number(memory.index));
        return;
    }
    unsigned base = add_index(as, TRX_A64_ADDRESS, memory);
    if (offset >= 0 && offset % memory.size == 0 && offset >> shift <= LARGEST_CONSTANT) {
        trx_a64_encode(as, opcode | SCALED_OFFSET | (uint32_t)(offset >> shift) << 10, reg, base,
                       0);
    } else if (offset >= -256 && offset < 256) {
        trx_a64_encode(as, opcode | SMALL_OFFSET | ((uint32_t)offset & 0x1FF) << 12, reg, base, 0);
    } else {
        load_constant(as, TRX_A64_CONSTANT, offset);
        trx_a64_encode(as, opcode | REGISTER_OFFSET, reg, base, TRX_A64_CONSTANT);
    }
}

static void copy_register(trx_assembler *as, unsigned to, unsigned from, unsigned size)
{
    if (size < 4)
        trx_a64_encode(as, size == 1 ? WIDEN_BYTE : WIDEN_PAIR, to, from, 0);
    else
        trx_a64_encode(as, TRX_A64_OR | trx_a64_wide(size), to, TRX_A64_ZERO, from);
}

static void load_address(trx_assembler *as, unsigned to, trx_operand address)
{
    unsigned base = add_index(as, to, address);
    if (address.value || base != to)
        trx_a64_with_constant(as, TRX_A64_ADD, 8, to, base, address.value);
}

void trx_a64_load(trx_assembler *as, unsigned to, trx_operand from)
{
    switch (from.kind) {
    case TRX_IN_REGISTER:
        copy_register(as, to, trx_a64_number(from.base), from.size);
        break;
    case TRX_CONSTANT:
        load_constant(as, to, from.value);
        break;
    case TRX_ADDRESS:
        load_address(as, to, from);
        break;
    case TRX_LABEL:
        trx_asm_add_fixup(as, (trx_fixup){.kind = TRX_A64_LABEL_ADDRESS,
                                          .label = (trx_asm_label)from.value,
                                          .detail = ADDRESS_NEAR | to,
                                          .size = 16,
                                          .short_size = 4});
        break;
    default:
        transfer(as, IS_LOAD, to, from);
        if (from.is_swapped)
            trx_a64_encode(as, from.size == 2 ? SWAP_PAIR : SWAP_WORD, to, to, 0);
    }
}

void trx_a64_store(trx_assembler *as, trx_operand to, unsigned from)
{
    transfer(as, 0, from, to);
}

const uint32_t trx_asm_short_reach = (1 << 20) - 64;

static uint32_t far_field(int32_t distance)
{
    return (uint32_t)distance >> 2 & 0x3FFFFFF;
}

static uint32_t near_field(int32_t distance)
{
    return ((uint32_t)distance >> 2 & 0x7FFFF) << 5;
}

/* Every label is a multiple of four bytes away. */
void trx_asm_write_fixup(uint8_t *to, const trx_fixup *fixup, int32_t distance)
{
    uint32_t words[4] = {fixup->detail};
    if (fixup->kind == TRX_FIXUP_JUMP || fixup->kind == TRX_A64_CALL) {
        words[0] |= far_field(distance);
    } else if (fixup->size == 4) {
        words[0] |= near_field(distance);
    } else if (fixup->kind == TRX_A64_BRANCH) {
        /* The opposite branch skips a jump. */
        words[0] ^= near_field(8) | (words[0] & IS_COMPARE_AND_BRANCH ? BRANCHES_ON_NONZERO : 1);
        words[1] = JUMP | far_field(distance - 4);
    } else {
        uint32_t reg = fixup->detail & 31;
        words[1] = MOVE_ZEROED | ((uint32_t)distance & 0xFFFF) << 5 | TRX_A64_CONSTANT;
        words[2] = MOVE_KEEPING | 1 << 21 | (uint32_t)distance >> 16 << 5 | TRX_A64_CONSTANT;
        words[3] = ADD_SIGNED_WORD | trx_a64_wide(8) | TRX_A64_CONSTANT << 16 | reg << 5 | reg;
    }
    memcpy(to, words, fixup->size);
}

#endif
