/* Memory that the application comes to own, and later frees without giving a context. */
#ifndef TRX_PCRE2_OWNED_BLOCK_H
#define TRX_PCRE2_OWNED_BLOCK_H

#include "base/memory.h"

/* The block is preceded by a copy of its allocator. Returns NULL if memory has run out. */
static inline void *trx_owned_block_allocate(const trx_allocator *allocator, size_t bytes)
{
    if (bytes > SIZE_MAX - sizeof *allocator)
        return NULL;
    trx_allocator *header = trx_allocate(allocator, sizeof *header + bytes);
    if (!header)
        return NULL;
    *header = *allocator;
    return header + 1;
}

static inline void trx_owned_block_release(void *block)
{
    if (block) {
        trx_allocator *header = (trx_allocator *)block - 1;
        trx_release(header, header);
    }
}

#endif
