/* Puts the findings of the other analyses together, as PCRE2 chooses among them.
 *
 * Tested in tests/analyse/hints_test.c.
 */
#include "analyse/hints.h"

#include "analyse/bitmap.h"
#include "analyse/form.h"
#include "analyse/prefix.h"
#include "analyse/min_length.h"
#include "base/api.h"

static void store_cases(const trx_tree *tree, trx_unit_hint hint, uint32_t cases[2])
{
    cases[0] = hint.unit;
    cases[1] = hint.caseless ? trx_other_case_unit(tree, hint.unit) : hint.unit;
}

/* The required unit is looked for after the first one, so they must not be the same position.
 * PCRE2 sees to that only where they are spelled alike. Where none is required, it still compares
 * the unit that a later branch has ruled out, or else zero. */
static bool may_coincide(const trx_tree *tree, trx_unit_hint first, trx_unit_hint required)
{
    return first.unit == required.unit ||
           (required.known && !required.follows && (first.caseless || required.caseless) &&
            trx_other_case_unit(tree, first.unit) == required.unit);
}

/* How many characters the two units prove there to be. */
static uint32_t count_characters(const trx_tree *tree, const trx_units *units)
{
    if (!units->first.known || !units->required.known)
        return units->first.known || units->required.known;
    uint32_t first = units->first.unit;
    uint32_t required = units->required.unit;
    if (trx_is_utf_tree(tree) && tree->recipe->unit_bits == 8)
        return first > 127 && required > 127 ? 1 : 2;
    if (trx_is_utf_tree(tree) && tree->recipe->unit_bits == 16)
        return first >> 11 == 0xD800 >> 11 && required >> 10 == 0xDC00 >> 10 ? 1 : 2;
    return 2;
}

/* Does the bitmap hold just one character, perhaps in both its cases? */
static bool is_one_character(const trx_tree *tree, const uint64_t bitmap[4], uint32_t cases[2])
{
    unsigned count = 0;
    for (unsigned word = 0; word < 4; word++)
        for (uint64_t bits = bitmap[word]; bits; bits &= bits - 1) {
            if (count == 2)
                return false;
            cases[count++] = word * 64 + trx_lowest_bit(bits);
        }
    if (count == 0)
        return false;
    uint32_t highest = cases[1] = cases[count - 1];
    if (tree->recipe->unit_bits == 8 ? trx_is_utf_tree(tree) && highest > 127 : highest == 255)
        return false;
    trx_node caseless_text = {.flags = TRX_CASELESS};
    return count == 1 || (trx_other_case_unit(tree, highest) == cases[0] &&
                          !trx_has_special_cases(tree, &caseless_text, highest));
}

static void store_bitmap(const uint64_t bitmap[4], trx_hints *hints)
{
    hints->start = TRX_START_IN_BITMAP;
    for (unsigned byte = 0; byte < 32; byte++)
        hints->bitmap[byte] = (uint8_t)(bitmap[byte / 8] >> byte % 8 * 8);
}

static void use_bitmap(const trx_tree *tree, const uint64_t bitmap[4], trx_unit_hint required,
                       trx_hints *hints)
{
    uint32_t cases[2];
    if (!is_one_character(tree, bitmap, cases)) {
        store_bitmap(bitmap, hints);
        hints->min_length = TRX_MAX(hints->min_length, 1);
        return;
    }
    hints->start = TRX_START_AT_UNIT;
    for (unsigned index = 0; index < 2; index++) {
        hints->first[index] = cases[index];
        if (may_coincide(tree, (trx_unit_hint){.unit = cases[index]}, required))
            hints->has_required = false;
    }
    if (!hints->has_required)
        hints->required[0] = hints->required[1] = 0;
}

static void find_start(trx_arena *arena, const trx_tree *tree, trx_units units, bool at_line,
                       trx_hints *hints)
{
    if (!units.first.known && (tree->outline.contents & TRX_HAS_LOOKAROUND)) {
        trx_unit_hint asserted = trx_find_asserted_unit(arena, tree);
        if (!may_coincide(tree, asserted, units.required))
            units.first = asserted;
    }
    hints->min_length = count_characters(tree, &units);
    /* At a fixed distance from an anchor, the match itself finds the unit sooner. */
    hints->has_required = units.required.known && (!hints->anchored || units.required.floats);
    if (hints->has_required)
        store_cases(tree, units.required, hints->required);

    uint64_t bitmap[4];
    if (units.first.known) {
        hints->start = TRX_START_AT_UNIT;
        store_cases(tree, units.first, hints->first);
    } else if (at_line && !hints->anchored) {
        hints->start = TRX_START_AT_LINE;
    } else if (trx_find_start_bitmap(arena, tree, bitmap)) {
        use_bitmap(tree, bitmap, units.required, hints);
    }
}

/* PCRE1 has no first unit for an anchored pattern, and the rest of its hints only after a study.
 * Where no callout or verb can tell, an unstudied pattern gets those too. */
static void find_pcre1_start(trx_arena *arena, const trx_tree *tree, trx_units units, bool at_line,
                             trx_hints *hints)
{
    if (!units.first.known && (tree->outline.contents & TRX_HAS_LOOKAROUND))
        units.first = trx_find_asserted_unit(arena, tree);
    hints->has_required = units.required.known && (!hints->anchored || units.required.floats);
    if (hints->has_required)
        store_cases(tree, units.required, hints->required);
    if (!hints->anchored && units.first.known) {
        hints->start = TRX_START_AT_UNIT;
        store_cases(tree, units.first, hints->first);
    } else if (!hints->anchored && at_line) {
        hints->start = TRX_START_AT_LINE;
    }
    if (!(tree->outline.optimizations & TRX_OPTIMIZE_BY_STUDY) &&
        (tree->outline.contents & (TRX_HAS_CALLOUT | TRX_HAS_VERB)))
        return;
    uint64_t bitmap[4];
    if (!hints->anchored && hints->start == TRX_START_ANYWHERE &&
        trx_find_start_bitmap(arena, tree, bitmap))
        store_bitmap(bitmap, hints);
    hints->min_length = trx_find_min_length(arena, tree);
}

void trx_find_hints(trx_arena *arena, const trx_tree *tree, trx_hints *hints)
{
    trx_units units = trx_find_units(arena, tree);
    trx_anchoring anchoring = trx_find_anchoring(arena, tree);
    memset(hints, 0, sizeof *hints);
    hints->anchored = anchoring.at_start || (tree->outline.options & PCRE2_ANCHORED);
    hints->may_be_empty = !units.consumes;
    if (!(tree->outline.optimizations & TRX_OPTIMIZE_START))
        return;
    if (tree->outline.contents & TRX_HAS_ACCEPT)
        units.required = (trx_unit_hint){0};
    if (trx_is_pcre1_tree(tree)) {
        find_pcre1_start(arena, tree, units, anchoring.at_line, hints);
        return;
    }
    find_start(arena, tree, units, anchoring.at_line, hints);
    if (!hints->may_be_empty) {
        uint32_t length = trx_find_min_length(arena, tree);
        hints->min_length = TRX_MAX(hints->min_length, length);
    }
}
