/* Keeps the blocks in use in a doubly linked list, and the spare ones in another. */
#include "match/scratch.h"

enum { MOST_SPARE_BYTES = 8 << 20, MOST_SPARE_BLOCKS = 24 };

typedef struct trx_scratch_block {
    struct trx_scratch_block *next, **link_to_this;
    const void *caller;
    size_t bytes;
} header;

static void insert(header **list, header *block)
{
    block->next = *list;
    block->link_to_this = list;
    if (*list)
        (*list)->link_to_this = &block->next;
    *list = block;
}

static void take_out(header *block)
{
    *block->link_to_this = block->next;
    if (block->next)
        block->next->link_to_this = block->link_to_this;
}

static header *smallest_that_fits(header *list, size_t bytes)
{
    header *best = NULL;
    for (; list; list = list->next)
        if (list->bytes >= bytes && (!best || list->bytes < best->bytes))
            best = list;
    return best;
}

void *trx_scratch_take(size_t bytes, void *owner)
{
    trx_scratch *scratch = owner;
    header *block = smallest_that_fits(scratch->spare, bytes);
    if (block) {
        take_out(block);
    } else {
        if (bytes > SIZE_MAX - sizeof *block)
            return NULL;
        block = trx_allocate_keeping_errno(sizeof *block + bytes, &scratch->allocator);
        if (!block)
            return NULL;
        block->bytes = bytes;
    }
    block->caller = scratch->caller;
    insert(&scratch->in_use, block);
    return block + 1;
}

void trx_scratch_give_back(void *contents, void *owner)
{
    trx_scratch *scratch = owner;
    header *block = (header *)contents - 1;
    size_t count = 0, bytes = block->bytes;
    take_out(block);
    for (const header *spare = scratch->spare; spare; spare = spare->next, count++)
        bytes += spare->bytes;
    if (count < MOST_SPARE_BLOCKS && bytes <= MOST_SPARE_BYTES)
        insert(&scratch->spare, block);
    else
        trx_release_keeping_errno(block, &scratch->allocator);
}

void trx_scratch_reclaim(trx_scratch *scratch, const void *caller)
{
    for (header *block = scratch->in_use, *next; block; block = next) {
        next = block->next;
        if (block->caller == caller)
            trx_scratch_give_back(block + 1, scratch);
    }
}

size_t trx_scratch_spare_bytes(const trx_scratch *scratch)
{
    size_t bytes = 0;
    for (const header *spare = scratch->spare; spare; spare = spare->next)
        bytes += spare->bytes;
    return bytes;
}

static void free_list(trx_scratch *scratch, header **list)
{
    for (header *block = *list, *next; block; block = next) {
        next = block->next;
        trx_release_keeping_errno(block, &scratch->allocator);
    }
    *list = NULL;
}

void trx_scratch_free(trx_scratch *scratch)
{
    free_list(scratch, &scratch->in_use);
    free_list(scratch, &scratch->spare);
}
