/* Executable pages on macOS for AArch64, where each thread sees MAP_JIT pages as either writable or
 * executable. So writing never disturbs another thread. */
#ifndef _DARWIN_C_SOURCE
#define _DARWIN_C_SOURCE /* NOLINT: strict C11 hides MAP_JIT */
#endif

#include "jit/pages.h"

#if TRX_JIT_AARCH64 && defined(__APPLE__)

#include <libkern/OSCacheControl.h>
#include <pthread.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

size_t trx_page_size(void)
{
    return (size_t)sysconf(_SC_PAGESIZE);
}

char *trx_pages_reserve(size_t bytes)
{
    void *memory = mmap(NULL, bytes, PROT_READ | PROT_WRITE | PROT_EXEC,
                        MAP_PRIVATE | MAP_ANON | MAP_JIT, -1, 0);
    return memory == MAP_FAILED ? NULL : memory;
}

void trx_pages_release(char *pages, size_t bytes)
{
    munmap(pages, bytes);
}

void trx_pages_discard(char *pages, size_t bytes)
{
    madvise(pages, bytes, MADV_FREE);
}

bool trx_pages_write(char *pages, const void *code, size_t bytes)
{
    pthread_jit_write_protect_np(false);
    memcpy(pages, code, bytes);
    pthread_jit_write_protect_np(true);
    sys_icache_invalidate(pages, bytes);
    return true;
}

bool trx_pages_append(char *to, const void *code, size_t bytes, bool may_add_mapping)
{
    (void)may_add_mapping;
    return trx_pages_write(to, code, bytes);
}

#endif
