/* Executable memory. It is never writable at the same time, and is private, so it survives fork.
 *
 * Any thread may call these at any time. All of them preserve errno.
 */
#ifndef TRX_JIT_MEMORY_H
#define TRX_JIT_MEMORY_H

#include "jit/target.h"

/* Will the system give executable memory now? */
bool trx_jit_has_memory(void);

/* Returns an executable copy of the code, aligned to 16 bytes, or NULL if the system denies it. */
void *trx_install_code(const void *code, size_t bytes);
void trx_remove_code(void *installed, size_t bytes);

/* Gives the system back the pages that are kept for the next pattern. */
void trx_jit_free_unused_memory(void);

#endif
