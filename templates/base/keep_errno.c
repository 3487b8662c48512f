/* Any allocator, with errno left as it was. */
#include "base/memory.h"

#include <errno.h>

void *trx_allocate_keeping_errno(size_t bytes, void *allocator)
{
    int saved = errno;
    void *block = trx_allocate(allocator, bytes);
    errno = saved;
    return block;
}

void trx_release_keeping_errno(void *block, void *allocator)
{
    int saved = errno;
    trx_release(allocator, block);
    errno = saved;
}

const trx_allocator trx_errno_keeping_allocator = {
    trx_allocate_keeping_errno, trx_release_keeping_errno, (void *)&trx_system_allocator};
