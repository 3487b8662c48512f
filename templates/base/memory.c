/* The system's allocator, in the shape of an application's. */
#include "base/memory.h"

#include <stdlib.h>

void *trx_system_allocate(size_t bytes, void *unused)
{
    (void)unused;
    return malloc(bytes);
}

void trx_system_release(void *block, void *unused)
{
    (void)unused;
    free(block);
}

const trx_allocator trx_system_allocator = TRX_SYSTEM_ALLOCATOR;
