/* Prefixes, operand bytes and fixups of x86-64 instructions. */
#include "jit/x86_64.h"

#if TRX_JIT_X86_64

enum { BYTE_WITH_CONSTANT = 0x80 }; /* whose `reg` is an extension of the opcode */

/* The fourth bit of each register number goes in the prefix. */
static unsigned high_bits(unsigned reg, trx_operand other)
{
    if (other.kind == TRX_LABEL)
        return (reg & 8) >> 1;
    return (reg & 8) >> 1 | (other.index & 8) >> 2 | (other.base & 8) >> 3;
}

TRX_INLINE uint8_t *write_memory(uint8_t *to, unsigned reg, trx_operand memory)
{
    int32_t offset = (int32_t)memory.value;
    unsigned base = memory.base & 7;
    unsigned offset_bytes = offset == 0 && base != TRX_RBP ? 0 : offset == (int8_t)offset ? 1 : 4;
    unsigned mode = offset_bytes == 4 ? 0x80 : offset_bytes << 6;
    bool has_index = memory.index != TRX_X86_NO_REGISTER;
    *to++ = (uint8_t)(mode | reg << 3 | (has_index ? TRX_RSP : base));
    if (has_index)
        *to++ = (uint8_t)(trx_lowest_bit(memory.scale) << 6 | (memory.index & 7U) << 3 | base);
    else if (base == TRX_RSP)
        *to++ = TRX_RSP << 3 | TRX_RSP;
    memcpy(to, &offset, sizeof offset);
    return to + offset_bytes;
}

/* A label is addressed from the end of the instruction, so no constant may follow one. */
TRX_INLINE void end_with_operands(trx_assembler *as, uint8_t *to, unsigned reg, trx_operand other)
{
    if (other.kind == TRX_IN_REGISTER)
        *to++ = (uint8_t)(0xC0 | (reg & 7) << 3 | (other.base & 7));
    else if (other.kind == TRX_LABEL)
        *to++ = (uint8_t)((reg & 7) << 3 | TRX_RBP);
    else
        to = write_memory(to, reg & 7, other);
    trx_asm_advance(as, to);
    if (other.kind == TRX_LABEL)
        trx_x86_displacement(as, (trx_asm_label)other.value);
}

void trx_x86_encode(trx_assembler *as, unsigned size, uint32_t opcode, unsigned reg,
                    trx_operand other)
{
    uint8_t *to = trx_asm_room(as);
    if (size == 2)
        *to++ = 0x66;
    if (opcode >> 16)
        *to++ = (uint8_t)(opcode >> 16);
    unsigned extension = (unsigned)(size == 8) << 3 | high_bits(reg, other);
    /* Without the prefix, the low byte of RDI would mean BH. */
    if (extension || (size == 1 && reg == TRX_RDI && opcode != BYTE_WITH_CONSTANT))
        *to++ = (uint8_t)(0x40 | extension);
    if (opcode >> 8 & 0xFF)
        *to++ = (uint8_t)(opcode >> 8);
    *to++ = (uint8_t)opcode;
    end_with_operands(as, to, reg, other);
}

void trx_x86_encode_vex(trx_assembler *as, uint32_t opcode, unsigned reg, unsigned second,
                        trx_operand other)
{
    uint8_t *to = trx_asm_room(as);
    unsigned high = high_bits(reg, other);
    unsigned last = (~second & 15) << 3 | opcode >> 12;
    if (!high && opcode & TRX_VEX_0F) {
        *to++ = 0xC5;
        *to++ = (uint8_t)(0x80 | last);
    } else {
        *to++ = 0xC4;
        *to++ = (uint8_t)((~high & 7) << 5 | (opcode >> 8 & 3));
        *to++ = (uint8_t)last;
    }
    *to++ = (uint8_t)opcode;
    end_with_operands(as, to, reg, other);
}

const uint32_t trx_asm_short_reach = 126;

void trx_asm_write_fixup(uint8_t *to, const trx_fixup *fixup, int32_t distance)
{
    enum { SHORT_BRANCH = 0x70, BRANCH = 0x80, JUMP = 0xE9, SHORT_JUMP = 0xEB };
    distance -= fixup->size;
    if (fixup->size == 2) {
        to[0] =
            fixup->kind == TRX_FIXUP_JUMP ? SHORT_JUMP : (uint8_t)(SHORT_BRANCH | fixup->detail);
        to[1] = (uint8_t)distance;
        return;
    }
    if (fixup->kind == TRX_FIXUP_JUMP) {
        *to++ = JUMP;
    } else if (fixup->kind == TRX_X86_BRANCH) {
        *to++ = 0x0F;
        *to++ = (uint8_t)(BRANCH | fixup->detail);
    }
    memcpy(to, &distance, sizeof distance);
}

#endif
