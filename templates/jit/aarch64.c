/* The AArch64 back end: moves, arithmetic, jumps and calls. Tested by tools/portability. */
#include "jit/aarch64.h"

#if TRX_JIT_AARCH64

#include "jit/stub.h"

/* clang-format off */
enum {
    LEFT = TRX_A64_LEFT, RIGHT = TRX_A64_RIGHT, ADDRESS = TRX_A64_ADDRESS, ZERO = TRX_A64_ZERO,
    STACK = TRX_A64_STACK, FRAME_RECORD = TRX_A64_FRAME_RECORD, LINK = TRX_A64_LINK,
    MOVE_BITS = 0x53000000, MOVE_BITS_SIGNED = 0x13000000, MOVE_BITS_WIDE = 1 << 22,
    SHIFT_LEFT_BY = 0x1AC02000, SHIFT_RIGHT_BY = 0x1AC02400, CLEAR_BITS = 0x0A200000,
    SELECT = 0x1A800000, REVERSE_BITS = 0x5AC00000, LEADING_ZEROS = 0x5AC01000,
    JUMP = 0x14000000, BRANCH_IF = 0x54000000, BRANCH_IF_ZERO = 0x34000000,
    BRANCH_IF_NONZERO = 0x35000000, IS_NEGATIVE = 4,
    SAVED_BYTES = 64, SMALLEST_STACK_GUARD = 4096,
};

/* These do not fit an enum. */
static const uint32_t call = 0x94000000, jump_to_register = 0xD61F0000, call_register = 0xD63F0000,
    return_to_link = 0xD65F03C0, branch_target = 0xD503245F, load_signed_entry = 0xB8A07800,
    store_pair = 0xA9000000, load_pair = 0xA9400000, push_pair = 0xA9800000, pop_pair = 0xA8C00000,
    store_pair_and_advance = 0xA8800000;

static const uint8_t condition_codes[] = {
    [TRX_EQUAL] = 0, [TRX_DIFFERENT] = 1, [TRX_BELOW] = 3, [TRX_AT_LEAST] = 2, [TRX_ABOVE] = 8,
    [TRX_AT_MOST] = 9, [TRX_SIGNED_BELOW] = 11, [TRX_SIGNED_AT_LEAST] = 10, [TRX_SHARES_BITS] = 1,
    [TRX_SHARES_NO_BITS] = 0, [TRX_HAS_BIT] = 1, [TRX_LACKS_BIT] = 0,
};
/* clang-format on */

/* Returns a register with the operand's value: its own, or the spare one. */
static unsigned in_register(trx_assembler *as, trx_operand operand, unsigned spare)
{
    if (operand.kind == TRX_IN_REGISTER && operand.size >= 4)
        return trx_a64_number(operand.base);
    trx_a64_load(as, spare, operand);
    return spare;
}

void trx_asm_move(trx_assembler *as, trx_operand to, trx_operand from)
{
    if (to.kind == TRX_IN_REGISTER)
        trx_a64_load(as, trx_a64_number(to.base), from);
    else if (from.kind == TRX_CONSTANT && from.value == 0)
        trx_a64_store(as, to, ZERO);
    else
        trx_a64_store(as, to, in_register(as, from, RIGHT));
}

static void operate(trx_assembler *as, trx_a64_operation operation, unsigned size, unsigned to,
                    unsigned left, trx_operand right)
{
    if (right.kind == TRX_CONSTANT)
        trx_a64_with_constant(as, operation, size, to, left, right.value);
    else
        trx_a64_encode(as, operation | trx_a64_wide(size), to, left, in_register(as, right, RIGHT));
}

static void shift(trx_assembler *as, trx_computation how, unsigned size, unsigned reg,
                  trx_operand count)
{
    if (count.kind == TRX_IN_REGISTER) {
        trx_a64_encode(as, SHIFT_RIGHT_BY, reg, reg, trx_a64_number(count.base));
    } else if (count.value) {
        unsigned last = size == 8 ? 63 : 31;
        unsigned by = (unsigned)count.value;
        uint32_t opcode = MOVE_BITS | trx_a64_wide(size) | (size == 8 ? MOVE_BITS_WIDE : 0);
        if (how == TRX_SHIFT_LEFT)
            trx_a64_encode(as, opcode | (last - by) << 10, reg, reg, last + 1 - by);
        else
            trx_a64_encode(as, opcode | last << 10, reg, reg, by);
    }
}

