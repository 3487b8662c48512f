/* Lists of paths, and their form in a workspace. Tested in tests/simulate/. */
#include "simulate/paths.h"

#include <limits.h>

static uint32_t *bucket_of(const trx_paths *paths, const trx_path *path)
{
    return &paths->buckets[(trx_path_hash(path) + 31 * path->position) & (paths->bucket_count - 1)];
}

/* Chains run from the newest path to the oldest, so dropping the newest paths is cheap, and a
 * search can stop at the base of its run. */
static void hash_path(trx_paths *paths, uint32_t index)
{
    uint32_t *bucket = bucket_of(paths, &paths->now.items[index]);
    paths->now.items[index].next_in_bucket = *bucket;
    *bucket = index + 1;
}

static void grow_buckets(trx_paths *paths)
{
    size_t count = (size_t)4 << trx_highest_bit(paths->now.count);
    paths->buckets = TRX_NEW_ARRAY(paths->arena, uint32_t, count);
    paths->bucket_count = count;
    for (uint32_t index = 0; index < paths->now.count; index++)
        if (paths->now.items[index].next_in_bucket != TRX_UNHASHED)
            hash_path(paths, index);
}

void trx_paths_unhash(trx_paths *paths)
{
    for (size_t index = paths->now.count; index-- > paths->now_base + TRX_FEW_PATHS;)
        if (paths->now.items[index].next_in_bucket != TRX_UNHASHED)
            *bucket_of(paths, &paths->now.items[index]) = paths->now.items[index].next_in_bucket;
}

/* Takes a path on through the vertices that only change the number of its copy. */
static void enter_copy(const trx_vertex *vertices, trx_path *path)
{
    while (vertices[path->vertex].kind >= TRX_VERTEX_FIRST_COPY) {
        const trx_vertex *vertex = &vertices[path->vertex];
        uint32_t first = path->vertex;
        if (vertex->kind == TRX_VERTEX_FIRST_COPY) {
            path->copy *= vertex->max;
        } else if (path->copy % vertex->max + 1 < vertex->max) {
            path->copy++;
            first = vertex->target;
        } else if (vertex->max - vertex->min > 1) {
            path->copy--;
            path->vertex++;
            return;
        } else {
            path->copy /= vertex->max;
            path->vertex += 2;
            continue;
        }
        path->vertex = first + (path->copy % vertex->max < vertex->min ? 3 : 1);
    }
}

static bool are_twins(const trx_path *a, const trx_path *b)
{
    return trx_paths_are_alike(a, b) && a->position == b->position;
}

void trx_paths_add_any(trx_paths *paths, size_t position, uint32_t vertex, uint32_t copy,
                       uint32_t count)
{
    trx_path path = {position, vertex, copy, count, TRX_UNHASHED};
    const trx_path *items = paths->now.items;
    size_t first_hashed = paths->now_base + TRX_FEW_PATHS;
    bool is_hashed = paths->now.count >= first_hashed;

    enter_copy(paths->vertices, &path);
    for (size_t index = paths->now_base; index < TRX_MIN(first_hashed, paths->now.count); index++)
        if (are_twins(&items[index], &path))
            return;
    if (is_hashed && paths->now.count >= paths->bucket_count)
        grow_buckets(paths);
    for (uint32_t number = is_hashed ? *bucket_of(paths, &path) : 0; number > paths->now_base;
         number = items[number - 1].next_in_bucket)
        if (are_twins(&items[number - 1], &path))
            return;
    *TRX_APPEND(paths->arena, paths->now) = path;
    if (is_hashed)
        hash_path(paths, (uint32_t)paths->now.count - 1);
}

/* A workspace is a header, and then the vertex, copy and count of each path. */
enum { SIGNATURE, PATH_COUNT, HEADER_CELLS };
enum { VERTEX, COPY, COUNT, PATH_CELLS };

/* Tells a saved workspace from one that is blank, or was saved for a quite different pattern. */
static int signature_of(const trx_path_graph *graph)
{
    return (int)((graph->vertex_count * 0x9E3779B1U | 1) & INT_MAX);
}

size_t trx_workspace_capacity(trx_workspace workspace)
{
    return TRX_MIN((workspace.size - HEADER_CELLS) / PATH_CELLS, INT_MAX / 4);
}

void trx_paths_save(const trx_paths *paths, size_t count, size_t position,
                    const trx_path_graph *graph, trx_workspace workspace)
{
    int *cells = workspace.cells + HEADER_CELLS;
    workspace.cells[SIGNATURE] = signature_of(graph);
    workspace.cells[PATH_COUNT] = 0;
    for (size_t index = 0; index < TRX_MIN(count, trx_workspace_capacity(workspace)); index++) {
        const trx_path *path = &paths->now.items[index];
        if (path->position != position)
            continue;
        cells[VERTEX] = (int)path->vertex;
        cells[COPY] = (int)path->copy;
        cells[COUNT] = (int)path->count;
        cells += PATH_CELLS;
        workspace.cells[PATH_COUNT]++;
    }
}

/* Only the vertex needs checking: any copy and count are safe, though they may not be sensible. */
bool trx_workspace_is_valid(trx_workspace workspace, const trx_path_graph *graph)
{
    int count = workspace.cells[PATH_COUNT];
    if (workspace.cells[SIGNATURE] != signature_of(graph) || count < 1 ||
        (size_t)count > trx_workspace_capacity(workspace))
        return false;
    for (const int *cells = workspace.cells + HEADER_CELLS; count-- > 0; cells += PATH_CELLS)
        if (cells[VERTEX] < TRX_ROOT_VERTEX || (uint32_t)cells[VERTEX] >= graph->vertex_count)
            return false;
    return true;
}

void trx_paths_restore(trx_paths *paths, size_t position, trx_workspace workspace)
{
    const int *cells = workspace.cells + HEADER_CELLS;
    for (int count = workspace.cells[PATH_COUNT]; count > 0; count--, cells += PATH_CELLS)
        trx_paths_postpone(paths, position, (uint32_t)cells[VERTEX], (uint32_t)cells[COPY],
                           (uint32_t)cells[COUNT]);
}
