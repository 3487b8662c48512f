/* Arenas: chunks that grow. */
#include "base/arena.h"

#include "base/api.h"

enum { SMALLEST_CHUNK = 8 * 1024, LARGEST_SPARE = 4 * 1024 * 1024 };

struct trx_chunk {
    struct trx_chunk *earlier;
    uint64_t contents[];
};

void trx_arena_open(trx_arena *arena, const trx_allocator *allocator, uint64_t *buffer,
                    size_t bytes)
{
    *arena = (trx_arena){.allocator = *allocator};
    if (buffer) {
        arena->next = (char *)buffer;
        arena->end = arena->next + bytes;
    }
}

void trx_arena_close(trx_arena *arena)
{
    /* The arena may itself live in one of its chunks. */
    trx_allocator allocator = arena->allocator;
    struct trx_chunk *chunk = arena->chunks;
    arena->chunks = NULL;
    while (chunk) {
        struct trx_chunk *earlier = chunk->earlier;
        trx_release(&allocator, chunk);
        chunk = earlier;
    }
}

static size_t usual_chunk_size(const trx_arena *arena)
{
    size_t held = TRX_MIN(arena->size, LARGEST_SPARE / 3);
    if (arena->is_exact)
        return trx_align(held / 8);
    /* An application's allocator may be a pool that never frees, so little is taken to spare. */
    if (!trx_allocator_is_system(&arena->allocator))
        return TRX_MAX(trx_align(held / 4), SMALLEST_CHUNK);
    /* The last chunk must outweigh all the others by far. If they add up to twice its size, glibc
     * hands them back to the system when they are freed, and the next job faults them in again. */
    return TRX_MAX(trx_align(3 * held), SMALLEST_CHUNK);
}

void *trx_arena_take_more(trx_arena *arena, size_t bytes)
{
    if (bytes > SIZE_MAX / 2)
        trx_arena_fail(arena, PCRE2_ERROR_HEAP_FAILED);
    bytes = trx_align(bytes);
    trx_arena_poll(arena);
    size_t size = TRX_MAX(bytes, usual_chunk_size(arena));
    struct trx_chunk *chunk = trx_allocate(&arena->allocator, sizeof *chunk + size);
    if (!chunk)
        trx_arena_fail(arena, PCRE2_ERROR_HEAP_FAILED);
    chunk->earlier = arena->chunks;
    arena->chunks = chunk;
    arena->size += size;
    char *contents = (char *)chunk->contents;
    if (size - bytes > (uintptr_t)arena->end - (uintptr_t)arena->next) {
        arena->next = contents + bytes;
        arena->end = contents + size;
    }
    return contents;
}

void *trx_arena_grow(trx_arena *arena, void *items, size_t *capacity, size_t needed, size_t size)
{
    size_t larger = TRX_MAX(needed, *capacity * 2 + 8);
    void *moved = trx_arena_take_array(arena, larger, size);
    if (*capacity)
        memcpy(moved, items, *capacity * size);
    *capacity = larger;
    return moved;
}
