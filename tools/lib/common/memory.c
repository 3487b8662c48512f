/* Allocation for programs, which exit when it fails. Tested in tests/tools/text_test.c. */
#include "common/text.h"

#include <stdlib.h>

void *must_have(void *block)
{
    if (!block) {
        fputs("out of memory\n", stderr);
        exit(2);
    }
    return block;
}

void *allocate_zeroed(size_t count, size_t size)
{
    return must_have(calloc(count ? count : 1, size));
}

void *grow_array(void *items, size_t count, size_t size)
{
    bool full = (count & (count - 1)) == 0;
    if (!full)
        return items;
    return must_have(count > SIZE_MAX / 2 / size ? NULL
                                                 : realloc(items, (count ? 2 * count : 1) * size));
}
