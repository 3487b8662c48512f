/* The stub through which machine code calls C, so that exceptions and debuggers can pass it.
 *
 * Machine code has no unwind data: registering some would need libgcc. Instead the stub points RBP
 * at the place where trx_asm_enter pushed the caller's RBP, and its own unwind data describes that
 * frame. An unwinder thus steps from the stub straight to whoever called the machine code.
 *
 * Tested in tests/clients/exceptions_test.py.
 */
#include "jit/x86_64.h"

#if TRX_JIT_X86_64 && !TRX_WINDOWS

#include "jit/stub.h"

_Static_assert(TRX_X86_FRAME_BIAS + 8 == 136, "the stub reads the word below the frame");

/* clang-format off */
__asm__(TRX_BEGIN_STUB
        "    endbr64\n"
        "    pushq %rbp\n"
        "    .cfi_def_cfa_offset 16\n"
        "    .cfi_offset %rbp, -16\n"
        "    movq -136(%rbp), %rbp\n"
        "    .cfi_def_cfa %rbp, 16\n"
        "    .cfi_offset %rbx, -24\n"
        "    .cfi_offset %r12, -32\n"
        "    .cfi_offset %r13, -40\n"
        "    .cfi_offset %r14, -48\n"
        "    .cfi_offset %r15, -56\n"
        "    callq *%rax\n"
        "    popq %rbp\n"
        "    .cfi_undefined %rip\n"
        "    retq\n"
        TRX_END_STUB);
/* clang-format on */

uintptr_t trx_x86_call_stub(void)
{
    return (uintptr_t)trx_call_stub;
}

#endif
