/* The x86-64 back end: moves, arithmetic, jumps and calls. */
#include "jit/x86_64.h"

#if TRX_JIT_X86_64

/* clang-format off */
enum {
    ADD_EXTENSION = 0, OR_EXTENSION = 1, AND_EXTENSION = 4, SUBTRACT_EXTENSION = 5,
    XOR_EXTENSION = 6, COMPARE_EXTENSION = 7, SHIFT_LEFT_EXTENSION = 4, SHIFT_RIGHT_EXTENSION = 5,
    CALL_EXTENSION = 2, JUMP_EXTENSION = 4, ROTATE_EXTENSION = 0,
    PUSH = 0x50, POP = 0x58, WIDEN_SIGNED = 0x63, WITH_CONSTANT = 0x81, WITH_SMALL_CONSTANT = 0x83,
    TEST = 0x85, STORE = 0x89, LOAD = 0x8B, LOAD_ADDRESS = 0x8D, LOAD_CONSTANT = 0xB8,
    SHIFT = 0xC1, RETURN = 0xC3, STORE_CONSTANT = 0xC7, CALL = 0xE8,
    TEST_CONSTANT = 0xF7, INDIRECT = 0xFF,
    STORE_VECTOR = 0x0F11, MOVE_IF = 0x0F40, XOR_VECTOR = 0x0F57, ONES_VECTOR = 0x660F76,
    TEST_BIT = 0x0FA3, WIDEN_BYTE = 0x0FB6, WIDEN_PAIR = 0x0FB7,
    LOWEST_BIT = 0xF30FBC, HIGHEST_BIT = 0x0FBD, SWAP_BYTES = 0x0FC8,
    SHIFT_RIGHT_BY = TRX_VEX_F2 | TRX_VEX_0F38 | 0xF7, KEEP_LOW_BITS = TRX_VEX_0F38 | 0xF5,
    IS_NEGATIVE = 8, END_BRANCH = 0x1E0FF3, END_BRANCH_64 = 0xFA, NO_TRACK = 0x3E,
    SMALLEST_STACK_GUARD = 4096,
};

static const uint8_t condition_codes[] = {
    [TRX_EQUAL] = 4, [TRX_DIFFERENT] = 5, [TRX_BELOW] = 2, [TRX_AT_LEAST] = 3, [TRX_ABOVE] = 7,
    [TRX_AT_MOST] = 6, [TRX_SIGNED_BELOW] = 12, [TRX_SIGNED_AT_LEAST] = 13, [TRX_SHARES_BITS] = 5,
    [TRX_SHARES_NO_BITS] = 4, [TRX_HAS_BIT] = 2, [TRX_LACKS_BIT] = 3,
};

/* The calling convention. The call stub describes the saved registers in this order. */
#if TRX_WINDOWS
static const uint8_t argument_registers[] = {TRX_RCX, TRX_RDX, TRX_R8, TRX_R9};
static const uint8_t saved_registers[] = {TRX_RBX, TRX_R12, TRX_R13, TRX_R14, TRX_R15, TRX_RSI, TRX_RDI};
#else
static const uint8_t argument_registers[] = {TRX_RDI, TRX_RSI, TRX_RDX, TRX_RCX};
static const uint8_t saved_registers[] = {TRX_RBX, TRX_R12, TRX_R13, TRX_R14, TRX_R15};
#endif
/* clang-format on */

/* Is the library marked for indirect branch tracking? */
#if defined(__CET__) && (__CET__ & 1)
#define TRACKS_BRANCHES true
#else
#define TRACKS_BRANCHES false
#endif

#define SCRATCH trx_x86_direct(TRX_RDI)
#define STACK trx_x86_direct(TRX_RSP)

/* Most opcodes have a twin for bytes, one lower. */
static void encode(trx_assembler *as, unsigned size, uint32_t opcode, unsigned reg,
                   trx_operand other)
{
    trx_x86_encode(as, size, opcode - (size == 1), reg, other);
}

static void encode_in_opcode(trx_assembler *as, unsigned opcode, unsigned reg, bool is_wide)
{
    if (reg & 8 || is_wide)
        trx_x86_byte(as, 0x40 | (unsigned)is_wide << 3 | reg >> 3);
    trx_x86_byte(as, opcode | (reg & 7));
}

