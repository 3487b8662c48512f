/* Turns ranges of characters into classes of code units. */
#include "prefilter/spelling.h"

#include "text/encoding.h"

/* What it takes to list a set's categories, in the budget's terms. */
enum { EXPANSION_WORK = 200 };

enum { BROAD_SET = 200 }; /* characters of several units: more than an alphabet has */

/* Surrogates are far rarer than the units whose digests they share. */
#define SURROGATE_SHARE 0.01F

/* The units seen at one offset. */
typedef struct {
    trx_digests digests;
    uint32_t sample, differing; /* one of them, and the bits in which others differ from it */
} tally;

/* The characters whose encodings have one length. */
typedef struct {
    tally units[TRX_MOST_UNITS];
    uint64_t character_count;
} shape;

static void tally_range(tally *units, bool is_first, uint32_t low, uint32_t high)
{
    if (is_first)
        units->sample = low;
    units->differing |= low ^ units->sample;
    if (low != high)
        units->differing |= UINT32_MAX >> (31 - trx_highest_bit(low ^ high));
    /* Any 256 units in a row have every digest from the first one's on. */
    for (uint32_t step = 0; step <= TRX_MIN(high - low, 255); step++)
        trx_digests_add(&units->digests, trx_digest(low + step));
}

/* Adds as much of a range as has the length of its first character, and returns where that ends. */
static uint32_t add_piece(shape *shapes, const trx_tree *tree, uint32_t first, uint32_t last)
{
    static const uint32_t utf8_ends[] = {0x7F, 0x7FF, 0xFFFF, UINT32_MAX};
    unsigned unit_bits = tree->recipe->unit_bits;
    uint32_t low[TRX_MOST_UNITS], high[TRX_MOST_UNITS];
    unsigned length = trx_spell(first, unit_bits, tree->outline.utf, low);
    if (tree->outline.utf && unit_bits < 32)
        last = TRX_MIN(last, utf8_ends[unit_bits == 8 ? length - 1 : length + 1]);
    trx_spell(last, unit_bits, tree->outline.utf, high);

    shape *added = &shapes[length - 1];
    uint32_t trail_bits = unit_bits == 8 ? 0x3F : 0x3FF, open_bits = 0;
    for (unsigned offset = 0; offset < length; offset++) {
        tally_range(&added->units[offset], added->character_count == 0, low[offset] & ~open_bits,
                    high[offset] | open_bits);
        open_bits |= low[offset] != high[offset] ? trail_bits : 0;
    }
    added->character_count += (uint64_t)last - first + 1;
    return last;
}

static void add_range(shape *shapes, const trx_tree *tree, uint32_t first, uint32_t last)
{
    last = TRX_MIN(last, trx_highest_character(tree));
    while (first <= last && (first = add_piece(shapes, tree, first, last)) < last)
        first++;
}

/* Returns the strand of one unit, and multiplies in how many units its class admits; or zero, if
 * digests stand for several units each. */
static trx_strands strand_of_unit(const trx_speller *speller, const tally *units,
                                  uint64_t *admitted)
{
    trx_unit_class *class = TRX_NEW(speller->loom->arena, trx_unit_class);
    trx_strand *strand = TRX_NEW(speller->loom->arena, trx_strand);
    uint8_t members[256];
    uint64_t count = trx_digests_list(&units->digests, members);
    bool digests_tell = units->differing < 128 || (units->differing | units->sample) < 256;
    class->digests = units->digests;
    class->mask = ~units->differing & trx_largest_unit(speller->tree->recipe->unit_bits);
    class->value = units->sample & class->mask;
    class->sample = count <= 2 && !(units->differing & 0x0F) ? units->sample : 0; /* as cases do */
    class->mask_suffices =
        count == 256 || (digests_tell && count >> trx_count_bits(units->differing) == 1);
    *admitted *= digests_tell ? count : 0;
    strand->class = class;
    strand->length = 1;
    strand->chance = trx_chance_in_context(trx_chance_of(speller->rarity, &units->digests));
    if ((class->value & 0xFFFFF800) == 0xD800 && units->differing < 0x800)
        strand->chance *= SURROGATE_SHARE;
    for (size_t index = 0; index < TRX_MOST_PROBES; index++)
        strand->rarest[index] = index ? 1 : strand->chance;
    return (trx_strands){strand, 1, .are_exact = true};
}

