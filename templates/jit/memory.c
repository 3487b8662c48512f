/* Executable memory: the code of many patterns, packed one after another into shared pages.
 *
 * Pages are claimed from regions, and each counts the pieces of code that lie in it. New code goes
 * at the *tail*, the unused end of the page written last. A page is used again once all its code
 * is gone. Claims are atomic and there is no lock, so a fork at any moment leaves the child with a
 * sound allocator.
 *
 * Tested in tests/jit/memory_test.c.j2.
 */
#include "jit/memory.h"

#if TRX_HAS_BACK_END

#include "jit/pages.h"

#include <errno.h>
#include <stdatomic.h>

enum {
    ALIGNMENT = 16,
    REGION_PAGES = 64,
    MOST_SHARED_PAGES = 16, /* larger code gets a mapping of its own */
    MOST_REGIONS = 2048,
    /* Appending can cost a mapping for each page, and Linux allows a process about 65,000. */
    MOST_SPLIT_REGIONS = 64,
};

typedef struct {
    _Atomic(char *) base;                 /* NULL until a page is claimed */
    _Atomic uint64_t claimed;             /* a bit for each page */
    _Atomic uint32_t users[REGION_PAGES]; /* pieces of code; the tail counts as one */
} region;

static region regions[MOST_REGIONS];

/* Whoever takes it from here is the only one who may write to its page. */
static _Atomic(char *) tail;

typedef struct {
    region *region; /* NULL if the pages are in none */
    size_t first, count;
} page_range;

static size_t offset_in_page(const char *address)
{
    return (uintptr_t)address & (trx_page_size() - 1);
}

static size_t pages_for(size_t bytes)
{
    return (bytes + trx_page_size() - 1) >> trx_lowest_bit(trx_page_size());
}

static page_range pages_under(const char *address, size_t bytes)
{
    unsigned shift = trx_lowest_bit(trx_page_size());
    for (region *region = regions; region < regions + MOST_REGIONS; region++) {
        uintptr_t base = (uintptr_t)atomic_load(&region->base);
        uintptr_t page = ((uintptr_t)address - base) >> shift;
        if (base && page < REGION_PAGES)
            return (page_range){region, page, pages_for(offset_in_page(address) + bytes)};
    }
    return (page_range){0};
}

static char *address_of(page_range pages)
{
    return atomic_load(&pages.region->base) + pages.first * trx_page_size();
}

static uint64_t bits_of(page_range pages)
{
    return (((uint64_t)1 << pages.count) - 1) << pages.first;
}

static bool claim(page_range pages)
{
    if (pages.first + pages.count > REGION_PAGES)
        return false;
    uint64_t claimed = atomic_load(&pages.region->claimed);
    while (!(claimed & bits_of(pages)))
        if (atomic_compare_exchange_weak(&pages.region->claimed, &claimed,
                                         claimed | bits_of(pages)))
            return true;
    return false;
}

/* Unmaps a region if the caller's claim is its only one. All its pages are claimed meanwhile. */
static bool unmap_if_last(region *region, uint64_t own_claim)
{
    if (!atomic_compare_exchange_strong(&region->claimed, &own_claim, UINT64_MAX))
        return false;
    char *base = atomic_exchange(&region->base, NULL);
    if (base)
        trx_pages_release(base, REGION_PAGES * trx_page_size());
    atomic_store(&region->claimed, 0);
    return true;
}

/* The first region keeps its memory, so that a loop of compiling and freeing takes no faults. */
static void unclaim(page_range pages)
{
    if (pages.region != regions) {
        if (unmap_if_last(pages.region, bits_of(pages)))
            return;
        trx_pages_discard(address_of(pages), pages.count * trx_page_size());
    }
    atomic_fetch_and(&pages.region->claimed, ~bits_of(pages));
}

static void add_user(page_range pages)
{
    for (size_t page = pages.first; page < pages.first + pages.count; page++)
        atomic_fetch_add(&pages.region->users[page], 1);
}

/* Only the first and last pages can have other users, so the rest are freed together. */
static void remove_user(page_range pages)
{
    page_range unused = {pages.region, pages.first, 0};
    for (size_t page = pages.first; page < pages.first + pages.count; page++) {
        if (atomic_fetch_sub(&pages.region->users[page], 1) == 1)
            unused.count++;
        else if (page == pages.first)
            unused.first++;
    }
    if (unused.count)
        unclaim(unused);
}

