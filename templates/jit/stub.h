/* What surrounds a back end's call stub, which is written in assembly for its unwind data. */
#ifndef TRX_JIT_STUB_H
#define TRX_JIT_STUB_H

#include "base/compiler.h"

extern void trx_call_stub(void) __attribute__((visibility("hidden")));

/* The name goes through the preprocessor so that a symbol prefix reaches it. */
#define TRX_QUOTED(name) #name
#define TRX_STUB_NAME TRX_QUOTED(trx_call_stub)

/* clang-format off */
#ifdef __APPLE__
#define TRX_BEGIN_STUB ".text\n"                                                                   \
                       ".globl _" TRX_STUB_NAME "\n"                                               \
                       ".private_extern _" TRX_STUB_NAME "\n"                                      \
                       ".p2align 4\n"                                                              \
                       "_" TRX_STUB_NAME ": .cfi_startproc\n"
#define TRX_END_STUB   ".cfi_endproc\n"
#else
#define TRX_BEGIN_STUB ".pushsection .text\n"                                                      \
                       ".globl " TRX_STUB_NAME "\n"                                                \
                       ".hidden " TRX_STUB_NAME "\n"                                               \
                       ".type " TRX_STUB_NAME ", %function\n"                                      \
                       ".p2align 4\n"                                                              \
                       TRX_STUB_NAME ": .cfi_startproc\n"
#define TRX_END_STUB   ".cfi_endproc\n"                                                            \
                       ".size " TRX_STUB_NAME ", . - " TRX_STUB_NAME "\n"                          \
                       ".popsection\n"
#endif
/* clang-format on */

#endif
