/* One mapping, made on first use, of which only the middle can be read. */
#define _DEFAULT_SOURCE
#include "support/guard.h"

#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>

static char *open_area(void)
{
    char *all = mmap(NULL, 3 * GUARDED_BYTES, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (all == MAP_FAILED || mprotect(all + GUARDED_BYTES, GUARDED_BYTES, PROT_READ | PROT_WRITE))
        abort();
    return all + GUARDED_BYTES;
}

void *guarded_copy(const void *bytes, size_t size, bool against_end)
{
    static char *area;
    if (!area)
        area = open_area();
    return memcpy(against_end ? area + GUARDED_BYTES - size : area, bytes, size);
}
