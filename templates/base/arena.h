/* Memory for things that are built together and freed together, such as a tree.
 *
 * Work in an arena runs under trx_arena_run. Any failure, lack of memory included, leaves that
 * work at once. The arena owns all that was taken, so nothing leaks and no caller has to check.
 */
#ifndef TRX_BASE_ARENA_H
#define TRX_BASE_ARENA_H

#include "base/memory.h"

#include <string.h>

/* Returns the error with which long work must stop now, or 0. */
typedef struct trx_interrupter {
    int (*poll)(const void *data);
    const void *data;
} trx_interrupter;

typedef struct trx_arena {
    char *next, *end;
    struct trx_chunk *chunks;
    size_t size;                 /* bytes held in chunks */
    bool is_exact;               /* it takes no more than it needs, since what it holds will last */
    trx_interrupter interrupter; /* may be zeros */
    trx_allocator allocator;
    struct trx_escape *escape; /* where failure goes; set while work runs */
} trx_arena;

/* The buffer, which may be NULL, is used first: on the stack it spares small jobs the allocator. */
void trx_arena_open(trx_arena *arena, const trx_allocator *allocator, uint64_t *buffer,
                    size_t bytes);
void trx_arena_close(trx_arena *arena);

static inline void trx_arena_open_exact(trx_arena *arena, const trx_allocator *allocator)
{
    *arena = (trx_arena){.is_exact = true, .allocator = *allocator};
}

/* Returns 0, or the error with which the work failed: PCRE2_ERROR_HEAP_FAILED if memory ran out. */
int trx_arena_run(trx_arena *arena, void (*work)(trx_arena *, void *), void *argument);
_Noreturn void trx_arena_fail(trx_arena *arena, int error);

/* Long work calls this now and then, so that a deadline or a cancel flag can end it. */
static inline void trx_arena_poll(trx_arena *arena)
{
    int error = arena->interrupter.poll ? arena->interrupter.poll(arena->interrupter.data) : 0;
    if (error)
        trx_arena_fail(arena, error);
}

/* Lets the work that is running in one arena take from another too, to build what outlives it. */
static inline void trx_arena_join(trx_arena *arena, const trx_arena *running)
{
    arena->escape = running->escape;
}

void *trx_arena_take_more(trx_arena *arena, size_t bytes);

/* The memory is not cleared. */
static inline void *trx_arena_take(trx_arena *arena, size_t bytes)
{
    char *taken = arena->next;
    if (TRX_UNLIKELY(bytes >= (uintptr_t)arena->end - (uintptr_t)taken))
        return trx_arena_take_more(arena, bytes);
    arena->next += trx_align(bytes);
    return taken;
}

static inline void *trx_arena_take_array(trx_arena *arena, size_t count, size_t size)
{
    return trx_arena_take(arena, count > SIZE_MAX / size ? SIZE_MAX : count * size);
}

static inline void *trx_arena_take_zeros(trx_arena *arena, size_t count, size_t size)
{
    return memset(trx_arena_take_array(arena, count, size), 0, count * size);
}

#define TRX_NEW(arena, type) ((type *)trx_arena_take_zeros(arena, 1, sizeof(type)))
#define TRX_NEW_ARRAY(arena, type, count) ((type *)trx_arena_take_zeros(arena, count, sizeof(type)))

/* An array that grows in an arena. It starts as zeros; growing moves the items. */
#define TRX_LIST(type)                                                                             \
    struct {                                                                                       \
        type *items;                                                                               \
        size_t count, capacity;                                                                    \
    }

void *trx_arena_grow(trx_arena *arena, void *items, size_t *capacity, size_t needed, size_t size);

#define TRX_RESERVE(arena, list, more)                                                             \
    ((void)((list).count + (more) > (list).capacity &&                                             \
            ((list).items = trx_arena_grow(arena, (list).items, &(list).capacity,                  \
                                           (list).count + (more), sizeof *(list).items))))

/* Adds an item and yields its address. */
#define TRX_APPEND(arena, list) (TRX_RESERVE(arena, list, 1), &(list).items[(list).count++])

#endif
