/* A program for the backtracker. Like the pattern that may hold it, it is one movable block. */
#ifndef TRX_PROGRAM_PROGRAM_H
#define TRX_PROGRAM_PROGRAM_H

#include "analyse/hints.h"

typedef enum {
    TRX_STYLE_PLAIN, /* quick to build; the only one for partial matching and for tracking */
    TRX_STYLE_TUNED, /* looks ahead to avoid choices; machine code is made from this */
    TRX_STYLE_MEMO,  /* remembers what has been tried, so that it takes linear time */
} trx_style;

typedef struct trx_program {
    size_t size; /* in bytes */
} trx_program;

/* Builds a program in the arena. Tuning rearranges the tree, so let others read it first. */
const trx_program *trx_program_build(trx_arena *arena, trx_tree *tree, const trx_hints *hints,
                                     trx_style style);

#endif