static bool fits_instruction(trx_operand constant, unsigned size)
{
    return size < 8 || constant.value == (int32_t)constant.value;
}

/* Zero changes the flags, so nothing is loaded between a comparison and its use. */
static void load_constant(trx_assembler *as, unsigned to, int64_t value)
{
    if (value == 0) {
        trx_x86_encode(as, 4, XOR_EXTENSION << 3 | 1, to, trx_x86_direct(to));
    } else if (value < 0 && value >= INT32_MIN) {
        trx_x86_encode(as, 8, STORE_CONSTANT, 0, trx_x86_direct(to));
        trx_x86_bytes(as, value, 4);
    } else {
        bool is_wide = value != (uint32_t)value;
        encode_in_opcode(as, LOAD_CONSTANT, to, is_wide);
        trx_x86_bytes(as, value, is_wide ? 8 : 4);
    }
}

static void swap_bytes(trx_assembler *as, unsigned reg, unsigned size)
{
    if (size == 2) {
        trx_x86_encode(as, 2, SHIFT, ROTATE_EXTENSION, trx_x86_direct(reg));
        trx_x86_byte(as, 8);
        return;
    }
    if (reg & 8)
        trx_x86_byte(as, 0x41);
    trx_x86_byte(as, SWAP_BYTES >> 8);
    trx_x86_byte(as, SWAP_BYTES | (reg & 7));
}

static void load(trx_assembler *as, unsigned to, trx_operand from)
{
    static const uint32_t opcodes[] = {[1] = WIDEN_BYTE, [2] = WIDEN_PAIR, [4] = LOAD, [8] = LOAD};
    if (from.kind == TRX_CONSTANT) {
        load_constant(as, to, from.value);
    } else if (from.kind == TRX_ADDRESS || from.kind == TRX_LABEL) {
        trx_x86_encode(as, 8, LOAD_ADDRESS, to, from);
    } else {
        trx_x86_encode(as, TRX_MAX(from.size, 4U), opcodes[from.size], to, from);
        if (from.is_swapped)
            swap_bytes(as, to, from.size);
    }
}

static trx_operand in_register(trx_assembler *as, trx_operand operand)
{
    if (operand.kind == TRX_IN_REGISTER)
        return operand;
    load(as, TRX_RDI, operand);
    return SCRATCH;
}

void trx_asm_move(trx_assembler *as, trx_operand to, trx_operand from)
{
    to = trx_x86_operand(to);
    from = trx_x86_operand(from);
    if (to.kind == TRX_IN_REGISTER) {
        load(as, to.base, from);
    } else if (from.kind == TRX_CONSTANT && fits_instruction(from, to.size)) {
        encode(as, to.size, STORE_CONSTANT, 0, to);
        trx_x86_bytes(as, from.value, TRX_MIN(to.size, 4U));
    } else {
        encode(as, to.size, STORE, in_register(as, from).base, to);
    }
}

static void arithmetic(trx_assembler *as, unsigned extension, trx_operand to, trx_operand with)
{
    if (with.kind == TRX_CONSTANT && fits_instruction(with, to.size)) {
        bool is_small = to.size > 1 && with.value == (int8_t)with.value;
        encode(as, to.size, is_small ? WITH_SMALL_CONSTANT : WITH_CONSTANT, extension, to);
        trx_x86_bytes(as, with.value, is_small ? 1 : TRX_MIN(to.size, 4U));
    } else if (with.kind == TRX_IN_MEMORY && to.kind == TRX_IN_REGISTER) {
        encode(as, with.size, extension << 3 | 3, to.base, with);
    } else {
        encode(as, to.size, extension << 3 | 1, in_register(as, with).base, to);
    }
}

static void shift(trx_assembler *as, unsigned extension, trx_operand to, trx_operand count)
{
    if (count.kind == TRX_IN_REGISTER) {
        trx_x86_encode_vex(as, SHIFT_RIGHT_BY, to.base, count.base, to);
    } else if (count.value) {
        encode(as, to.size, SHIFT, extension, to);
        trx_x86_byte(as, (unsigned)count.value);
    }
}

static void move_if(trx_assembler *as, trx_operand to, trx_comparison comparison, trx_operand from)
{
    from = in_register(as, from);
    arithmetic(as, COMPARE_EXTENSION, to, from);
    encode(as, 8, MOVE_IF | condition_codes[comparison], to.base, from);
}

