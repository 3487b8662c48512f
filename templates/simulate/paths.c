/* Lists of paths, and their form in a workspace. Tested in tests/simulate/. */
#include "simulate/paths.h"

#include <limits.h>

enum { FIRST_CAPACITY = 32 };

void trx_paths_open(trx_paths *paths, trx_arena *arena, const trx_path_graph *graph)
{
    trx_path *items = trx_arena_take_array(arena, 2, FIRST_CAPACITY * sizeof *items);
    *paths = (trx_paths){.arena = arena,
                         .steps = graph->steps,
                         .now = {items, 0, FIRST_CAPACITY},
                         .later = {items + FIRST_CAPACITY, 0, FIRST_CAPACITY},
                         .buckets = TRX_NEW_ARRAY(arena, uint32_t, FIRST_CAPACITY),
                         .bucket_mask = FIRST_CAPACITY - 1};
}

static uint32_t *bucket_of(const trx_paths *paths, const trx_path *path)
{
    uint32_t hash = (path->copy * 0x9E3779B1U + path->count) * 0x85EBCA6BU;
    return &paths->buckets[(path->step + (hash >> 8) + 31 * path->place) & paths->bucket_mask];
}

/* Chains run from the newest path to the oldest, so dropping the newest paths is cheap, and a
 * search can stop at the base of its run. */
static TRX_COLD void grow(trx_paths *paths)
{
    TRX_RESERVE(paths->arena, paths->now, 1);
    size_t size = (size_t)1 << trx_highest_bit(paths->now.capacity);
    paths->buckets = TRX_NEW_ARRAY(paths->arena, uint32_t, size);
    paths->bucket_mask = (uint32_t)size - 1;
    for (uint32_t index = 0; index < paths->now.count; index++) {
        uint32_t *bucket = bucket_of(paths, &paths->now.items[index]);
        paths->now.items[index].link = *bucket;
        *bucket = index + 1;
    }
}

/* Takes a path on through the steps that only change the number of its copy. */
static void enter_copy(const trx_step *steps, trx_path *path)
{
    while (steps[path->step].kind >= TRX_STEP_FIRST_COPY) {
        const trx_step *step = &steps[path->step];
        uint32_t first = path->step;
        if (step->kind == TRX_STEP_FIRST_COPY) {
            path->copy *= step->max;
        } else if (path->copy % step->max + 1 < step->max) {
            path->copy++;
            first = step->target;
        } else if (step->max - step->min > 1) {
            path->copy--;
            path->step++;
            return;
        } else {
            path->copy /= step->max;
            path->step += 2;
            continue;
        }
        path->step = first + (path->copy % step->max < step->min ? 3 : 1);
    }
}

void trx_paths_add(trx_paths *paths, trx_path path)
{
    if (TRX_UNLIKELY(paths->steps[path.step].kind >= TRX_STEP_FIRST_COPY))
        enter_copy(paths->steps, &path);
    if (TRX_UNLIKELY(paths->now.count == paths->now.capacity))
        grow(paths);

    uint32_t *bucket = bucket_of(paths, &path);
    for (uint32_t link = *bucket; link > paths->now_base;) {
        const trx_path *other = &paths->now.items[link - 1];
        if (other->step == path.step && other->copy == path.copy && other->count == path.count &&
            other->place == path.place)
            return;
        link = other->link;
    }
    path.link = *bucket;
    paths->now.items[paths->now.count++] = path;
    *bucket = (uint32_t)paths->now.count;
}

void trx_paths_drop(trx_paths *paths)
{
    while (paths->now.count > paths->now_base) {
        const trx_path *path = &paths->now.items[--paths->now.count];
        *bucket_of(paths, path) = path->link;
    }
    paths->later.count = paths->later_base;
}

size_t trx_paths_advance(trx_paths *paths)
{
    size_t end = paths->later.count;
    size_t nearest = SIZE_MAX;
    trx_paths_drop(paths);
    for (size_t index = paths->later_base; index < end; index++) {
        trx_paths_add(paths, paths->later.items[index]);
        nearest = TRX_MIN(nearest, paths->later.items[index].place);
    }
    return nearest;
}

/* A workspace is a header, and then the step, copy and count of each path. */
enum { SEAL, PATH_COUNT, HEADER_CELLS };
enum { STEP, COPY, COUNT, PATH_CELLS };

/* Tells a saved workspace from one that is blank, or was saved for a quite different pattern. */
static int seal_of(const trx_path_graph *graph)
{
    return (int)((graph->step_count * 0x9E3779B1U | 1) & INT_MAX);
}

size_t trx_workspace_capacity(trx_workspace workspace)
{
    return TRX_MIN((workspace.size - HEADER_CELLS) / PATH_CELLS, INT_MAX / 4);
}

void trx_paths_save(const trx_paths *paths, size_t count, size_t place, const trx_path_graph *graph,
                    trx_workspace workspace)
{
    int *cells = workspace.cells + HEADER_CELLS;
    workspace.cells[SEAL] = seal_of(graph);
    workspace.cells[PATH_COUNT] = 0;
    for (size_t index = 0; index < TRX_MIN(count, trx_workspace_capacity(workspace)); index++) {
        const trx_path *path = &paths->now.items[index];
        if (path->place != place)
            continue;
        cells[STEP] = (int)path->step;
        cells[COPY] = (int)path->copy;
        cells[COUNT] = (int)path->count;
        cells += PATH_CELLS;
        workspace.cells[PATH_COUNT]++;
    }
}

/* Only the step needs checking: any copy and count are safe, though they may not be sensible. */
bool trx_workspace_is_sound(trx_workspace workspace, const trx_path_graph *graph)
{
    int count = workspace.cells[PATH_COUNT];
    if (workspace.cells[SEAL] != seal_of(graph) || count < 1 ||
        (size_t)count > trx_workspace_capacity(workspace))
        return false;
    for (const int *cells = workspace.cells + HEADER_CELLS; count-- > 0; cells += PATH_CELLS)
        if (cells[STEP] < TRX_ROOT_STEP || (uint32_t)cells[STEP] >= graph->step_count)
            return false;
    return true;
}

void trx_paths_restore(trx_paths *paths, size_t place, trx_workspace workspace)
{
    const int *cells = workspace.cells + HEADER_CELLS;
    for (int count = workspace.cells[PATH_COUNT]; count > 0; count--, cells += PATH_CELLS)
        trx_paths_postpone(paths, (trx_path){.place = place,
                                             .step = (uint32_t)cells[STEP],
                                             .copy = (uint32_t)cells[COPY],
                                             .count = (uint32_t)cells[COUNT]});
}
