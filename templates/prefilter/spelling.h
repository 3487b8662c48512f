/* Spells one character of a pattern, be it a literal, its cases or a set, as strands.
 *
 * There is a strand for each length that the encoding may take. Tested in tests/prefilter/.
 */
#ifndef TRX_PREFILTER_SPELLING_H
#define TRX_PREFILTER_SPELLING_H

#include "parse/tree.h"
#include "prefilter/strands.h"

typedef struct trx_spelling {
    trx_strands strands;
    trx_digests units; /* all that it may hold */
    uint8_t shortest, longest;
} trx_spelling;

/* Patterns repeat their characters and sets, so the latest of each hash are remembered. */
typedef struct trx_speller {
    trx_loom *loom;
    const trx_tree *tree;
    const trx_rarity *rarity;
    struct {
        const trx_spelling *spelling;
        uint32_t character;
        uint8_t flags;
    } characters[128];
    struct {
        const trx_spelling *spelling;
        const trx_set *set;
    } sets[32];
} trx_speller;

const trx_spelling *trx_spell_character(trx_speller *speller, const trx_node *text,
                                        uint32_t character);
const trx_spelling *trx_spell_set(trx_speller *speller, const trx_set *set);

#endif