void trx_asm_compute(trx_assembler *as, trx_operand to, trx_computation how, trx_operand with)
{
    static const uint8_t extensions[] = {
        [TRX_ADD] = ADD_EXTENSION,
        [TRX_SUBTRACT] = SUBTRACT_EXTENSION,
        [TRX_AND] = AND_EXTENSION,
        [TRX_OR] = OR_EXTENSION,
        [TRX_XOR] = XOR_EXTENSION,
        [TRX_SHIFT_LEFT] = SHIFT_LEFT_EXTENSION,
        [TRX_SHIFT_RIGHT] = SHIFT_RIGHT_EXTENSION,
    };
    to = trx_x86_operand(to);
    with = trx_x86_operand(with);
    if (how <= TRX_XOR)
        arithmetic(as, extensions[how], to, with);
    else if (how <= TRX_SHIFT_RIGHT)
        shift(as, extensions[how], to, with);
    else if (how == TRX_KEEP_LOW_BITS)
        trx_x86_encode_vex(as, KEEP_LOW_BITS, to.base, with.base, to);
    else if (how <= TRX_MAXIMUM)
        move_if(as, to, how == TRX_MINIMUM ? TRX_ABOVE : TRX_BELOW, with);
    else
        encode(as, 4, how == TRX_LOWEST_BIT ? LOWEST_BIT : HIGHEST_BIT, to.base, with);
}

void trx_asm_fill(trx_assembler *as, trx_operand first_word, size_t words, bool with_ones)
{
    if (words > 1)
        trx_x86_encode(as, 4, with_ones ? ONES_VECTOR : XOR_VECTOR, 0, trx_x86_direct(0));
    for (; words > 1; words -= 2, first_word.value += 16)
        trx_x86_encode(as, 4, STORE_VECTOR, 0, trx_x86_operand(first_word));
    if (words)
        trx_asm_move(as, first_word, trx_constant(-(int64_t)with_ones));
}

void trx_asm_jump(trx_assembler *as, trx_asm_label label)
{
    trx_asm_add_fixup(
        as, (trx_fixup){.kind = TRX_FIXUP_JUMP, .label = label, .size = 5, .short_size = 2});
}

/* Its target is a label of this same code, and those carry no mark for branch tracking. */
static void jump_indirectly(trx_assembler *as, trx_operand address)
{
    if (TRACKS_BRANCHES)
        trx_x86_byte(as, NO_TRACK);
    encode(as, 4, INDIRECT, JUMP_EXTENSION, address);
}

void trx_asm_jump_through(trx_assembler *as, trx_operand address)
{
    jump_indirectly(as, trx_x86_operand(address));
}

void trx_asm_jump_by_index(trx_assembler *as, trx_operand index, const trx_asm_label *labels,
                           size_t count)
{
    trx_operand entry = trx_x86_direct(TRX_RSI);
    load(as, TRX_RDI, trx_address_of_label(trx_asm_store_jump_table(as, labels, count)));
    encode(as, 8, WIDEN_SIGNED, TRX_RSI, trx_indexed(SCRATCH, trx_x86_operand(index), 4, 0));
    arithmetic(as, ADD_EXTENSION, SCRATCH, entry);
    jump_indirectly(as, SCRATCH);
}

static void jump_if(trx_assembler *as, unsigned condition_code, trx_asm_label label)
{
    trx_fixup branch = {.kind = TRX_X86_BRANCH, .size = 6, .short_size = 2};
    branch.label = label;
    branch.detail = condition_code;
    trx_asm_add_fixup(as, branch);
}

void trx_asm_branch(trx_assembler *as, trx_operand left, trx_comparison comparison,
                    trx_operand right, trx_asm_label label)
{
    left = trx_x86_operand(left);
    right = trx_x86_operand(right);
    if (comparison < TRX_SHARES_BITS && left.kind == TRX_IN_REGISTER &&
        right.kind == TRX_CONSTANT && right.value == 0) {
        encode(as, left.size, TEST, left.base, left);
    } else if (comparison < TRX_SHARES_BITS) {
        arithmetic(as, COMPARE_EXTENSION, left, right);
    } else if (comparison >= TRX_HAS_BIT) {
        encode(as, 4, TEST_BIT, right.base, left);
    } else if (right.kind == TRX_CONSTANT && fits_instruction(right, left.size)) {
        if (right.value == (uint8_t)right.value)
            left.size = 1;
        encode(as, left.size, TEST_CONSTANT, 0, left);
        trx_x86_bytes(as, right.value, TRX_MIN(left.size, 4U));
    } else {
        encode(as, left.size, TEST, in_register(as, right).base, left);
    }
    jump_if(as, condition_codes[comparison], label);
}

