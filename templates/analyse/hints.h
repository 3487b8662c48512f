/* PCRE2's hints about where a match can start.
 *
 * pcre2_pattern_info reports them, and they decide which attempts a callout or a verb gets to
 * see. So they are PCRE2's exactly, no better and no worse; our own search plan is kept apart.
 */
#ifndef TRX_ANALYSE_HINTS_H
#define TRX_ANALYSE_HINTS_H

#include "parse/tree.h"

typedef enum {
    TRX_START_ANYWHERE,
    TRX_START_AT_UNIT,
    TRX_START_AT_LINE,
    TRX_START_IN_BITMAP,
} trx_start_kind;

typedef struct trx_hints {
    uint8_t start; /* trx_start_kind */
    bool has_required;
    bool anchored; /* by the option, or by the pattern's form */
    bool may_be_empty;
    /* A code unit and its other case, or the same one twice. */
    uint32_t first[2], required[2];
    uint32_t min_length; /* in characters */
    uint8_t bitmap[32];  /* first code units; bit 255 stands for all higher ones too */
} trx_hints;

/* Works out the hints of a measured tree. */
void trx_find_hints(trx_arena *arena, const trx_tree *tree, trx_hints *hints);

/* Sets TRX_AUTO_POSSESSIVE on the repeats that PCRE2 would make possessive, in a measured tree. */
void trx_possessify(trx_arena *arena, trx_tree *tree);

#endif
