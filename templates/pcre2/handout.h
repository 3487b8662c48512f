/* Memory that is handed to the application and later freed without a context. */
#ifndef TRX_PCRE2_HANDOUT_H
#define TRX_PCRE2_HANDOUT_H

#include "base/memory.h"

/* The block is preceded by a copy of its allocator. Returns NULL if memory has run out. */
static inline void *trx_handout_allocate(const trx_allocator *allocator, size_t bytes)
{
    if (bytes > SIZE_MAX - sizeof *allocator)
        return NULL;
    trx_allocator *header = trx_allocate(allocator, sizeof *header + bytes);
    if (!header)
        return NULL;
    *header = *allocator;
    return header + 1;
}

static inline void trx_handout_release(void *block)
{
    if (block) {
        trx_allocator *header = (trx_allocator *)block - 1;
        trx_release(header, header);
    }
}

#endif
