/* Memory from the application's allocator, or from the system's. */
#ifndef TRX_BASE_MEMORY_H
#define TRX_BASE_MEMORY_H

#include "base/compiler.h"

typedef struct trx_allocator {
    void *(*allocate)(size_t bytes, void *data);
    void (*release)(void *block, void *data);
    void *data;
} trx_allocator;

void *trx_system_allocate(size_t bytes, void *unused);
void trx_system_release(void *block, void *unused);

#define TRX_SYSTEM_ALLOCATOR                                                                       \
    {                                                                                              \
        trx_system_allocate, trx_system_release, NULL                                              \
    }

TRX_EXTERN const trx_allocator trx_system_allocator;

static inline bool trx_allocator_is_system(const trx_allocator *allocator)
{
    return allocator->allocate == trx_system_allocate;
}

static inline void *trx_allocate(const trx_allocator *allocator, size_t bytes)
{
    return allocator->allocate(bytes, allocator->data);
}

/* Some applications' functions cannot take NULL, so they never see it. */
static inline void trx_release(const trx_allocator *allocator, void *block)
{
    if (block)
        allocator->release(block, allocator->data);
}

/* Matching must leave errno as it was. These take an allocator as their data, and so can stand in
 * for its functions. */
void *trx_allocate_keeping_errno(size_t bytes, void *allocator);
void trx_release_keeping_errno(void *block, void *allocator);
/* The system's allocator, by way of those. */
TRX_EXTERN const trx_allocator trx_errno_keeping_allocator;

/* Rounds a size up so that whatever follows it is aligned for pointers and 64-bit integers. */
static inline size_t trx_align(size_t bytes)
{
    return (bytes + 7) & ~(size_t)7;
}

#endif
