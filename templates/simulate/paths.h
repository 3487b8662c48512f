/* The paths through a graph that are alive at one place in the text.
 *
 * Two lists are kept: the paths to follow now, in order and without twins, and those that have
 * consumed text and wait for a later place. A nested run stacks its own paths on top of both.
 * Tested in tests/simulate/.
 */
#ifndef TRX_SIMULATE_PATHS_H
#define TRX_SIMULATE_PATHS_H

#include "simulate/graph.h"

typedef struct trx_path {
    size_t place; /* the offset in the subject at which it goes on */
    uint32_t step;
    uint32_t copy;  /* a digit for each counted group around the step, the innermost lowest */
    uint32_t count; /* how often the step has consumed */
    uint32_t link;  /* the path before it in its hash bucket, counting from 1 */
} trx_path;

typedef struct trx_paths {
    trx_arena *arena;
    const trx_step *steps;
    TRX_LIST(trx_path) now, later;
    size_t now_base, later_base; /* where the innermost run's paths begin */
    uint32_t *buckets;
    uint32_t bucket_mask;
} trx_paths;

void trx_paths_open(trx_paths *paths, trx_arena *arena, const trx_path_graph *graph);

/* Adds a path to those of now, unless the innermost run has its twin. */
void trx_paths_add(trx_paths *paths, trx_path path);

static inline void trx_paths_postpone(trx_paths *paths, trx_path path)
{
    *TRX_APPEND(paths->arena, paths->later) = path;
}

/* Drops the innermost run's paths, both lists of them. */
void trx_paths_drop(trx_paths *paths);

/* Replaces the innermost run's paths of now by its later ones, of which there must be some.
 * Returns the nearest place at which one of them goes on. */
size_t trx_paths_advance(trx_paths *paths);

/* The application's workspace carries paths from a partial match to its restart. */
typedef struct trx_workspace {
    int *cells;
    size_t size; /* at least TRX_LEAST_WORKSPACE */
} trx_workspace;

enum { TRX_LEAST_WORKSPACE = 20 };

/* How many paths it holds. */
size_t trx_workspace_capacity(trx_workspace workspace);

/* Saves those of the first `count` paths of now that stand at this place, as far as they fit. */
void trx_paths_save(const trx_paths *paths, size_t count, size_t place, const trx_path_graph *graph,
                    trx_workspace workspace);

/* Whether the workspace holds paths that are safe to follow in this graph. */
bool trx_workspace_is_sound(trx_workspace workspace, const trx_path_graph *graph);

/* Postpones the paths of a sound workspace to this place. */
void trx_paths_restore(trx_paths *paths, size_t place, trx_workspace workspace);

#endif
