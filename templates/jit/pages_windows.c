/* Executable pages on Windows. Cygwin takes pages_posix.c, since its fork copies only what it has
 * mapped itself. Tested by tools/portability. */
#include "jit/pages.h"

#if TRX_HAS_BACK_END && TRX_WINDOWS && !defined(__CYGWIN__)

#include <string.h>
#include <windows.h>

size_t trx_page_size(void)
{
    return 4096; /* as on every x86-64 Windows */
}

char *trx_pages_reserve(size_t bytes)
{
    return VirtualAlloc(NULL, bytes, MEM_RESERVE, PAGE_NOACCESS);
}

void trx_pages_release(char *pages, size_t bytes)
{
    (void)bytes;
    VirtualFree(pages, 0, MEM_RELEASE);
}

void trx_pages_discard(char *pages, size_t bytes)
{
    VirtualAlloc(pages, bytes, MEM_RESET, PAGE_NOACCESS);
}

/* Becoming executable also makes the pages valid targets under Control Flow Guard. */
bool trx_pages_write(char *pages, const void *code, size_t bytes)
{
    DWORD earlier;
    if (!VirtualAlloc(pages, bytes, MEM_COMMIT, PAGE_READWRITE) ||
        !VirtualProtect(pages, bytes, PAGE_READWRITE, &earlier))
        return false;
    memcpy(pages, code, bytes);
    return VirtualProtect(pages, bytes, PAGE_EXECUTE_READ, &earlier) &&
           FlushInstructionCache(GetCurrentProcess(), pages, bytes);
}

/* Windows cannot replace a page in one step, so each piece of code starts its own. */
bool trx_pages_append(char *to, const void *code, size_t bytes, bool may_add_mapping)
{
    (void)to, (void)code, (void)bytes, (void)may_add_mapping;
    return false;
}

#endif
