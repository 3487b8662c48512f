/* How x86-64 instructions are encoded, for the two files of that back end. */
#ifndef TRX_JIT_X86_64_H
#define TRX_JIT_X86_64_H

#include "jit/assembler.h"

/* clang-format off */
typedef enum {
    TRX_RAX, TRX_RCX, TRX_RDX, TRX_RBX, TRX_RSP, TRX_RBP, TRX_RSI, TRX_RDI,
    TRX_R8, TRX_R9, TRX_R10, TRX_R11, TRX_R12, TRX_R13, TRX_R14, TRX_R15, TRX_X86_NO_REGISTER
} trx_x86_register;
/* clang-format on */

/* The operand with the processor's own register numbers, as the functions below take it. */
trx_operand trx_x86_operand(trx_operand operand);

static inline trx_operand trx_x86_direct(unsigned number)
{
    return (trx_operand){TRX_IN_REGISTER, 8, (uint8_t)number, TRX_X86_NO_REGISTER, 1, 0};
}

/* An instruction of the older kind. The opcode's bytes are written from the highest that is not
 * zero. `reg` is a register or an extension of the opcode, and `size` that of the operands. */
void trx_x86_encode(trx_assembler *as, unsigned size, uint32_t opcode, unsigned reg,
                    trx_operand other);

/* The parts of a VEX opcode, above its last byte. */
enum {
    TRX_VEX_0F = 1 << 8,
    TRX_VEX_0F38 = 2 << 8,
    TRX_VEX_66 = 1 << 12,
    TRX_VEX_F3 = 2 << 12,
    TRX_VEX_F2 = 3 << 12,
};

/* A 128-bit or 32-bit instruction with a VEX prefix, which has room for one more register. */
void trx_x86_encode_vex(trx_assembler *as, uint32_t opcode, unsigned reg, unsigned second,
                        trx_operand other);

static inline void trx_x86_byte(trx_assembler *as, unsigned byte)
{
    trx_asm_bytes(as, &(uint8_t){(uint8_t)byte}, 1);
}

#endif