void trx_asm_count_down(trx_assembler *as, trx_operand counter, trx_asm_label label)
{
    trx_asm_compute(as, counter, TRX_SUBTRACT, trx_constant(1));
    jump_if(as, IS_NEGATIVE, label);
}

void trx_asm_call(trx_assembler *as, trx_operand function, const trx_operand *arguments,
                  size_t count)
{
    const uint64_t stub[2] = {trx_x86_call_stub()};
    if (!stub[0])
        trx_arena_fail(as->arena, PCRE2_ERROR_HEAP_FAILED);
    for (size_t index = 0; index < count; index++)
        load(as, argument_registers[index], trx_x86_operand(arguments[index]));
    load(as, TRX_RAX, trx_x86_operand(function));
    encode(as, 4, INDIRECT, CALL_EXTENSION,
           trx_address_of_label(trx_asm_store_constant(as, stub, sizeof stub)));
}

void trx_asm_call_subroutine(trx_assembler *as, trx_asm_label label)
{
    trx_x86_byte(as, CALL);
    trx_x86_displacement(as, label);
}

/* With the return address, one more word leaves the stack aligned for a call. */
void trx_asm_begin_subroutine(trx_assembler *as, bool makes_calls)
{
    if (makes_calls)
        encode_in_opcode(as, PUSH, TRX_RDI, false);
}

void trx_asm_end_subroutine(trx_assembler *as, bool makes_calls)
{
    if (makes_calls)
        encode_in_opcode(as, POP, TRX_RDI, false);
    trx_x86_byte(as, RETURN);
}

static trx_operand on_stack(int64_t offset)
{
    return (trx_operand){TRX_IN_MEMORY, 8, TRX_RSP, TRX_X86_NO_REGISTER, 1, false, offset};
}

/* The stack then holds, from the top: the return address, the caller's RBP, the saved registers,
 * the frame, and the address of the caller's RBP, by which the call stub finds all that. */
void trx_asm_enter(trx_assembler *as, size_t frame_size)
{
    static const uint8_t arrivals[] = {TRX_RAX, TRX_RCX, TRX_RDX};
    as->frame_size = (frame_size + 15) / 16 * 16;
    if (TRACKS_BRANCHES) {
        trx_x86_bytes(as, END_BRANCH, 3);
        trx_x86_byte(as, END_BRANCH_64);
    }
    encode_in_opcode(as, PUSH, TRX_RBP, false);
    load(as, TRX_RBP, STACK);
    for (unsigned index = 0; index < TRX_COUNT(saved_registers); index++)
        encode_in_opcode(as, PUSH, saved_registers[index], false);
    /* Each page is touched in turn, so that the frame cannot reach past the stack's guard. */
    int64_t room = (int64_t)as->frame_size;
    for (; room >= SMALLEST_STACK_GUARD; room -= SMALLEST_STACK_GUARD) {
        arithmetic(as, SUBTRACT_EXTENSION, STACK, trx_constant(SMALLEST_STACK_GUARD));
        encode(as, 4, STORE, TRX_RAX, on_stack(0));
    }
    arithmetic(as, SUBTRACT_EXTENSION, STACK, trx_constant(room));
    encode_in_opcode(as, PUSH, TRX_RBP, false);
    load(as, TRX_RBP, trx_address_of(on_stack(8 + TRX_X86_FRAME_BIAS)));
    for (unsigned index = 0; index < TRX_COUNT(arrivals); index++)
        if (arrivals[index] != argument_registers[index])
            load(as, arrivals[index], trx_x86_direct(argument_registers[index]));
}

void trx_asm_leave(trx_assembler *as)
{
    arithmetic(as, ADD_EXTENSION, STACK, trx_constant((int64_t)as->frame_size + 8));
    for (unsigned index = TRX_COUNT(saved_registers); index--;)
        encode_in_opcode(as, POP, saved_registers[index], false);
    encode_in_opcode(as, POP, TRX_RBP, false);
    trx_x86_byte(as, RETURN);
}

#endif
