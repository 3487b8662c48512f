/* An allocator that keeps count, can be made to fail, and aborts if it is misused. */
#ifndef TRX_TEST_LEDGER_H
#define TRX_TEST_LEDGER_H

#include <stdbool.h>
#include <stddef.h>
#include <stdlib.h>
#include <string.h>

typedef struct ledger {
    size_t requests, live;
    size_t first_refused, last_refused; /* requests count from 1 */
} ledger;

/* It comes before each block, so that a block freed through the wrong allocator is caught. */
typedef union {
    const ledger *owner;
    max_align_t alignment;
} ledger_entry;

static inline void *ledger_allocate(size_t bytes, void *data)
{
    ledger *book = data;
    book->requests++;
    if (book->requests >= book->first_refused && book->requests <= book->last_refused)
        return NULL;
    ledger_entry *entry = malloc(sizeof *entry + bytes);
    if (!entry)
        abort();
    entry->owner = book;
    book->live++;
    /* Nothing may rely on fresh memory being zero. */
    return memset(entry + 1, 0xA5, bytes);
}

static inline void ledger_release(void *block, void *data)
{
    ledger *book = data;
    if (!block || ((ledger_entry *)block - 1)->owner != book)
        abort();
    book->live--;
    free((ledger_entry *)block - 1);
}

#endif
