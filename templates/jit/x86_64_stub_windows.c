/* The call stub of jit/x86_64_stub.c, for Windows.
 *
 * MSVC has no inline assembly, so the stub is given as bytes. It is installed once, and its unwind
 * data is registered with the system. Tested by tools/portability.
 */
#include "jit/pages.h"
#include "jit/x86_64.h"

#if TRX_JIT_X86_64 && TRX_WINDOWS

#include <stdatomic.h>
#include <windows.h>

_Static_assert(TRX_X86_FRAME_BIAS + 8 == 0x88, "the stub reads the word below the frame");

enum { PUSHED = 0, ALLOCATED_SMALL = 2, SET_FRAME_REGISTER = 3 }; /* Windows' unwind operations */

typedef struct {
    uint8_t code[32];
    uint8_t unwind_header[4];
    struct {
        uint8_t offset, operation;
    } unwind_steps[10];
    RUNTIME_FUNCTION function;
} stub;

/* Windows unwinds by undoing a prologue, here that of trx_asm_enter. The frame register must be a
 * multiple of 16 bytes above the stack pointer, so eight bytes are said to follow the pushes. */
/* clang-format off */
static const stub model = {
    .code = {
        0x55,                                     /* push rbp */
        0x48, 0x83, 0xEC, 0x20,                   /* sub rsp, 32: the callee's home space */
        0x48, 0x8B, 0xAD, 0x78, 0xFF, 0xFF, 0xFF, /* mov rbp, [rbp - 0x88] */
        0xFF, 0xD0,                               /* call rax */
        0x90,                                     /* nop, or Windows would see an epilogue */
        0x48, 0x83, 0xC4, 0x20,                   /* add rsp, 32 */
        0x5D,                                     /* pop rbp */
        0xC3,                                     /* ret */
    },
    /* The version, the prologue's size, the number of steps, and RBP = RSP + 4 * 16. */
    .unwind_header = {1, 12, 10, 4 << 4 | TRX_RBP},
    .unwind_steps = {
        {12, SET_FRAME_REGISTER},   {12, ALLOCATED_SMALL},
        {12, TRX_RDI << 4 | PUSHED}, {12, TRX_RSI << 4 | PUSHED},
        {12, TRX_R15 << 4 | PUSHED}, {12, TRX_R14 << 4 | PUSHED},
        {12, TRX_R13 << 4 | PUSHED}, {12, TRX_R12 << 4 | PUSHED},
        {12, TRX_RBX << 4 | PUSHED}, {12, TRX_RBP << 4 | PUSHED},
    },
    .function = {.EndAddress = sizeof model.code, .UnwindData = offsetof(stub, unwind_header)},
};
/* clang-format on */

static stub *install(void)
{
    char *page = trx_pages_reserve(sizeof model);
    if (!page)
        return NULL;
    stub *installed = (stub *)page;
    if (trx_pages_write(page, &model, sizeof model) &&
        RtlAddFunctionTable(&installed->function, 1, (uintptr_t)page))
        return installed;
    trx_pages_release(page, sizeof model);
    return NULL;
}

uintptr_t trx_x86_call_stub(void)
{
    static _Atomic(stub *) shared;
    stub *known = atomic_load(&shared);
    stub *fresh = known ? NULL : install();
    if (!fresh)
        return (uintptr_t)known;
    if (atomic_compare_exchange_strong(&shared, &known, fresh))
        return (uintptr_t)fresh;
    RtlDeleteFunctionTable(&fresh->function);
    trx_pages_release((char *)fresh, sizeof model);
    return (uintptr_t)known;
}

#endif