static void select_if(trx_assembler *as, trx_comparison comparison, unsigned size, unsigned reg,
                      unsigned other)
{
    trx_a64_encode(as, TRX_A64_SUBTRACT_WITH_FLAGS | trx_a64_wide(size), ZERO, reg, other);
    trx_a64_encode(as, SELECT | trx_a64_wide(8) | (uint32_t)condition_codes[comparison] << 12, reg,
                   other, reg);
}

static void compute_bits(trx_assembler *as, trx_computation how, unsigned reg, unsigned with)
{
    if (how == TRX_KEEP_LOW_BITS) {
        trx_a64_load(as, ADDRESS, trx_constant(-1));
        trx_a64_encode(as, SHIFT_LEFT_BY | trx_a64_wide(8), ADDRESS, ADDRESS, with);
        trx_a64_encode(as, CLEAR_BITS, reg, reg, ADDRESS);
    } else if (how == TRX_LOWEST_BIT) {
        trx_a64_encode(as, REVERSE_BITS, reg, with, 0);
        trx_a64_encode(as, LEADING_ZEROS, reg, reg, 0);
    } else {
        trx_a64_encode(as, LEADING_ZEROS, reg, with, 0);
        trx_a64_with_constant(as, TRX_A64_XOR, 4, reg, reg, 31);
    }
}

void trx_asm_compute(trx_assembler *as, trx_operand to, trx_computation how, trx_operand with)
{
    static const trx_a64_operation operations[] = {
        [TRX_ADD] = TRX_A64_ADD, [TRX_SUBTRACT] = TRX_A64_SUBTRACT, [TRX_AND] = TRX_A64_AND,
        [TRX_OR] = TRX_A64_OR,   [TRX_XOR] = TRX_A64_XOR,
    };
    unsigned reg = to.kind == TRX_IN_REGISTER ? trx_a64_number(to.base) : in_register(as, to, LEFT);
    if (how <= TRX_XOR)
        operate(as, operations[how], to.size, reg, reg, with);
    else if (how <= TRX_SHIFT_RIGHT)
        shift(as, how, to.size, reg, with);
    else if (how == TRX_MINIMUM || how == TRX_MAXIMUM)
        select_if(as, how == TRX_MINIMUM ? TRX_ABOVE : TRX_BELOW, to.size, reg,
                  in_register(as, with, RIGHT));
    else
        compute_bits(as, how, reg, in_register(as, with, RIGHT));
    if (to.kind == TRX_IN_MEMORY)
        trx_a64_store(as, to, reg);
}

static void transfer_pair(trx_assembler *as, uint32_t opcode, unsigned first, unsigned second,
                          unsigned base, int offset)
{
    trx_a64_encode(as, opcode | ((uint32_t)(offset / 8) & 0x7F) << 15 | second << 10, first, base,
                   0);
}

void trx_asm_fill(trx_assembler *as, trx_operand first_word, size_t words, bool with_ones)
{
    if (!words)
        return;
    unsigned value = with_ones ? in_register(as, trx_constant(-1), RIGHT) : ZERO;
    if (words % 2) {
        trx_a64_store(as, first_word, value);
        first_word.value += 8;
    }
    if (words > 1)
        trx_a64_load(as, ADDRESS, trx_address_of(first_word));
    for (; words > 1; words -= 2)
        transfer_pair(as, store_pair_and_advance, value, value, ADDRESS, 16);
}

static void add_fixup(trx_assembler *as, uint8_t kind, uint32_t instruction, trx_asm_label label)
{
    trx_asm_add_fixup(as, (trx_fixup){.kind = kind,
                                      .label = label,
                                      .detail = instruction,
                                      .size = kind == TRX_A64_BRANCH ? 8 : 4,
                                      .short_size = 4});
}

void trx_asm_jump(trx_assembler *as, trx_asm_label label)
{
    add_fixup(as, TRX_FIXUP_JUMP, JUMP, label);
}

