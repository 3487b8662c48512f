/* What the simulation keeps of a pattern: its graph, and in time some shortcuts.
 *
 * Most patterns never meet pcre2_dfa_match, so compiling builds none of this. Tested in
 * tests/simulate/.
 */
#ifndef TRX_SIMULATE_MODEL_H
#define TRX_SIMULATE_MODEL_H

#include "match/cache.h"
#include "program/pattern.h"
#include "simulate/graph.h"

typedef struct trx_model {
    trx_cached cached;
    trx_arena arena; /* holds the model itself */
    const trx_path_graph *graph;
    trx_slot shortcuts;
    _Atomic uint32_t work; /* done without them; losing a racing update does no harm */
} trx_model;

/* Builds a model and publishes it in the cache, which owns it. Returns NULL if it fails, and notes
 * why. */
trx_model *trx_model_build(const trx_pattern *pattern, trx_cache *cache,
                           trx_interrupter interrupter, int *error);

#endif
