/* The paths through a graph that are alive at one position in the text.
 *
 * Two lists are kept: the paths to follow now, in order and without twins, and those that have
 * consumed text and wait for a later position. A nested run stacks its own paths on top of both.
 * Tested in tests/simulate/.
 */
#ifndef TRX_SIMULATE_PATHS_H
#define TRX_SIMULATE_PATHS_H

#include "simulate/graph.h"

/* A run seldom has more paths than this. They are searched one by one, and only the rest hashed. */
enum { TRX_FEW_PATHS = 12, TRX_FIRST_PATHS = 32 };
#define TRX_UNHASHED UINT32_MAX

typedef struct trx_path {
    size_t position; /* the offset in the subject at which it goes on */
    uint32_t vertex;
    uint32_t copy;  /* a digit for each counted group around the vertex, the innermost lowest */
    uint32_t count; /* how often the vertex has consumed */
    uint32_t next_in_bucket; /* counting from 1; or TRX_UNHASHED */
} trx_path;

/* These take no notice of the position. */
TRX_INLINE bool trx_paths_are_alike(const trx_path *a, const trx_path *b)
{
    return a->vertex == b->vertex && a->copy == b->copy && a->count == b->count;
}

TRX_INLINE uint32_t trx_path_hash(const trx_path *path)
{
    return path->vertex + ((path->copy * 0x9E3779B1U + path->count) * 0x85EBCA6BU >> 8);
}

typedef struct trx_paths {
    trx_arena *arena;
    const trx_vertex *vertices;
    TRX_LIST(trx_path) now, later;
    size_t now_base, later_base; /* where the innermost run's paths begin */
    uint32_t *buckets;
    size_t bucket_count; /* 0 until they are needed */
    trx_path first_paths[2][TRX_FIRST_PATHS];
} trx_paths;

TRX_INLINE void trx_paths_open(trx_paths *paths, trx_arena *arena, const trx_path_graph *graph)
{
    paths->arena = arena;
    paths->vertices = graph->vertices;
    paths->now.items = paths->first_paths[0];
    paths->later.items = paths->first_paths[1];
    paths->now.capacity = paths->later.capacity = TRX_FIRST_PATHS;
    paths->now.count = paths->later.count = paths->bucket_count = 0;
}

/* Paths are passed as their fields: a struct built on the stack and then copied would stall the
 * processor for longer than the rest of a step takes. */

void trx_paths_add_any(trx_paths *paths, size_t position, uint32_t vertex, uint32_t copy,
                       uint32_t count);

/* Adds a path to those of now, unless the innermost run has its twin. */
TRX_INLINE void trx_paths_add(trx_paths *paths, size_t position, uint32_t vertex, uint32_t copy,
                              uint32_t count)
{
    size_t end = paths->now.count;
    trx_path *items = paths->now.items;
    bool is_simple = end - paths->now_base < TRX_FEW_PATHS && end < paths->now.capacity &&
                     paths->vertices[vertex].kind < TRX_VERTEX_FIRST_COPY;
    for (size_t index = paths->now_base; is_simple && index < end; index++)
        is_simple = items[index].vertex != vertex;
    if (TRX_LIKELY(is_simple))
        items[paths->now.count++] = (trx_path){position, vertex, copy, count, TRX_UNHASHED};
    else
        trx_paths_add_any(paths, position, vertex, copy, count);
}

TRX_INLINE void trx_paths_postpone(trx_paths *paths, size_t position, uint32_t vertex,
                                   uint32_t copy, uint32_t count)
{
    *TRX_APPEND(paths->arena, paths->later) = (trx_path){position, vertex, copy, count, 0};
}

void trx_paths_unhash(trx_paths *paths);

/* Drops the innermost run's paths, both lists of them. */
TRX_INLINE void trx_paths_drop(trx_paths *paths)
{
    if (TRX_UNLIKELY(paths->now.count - paths->now_base > TRX_FEW_PATHS))
        trx_paths_unhash(paths);
    paths->now.count = paths->now_base;
    paths->later.count = paths->later_base;
}

/* Drops the paths of all runs. */
TRX_INLINE void trx_paths_clear(trx_paths *paths)
{
    if (TRX_UNLIKELY(paths->bucket_count > 0)) {
        paths->now_base = 0;
        trx_paths_unhash(paths);
    }
    paths->now.count = paths->later.count = paths->now_base = paths->later_base = 0;
}

/* Replaces the innermost run's paths of now by its later ones. Returns the nearest position at
 * which one of them goes on. */
TRX_INLINE size_t trx_paths_advance(trx_paths *paths)
{
    size_t end = paths->later.count;
    size_t nearest = SIZE_MAX;
    trx_paths_drop(paths);
    for (size_t index = paths->later_base; index < end; index++) {
        const trx_path *path = &paths->later.items[index];
        nearest = TRX_MIN(nearest, path->position);
        trx_paths_add(paths, path->position, path->vertex, path->copy, path->count);
    }
    return nearest;
}

/* The application's workspace carries paths from a partial match to its restart. */
typedef struct trx_workspace {
    int *cells;
    size_t size; /* at least TRX_LEAST_WORKSPACE */
} trx_workspace;

enum { TRX_LEAST_WORKSPACE = 20 };

/* How many paths it holds. */
size_t trx_workspace_capacity(trx_workspace workspace);

/* Saves those of the first `count` paths of now that stand at this position, as far as they fit. */
void trx_paths_save(const trx_paths *paths, size_t count, size_t position,
                    const trx_path_graph *graph, trx_workspace workspace);

/* Whether the workspace holds paths that are safe to follow in this graph. */
bool trx_workspace_is_valid(trx_workspace workspace, const trx_path_graph *graph);

/* Postpones the paths of a valid workspace to this position. */
void trx_paths_restore(trx_paths *paths, size_t position, trx_workspace workspace);

#endif
