/* How AArch64 instructions are encoded, for the files of that back end. */
#ifndef TRX_JIT_AARCH64_H
#define TRX_JIT_AARCH64_H

#include "jit/back_end.h"

/* The back end's own registers. X18 belongs to the system. */
enum {
    TRX_A64_CONSTANT = 14, /* for one that the next instruction cannot hold */
    TRX_A64_LEFT = 15,
    TRX_A64_RIGHT = 16,
    TRX_A64_ADDRESS = 17,
    TRX_A64_FRAME_RECORD = 29,
    TRX_A64_LINK = 30,
    TRX_A64_ZERO = 31,
    TRX_A64_STACK = 31, /* where an instruction does not take 31 for zero */
};

/* The operations that take either a register or a constant, as encoded for 32-bit registers. */
typedef enum {
    TRX_A64_AND = 0x0A000000,
    TRX_A64_OR = 0x2A000000,
    TRX_A64_XOR = 0x4A000000,
    TRX_A64_AND_WITH_FLAGS = 0x6A000000,
    TRX_A64_ADD = 0x0B000000,
    TRX_A64_SUBTRACT = 0x4B000000,
    TRX_A64_SUBTRACT_WITH_FLAGS = 0x6B000000,
} trx_a64_operation;

/* For each, the detail is the short form of the instruction without its distance. */
enum { TRX_A64_BRANCH = TRX_FIRST_OWN_FIXUP, TRX_A64_CALL, TRX_A64_LABEL_ADDRESS };

static inline unsigned trx_a64_number(unsigned name)
{
    static const uint8_t numbers[] = {
        [TRX_R_FRAME] = 19,  [TRX_R_SUBJECT] = 20, [TRX_R_AT] = 21,     [TRX_R_END] = 22,
        [TRX_R_CHOICE] = 23, [TRX_R_UNDO] = 24,    [TRX_R_TABLES] = 11, [TRX_R_HELD] = 10,
        [TRX_R_FROM] = 9,    [TRX_R_A] = 0,        [TRX_R_B] = 1,       [TRX_R_C] = 2,
        [TRX_R_D] = 3,
    };
    return numbers[name];
}

static inline void trx_a64_emit(trx_assembler *as, uint32_t instruction)
{
    uint8_t *to = memcpy(trx_asm_room(as), &instruction, sizeof instruction);
    trx_asm_advance(as, to + sizeof instruction);
}

/* An instruction with up to three registers in their usual fields. */
static inline void trx_a64_encode(trx_assembler *as, uint32_t opcode, unsigned to, unsigned left,
                                  unsigned right)
{
    trx_a64_emit(as, opcode | right << 16 | left << 5 | to);
}

/* The bit that makes an instruction work on 64-bit registers. */
static inline uint32_t trx_a64_wide(unsigned size)
{
    return (uint32_t)(size == 8) << 31;
}

void trx_a64_with_constant(trx_assembler *as, trx_a64_operation operation, unsigned size,
                           unsigned to, unsigned left, int64_t value);

/* Puts the value of any operand in a register. Besides, these change only ADDRESS and CONSTANT. */
void trx_a64_load(trx_assembler *as, unsigned to, trx_operand from);
void trx_a64_store(trx_assembler *as, trx_operand to, unsigned from);

#endif
