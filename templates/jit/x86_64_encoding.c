/* Prefixes and operand bytes of x86-64 instructions. */
#include "jit/memory.h"
#include "jit/x86_64.h"

#if TRX_HAS_BACK_END

/* RSI and RDI are the back end's own. */
static const uint8_t numbers[] = {
    [TRX_R_FRAME] = TRX_RBP,   [TRX_R_SUBJECT] = TRX_RBX,
    [TRX_R_AT] = TRX_R12,      [TRX_R_END] = TRX_R13,
    [TRX_R_CHOICE] = TRX_R14,  [TRX_R_UNDO] = TRX_R15,
    [TRX_R_PROGRAM] = TRX_R11, [TRX_R_HELD] = TRX_R10,
    [TRX_R_FROM] = TRX_R9,     [TRX_R_A] = TRX_RAX,
    [TRX_R_B] = TRX_RCX,       [TRX_R_C] = TRX_RDX,
    [TRX_R_D] = TRX_R8,        [TRX_R_NONE] = TRX_X86_NO_REGISTER,
};

trx_operand trx_x86_operand(trx_operand operand)
{
    bool is_indexed = operand.kind == TRX_IN_MEMORY || operand.kind == TRX_ADDRESS;
    operand.base = numbers[operand.base];
    operand.index = is_indexed ? numbers[operand.index] : TRX_X86_NO_REGISTER;
    return operand;
}

/* The fourth bit of each register number goes in the prefix. */
static unsigned high_bits(unsigned reg, trx_operand other)
{
    if (other.kind == TRX_LABEL)
        return (reg & 8) >> 1;
    return (reg & 8) >> 1 | (other.index & 8) >> 2 | (other.base & 8) >> 3;
}

static void write_memory(trx_assembler *as, unsigned reg, trx_operand memory)
{
    int32_t offset = (int32_t)memory.value;
    unsigned base = memory.base & 7;
    unsigned offset_bytes = offset == 0 && base != TRX_RBP ? 0 : offset == (int8_t)offset ? 1 : 4;
    unsigned mode = offset_bytes == 4 ? 0x80 : offset_bytes << 6;
    bool has_index = memory.index != TRX_X86_NO_REGISTER;
    if (has_index || base == TRX_RSP) {
        trx_x86_byte(as, mode | reg << 3 | TRX_RSP);
        trx_x86_byte(as, has_index
                             ? trx_lowest_bit(memory.scale) << 6 | (memory.index & 7U) << 3 | base
                             : TRX_RSP << 3 | base);
    } else {
        trx_x86_byte(as, mode | reg << 3 | base);
    }
    if (offset_bytes)
        trx_asm_bytes(as, &offset, offset_bytes);
}

/* A place is addressed from the end of the instruction, so no constant may follow one. */
static void write_operands(trx_assembler *as, unsigned reg, trx_operand other)
{
    if (other.kind == TRX_IN_REGISTER) {
        trx_x86_byte(as, 0xC0 | (reg & 7) << 3 | (other.base & 7));
    } else if (other.kind == TRX_LABEL) {
        trx_x86_byte(as, (reg & 7) << 3 | TRX_RBP);
        trx_asm_distance(as, (trx_asm_label)other.value, 0);
    } else {
        write_memory(as, reg & 7, other);
    }
}

void trx_x86_encode(trx_assembler *as, unsigned size, uint32_t opcode, unsigned reg,
                    trx_operand other)
{
    if (size == 2)
        trx_x86_byte(as, 0x66);
    if (opcode >> 16)
        trx_x86_byte(as, opcode >> 16);
    unsigned extension = (size == 8) << 3 | high_bits(reg, other);
    if (extension || size == 1)
        trx_x86_byte(as, 0x40 | extension);
    if (opcode >> 8 & 0xFF)
        trx_x86_byte(as, opcode >> 8);
    trx_x86_byte(as, opcode);
    write_operands(as, reg, other);
}

void trx_x86_encode_vex(trx_assembler *as, uint32_t opcode, unsigned reg, unsigned second,
                        trx_operand other)
{
    trx_x86_byte(as, 0xC4);
    trx_x86_byte(as, (~high_bits(reg, other) & 7) << 5 | (opcode >> 8 & 3));
    trx_x86_byte(as, (~second & 15) << 3 | opcode >> 12);
    trx_x86_byte(as, opcode);
    write_operands(as, reg, other);
}

#endif
