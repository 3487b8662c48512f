/* How x86-64 instructions are encoded, for the files of that back end. */
#ifndef TRX_JIT_X86_64_H
#define TRX_JIT_X86_64_H

#include "jit/back_end.h"

/* clang-format off */
typedef enum {
    TRX_RAX, TRX_RCX, TRX_RDX, TRX_RBX, TRX_RSP, TRX_RBP, TRX_RSI, TRX_RDI,
    TRX_R8, TRX_R9, TRX_R10, TRX_R11, TRX_R12, TRX_R13, TRX_R14, TRX_R15, TRX_X86_NO_REGISTER
} trx_x86_register;
/* clang-format on */

/* RBP points this far into the frame, so that an offset of one byte reaches twice as much of it. */
enum { TRX_X86_FRAME_BIAS = 128 };

enum {
    TRX_X86_BRANCH = TRX_FIRST_OWN_FIXUP, /* the detail is the condition code */
    TRX_X86_DISPLACEMENT,                 /* 32 bits that end an instruction */
};

/* The operand with the processor's own register numbers, as the functions below take it. RSI and
 * RDI are the back end's own. */
static inline trx_operand trx_x86_operand(trx_operand operand)
{
    static const uint8_t numbers[] = {
        [TRX_R_FRAME] = TRX_RBP,  [TRX_R_SUBJECT] = TRX_RBX,
        [TRX_R_AT] = TRX_R12,     [TRX_R_END] = TRX_R13,
        [TRX_R_CHOICE] = TRX_R14, [TRX_R_UNDO] = TRX_R15,
        [TRX_R_TABLES] = TRX_R11, [TRX_R_HELD] = TRX_R10,
        [TRX_R_FROM] = TRX_R9,    [TRX_R_A] = TRX_RAX,
        [TRX_R_B] = TRX_RCX,      [TRX_R_C] = TRX_RDX,
        [TRX_R_D] = TRX_R8,       [TRX_R_NONE] = TRX_X86_NO_REGISTER,
    };
    if (operand.kind == TRX_CONSTANT || operand.kind == TRX_LABEL)
        return operand;
    if (operand.base == TRX_R_FRAME) {
        if (operand.kind == TRX_IN_REGISTER)
            operand = trx_plus(operand, 0);
        operand.value -= TRX_X86_FRAME_BIAS;
    }
    operand.base = numbers[operand.base];
    operand.index = operand.kind == TRX_IN_REGISTER ? TRX_X86_NO_REGISTER : numbers[operand.index];
    return operand;
}

static inline trx_operand trx_x86_direct(unsigned number)
{
    return (trx_operand){TRX_IN_REGISTER, 8, (uint8_t)number, TRX_X86_NO_REGISTER, 1, false, 0};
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

/* The lowest bytes of a value, lowest first. */
static inline void trx_x86_bytes(trx_assembler *as, int64_t value, unsigned count)
{
    uint8_t *to = memcpy(trx_asm_room(as), &value, sizeof value);
    trx_asm_advance(as, to + count);
}

static inline void trx_x86_byte(trx_assembler *as, unsigned byte)
{
    trx_x86_bytes(as, byte, 1);
}

static inline void trx_x86_displacement(trx_assembler *as, trx_asm_label label)
{
    trx_asm_add_fixup(
        as, (trx_fixup){.kind = TRX_X86_DISPLACEMENT, .label = label, .size = 4, .short_size = 4});
}

/* The stub through which machine code calls the function in RAX, or 0 if there can be none. */
uintptr_t trx_x86_call_stub(void);

#endif