void trx_asm_jump_through(trx_assembler *as, trx_operand address)
{
    trx_a64_encode(as, jump_to_register, 0, in_register(as, address, RIGHT), 0);
}

void trx_asm_jump_by_index(trx_assembler *as, trx_operand index, const trx_asm_label *labels,
                           size_t count)
{
    trx_a64_load(as, RIGHT, trx_address_of_label(trx_asm_store_jump_table(as, labels, count)));
    trx_a64_encode(as, load_signed_entry, LEFT, RIGHT, trx_a64_number(index.base));
    trx_a64_encode(as, TRX_A64_ADD | trx_a64_wide(8), RIGHT, RIGHT, LEFT);
    trx_a64_encode(as, jump_to_register, 0, RIGHT, 0);
}

/* Is it a test of whether the left operand is zero, or is not? */
static bool tests_for_zero(trx_operand left, trx_comparison comparison, trx_operand right)
{
    if (comparison == TRX_EQUAL || comparison == TRX_DIFFERENT)
        return right.kind == TRX_CONSTANT && right.value == 0;
    return (comparison == TRX_SHARES_BITS || comparison == TRX_SHARES_NO_BITS) &&
           left.kind == TRX_IN_REGISTER && right.kind == TRX_IN_REGISTER && left.base == right.base;
}

/* There are no comparisons of under 32 bits, so such an operand is widened first. */
static unsigned widened(trx_assembler *as, trx_operand operand, unsigned size, bool is_signed,
                        unsigned spare)
{
    operand.size = (uint8_t)TRX_MIN(operand.size, size);
    unsigned reg = in_register(as, operand, spare);
    if (size < 4 && is_signed)
        trx_a64_encode(as, MOVE_BITS_SIGNED | (8 * size - 1) << 10, reg, reg, 0);
    return reg;
}

static int64_t widened_constant(int64_t value, unsigned size, bool is_signed)
{
    if (size == 1)
        return is_signed ? (int8_t)value : (uint8_t)value;
    if (size == 2)
        return is_signed ? (int16_t)value : (uint16_t)value;
    return value;
}

void trx_asm_branch(trx_assembler *as, trx_operand left, trx_comparison comparison,
                    trx_operand right, trx_asm_label label)
{
    bool is_signed = comparison == TRX_SIGNED_BELOW || comparison == TRX_SIGNED_AT_LEAST;
    unsigned size = right.kind == TRX_IN_MEMORY ? TRX_MIN(left.size, right.size) : left.size;
    unsigned reg = widened(as, left, size, is_signed, LEFT);
    trx_a64_operation test =
        comparison < TRX_SHARES_BITS ? TRX_A64_SUBTRACT_WITH_FLAGS : TRX_A64_AND_WITH_FLAGS;
    if (tests_for_zero(left, comparison, right)) {
        uint32_t opcode = condition_codes[comparison] ? BRANCH_IF_NONZERO : BRANCH_IF_ZERO;
        add_fixup(as, TRX_A64_BRANCH, opcode | trx_a64_wide(size) | reg, label);
        return;
    }
    if (comparison >= TRX_HAS_BIT) {
        trx_a64_encode(as, SHIFT_RIGHT_BY, LEFT, reg, trx_a64_number(right.base));
        trx_a64_with_constant(as, test, 4, ZERO, LEFT, 1);
    } else if (right.kind == TRX_CONSTANT) {
        trx_a64_with_constant(as, test, size, ZERO, reg,
                              widened_constant(right.value, size, is_signed));
    } else {
        trx_a64_encode(as, test | trx_a64_wide(size), ZERO, reg,
                       widened(as, right, size, is_signed, RIGHT));
    }
    add_fixup(as, TRX_A64_BRANCH, BRANCH_IF | condition_codes[comparison], label);
}

void trx_asm_count_down(trx_assembler *as, trx_operand counter, trx_asm_label label)
{
    unsigned reg = in_register(as, counter, LEFT);
    trx_a64_with_constant(as, TRX_A64_SUBTRACT_WITH_FLAGS, counter.size, reg, reg, 1);
    if (counter.kind == TRX_IN_MEMORY)
        trx_a64_store(as, counter, reg);
    add_fixup(as, TRX_A64_BRANCH, BRANCH_IF | IS_NEGATIVE, label);
}