static bool ensure_mapped(region *region)
{
    char *base = atomic_load(&region->base);
    char *fresh = base ? NULL : trx_pages_reserve(REGION_PAGES * trx_page_size());
    if (fresh && !atomic_compare_exchange_strong(&region->base, &base, fresh))
        trx_pages_release(fresh, REGION_PAGES * trx_page_size());
    return base || fresh;
}

static page_range claim_anywhere(size_t count)
{
    for (region *region = regions; region < regions + MOST_REGIONS; region++) {
        for (uint64_t free = ~atomic_load(&region->claimed); free; free &= free - 1) {
            page_range pages = {region, trx_lowest_bit(free), count};
            if (!claim(pages))
                continue;
            if (ensure_mapped(region))
                return pages;
            atomic_fetch_and(&region->claimed, ~bits_of(pages));
            return (page_range){0};
        }
    }
    return (page_range){0};
}

static void replace_tail(char *fresh)
{
    char *old = atomic_exchange(&tail, fresh);
    if (old)
        remove_user(pages_under(old, 1));
}

/* Offers what is left of the code's last page to the next pattern. */
static void leave_tail(page_range pages, char *end)
{
    end += -(uintptr_t)end % ALIGNMENT;
    if (offset_in_page(end)) {
        add_user((page_range){pages.region, pages.first + pages.count - 1, 1});
        replace_tail(end);
    }
}

/* The code may run on into the next pages, if they are free. */
static bool append(char *to, const void *code, size_t bytes)
{
    page_range pages = pages_under(to, bytes);
    page_range further = {pages.region, pages.first + 1, pages.count - 1};
    bool has_neighbours = atomic_load(&pages.region->users[pages.first]) > 1;
    if (!has_neighbours || (further.count && !claim(further)))
        return false;
    add_user(pages);
    if (!trx_pages_append(to, code, bytes, pages.region - regions < MOST_SPLIT_REGIONS)) {
        remove_user(pages);
        return false;
    }
    leave_tail(pages, to + bytes);
    return true;
}

static char *install_at_tail(const void *code, size_t bytes)
{
    char *to = atomic_exchange(&tail, NULL);
    if (!to)
        return NULL;
    bool is_installed = append(to, code, bytes);
    remove_user(pages_under(to, 1));
    return is_installed ? to : NULL;
}

static char *install_in_region(const void *code, size_t bytes)
{
    page_range pages = claim_anywhere(pages_for(bytes));
    if (!pages.region)
        return NULL;
    char *to = address_of(pages);
    if (!trx_pages_write(to, code, bytes)) {
        unclaim(pages);
        return NULL;
    }
    add_user(pages);
    leave_tail(pages, to + bytes);
    return to;
}

static char *install_alone(const void *code, size_t bytes)
{
    char *pages = trx_pages_reserve(bytes);
    if (!pages || trx_pages_write(pages, code, bytes))
        return pages;
    trx_pages_release(pages, bytes);
    return NULL;
}

static bool shares_pages(size_t bytes)
{
    return pages_for(bytes) <= MOST_SHARED_PAGES;
}

void *trx_install_code(const void *code, size_t bytes)
{
    int saved_errno = errno;
    char *installed =
        shares_pages(bytes) ? install_at_tail(code, bytes) : install_alone(code, bytes);
    if (!installed && shares_pages(bytes))
        installed = install_in_region(code, bytes);
    errno = saved_errno;
    return installed;
}

void trx_remove_code(void *installed, size_t bytes)
{
    int saved_errno = errno;
    if (shares_pages(bytes))
        remove_user(pages_under(installed, bytes));
    else
        trx_pages_release(installed, bytes);
    errno = saved_errno;
}

void trx_jit_free_unused_memory(void)
{
    int saved_errno = errno;
    replace_tail(NULL);
    if (!unmap_if_last(regions, 0)) {
        for (page_range page = {regions, 0, 1}; page.first < REGION_PAGES; page.first++) {
            if (!claim(page))
                continue;
            if (atomic_load(&regions->base))
                trx_pages_discard(address_of(page), trx_page_size());
            unclaim(page);
        }
    }
    errno = saved_errno;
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

void trx_jit_free_unused_memory(void)
{
}

#endif
