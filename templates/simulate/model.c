/* Builds the graph from a fresh parse of the pattern. Tested in tests/simulate/. */
#include "simulate/model.h"

#include "analyse/unroll.h"
#include "base/api.h"

typedef struct {
    const trx_pattern *pattern;
    trx_model *model;
} job;

static void release(trx_cached *cached)
{
    trx_model *model = (trx_model *)cached;
    trx_slot_release(&model->shortcuts);
    trx_arena_close(&model->arena);
}

static void build(trx_arena *arena, void *argument)
{
    job *work = argument;
    work->model = TRX_NEW(arena, trx_model);
    work->model->cached.release = release;
    trx_tree *tree = trx_pattern_tree(arena, work->pattern);
    trx_arena_poll(arena);
    trx_unroll(arena, tree);
    trx_possessify(arena, tree); /* again, now for each copy */
    trx_arena_poll(arena);
    work->model->graph = trx_path_graph_build(arena, tree);
}

trx_model *trx_model_build(const trx_pattern *pattern, trx_cache *cache,
                           trx_interrupter interrupter, int *error)
{
    job work = {.pattern = pattern};
    trx_arena arena;
    trx_arena_open(&arena, cache->allocator, NULL, 0);
    arena.interrupter = interrupter;
    *error = trx_arena_run(&arena, build, &work);
    if (*error) {
        *error = *error < 0 ? *error : PCRE2_ERROR_NOMEMORY;
        trx_arena_close(&arena);
        return NULL;
    }
    work.model->arena = arena;
    return (trx_model *)trx_slot_publish(&cache->simulation, &work.model->cached);
}
