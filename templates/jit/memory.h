/* Executable memory. It is never writable at the same time, and is private, so it survives fork. */
#ifndef TRX_JIT_MEMORY_H
#define TRX_JIT_MEMORY_H

#include "base/api.h"

#if TRX_WITH_JIT && defined(__x86_64__) && !defined(__ILP32__) && defined(__unix__) && TRX_GNU
#define TRX_HAS_BACK_END 1
#else
#define TRX_HAS_BACK_END 0
#endif

static inline bool trx_jit_has_back_end(void)
{
    return TRX_HAS_BACK_END;
}

/* The processor that this build makes machine code for, or NULL. */
static inline const char *trx_jit_target(void)
{
#ifdef __aarch64__
    return TRX_HAS_BACK_END ? "AArch64" : NULL;
#else
    return TRX_HAS_BACK_END ? "x86-64" : NULL;
#endif
}

/* Will the system give executable memory now? */
bool trx_jit_has_memory(void);

/* Returns an executable copy of the code, or NULL if the system denies it. */
void *trx_install_code(const void *code, size_t bytes);
void trx_remove_code(void *installed, size_t bytes);

#endif
