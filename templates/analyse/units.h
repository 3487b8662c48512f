/* The code unit with which every match starts, and the last one that every match must contain. */
#ifndef TRX_ANALYSE_UNITS_H
#define TRX_ANALYSE_UNITS_H

#include "parse/tree.h"

typedef struct trx_unit_hint {
    uint32_t unit;
    bool known;
    bool caseless;
    bool floats;  /* something of varying length may come before it */
    bool follows; /* something must come before it */
} trx_unit_hint;

typedef struct trx_units {
    trx_unit_hint first, required;
    bool started;  /* has anything been met that can take the first unit? */
    bool consumes; /* must a character be taken, before any (*ACCEPT) of the same branch? */
} trx_units;

/* A required unit that comes with a first unit always stands after it in the subject. */
trx_units trx_find_units(trx_arena *arena, const trx_tree *tree);

#endif