static trx_strands strand_of_shape(const trx_speller *speller, const shape *spelled, size_t length)
{
    trx_strands strands = trx_strands_empty(true);
    uint64_t admitted = 1;
    for (size_t offset = 0; offset < length; offset++)
        strands = trx_strands_then(speller->loom, strands,
                                   strand_of_unit(speller, &spelled->units[offset], &admitted));
    strands.are_exact &= admitted == spelled->character_count;
    return strands;
}

/* One cut strand for the first units of all the characters that take several. */
static trx_strands strand_of_leads(const trx_speller *speller, const shape *shapes)
{
    tally leads = speller->tree->recipe->unit_bits == 8 ? (tally){.sample = 0xC0, .differing = 0x3F}
                                                        : shapes[1].units[0];
    uint64_t admitted = 1;
    for (size_t length = 2; length <= TRX_MOST_UNITS; length++)
        trx_digests_join(&leads.digests, &shapes[length - 1].units[0].digests);
    return trx_strands_cut(strand_of_unit(speller, &leads, &admitted));
}

static const trx_spelling *finish(const trx_speller *speller, const shape *shapes)
{
    trx_spelling *spelling = TRX_NEW(speller->loom->arena, trx_spelling);
    trx_strand_pile pile = {0};
    uint64_t long_forms = 0;
    for (size_t length = 2; length <= TRX_MOST_UNITS; length++)
        long_forms += shapes[length - 1].character_count;
    /* The long forms of a broad set would multiply the strands and tell nothing. */
    bool is_broad = shapes[0].character_count && long_forms > BROAD_SET;

    for (unsigned length = 1; length <= TRX_MOST_UNITS; length++) {
        const shape *spelled = &shapes[length - 1];
        if (spelled->character_count == 0)
            continue;
        spelling->shortest = spelling->shortest ? spelling->shortest : length;
        spelling->longest = length;
        for (size_t offset = 0; offset < length; offset++)
            trx_digests_join(&spelling->units, &spelled->units[offset].digests);
        if (length == 1 || !is_broad)
            trx_pile_add(speller->loom, &pile, strand_of_shape(speller, spelled, length));
    }
    if (is_broad)
        trx_pile_add(speller->loom, &pile, strand_of_leads(speller, shapes));
    spelling->strands = spelling->longest ? trx_pile_strands(&pile) : trx_strands_unknown();
    return spelling;
}

const trx_spelling *trx_spell_character(trx_speller *speller, const trx_node *text,
                                        uint32_t character)
{
    size_t slot = character % TRX_COUNT(speller->characters);
    if (speller->characters[slot].spelling && speller->characters[slot].character == character &&
        speller->characters[slot].flags == text->flags)
        return speller->characters[slot].spelling;

    shape shapes[TRX_MOST_UNITS] = {0};
    uint32_t cases[TRX_MOST_CASES];
    unsigned count = trx_tree_cases(speller->tree, text, character, cases);
    for (unsigned index = 0; index < count; index++)
        add_range(shapes, speller->tree, cases[index], cases[index]);
    speller->characters[slot].character = character;
    speller->characters[slot].flags = text->flags;
    return speller->characters[slot].spelling = finish(speller, shapes);
}

const trx_spelling *trx_spell_set(trx_speller *speller, const trx_set *set)
{
    size_t slot = trx_set_hash(set) % TRX_COUNT(speller->sets);
    if (speller->sets[slot].spelling && trx_set_equal(speller->sets[slot].set, set))
        return speller->sets[slot].spelling;

    shape shapes[TRX_MOST_UNITS] = {0};
    uint32_t highest = trx_highest_character(speller->tree);
    if (trx_loom_affords(speller->loom, set->categories ? EXPANSION_WORK : 1)) {
        size_t count = 0;
        const trx_range *ranges = trx_set_expand(speller->loom->arena, set, highest, &count);
        for (size_t index = 0; index < count; index++)
            add_range(shapes, speller->tree, ranges[index].first, ranges[index].last);
    } else {
        add_range(shapes, speller->tree, 0, highest);
        shapes[0].character_count = UINT64_MAX; /* so that it is not taken for exact */
    }
    speller->sets[slot].set = set;
    return speller->sets[slot].spelling = finish(speller, shapes);
}
