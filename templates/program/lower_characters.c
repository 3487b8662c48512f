/* Lowers literal text and single characters of a set. Text becomes code units here, so that
 * matching it never decodes.
 */
#include "program/lower.h"

#include "text/encoding.h"

enum { LONGEST_PIECE = 64 }; /* code units in one instruction, which keeps each one quick */

/* Code units that match when, with the mask ORed in, they equal the value. */
typedef struct {
    uint32_t values[LONGEST_PIECE], masks[LONGEST_PIECE];
    uint32_t length;
    bool has_masks;
} piece;

/* TRX_WIDE, unless one code unit is always enough to tell and to consume a member. */
uint8_t trx_wide_flag(const trx_tree *tree, const trx_set *set)
{
    unsigned unit_bits = tree->recipe->unit_bits;
    if (unit_bits == 8)
        return trx_is_utf_tree(tree) && trx_set_above_127(set) != TRX_SET_NONE ? TRX_WIDE : 0;
    trx_set_share high = trx_set_above_255(set);
    bool has_pairs = unit_bits == 16 && trx_is_utf_tree(tree);
    return high == TRX_SET_SOME || (high == TRX_SET_ALL && has_pairs) ? TRX_WIDE : 0;
}

void trx_lower_set(trx_lowering *lowering, const trx_set *set)
{
    uint32_t stored = trx_store_set(&lowering->writer, set);
    if (trx_wide_flag(lowering->tree, set))
        TRX_WRITE(&lowering->writer, WIDE_SET, .flags = TRX_WIDE, .set = stored);
    else
        TRX_WRITE(&lowering->writer, SET, .set = stored);
}

static void write_piece(trx_lowering *lowering, piece *piece)
{
    trx_writer *writer = &lowering->writer;
    unsigned unit_bits = lowering->tree->recipe->unit_bits;
    uint32_t length = piece->length;
    if (length == 1) {
        TRX_WRITE(writer, UNIT, .unit = piece->values[0],
                  .other_unit = piece->values[0] ^ piece->masks[0]);
    } else if (length > 1) {
        uint32_t data = trx_new_data(writer, (size_t)length * unit_bits / 8 << piece->has_masks);
        void *units = trx_data_at(writer, data);
        for (uint32_t index = 0; index < length; index++)
            trx_store_unit(units, unit_bits, index, piece->values[index]);
        for (uint32_t index = 0; piece->has_masks && index < length; index++)
            trx_store_unit(units, unit_bits, length + index, piece->masks[index]);
        TRX_WRITE(writer, TEXT, .flags = piece->has_masks ? TRX_FOLDED : 0, .data = data,
                  .length = length);
    }
    piece->length = 0;
    piece->has_masks = false;
}

/* Adds a character with one or two cases, if their spellings differ in one bit at most. */
static bool add_to_piece(const trx_tree *tree, piece *piece, uint32_t one, uint32_t other)
{
    uint32_t *values = piece->values + piece->length;
    uint32_t *masks = piece->masks + piece->length;
    unsigned count = trx_spell(one, tree->recipe->unit_bits, trx_is_utf_tree(tree), values);
    if (count != trx_spell(other, tree->recipe->unit_bits, trx_is_utf_tree(tree), masks))
        return false;
    uint32_t difference = 0;
    for (unsigned index = 0; index < count; index++) {
        masks[index] ^= values[index];
        values[index] |= masks[index];
        if (masks[index] && (difference || masks[index] & (masks[index] - 1)))
            return false;
        difference |= masks[index];
    }
    piece->length += count;
    piece->has_masks |= difference != 0;
    return true;
}

static void lower_cases(trx_lowering *lowering, const uint32_t *cases, unsigned count)
{
    const trx_tree *tree = lowering->tree;
    uint32_t units[TRX_MOST_UNITS];
    if (count == 2 && trx_spell(TRX_MAX(cases[0], cases[1]), tree->recipe->unit_bits,
                                trx_is_utf_tree(tree), units) == 1) {
        TRX_WRITE(&lowering->writer, UNIT, .unit = cases[0], .other_unit = cases[1]);
        return;
    }
    trx_set_builder set = trx_set_begin(lowering->writer.arena);
    while (count--)
        trx_set_add(&set, cases[count]);
    trx_lower_set(lowering, trx_set_finish(&set));
}

void trx_lower_text(trx_lowering *lowering, const trx_node *text)
{
    const trx_tree *tree = lowering->tree;
    piece piece;
    piece.length = 0;
    piece.has_masks = false;
    for (uint32_t index = 0; index < text->text.length; index++) {
        uint32_t cases[TRX_MOST_CASES];
        cases[0] = text->text.characters[index];
        unsigned count = 1;
        if (piece.length > LONGEST_PIECE - TRX_MOST_UNITS)
            write_piece(lowering, &piece);
        if (text->flags & TRX_CASELESS)
            count = trx_tree_cases(tree, text, cases[0], cases);
        if (count == 1 && cases[0] < 0x80) {
            piece.values[piece.length] = cases[0];
            piece.masks[piece.length++] = 0;
        } else if (count > 2 || !add_to_piece(tree, &piece, cases[0], cases[count - 1])) {
            write_piece(lowering, &piece);
            lower_cases(lowering, cases, count);
        }
    }
    write_piece(lowering, &piece);
}