/* Machine code calls the function in X17 through this stub, so that exceptions and debuggers can
 * pass it. The stub's unwind data describes the frame that trx_asm_enter made, which X29 points to.
 * An unwinder thus steps from the stub straight to whoever called the machine code. */
/* clang-format off */
__asm__(TRX_BEGIN_STUB
        "    .cfi_def_cfa x29, 64\n"
        "    .cfi_offset x29, -64\n"
        "    .cfi_offset x30, -56\n"
        "    .cfi_offset x19, -48\n"
        "    .cfi_offset x20, -40\n"
        "    .cfi_offset x21, -32\n"
        "    .cfi_offset x22, -24\n"
        "    .cfi_offset x23, -16\n"
        "    .cfi_offset x24, -8\n"
        "    hint #34\n" /* bti c */
        "    str x30, [sp, #-16]!\n"
        "    blr x17\n"
        "    ldr x30, [sp], #16\n"
        "    ret\n"
        TRX_END_STUB);
/* clang-format on */

void trx_asm_call(trx_assembler *as, trx_operand function, const trx_operand *arguments,
                  size_t count)
{
    for (unsigned index = 0; index < count; index++)
        trx_a64_load(as, index, arguments[index]);
    trx_a64_load(as, ADDRESS, function);
    trx_a64_load(as, RIGHT, trx_constant((int64_t)(uintptr_t)trx_call_stub));
    trx_a64_encode(as, call_register, 0, RIGHT, 0);
}

void trx_asm_call_subroutine(trx_assembler *as, trx_asm_label label)
{
    add_fixup(as, TRX_A64_CALL, call, label);
}

void trx_asm_begin_subroutine(trx_assembler *as, bool makes_calls)
{
    if (makes_calls)
        transfer_pair(as, push_pair, LINK, ZERO, STACK, -16);
}

void trx_asm_end_subroutine(trx_assembler *as, bool makes_calls)
{
    if (makes_calls)
        transfer_pair(as, pop_pair, LINK, ZERO, STACK, 16);
    trx_a64_emit(as, return_to_link);
}

static void transfer_saved_registers(trx_assembler *as, uint32_t opcode)
{
    unsigned reg = trx_a64_number(TRX_R_FRAME);
    for (int offset = 16; offset < SAVED_BYTES; offset += 16, reg += 2)
        transfer_pair(as, opcode, reg, reg + 1, STACK, offset);
}

/* The arguments arrive in X0 to X2, which are A, B and C. */
void trx_asm_enter(trx_assembler *as, size_t frame_size)
{
#ifdef __ARM_FEATURE_BTI_DEFAULT
    trx_a64_emit(as, branch_target);
#else
    (void)branch_target;
#endif
    transfer_pair(as, push_pair, FRAME_RECORD, LINK, STACK, -SAVED_BYTES);
    trx_a64_with_constant(as, TRX_A64_ADD, 8, FRAME_RECORD, STACK, 0);
    transfer_saved_registers(as, store_pair);
    /* Each page is touched in turn, so that the frame cannot reach past the stack's guard. */
    int64_t room = (int64_t)(frame_size + 15) / 16 * 16;
    for (; room >= SMALLEST_STACK_GUARD; room -= SMALLEST_STACK_GUARD) {
        trx_a64_with_constant(as, TRX_A64_SUBTRACT, 8, STACK, STACK, SMALLEST_STACK_GUARD);
        transfer_pair(as, store_pair, ZERO, ZERO, STACK, 0);
    }
    trx_a64_with_constant(as, TRX_A64_SUBTRACT, 8, STACK, STACK, room);
    trx_a64_with_constant(as, TRX_A64_ADD, 8, trx_a64_number(TRX_R_FRAME), STACK, 0);
}

void trx_asm_leave(trx_assembler *as)
{
    trx_a64_with_constant(as, TRX_A64_ADD, 8, STACK, FRAME_RECORD, 0);
    transfer_saved_registers(as, load_pair);
    transfer_pair(as, pop_pair, FRAME_RECORD, LINK, STACK, SAVED_BYTES);
    trx_a64_emit(as, return_to_link);
}

#endif
