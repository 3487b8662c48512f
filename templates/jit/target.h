/* Which back end and which kind of executable memory this build has, if any. */
#ifndef TRX_JIT_TARGET_H
#define TRX_JIT_TARGET_H

#include "base/api.h"

#if defined(_WIN32) || defined(__CYGWIN__)
#define TRX_WINDOWS 1
#else
#define TRX_WINDOWS 0
#endif

/* Machine code is on by default only where tools/portability runs it. */
#if !TRX_WITH_JIT || defined(__ILP32__)
#define TRX_WANTS_JIT 0
#elif defined(__linux__) || defined(__MINGW64__) || (defined(_WIN64) && defined(__clang__))
#define TRX_WANTS_JIT 1
#elif defined(TRIREX_UNTESTED_JIT)
#define TRX_WANTS_JIT (TRX_WINDOWS || TRX_GNU)
#else
#define TRX_WANTS_JIT 0
#endif

#if TRX_WANTS_JIT && (TRX_GNU || TRX_WINDOWS) && (defined(__x86_64__) || defined(_M_X64)) &&       \
    !defined(_M_ARM64EC)
#define TRX_JIT_X86_64 1
#else
#define TRX_JIT_X86_64 0
#endif

/* Its call stub has unwind data for ELF and Mach-O only, and it does not sign pointers. */
#if TRX_WANTS_JIT && !TRX_WINDOWS && defined(__aarch64__) && !defined(__AARCH64EB__) &&            \
    !defined(__arm64e__)
#define TRX_JIT_AARCH64 1
#else
#define TRX_JIT_AARCH64 0
#endif

#define TRX_HAS_BACK_END (TRX_JIT_X86_64 || TRX_JIT_AARCH64)

static inline bool trx_jit_has_back_end(void)
{
    return TRX_HAS_BACK_END;
}

/* The processor that this build makes machine code for, or NULL. */
static inline const char *trx_jit_target(void)
{
    return TRX_JIT_X86_64 ? "x86-64" : TRX_JIT_AARCH64 ? "AArch64" : NULL;
}

#endif
