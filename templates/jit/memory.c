/* Executable memory, handed out by the page from regions that small patterns share.
 *
 * A page belongs to one pattern, because writing to it means taking away the right to execute,
 * and other threads may be running its neighbours. Claims are atomic and there is no lock, so a
 * fork at any moment leaves the child with a sound allocator.
 *
 * Tested in tests/jit/memory_test.c.j2.
 */
#ifndef _DEFAULT_SOURCE
#define _DEFAULT_SOURCE /* NOLINT: strict C11 hides MAP_ANONYMOUS */
#endif

#include "jit/memory.h"

#if TRX_HAS_BACK_END

#include <stdatomic.h>
#include <string.h>
#include <sys/mman.h>

enum {
    PAGE_BYTES = 4096,
    REGION_PAGES = 64,
    REGION_BYTES = REGION_PAGES * PAGE_BYTES,
    MOST_SHARED_PAGES = 16, /* larger code gets a mapping of its own */
    MOST_REGIONS = 2048,
};

typedef struct {
    _Atomic(char *) base;   /* NULL until a page is claimed */
    _Atomic uint64_t taken; /* a bit for each page */
} region;

static region regions[MOST_REGIONS];

static size_t pages_for(size_t bytes)
{
    return (bytes + PAGE_BYTES - 1) / PAGE_BYTES;
}

static char *map(size_t bytes)
{
    void *memory = mmap(NULL, bytes, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    return memory == MAP_FAILED ? NULL : memory;
}

static uint64_t page_bits(size_t first, size_t count)
{
    return (((uint64_t)1 << count) - 1) << first;
}

/* Whoever gives up a region's last page takes all of them while unmapping it. */
static void release_pages(region *region, uint64_t bits)
{
    uint64_t only_these = bits;
    if (atomic_compare_exchange_strong(&region->taken, &only_these, UINT64_MAX)) {
        char *base = atomic_exchange(&region->base, NULL);
        if (base)
            munmap(base, REGION_BYTES);
        bits = UINT64_MAX;
    }
    atomic_fetch_and(&region->taken, ~bits);
}

/* Returns the first of the pages, or -1 if the region has no such gap. */
static int claim_pages(region *region, size_t count)
{
    uint64_t taken = atomic_load(&region->taken);
    for (size_t first = 0; taken != UINT64_MAX && first + count <= REGION_PAGES; first++)
        while (!(taken & page_bits(first, count)))
            if (atomic_compare_exchange_weak(&region->taken, &taken,
                                             taken | page_bits(first, count)))
                return (int)first;
    return -1;
}

static char *base_of(region *region)
{
    char *base = atomic_load(&region->base);
    char *fresh = base ? NULL : map(REGION_BYTES);
    if (!fresh)
        return base;
    if (atomic_compare_exchange_strong(&region->base, &base, fresh))
        return fresh;
    munmap(fresh, REGION_BYTES);
    return base;
}

static char *take_pages(size_t count)
{
    for (size_t index = 0; index < MOST_REGIONS && count <= MOST_SHARED_PAGES; index++) {
        int first = claim_pages(&regions[index], count);
        if (first < 0)
            continue;
        char *base = base_of(&regions[index]);
        if (base)
            return base + (size_t)first * PAGE_BYTES;
        release_pages(&regions[index], page_bits((size_t)first, count));
        return NULL;
    }
    return map(count * PAGE_BYTES);
}

void trx_remove_code(void *installed, size_t bytes)
{
    size_t count = pages_for(bytes);
    for (size_t index = 0; index < MOST_REGIONS && count <= MOST_SHARED_PAGES; index++) {
        uintptr_t base = (uintptr_t)atomic_load(&regions[index].base);
        uintptr_t offset = (uintptr_t)installed - base;
        if (!base || offset >= REGION_BYTES)
            continue;
        /* The pages keep their rights, or the region would fall apart into many mappings. */
        madvise(installed, count * PAGE_BYTES, MADV_DONTNEED);
        release_pages(&regions[index], page_bits(offset / PAGE_BYTES, count));
        return;
    }
    munmap(installed, count * PAGE_BYTES);
}

void *trx_install_code(const void *code, size_t bytes)
{
    size_t length = pages_for(bytes) * PAGE_BYTES;
    char *pages = take_pages(pages_for(bytes));
    if (!pages)
        return NULL;
    if (!mprotect(pages, length, PROT_READ | PROT_WRITE)) {
        memcpy(pages, code, bytes);
        if (!mprotect(pages, length, PROT_READ | PROT_EXEC))
            return pages;
    }
    trx_remove_code(pages, bytes);
    return NULL;
}

bool trx_jit_has_memory(void)
{
    const char nothing = 0;
    void *installed = trx_install_code(&nothing, 1);
    if (installed)
        trx_remove_code(installed, 1);
    return installed;
}

#else

bool trx_jit_has_memory(void)
{
    return false;
}

#endif
