/* What jit/memory.c needs of the system. Each pages_SYSTEM.c supplies it.
 *
 * Whatever is written has reached the instruction cache by the time that a function returns.
 */
#ifndef TRX_JIT_PAGES_H
#define TRX_JIT_PAGES_H

#include "jit/target.h"

/* A power of two. */
size_t trx_page_size(void);

/* Returns NULL if the system refuses. The pages use no memory until they are written. */
char *trx_pages_reserve(size_t bytes);
void trx_pages_release(char *pages, size_t bytes);

/* Lets the system have the memory back, and keeps the addresses. */
void trx_pages_discard(char *pages, size_t bytes);

/* Copies code to pages that hold nothing else of value, and makes them executable. */
bool trx_pages_write(char *pages, const void *code, size_t bytes);

/* The same, to an address in a page whose earlier code other threads may be running. That code
 * stays executable even if this fails, which it does wherever the system has no safe way. */
bool trx_pages_append(char *to, const void *code, size_t bytes, bool may_add_mapping);

#endif
