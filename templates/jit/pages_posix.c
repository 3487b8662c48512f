/* Executable pages by mmap and mprotect: Linux, the BSDs, Cygwin, and macOS on x86-64. */
#ifndef _GNU_SOURCE
#define _GNU_SOURCE /* NOLINT: strict C11 hides MAP_ANONYMOUS and mremap */
#endif
#ifndef _DARWIN_C_SOURCE
#define _DARWIN_C_SOURCE /* NOLINT: likewise */
#endif

#include "jit/pages.h"

#if TRX_HAS_BACK_END && (!TRX_WINDOWS || defined(__CYGWIN__)) &&                                   \
    !(defined(__APPLE__) && TRX_JIT_AARCH64)

#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

#if defined(__GLIBC__) && (__GLIBC__ > 2 || __GLIBC_MINOR__ >= 32)
#include <sys/single_threaded.h>
#define IS_ONLY_THREAD __libc_single_threaded
#else
#define IS_ONLY_THREAD false
#endif

#ifdef MAP_JIT /* which the hardened runtime of macOS asks for */
#define MAPPING (MAP_PRIVATE | MAP_ANONYMOUS | MAP_JIT)
#else
#define MAPPING (MAP_PRIVATE | MAP_ANONYMOUS)
#endif

enum { WRITABLE = PROT_READ | PROT_WRITE, EXECUTABLE = PROT_READ | PROT_EXEC };

size_t trx_page_size(void)
{
    return (size_t)sysconf(_SC_PAGESIZE);
}

static char *map(size_t bytes, int rights)
{
    void *memory = mmap(NULL, bytes, rights, MAPPING, -1, 0);
    return memory == MAP_FAILED ? NULL : memory;
}

char *trx_pages_reserve(size_t bytes)
{
    return map(bytes, PROT_NONE);
}

void trx_pages_release(char *pages, size_t bytes)
{
    munmap(pages, bytes);
}

/* The pages keep their rights, or their mapping would fall apart into many. */
void trx_pages_discard(char *pages, size_t bytes)
{
    madvise(pages, bytes, MADV_DONTNEED);
}

static bool write_in_place(char *pages, size_t offset, const void *code, size_t bytes)
{
    if (mprotect(pages, offset + bytes, WRITABLE))
        return false;
    memcpy(pages + offset, code, bytes);
    __builtin___clear_cache(pages + offset, pages + offset + bytes);
    return !mprotect(pages, offset + bytes, EXECUTABLE);
}

bool trx_pages_write(char *pages, const void *code, size_t bytes)
{
    return write_in_place(pages, 0, code, bytes);
}

/* A process can lose the right to make pages executable, by entering a sandbox. So before code
 * that is in use is made writable, the way back is tried on an empty page. */
static bool can_make_executable(void)
{
    static char *empty; /* only a process with one thread comes here */
    if (!empty)
        empty = map(1, PROT_READ);
    return empty && !mprotect(empty, 1, PROT_EXEC) && !mprotect(empty, 1, PROT_READ);
}

/* Linux can put a finished copy in the place of the old pages in one step. */
static bool replace_with_copy(char *pages, size_t offset, const void *code, size_t bytes)
{
#if defined(__linux__) && defined(MREMAP_FIXED)
    size_t length = offset + bytes;
    char *copy = map(length, WRITABLE);
    if (!copy)
        return false;
    memcpy(copy, pages, offset);
    memcpy(copy + offset, code, bytes);
    __builtin___clear_cache(copy, copy + length);
    if (!mprotect(copy, length, EXECUTABLE) &&
        mremap(copy, length, length, MREMAP_MAYMOVE | MREMAP_FIXED, pages) != MAP_FAILED) {
        __builtin___clear_cache(pages + offset, pages + length);
        return true;
    }
    munmap(copy, length);
#else
    (void)pages, (void)offset, (void)code, (void)bytes;
#endif
    return false;
}

bool trx_pages_append(char *to, const void *code, size_t bytes, bool may_add_mapping)
{
    size_t offset = (uintptr_t)to & (trx_page_size() - 1);
    if (IS_ONLY_THREAD)
        return can_make_executable() && write_in_place(to - offset, offset, code, bytes);
    return may_add_mapping && replace_with_copy(to - offset, offset, code, bytes);
}

#endif
