/* Encodes one character of a pattern, be it a letter in all its cases or a set, as literals.
 *
 * There is a literal for each length that the encoding may take. Tested in tests/prefilter/.
 */
#ifndef TRX_PREFILTER_ENCODE_H
#define TRX_PREFILTER_ENCODE_H

#include "parse/tree.h"
#include "prefilter/literals.h"

typedef struct trx_encoded {
    trx_literals literals; /* none of which is joined */
    trx_digests units;     /* all that it may hold */
    uint8_t shortest, longest;
    /* What was encoded: a set, or else a character of a text with these flags. */
    uint8_t flags;
    bool is_in_word_list;
    uint32_t character;
    const trx_set *set;
} trx_encoded;

/* Patterns repeat their characters and sets, so the latest of each hash are remembered. */
typedef struct trx_encoder {
    trx_extractor *extractor;
    const trx_tree *tree;
    const trx_encoded *characters[128], *sets[32];
} trx_encoder;

const trx_encoded *trx_encode_character(trx_encoder *encoder, const trx_node *text,
                                        uint32_t character);
const trx_encoded *trx_encode_set(trx_encoder *encoder, const trx_set *set);

#endif
